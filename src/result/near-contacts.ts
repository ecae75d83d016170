/**
 * Adds to the exact contacts the walls that face each other across a small gap, or overlap by as little.
 * Each wall measures how much of itself the other feature covers, and a pair gets the mean of its two measures.
 * Invariant: no spot of a wall counts twice for one pair, or twice in its feature's shared surface.
 */
import { BoxIndex } from '../features/mesh/box-index.ts';
import { boxOf } from '../geometry/box.ts';
import { cross, dot, length, normalOf, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import { addTo, type Contacts, exactContacts, kindOfSurface } from './contacts.ts';
import { areaOfConvex, coveredArea, type HalfSpace } from './convex.ts';
import { featuresOfPart, polygonOfSide, sideCount, tileSidesOf, without } from './sides.ts';
import { type Subdivision, widened } from './subdivision.ts';

/** Walls face each other if they are within 5 degrees of parallel. */
const FACING = -Math.cos((5 * Math.PI) / 180);

/** A cover smaller than this share of a wall's longest side squared is rounding along a common edge. */
const ROUNDING = 1e-12;

/** A side, seen from the features that end at it. */
interface Wall {
  polygon: Vec3[];
  /** Of length 1, pointing out of the owners. */
  normal: Vec3;
  owners: number[];
  /** The features that it is in exact contact with. */
  touched: number[];
  kind: 'free' | 'shared' | 'buried';
}

function* wallsOf({ pieces, model }: Subdivision, wanted: (feature: number) => boolean): Generator<Wall> {
  for (const piece of pieces) {
    const tileSides = tileSidesOf(piece);
    for (let side = 0; side < sideCount(piece); side++) {
      const onTile = tileSides.get(side);
      if (onTile && !onTile.owned) continue;
      const back = featuresOfPart(piece, piece.sideParts[2 * side]);
      const front = onTile?.beyond ?? featuresOfPart(piece, piece.sideParts[2 * side + 1]);
      for (const [here, there] of [
        [back, front],
        [front, back],
      ]) {
        const owners = without(here, there);
        if (!owners.some(wanted)) continue;
        const polygon = polygonOfSide(piece, model.dimension, side);
        if (here !== back) polygon.reverse();
        const normal = normalOf(polygon[0], polygon[1], polygon[2]);
        if (length(normal) === 0) continue;
        const kind = kindOfSurface(here, there);
        yield { polygon, normal: scale(normal, 1 / length(normal)), owners, touched: without(there, here), kind };
      }
    }
  }
}

function featuresWithNeighbours(subdivision: Subdivision, gap: number): boolean[] {
  return subdivision.model.features.map(
    ({ body }) => body !== undefined && subdivision.featuresMeeting(widened(boxOf(body.points), gap)).length > 1,
  );
}

/** The space within the gap of the other wall that it hides from this one. Both measure along their mean normal. */
function reachOf(other: Wall, wall: Wall, gap: number): HalfSpace[] {
  const { polygon, normal } = other;
  const across = subtract(normal, wall.normal);
  return [
    { normal, through: polygon[0], slack: gap },
    { normal: scale(normal, -1), through: polygon[0], slack: gap },
    ...polygon.map((through, i) => {
      const edge = subtract(polygon[(i + 1) % polygon.length], through);
      return { normal: cross(edge, across), through, slack: 0 };
    }),
  ];
}

function measureWall(subdivision: Subdivision, contacts: Contacts, wall: Wall, facing: Wall[], gap: number): void {
  const { polygon } = wall;
  const noise = ROUNDING * Math.max(...polygon.map((point) => length(subtract(point, polygon[0])))) ** 2;
  const covers = facing
    .map((other) => ({ other, reach: reachOf(other, wall, gap) }))
    .filter(({ reach }) => coveredArea(polygon, [reach]) > noise);
  for (const feature of wall.owners) {
    const byNeighbour = new Map<number, HalfSpace[][]>();
    for (const { other, reach } of covers) {
      if (other.touched.includes(feature)) continue;
      for (const neighbour of other.owners) {
        if (wall.owners.includes(neighbour) || other.owners.includes(feature)) continue;
        if (wall.touched.includes(neighbour)) continue;
        byNeighbour.set(neighbour, [...(byNeighbour.get(neighbour) ?? []), reach]);
      }
    }
    for (const [neighbour, reaches] of byNeighbour) {
      addTo(contacts.pairs, subdivision.pairOf(feature, neighbour), coveredArea(polygon, reaches) / 2);
    }
    if (wall.kind === 'shared') continue;
    const area = Math.min(coveredArea(polygon, [...byNeighbour.values()].flat()), areaOfConvex(polygon));
    contacts.shared[feature] += area;
    contacts[wall.kind][feature] = Math.max(0, contacts[wall.kind][feature] - area);
  }
}

/** @param tolerance in grid steps */
export function nearContacts(subdivision: Subdivision, tolerance: number): Contacts {
  // A gap of exactly the tolerance counts, although neither is held exactly.
  const gap = tolerance * (1 + 1e-9);
  const contacts = exactContacts(subdivision);
  const crowded = featuresWithNeighbours(subdivision, gap);
  const walls = [...wallsOf(subdivision, (feature) => crowded[feature])];
  const boxes = walls.map(({ polygon }) => boxOf(polygon.flat()));
  const index = new BoxIndex(boxes);
  walls.forEach((wall, place) => {
    const near = index.meeting(widened(boxes[place], gap)).map((other) => walls[other]);
    const facing = near.filter(({ normal }) => dot(wall.normal, normal) <= FACING);
    if (facing.length > 0) measureWall(subdivision, contacts, wall, facing, gap);
  });
  return contacts;
}
