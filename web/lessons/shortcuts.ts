/** The keys of lessons, puzzles, drawing and darts. Each applies only while its activity is on screen. */
import { activeMoment, useViewer } from '../state/store.ts';
import type { Shortcut } from '../ui/shortcut.ts';
import { useActivity } from './activity.ts';
import { applyAlpha, nextOrbit, placeDart, removeDart, useDart } from './darts/state.ts';
import { loadedContent } from './loading.ts';

type ShortcutRow = [key: string, does: string, run: () => unknown];

const grouped = (group: string, when: () => unknown, rows: ShortcutRow[]): Shortcut[] =>
  rows.map(([key, does, run]) => ({ group, key, does, run, when: () => Boolean(when()) }));

const shownPuzzle = () => loadedContent()?.shownPuzzle();

/** Enter belongs to a button that has the focus. */
const isOnControl = () => document.activeElement?.matches('button, a, summary');

function pickByKey(by: 1 | -1): void {
  if (isOnControl()) (document.activeElement as HTMLElement).blur();
  void loadedContent()?.pickNext(by);
}

export const LESSON_SHORTCUTS: Shortcut[] = [
  ...grouped('Lesson', () => useActivity.getState().lesson, [
    ['PageDown', 'Next stop', () => loadedContent()?.turnPage(1)],
    ['PageUp', 'Previous stop', () => loadedContent()?.turnPage(-1)],
  ]),
  ...grouped('Puzzle', shownPuzzle, [
    ['ArrowRight', 'Pick the next face or edge', () => pickByKey(1)],
    ['ArrowLeft', 'Pick the one before', () => pickByKey(-1)],
    ['u', 'Undo the last flip', () => loadedContent()?.undo()],
    ['h', 'Hint', () => loadedContent()?.hint()],
  ]),
  ...grouped('Puzzle', () => shownPuzzle() && !isOnControl(), [['Enter', 'Flip it', () => loadedContent()?.flip()]]),
  ...grouped('Drawing', () => useActivity.getState().sketch?.drawing, [
    ['u', 'Undo the last corner', () => loadedContent()?.undoCorner()],
  ]),
  ...grouped('Dart', () => !useDart.getState().dart && !shownPuzzle() && activeMoment(useViewer.getState()), [
    ['d', 'Place a dart', placeDart],
  ]),
  ...grouped('Dart', () => useDart.getState().dart, [
    ...[0, 1, 2, 3].map((k): ShortcutRow => [String(k), `Move it by α${k}`, () => applyAlpha(k)]),
    ['Shift+d', 'Light its next orbit', nextOrbit],
    ['Escape', 'Remove it', removeDart],
  ]),
];
