/**
 * What takes the viewer over for a while: a lesson, a puzzle or a sketch. The work that was open before is kept, and
 * comes back on leaving. Other work, such as a dropped file, ends the activity.
 */
import { create } from 'zustand';
import type { Box } from '../../src/geometry/box.ts';
import type { Vec3 } from '../../src/geometry/vector.ts';
import { Queue } from '../../src/viewing.ts';
import { openingWork } from '../samples/samples.ts';
import { DIRECTIONS, type Pose } from '../scene/camera-rig.ts';
import { useStage } from '../scene/camera.ts';
import type { Stage } from '../scene/stage.ts';
import { ask } from '../state/client.ts';
import { arrange, choosePanel, type Layout, useLayout } from '../state/layout.ts';
import { reportError } from '../state/notices.ts';
import { DEFAULT_VIEW, useViewer, type ViewerState, type Work } from '../state/store.ts';
import { makeSource, openWork } from '../state/work.ts';
import type { LessonState } from './course/lesson.ts';
import type { LessonInput } from './inputs.ts';
import type { PuzzleState } from './playground/puzzles.ts';
import { Recording } from './recording.ts';
import type { SketchState } from './sketch/sketch.ts';

interface Activity {
  lesson?: LessonState;
  puzzle?: PuzzleState;
  sketch?: SketchState;
  /** A lesson's or a puzzle's input is on its way. The scene is blank, and the text is still the one before. */
  opening?: boolean;
}

export const useActivity = create<Activity>(() => ({}));

/** A small run is seen whole, so the camera need not follow it. */
export const CALM_VIEW = { ...DEFAULT_VIEW, follow: false, boxLines: true };

/** Steps a second. Lessons are about single steps, so they are not played as a story. */
const CALM_SPEED = 2;

const ROOM = 1.25;
/** An input's room is chosen for a stage at least this much wider than high. A narrower one needs more. */
const WIDE = 1.4;
const NARROW_ROOM = 1.17;

let earlier:
  | (Pick<ViewerState, 'work' | 'target' | 'view' | 'speed' | 'presenting'> & { layout: Layout; stopWatching(): void })
  | undefined;
/** The links of the works that activities have opened. */
const ownLinks = new WeakSet<object>();
const queue = new Queue();

/** Does the actions one at a time, so that quick presses add up. */
export function inTurn(action: () => Promise<unknown>): Promise<unknown> {
  const settle = () => useActivity.getState().opening && useActivity.setState({ opening: false });
  return queue.add(() => action().catch(reportError).finally(settle));
}

function end(): void {
  if (!earlier) return;
  const { view, speed, presenting, layout, stopWatching } = earlier;
  earlier = undefined;
  stopWatching();
  useActivity.setState({}, true);
  useViewer.setState({ view, speed, presenting });
  // New files have arranged the page for themselves.
  const { mode, left, right } = layout;
  if (useLayout.getState().mode === 'lesson') useLayout.setState({ mode, left, right });
}

/** Opens the input as the work, with the side panels away if `presenting`. */
export async function openInput(
  { files }: LessonInput,
  {
    title,
    link,
    presenting,
    position,
  }: Required<Pick<Work, 'title' | 'link'>> & { presenting: boolean; position: number },
): Promise<void> {
  const before = useViewer.getState();
  earlier ??= {
    ...before,
    layout: useLayout.getState(),
    stopWatching: useViewer.subscribe(({ work }, last) => {
      if (work !== last.work && !(work.link && ownLinks.has(work.link))) end();
    }),
  };
  ownLinks.add(link);
  const isSame = Object.keys(link)[0] in (before.work.link ?? {});
  if (!isSame) arrange('lesson');
  // Someone who has brought the panels back keeps them from one lesson to the next.
  useViewer.setState({
    view: CALM_VIEW,
    speed: isSame ? before.speed : CALM_SPEED,
    presenting: isSame ? before.presenting : presenting,
  });
  const sources = files.map(({ name, data, settings }) => makeSource(name, data, settings));
  if (await openWork({ title, sources, settings: { whole: true }, link }, { position })) return;
  throw new DOMException('The work was not opened.', 'AbortError');
}

/** Opens the input and returns every step of its run. */
export async function openAndRecord(
  input: LessonInput,
  title: string,
  link: Record<string, string>,
): Promise<Recording> {
  useActivity.setState({ opening: true });
  choosePanel('detail', 'step');
  await openInput(input, { title, link, presenting: true, position: 0 });
  const run = new Recording(await ask('records'));
  if (input.tell) run.pages = await input.tell(run, (expression, points) => ask('phases', expression, points));
  return run;
}

function poseOf({ rig, space, canvas }: Stage, box: Box, room = ROOM, from?: Vec3): Pose {
  const aspect = canvas.clientWidth / canvas.clientHeight || 1;
  // The stage itself learns of a new size only with its next frame.
  rig.aspect = aspect;
  return rig.poseAround(space.boxFromGrid(box), aspect < WIDE ? NARROW_ROOM * room : room, from);
}

/** Puts the camera where the input is meant to be seen from, once the page has been laid out for it. */
export async function frame({ from = DIRECTIONS.top, room }: Pick<LessonInput, 'from' | 'room'>): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  const { stage } = useStage.getState();
  const { model } = useViewer.getState();
  if (model) stage?.rig.moveTo(poseOf(stage, model.box, room, from), true);
}

/** Moves in or out, and keeps the side that the user has turned to. */
export function fitWithin(room?: number): void {
  const { stage } = useStage.getState();
  const { model } = useViewer.getState();
  if (model) stage?.rig.moveTo(poseOf(stage, model.box, room));
}

export const leave = () =>
  inTurn(async () => {
    if (!earlier) return;
    const { work, target } = earlier;
    await (work.sources.length > 0 ? openWork(work, { position: target }) : openWork(openingWork()));
  });
