/** Learning in the viewer: lessons on the real engine, puzzles, drawing, and darts. */
import type { Extension } from '../extension.ts';
import { activeMoment, useViewer } from '../state/store.ts';
import { useActivity } from './activity.ts';
import { Catalogue } from './catalogue.tsx';
import { LessonBar, LessonFigure } from './course/lesson-bar.tsx';
import { openLessonLink, writeLessonLink } from './course/state.ts';
import { DartSection } from './darts/dart-section.tsx';
import { DartView } from './darts/dart-view.tsx';
import { useDart } from './darts/state.ts';
import { useCover } from './figure-view.tsx';
import './lessons.css';
import { BoardView } from './playground/board-view.tsx';
import { PuzzleBar } from './playground/puzzle-bar.tsx';
import { openPuzzleLink, shownPuzzle } from './playground/state.ts';
import { SHORTCUTS } from './shortcuts.ts';
import { SketchBar } from './sketch/sketch-bar.tsx';
import { openSketchLink, writeSketchLink } from './sketch/state.ts';

function EmptyStage() {
  useCover('scene');
  return null;
}

/** At most one of them draws in the scene. */
function Overlay() {
  const { lesson, puzzle, opening } = useActivity();
  const dart = useDart((state) => state.dart);
  const moment = useViewer((state) => dart && activeMoment(state));
  const isOnBoard = useViewer(({ position }) => position === puzzle?.walk.index);
  if (opening) return <EmptyStage />;
  if (puzzle && isOnBoard) return <BoardView state={puzzle} />;
  if (dart && moment) return <DartView facts={dart} moment={moment} />;
  return lesson ? <LessonFigure state={lesson} /> : null;
}

function Caption() {
  return (
    <>
      <LessonBar />
      <PuzzleBar />
      <SketchBar />
    </>
  );
}

export const lessons: Extension = {
  Header: Catalogue,
  Overlay,
  Caption,
  Inspector: DartSection,
  shortcuts: SHORTCUTS,
  open: async (link) => (await openLessonLink(link)) || (await openPuzzleLink(link)) || openSketchLink(link),
  writeLink(link) {
    writeLessonLink(link);
    writeSketchLink(link);
    if (shownPuzzle()) link.delete('step');
  },
};
