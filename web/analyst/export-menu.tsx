/** Saving the result. */
import { Download } from 'lucide-react';
import { reportError } from '../state/notices.ts';
import { useViewer } from '../state/store.ts';
import { Button } from '../ui/controls.tsx';
import { download } from '../ui/download.ts';
import { Popover } from '../ui/popover.tsx';
import { ask } from '../worker/client.ts';

const CHOICES = [
  ['Regions as CSV', 'regions', 'regions.csv'],
  ['Regions as CityJSON', 'regions', 'regions.city.json'],
  ['Regions as OBJ', 'regions', 'regions.obj'],
  ['Report as JSON', 'report', 'report.json'],
  ['Network as VTU', 'network', 'network.vtu'],
] as const;

export function ExportMenu() {
  const idle = useViewer((state) => state.loading || !state.model?.jobs);
  return (
    <Popover button={{ icon: Download, look: 'primary', disabled: idle, children: 'Export' }}>
      {(close) =>
        CHOICES.map(([text, subject, name]) => {
          const save = () => {
            close();
            ask('write', subject, name).then(
              ({ files }) => files.forEach((file) => download(file.name, file.data)),
              reportError,
            );
          };
          return (
            <Button key={name} look="quiet" className="item" onClick={save}>
              {text}
            </Button>
          );
        })
      }
    </Popover>
  );
}
