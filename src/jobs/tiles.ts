/**
 * Cuts a group that is too large for one network into tiles. No geometry is cut here: a tile goes into its network as
 * one more feature, and only the cells in it count, so the tiles' volumes add up exactly.
 */
import { type Body, isWound, TERRAIN_SURFACE } from '../features/body.ts';
import { usedPoints } from '../features/mesh/equal-points.ts';
import { countUpTo } from '../geometry/arrays.ts';
import { type Box, boxAround, boxOf, type Rectangle } from '../geometry/box.ts';
import type { Member } from '../overlay/job.ts';

/** A feature of a job, with the box around its body. */
export interface BoxedMember {
  member: Member;
  box: Box;
}

/** The features that meet a tile. Without a tile, it is a whole group. */
export interface TileContents {
  members: BoxedMember[];
  tile?: Rectangle;
}

/** The most points in one network, by dimension: about a second of work. */
const MOST_POINTS = { 2: 200_000, 3: 30_000 };

/** A large solid is looked at triangle by triangle, and brings to a tile only those over or under it. */
export const isLargeSolid = (body: Body, dimension: 2 | 3): boolean => dimension === 3 && body.faces.length / 3 > 500;

/** Cutting stops where the larger half would keep this fraction of the points, as when all lie over one spot. */
const POOR_CUT = 0.85;

/** A point that stays out of the network is still searched, measured and kept, which is about this share of the work. */
const LEAST_WEIGHT = 1 / 12;

/** What a point of a member counts for, in the size of a job. */
type Weigher = (member: Member) => number;

/**
 * Only the facets of a ground that meet another feature go into a network of sheets. Those lie within the others'
 * boxes, so its points weigh as much as the share of it that the boxes could cover in plan.
 */
function weigherInSheets(group: BoxedMember[], tile: Rectangle): Weigher {
  const ground = group.find(({ member }) => member.body.surfaceNames?.includes(TERRAIN_SURFACE));
  if (!ground) return () => 1;
  const within = ({ min, max }: Box, axis: number) =>
    Math.max(Math.min(max[axis], tile[axis + 2]) - Math.max(min[axis], tile[axis]), 0);
  const areaOf = ({ box }: BoxedMember) => within(box, 0) * within(box, 1);
  const covered = group.reduce((sum, other) => sum + (other === ground ? 0 : areaOf(other)), 0) / areaOf(ground);
  const weight = covered < 1 ? Math.max(covered, LEAST_WEIGHT) : 1;
  return ({ feature }) => (feature === ground.member.feature ? weight : 1);
}

/** @param inSheets whether the group's jobs will put only sheets into their networks */
export function cutIntoTiles(
  group: BoxedMember[],
  dimension: 2 | 3,
  window?: Rectangle,
  { whole = false, inSheets = false } = {},
): TileContents[] {
  const { min, max } = boxAround(group.map(({ box }) => box));
  const around: Rectangle = [min[0] - 1, min[1] - 1, max[0] + 1, max[1] + 1];
  const tile = around.map((value, i) => (i < 2 ? Math.max : Math.min)(value, window?.[i] ?? value)) as Rectangle;
  if (tile[0] >= tile[2] || tile[1] >= tile[3]) return [];
  const isWindowed = tile.some((value, i) => value !== around[i]) || group.some(({ member }) => member.clipped);
  const contents = isWindowed ? contentsOf(group, tile, dimension) : { members: group };
  const divided = whole
    ? [contents]
    : divide(contents, tile, dimension, inSheets ? weigherInSheets(group, tile) : () => 1);
  return divided.filter(({ members }) => members.length > 0);
}

const weightOf = ({ members }: TileContents, weigh: Weigher): number =>
  members.reduce((sum, { member }) => sum + (weigh(member) * member.body.points.length) / 3, 0);

function divide(contents: TileContents, tile: Rectangle, dimension: 2 | 3, weigh: Weigher): TileContents[] {
  const weight = weightOf(contents, weigh);
  if (weight <= MOST_POINTS[dimension]) return [contents];
  const longer = tile[2] - tile[0] >= tile[3] - tile[1] ? 0 : 1;
  for (const axis of [longer, 1 - longer]) {
    const at = medianOf(contents, tile, axis, weigh);
    if (at === undefined) continue;
    const tiles = [tile.with(axis + 2, at), tile.with(axis, at)] as Rectangle[];
    const halves = tiles.map((half) => contentsOf(contents.members, half, dimension));
    if (halves.some((half) => weightOf(half, weigh) > POOR_CUT * weight)) continue;
    return halves.flatMap((half, i) => divide(half, tiles[i], dimension, weigh));
  }
  return [contents];
}

/**
 * Where to cut the tile along an axis: at the median of every sixteenth point, by weight. The cut is one step past that point, so
 * that it does not run along the walls that meet there, and is strictly within the tile.
 */
function medianOf({ members }: TileContents, tile: Rectangle, axis: number, weigh: Weigher): number | undefined {
  const values: number[] = [];
  for (const { member } of members) {
    const { points } = member.body;
    const every = Math.round(16 / weigh(member));
    for (let i = axis; i < points.length; i += 3 * every) {
      if (points[i] >= tile[axis] && points[i] + 1 < tile[axis + 2]) values.push(points[i] + 1);
    }
  }
  return Float64Array.from(values)
    .sort()
    .at(values.length >> 1);
}

function contentsOf(members: BoxedMember[], tile: Rectangle, dimension: 2 | 3): TileContents {
  const meeting = members.filter(
    ({ box: { min, max } }) => min[0] <= tile[2] && max[0] >= tile[0] && min[1] <= tile[3] && max[1] >= tile[1],
  );
  const isLarge = ({ body, clipped }: Member) =>
    clipped !== undefined || (isLargeSolid(body, dimension) && isWound(body));
  return { tile, members: meeting.flatMap((boxed) => (isLarge(boxed.member) ? clip(boxed, tile) : [boxed])) };
}

/**
 * Drops the faces that are neither over nor under the tile. An upright line through the tile still meets all the faces
 * that it met, so winding numbers there are unchanged.
 */
function clip(boxed: BoxedMember, tile: Rectangle): BoxedMember[] {
  const { feature, body, clipped } = boxed.member;
  const kept = facesOver(body, tile);
  if (kept.length === body.faces.length / 3) return [boxed];
  if (kept.length === 0) return [];
  const part = partOf(body, kept);
  return [{ member: { feature, body: part, clipped: clipped ? pick(clipped, kept) : kept }, box: boxOf(part.points) }];
}

function facesOver({ points, faces }: Body, [minX, minY, maxX, maxY]: Rectangle): Uint32Array {
  // For each point, a bit for each side of the tile that it lies beyond.
  const beyond = new Uint8Array(points.length / 3);
  for (let point = 0; point < beyond.length; point++) {
    const x = points[3 * point];
    const y = points[3 * point + 1];
    beyond[point] = (x < minX ? 1 : x > maxX ? 2 : 0) | (y < minY ? 4 : y > maxY ? 8 : 0);
  }
  const kept = new Uint32Array(faces.length / 3);
  let count = 0;
  for (let face = 0; face < kept.length; face++) {
    if ((beyond[faces[3 * face]] & beyond[faces[3 * face + 1]] & beyond[faces[3 * face + 2]]) === 0)
      kept[count++] = face;
  }
  return kept.slice(0, count);
}

/** The chosen rows of an array with `width` numbers to a row. */
function pick<Values extends Uint16Array | Uint32Array>(values: Values, rows: Uint32Array, width = 1): Values {
  const picked = values.slice(0, width * rows.length) as Values;
  for (let row = 0; row < rows.length; row++) {
    for (let i = 0; i < width; i++) picked[width * row + i] = values[width * rows[row] + i];
  }
  return picked;
}

export function partOf({ points, faces, surfaces, positive, addedFaces = 0 }: Body, kept: Uint32Array): Body {
  const used = usedPoints(points, pick(faces, kept, 3));
  return {
    points: used.points,
    faces: used.lists[0],
    positive,
    surfaces: surfaces && pick(surfaces, kept),
    addedFaces: kept.length - countUpTo(kept, faces.length / 3 - addedFaces - 1),
  };
}
