/** What a lesson, a puzzle, a sketch or a dart adds to the scene and under it. */
import { lazy, Suspense } from 'react';
import { activeMoment, useViewer } from '../state/store.ts';
import { useActivity } from './activity.ts';
import { useDart } from './darts/state.ts';
import './lessons.css';
import { useContent } from './loading.ts';

const DartView = lazy(async () => ({ default: (await import('./darts/dart-view.tsx')).DartView }));

/** At most one of them draws in the scene. */
export function ActivityInScene() {
  const { content } = useContent();
  const { lesson, puzzle, opening } = useActivity();
  const dart = useDart((state) => state.dart);
  const moment = useViewer((state) => dart && activeMoment(state));
  const isOnBoard = useViewer(({ position }) => position === puzzle?.walk.index);
  if (content && opening) return <content.EmptyStage />;
  if (content && puzzle && isOnBoard) return <content.BoardView state={puzzle} />;
  if (dart && moment) {
    return (
      <Suspense>
        <DartView facts={dart} moment={moment} />
      </Suspense>
    );
  }
  return content && lesson ? <content.LessonFigure state={lesson} /> : null;
}

/** Between the scene and the caption. At most one of them shows. */
export function ActivityBars() {
  const { content } = useContent();
  if (!content) return null;
  return (
    <>
      <content.LessonBar />
      <content.PuzzleBar />
      <content.SketchBar />
    </>
  );
}
