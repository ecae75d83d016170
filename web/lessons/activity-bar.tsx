/** The row of controls under the scene that every activity has. */
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/controls.tsx';
import { leave } from './activity.ts';

export function ActivityBar({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="activity-bar row wrap" role="group" aria-label={label}>
      {children}
      <Button icon={X} label={`Leave the ${label.toLowerCase()}`} onClick={leave} />
    </div>
  );
}
