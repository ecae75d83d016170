/** The header's way in to the lessons, the puzzles, and drawing. */
import { GraduationCap } from 'lucide-react';
import { useState } from 'react';
import { reportError } from '../state/notices.ts';
import { Button } from '../ui/controls.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { loadContent, useContent } from './loading.ts';

export function Catalogue({ pressed }: { pressed: boolean }) {
  const { content } = useContent();
  const [open, setOpen] = useState(false);
  const show = () => loadContent().then(() => setOpen(true), reportError);
  const close = () => setOpen(false);
  return (
    <>
      <Button icon={GraduationCap} look="quiet" aria-pressed={pressed} onClick={show}>
        Lessons
      </Button>
      {open && content && (
        <Dialog title="Lessons" onClose={close}>
          <content.Chapters close={close} />
        </Dialog>
      )}
    </>
  );
}
