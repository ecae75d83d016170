/** Going from stop to stop. Between stops the timeline is the user's, as in any other run. */
import { openSide } from '../../state/layout.ts';
import { END, useViewer } from '../../state/store.ts';
import { animateAgain, goTo } from '../../state/time.ts';
import { CALM_VIEW, fitWithin, frame, inTurn, openAndRecord, useActivity } from '../activity.ts';
import { LESSONS } from './course.ts';
import { findScenes, type Lesson, type LessonState } from './lesson.ts';

/** Where a stop is on the timeline, if it is on the open input. */
export function positionOf({ lesson, scenes }: LessonState, stop: number): number | undefined {
  const index = scenes[stop]?.step.index;
  if (index === undefined) return undefined;
  return { input: 0, before: index, after: index + 1, result: END }[lesson.stops[stop].shows ?? 'after'];
}

async function show(lesson: Lesson, stop: number): Promise<void> {
  const { input, view, room = input.room } = lesson.stops[stop];
  let state = useActivity.getState().lesson;
  const isOpen = state?.lesson === lesson && state.input === input;
  const roomBefore = state?.lesson.stops[state.stop].room ?? input.room;
  if (!state || !isOpen) {
    const run = await openAndRecord(input, `Lesson: ${lesson.title}`, { lesson: lesson.id });
    // The details are of the engine's steps, which say nothing of a lesson that has pages of its own.
    if (input.tell ?? state?.input.tell) openSide('right', !input.tell);
    state = { lesson, stop, input, scenes: findScenes(lesson, input, run) };
  }
  useViewer.setState({ view: { ...CALM_VIEW, hiddenLayers: input.hidden ?? [], ...view }, selection: undefined });
  const arrived = goTo(positionOf(state, stop) ?? 0);
  if (!isOpen) await arrived;
  useActivity.setState({ lesson: { ...state, stop } }, true);
  await arrived;
  if (!isOpen) await frame({ ...input, room });
  else if (room !== roomBefore) fitWithin(room);
  animateAgain();
}

export const openLesson = (lesson: Lesson, stop = 0) => inTurn(() => show(lesson, stop));

export const lessonAfter = (lesson: Lesson): Lesson | undefined => LESSONS[LESSONS.indexOf(lesson) + 1];

/** The nearest stop in that direction from wherever the timeline is. It may be one beyond either end. */
export function stopToward(state: LessonState, position: number, by: 1 | -1): number {
  if (positionOf(state, state.stop) === position) return state.stop + by;
  const own = [...state.scenes.keys()].filter((stop) => state.scenes[stop]);
  const inOrder = by > 0 ? own : own.toReversed();
  const beyond = inOrder.find((stop) => by * ((positionOf(state, stop) ?? 0) - position) > 0);
  return beyond ?? inOrder[inOrder.length - 1] + by;
}

/** After the last stop comes the next lesson. */
export const turnPage = (by: 1 | -1) =>
  inTurn(async () => {
    const state = useActivity.getState().lesson;
    if (!state) return;
    const { lesson } = state;
    const stop = stopToward(state, useViewer.getState().target, by);
    const next = lessonAfter(lesson);
    if (stop < lesson.stops.length) await show(lesson, Math.max(stop, 0));
    else if (next) await show(next, 0);
  });

export async function openLessonLink(link: URLSearchParams): Promise<boolean> {
  const lesson = LESSONS.find(({ id }) => id === link.get('lesson'));
  const stop = Number(link.get('stop')) - 1;
  if (!lesson) return false;
  await openLesson(lesson, stop in lesson.stops ? stop : 0);
  if (link.get('step') === '0') await goTo(0);
  return true;
}

/** At a stop the link needs no step number, and so stays right when the engine's steps change. */
export function writeLessonLink(link: URLSearchParams): void {
  const state = useActivity.getState().lesson;
  if (!state) return;
  const { target } = useViewer.getState();
  link.set('stop', String(state.stop + 1));
  if (positionOf(state, state.stop) === target) link.delete('step');
  else if (target === 0) link.set('step', '0');
}
