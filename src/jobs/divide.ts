/**
 * Divides a model into jobs: a network for each group, or for each tile of a large group. The division depends on the
 * model and the settings alone, never on who carries it out.
 */
import { isWound, type Model } from '../features/body.ts';
import { boxAround, boxOf, middleOf, type Rectangle } from '../geometry/box.ts';
import { alongCurve } from '../geometry/spatial-order.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { Settings } from '../model/settings.ts';
import type { Job, Member } from '../overlay/job.ts';
import { MOST_FLAT_EDGES } from '../overlay/sheets/flat-sheets.ts';
import { findGroups } from './groups.ts';
import { type BoxedMember, cutIntoTiles } from './tiles.ts';

export function divideIntoJobs(model: Model, settings: Settings = {}): Job[] {
  const { dimension, grid } = model;
  const window = settings.bbox?.map((value, i) => Math.round((value - grid.origin[i % 2]) / grid.step));
  const { whole, check, keepCells } = settings;
  const wantsSheets = !check && !keepCells;
  return findGroups(membersOf(model), dimension)
    .flatMap((group) => {
      const inSheets =
        wantsSheets && dimension === 3 && canUseSheets({ dimension, members: group.map(({ member }) => member) });
      return cutIntoTiles(group, dimension, window as Rectangle | undefined, { whole, inSheets });
    })
    .map(({ members, tile }) => {
      const job = jobOf(model, members, settings, tile);
      if (wantsSheets && canUseSheets(job)) job.sheets = true;
      return job;
    });
}

/**
 * What a line or a point lies in is read from the labels of cells, and only a whole network has those. In 2D it is also
 * used for tiles, for rings that cross, and for large groups: those are maps, in which nearly every edge meets another.
 */
export function canUseSheets({ dimension, members, tile }: Pick<Job, 'dimension' | 'members' | 'tile'>): boolean {
  if (members.some(({ body }) => body.lines?.length || body.dots?.length)) return false;
  if (dimension === 3) return true;
  const edges = members.reduce((sum, { body }) => sum + body.faces.length / 2, 0);
  return !tile && edges <= MOST_FLAT_EDGES && members.every(({ body }) => isWound(body));
}

/** The usable features. */
export function membersOf({ features }: Model): BoxedMember[] {
  return features.flatMap(({ body, inTile }, feature) => {
    if (!body) return [];
    const member: Member = { feature, body };
    if (inTile?.whole === false) member.clipped = new Uint32Array(body.faces.length / 3).map((_, face) => face);
    return [{ member, box: boxOf(body.points) }];
  });
}

/** Up to this many features keep the order of their files, which is the one that a reader of the steps expects. */
const FEW_FEATURES = 16;

/** Layer by layer, and within a layer from each feature to one near it. */
export function jobOf(model: Model, boxed: BoxedMember[], { check, keepCells }: Settings, tile?: Rectangle): Job {
  const order = boxed.length > FEW_FEATURES ? alongCurve(boxed.flatMap(({ box }) => middleOf(box))) : boxed.keys();
  const members = Array.from(order, (i) => boxed[i].member);
  members.sort((a, b) => model.features[a.feature].layer - model.features[b.feature].layer);
  const centre = middleOf(boxAround(boxed.map(({ box }) => box))).map((value) => Math.round(value) || 0) as Vec3;
  return { dimension: model.dimension, centre, members, tile, check, keepCells };
}
