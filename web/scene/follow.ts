/** When the camera moves by itself: to a new model, and after the action. */
import { type Box, boxesMeet, boxOf, extentOf, isEmptyBox } from '../../src/geometry/box.ts';
import { TILE } from '../../src/overlay/job.ts';
import { activeMoment, END, type Moment, type ViewerState } from '../state/store.ts';
import { rolesOf, verticesOf } from '../steps/roles.ts';
import type { ModelSummary } from '../worker/messages.ts';
import { DIRECTIONS } from './camera-rig.ts';
import { cameraPose, commonBox, featureBox, fitView, setCameraPose, widened } from './camera.ts';
import { isBoxOnly, kindOf, placerOf } from './network-view.ts';
import { Space } from './space.ts';
import type { Stage } from './stage.ts';

/** Above this many steps a second, the camera follows features and not steps. */
const BRISK = 4;

/** What the camera last framed, in world coordinates. */
let framed: { box: Box; dimension: number } | undefined;

/** Keeps the camera where it is in the world if the new model is much like the last, and frames it otherwise. */
export function frameModel(stage: Stage, model: ModelSummary): void {
  const pose = cameraPose();
  const space = (stage.space = new Space(model));
  if (isEmptyBox(model.box)) return;
  const box = space.boxFromGrid(model.box);
  const world = { min: space.toWorld(box.min), max: space.toWorld(box.max) };
  stage.rig.reach = 4 * extentOf(box) || 1;
  stage.rig.flat = model.dimension === 2;
  const growth = framed ? extentOf(world) / extentOf(framed.box) : 0;
  if (pose && framed?.dimension === model.dimension && boxesMeet(framed.box, world) && growth > 0.8 && growth < 1.25) {
    return setCameraPose(pose);
  }
  framed = { box: world, dimension: model.dimension };
  stage.rig.moveTo(stage.rig.poseAround(box, undefined, DIRECTIONS[model.dimension === 2 ? 'top' : 'oblique']), true);
}

/** In scene coordinates. Far corners are left out: with them, the step itself would be a speck. */
function actionBox(moment: Moment, model: ModelSummary, space: Space, broadly: boolean): Box {
  const { replica, step } = moment;
  const boxOfVertices = (vertices: number[]) => boxOf(vertices.flatMap(placerOf(moment, space)));
  if (isBoxOnly(replica)) return boxOfVertices([...Array(replica.vertexCount).keys()]);

  const roles = rolesOf(moment);
  const vertices = verticesOf(step.facts.kind === 'vertex' ? { ...roles, trail: [] } : roles);
  if (step.place.feature === TILE) return boxOfVertices(vertices);
  const inner = vertices.filter((vertex) => kindOf(replica, vertex) !== 'box');
  const box = boxOfVertices(inner);
  const feature = space.boxFromGrid(featureBox(model, step.place.feature));
  if (broadly || extentOf(box) === 0) return feature;
  const core = roles.subject.length > 0 ? boxOfVertices(roles.subject.flat()) : feature;
  const near = commonBox([box, widened(core, 1.5 * extentOf(core))]) ?? box;
  // Cells that reach the box need room to be seen at all.
  return inner.length < vertices.length ? widened(near, extentOf(near) / 4) : near;
}

export function followAction(stage: Stage, state: ViewerState, before: ViewerState): void {
  const { model, view, playing, speed, position } = state;
  const moment = activeMoment(state);
  if (!model || !view.follow) return;
  if (!moment) {
    if (
      before.model === model &&
      before.position !== position &&
      activeMoment(before) &&
      (position === END || position === 0)
    )
      fitView();
    return;
  }
  const box = actionBox(moment, model, stage.space, playing && speed > BRISK);
  if (!isEmptyBox(box) && !stage.rig.showsWell(box, 0.4)) stage.rig.moveTo(stage.rig.poseAround(box, 1.3));
}
