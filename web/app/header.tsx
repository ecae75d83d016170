/** The name of the work, and what applies to all of it. */
import { Keyboard, Link, Moon, Presentation, Sun } from 'lucide-react';
import { ExportMenu } from '../export/menu.tsx';
import { ProjectMenu } from '../saved/menu.tsx';
import { useViewer } from '../state/store.ts';
import { toggleTheme } from '../state/theme.ts';
import { togglePresenting } from '../state/view.ts';
import { Tiles } from '../tiles/button.tsx';
import { Button } from '../ui/controls.tsx';
import { AddFiles } from './add-files.tsx';
import { copyLink } from './links.ts';
import { Modes } from './modes.tsx';

export function Header() {
  const title = useViewer(({ work, model }) => work.title || model?.layers.map(({ name }) => name).join(', '));
  const dark = useViewer((state) => state.theme === 'dark');
  const presenting = useViewer((state) => state.presenting);
  return (
    <header className="header">
      <div className="row">
        <img src="./icon.svg" alt="" />
        <h1>Tetralay</h1>
        <span className="work-title soft truncate grow">{title}</span>
      </div>
      <Modes />
      <div className="row actions">
        <Tiles />
        <AddFiles />
        <ProjectMenu />
        <ExportMenu />
        <div className="row" style={{ gap: 0 }}>
          <Button icon={Link} label="Copy link" onClick={copyLink} />
          <Button
            icon={Presentation}
            label="Present"
            className="on-wide-screens"
            shortcut="P"
            aria-pressed={presenting}
            onClick={togglePresenting}
          />
          <Button icon={dark ? Sun : Moon} label={dark ? 'Light theme' : 'Dark theme'} onClick={toggleTheme} />
          <Button
            icon={Keyboard}
            label="Shortcuts"
            className="on-wide-screens"
            shortcut="?"
            onClick={() => useViewer.setState({ helping: true })}
          />
        </div>
      </div>
    </header>
  );
}
