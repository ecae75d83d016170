/** Starts the viewer. */
import { createRoot } from 'react-dom/client';
import { App } from './layout/app.tsx';
import { startShortcuts } from './layout/shortcuts.ts';
import { startLinks } from './state/links.ts';
import { startPlayer } from './state/player.ts';
import { startTheme } from './state/theme.ts';
import { startWork } from './state/work.ts';
import './styles/tokens.css';
import './styles/kit.css';
import './styles/layout.css';

startTheme();
startWork();
startPlayer();
startShortcuts();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
startLinks();
