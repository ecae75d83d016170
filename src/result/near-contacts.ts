/**
 * Adds to the exact contacts the walls that face each other across a small gap, or overlap by as little.
 * Each wall measures how much of itself the other feature covers, and a pair gets the mean of its two measures.
 * Invariant: no spot of a wall counts twice for one pair, or twice in its feature's shared surface.
 */
import type { Model } from '../features/body.ts';
import { BoxIndex } from '../features/mesh/box-index.ts';
import { stillWorking } from '../features/pulse.ts';
import { type Box, boxesMeet, boxOf, extentOf, widened } from '../geometry/box.ts';
import { DisjointSets } from '../geometry/disjoint-sets.ts';
import { cross, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Piece } from '../jobs/piece.ts';
import { TILE } from '../overlay/job.ts';
import { addTo, type Contacts, exactContacts, kindOfSurface, nearKey } from './contacts.ts';
import { areaOfConvex, coveredArea, type HalfSpace, isKeptOut, partWithin } from './convex.ts';
import { piecesAround } from './strips.ts';
import type { Subdivision } from './subdivision.ts';
import { type Wall, type WallFace, Walls } from './walls.ts';

/** Faces that only meet along an edge seem to overlap by rounding, up to this fraction of a face's span squared. */
const ROUNDING = 1e-12;

/** The space that a face of a facing wall reaches, and the part of one face that this covers. */
interface Reach {
  wall: Wall;
  volume: HalfSpace[];
  part: Vec3[];
  area: number;
}

/** What covers a face of one feature: for each neighbour, the reach of each of its faces that cover some of it. */
export interface NearCover {
  wall: Wall;
  face: WallFace;
  feature: number;
  byNeighbour: Map<number, Reach[]>;
}

/**
 * Sorts the pieces into neighbourhoods, so that no wall is within the gap of one in another neighbourhood. The walls of
 * each can then be made, compared and let go by themselves. Also says, by feature, whether it is near any other.
 */
function findNeighbourhoods(model: Model, pieces: Piece[], gap: number) {
  const usable = model.features.flatMap(({ body }, feature) =>
    body ? [{ feature, box: widened(boxOf(body.points), Math.ceil(gap / 2)) }] : [],
  );
  const hasNeighbour = model.features.map(() => false);
  // The pieces are numbered after the features.
  const first = model.features.length;
  const joined = new DisjointSets(first + pieces.length);
  for (const [a, b] of new BoxIndex(usable.map(({ box }) => box)).pairs()) {
    joined.join(usable[a].feature, usable[b].feature);
    hasNeighbour[usable[a].feature] = hasNeighbour[usable[b].feature] = true;
  }
  pieces.forEach(({ facets }, piece) => {
    for (let at = 0; at < facets.length; at += 2) {
      const isNew = facets[at] !== TILE && (at === 0 || facets[at] !== facets[at - 2]);
      if (isNew) joined.join(facets[at], first + piece);
    }
  });
  const neighbourhoods = joined
    .sets()
    .map((set) => set.filter((one) => one >= first).map((one) => pieces[one - first]));
  return { neighbourhoods, hasNeighbour };
}

/**
 * The prism on a face of the other wall that reaches `gap` to either side of it: what lies in it is covered by that
 * face. Its axis is the mean direction of the two normals, so that both walls of a pair see the same overlap.
 */
function volumeOver({ polygon }: WallFace, { normal }: Wall, wall: Wall, gap: number): HalfSpace[] {
  const across = subtract(normal, wall.normal);
  const volume = polygon.map((through, i) => {
    const edge = subtract(polygon[(i + 1) % polygon.length], through);
    return { normal: cross(edge, across), through, slack: 0 };
  });
  volume.push(
    { normal, through: polygon[0], slack: gap },
    { normal: scale(normal, -1), through: polygon[0], slack: gap },
  );
  return volume;
}

/** Whether all that is between these heights over a plane is further from it than the gap. */
const isClear = (lowest: number, highest: number, gap: number): boolean => lowest > gap || highest < -gap;

/** The height of a point over the wall's plane. */
const heightOverWall = ({ normal, corner }: Wall, point: Vec3): number =>
  normal[0] * (point[0] - corner[0]) + normal[1] * (point[1] - corner[1]) + normal[2] * (point[2] - corner[2]);

function isPolygonClear(polygon: Vec3[], other: Wall, gap: number): boolean {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const point of polygon) {
    const height = heightOverWall(other, point);
    if (height < lowest) lowest = height;
    if (height > highest) highest = height;
  }
  return isClear(lowest, highest, gap);
}

function isBoxClear({ min, max }: Box, other: Wall, gap: number): boolean {
  let lowest = heightOverWall(other, min);
  let highest = lowest;
  for (let axis = 0; axis < 3; axis++) {
    const rise = other.normal[axis] * (max[axis] - min[axis]);
    if (rise < 0) lowest += rise;
    else highest += rise;
  }
  return isClear(lowest, highest, gap);
}

/** The owners of the other wall that it could bring into contact with the feature, beyond the exact contacts. */
function neighboursBehind(other: Wall, wall: Wall, feature: number): number[] {
  // Where the feature ends at the other wall too, that is its own wall or an exact contact.
  if (other.here.includes(feature) !== other.there.includes(feature)) return [];
  return other.owners.filter((owner) => wall.here.includes(owner) === wall.there.includes(owner));
}

/** @param volumes those that have been made for earlier faces of this wall */
function reachesOver(
  walls: Walls,
  face: WallFace,
  wall: Wall,
  facing: Wall[],
  gap: number,
  volumes: Map<WallFace, HalfSpace[]>,
): Reach[] {
  const { polygon } = face;
  const box = widened(face.box, gap);
  const noise = ROUNDING * extentOf(face.box) ** 2;
  const reaches: Reach[] = [];
  for (const other of facing) {
    if (!boxesMeet(box, other.box) || isPolygonClear(polygon, other, gap)) continue;
    for (const near of walls.facesMeeting(other, box)) {
      let volume = volumes.get(near);
      if (!volume) volumes.set(near, (volume = volumeOver(near, other, wall, gap)));
      const part = partWithin(polygon, volume);
      const area = areaOfConvex(part);
      if (area > noise) reaches.push({ wall: other, volume, part, area });
    }
  }
  return reaches;
}

/** @param tolerance in grid steps */
export function* nearCoversOf(subdivision: Subdivision, tolerance: number): Generator<NearCover> {
  // A gap of exactly the tolerance counts, although neither is held exactly.
  const gap = tolerance * (1 + 1e-9);
  const { model } = subdivision;
  // Walls that are not quite parallel reach a little further than the gap.
  const beyond = new Set(piecesAround(subdivision, Math.ceil(1.01 * gap) + 1));
  const { neighbourhoods, hasNeighbour } = findNeighbourhoods(model, [...subdivision.pieces, ...beyond], gap);
  for (const pieces of neighbourhoods)
    yield* coversAmong(new Walls(pieces, model.dimension, hasNeighbour), gap, beyond);
}

/** @param beyond the pieces outside the overlay's rectangle. Their walls cover others, and are measured by the next overlay */
function* coversAmong(walls: Walls, gap: number, beyond: Set<Piece>): Generator<NearCover> {
  for (const [index, wall] of walls.all.entries()) {
    if (beyond.has(wall.piece)) continue;
    stillWorking();
    if (wall.piece !== walls.all[index - 1]?.piece) walls.forgetFaces();
    const facing = walls
      .facing(wall, gap)
      .filter((other) => !isBoxClear(wall.box, other, gap))
      .filter((other) => wall.owners.some((feature) => neighboursBehind(other, wall, feature).length > 0));
    if (facing.length === 0) continue;
    const volumes = new Map<WallFace, HalfSpace[]>();
    for (const face of walls.facesOf(wall)) {
      const reaches = reachesOver(walls, face, wall, facing, gap, volumes);
      for (const feature of reaches.length > 0 ? wall.owners : []) {
        const byNeighbour = new Map<number, Reach[]>();
        for (const reach of reaches) {
          for (const neighbour of neighboursBehind(reach.wall, wall, feature)) {
            if (!byNeighbour.get(neighbour)?.push(reach)) byNeighbour.set(neighbour, [reach]);
          }
        }
        if (byNeighbour.size > 0) yield { wall, face, feature, byNeighbour };
      }
    }
  }
}

/** Each reach adds what no earlier one has. Those of one wall's faces lie side by side, so they are never compared. */
function areaCovered(reaches: Reach[]): number {
  let sum = 0;
  for (let i = 0; i < reaches.length; i++) {
    const { wall, part, area } = reaches[i];
    const earlier: HalfSpace[][] = [];
    for (let j = 0; j < i; j++) {
      if (reaches[j].wall !== wall && !isKeptOut(part, reaches[j].volume)) earlier.push(reaches[j].volume);
    }
    sum += earlier.length === 0 ? area : area - coveredArea(part, earlier);
  }
  return sum;
}

/** @param tolerance in grid steps */
export function nearContacts(subdivision: Subdivision, tolerance: number): Contacts {
  const contacts = exactContacts(subdivision);
  const near = new Map(subdivision.pieces.map((piece) => [piece, new Map<number, number>()]));
  for (const { wall, face, feature, byNeighbour } of nearCoversOf(subdivision, tolerance)) {
    let area = 0;
    for (const [neighbour, reaches] of byNeighbour) {
      area = areaCovered(reaches);
      addTo(contacts.pairs, subdivision.pairOf(feature, neighbour), area / 2);
    }
    const kind = kindOfSurface(wall.here, wall.there);
    if (kind === 'shared') continue;
    if (byNeighbour.size > 1) area = areaCovered([...new Set([...byNeighbour.values()].flat())]);
    contacts.shared[feature] += area;
    contacts[kind][feature] = Math.max(0, contacts[kind][feature] - area);
    near.get(wall.piece)?.set(nearKey(subdivision.model, face.side, feature), area);
  }
  return { ...contacts, near };
}
