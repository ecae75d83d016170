/** All that lessons, puzzles and sketches need beyond their way in. `loading.ts` fetches it when one is first asked for. */
export { Chapters } from './chapters.tsx';
export { LessonBar, LessonFigure } from './course/lesson-bar.tsx';
export { openLesson, openLessonLink, turnPage, writeLessonLink } from './course/state.ts';
export { EmptyStage } from './figure-view.tsx';
export { BoardView } from './playground/board-view.tsx';
export { PuzzleBar } from './playground/puzzle-bar.tsx';
export { flip, hint, openPuzzleLink, pickNext, shownPuzzle, undo } from './playground/state.ts';
export { SketchBar } from './sketch/sketch-bar.tsx';
export { openSketchLink, undoCorner, writeSketchLink } from './sketch/state.ts';
