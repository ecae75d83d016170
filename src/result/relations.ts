/**
 * How features lie to each other. Everything is read from which regions, faces, edges and points they share in the
 * network, and nothing from a size or a distance.
 */
import { stillWorking } from '../features/pulse.ts';
import type { Piece } from '../jobs/piece.ts';
import { addTo, exactContacts } from './contacts.ts';
import { featuresOfPart, faceCount, tileFacesOf, without } from './faces.ts';
import { linesAndDotsOf, type ThinElement } from './lines-and-dots.ts';
import type { Subdivision } from './subdivision.ts';
import type { RelationKind } from './types.ts';

const CLOSENESS: RelationKind[] = ['disjoint', 'touches-point', 'touches-edge', 'touches-face', 'overlaps'];

export const converse = (kind: RelationKind): RelationKind =>
  kind === 'inside' ? 'contains' : kind === 'contains' ? 'inside' : kind;

export const closerOf = (a: RelationKind = 'disjoint', b: RelationKind = 'disjoint'): RelationKind =>
  CLOSENESS.indexOf(b) > CLOSENESS.indexOf(a) ? b : a;

/**
 * What relations are read from. A feature lies within another if all its elements do: its regions, its lines' edges and
 * its lone points. Those of several overlays can be put together, by the closer kind and the sums of the counts.
 */
export interface Meetings {
  /** By `Subdivision.pairOf`. Disjoint pairs are left out. */
  closeness: Map<number, RelationKind>;
  /** By feature. */
  elements: Int32Array;
  /** How many elements of a feature lie within another. */
  within: (owner: number, holder: number) => number;
}

export function meetingsOf(
  subdivision: Subdivision,
  thin: Iterable<ThinElement> = linesAndDotsOf(subdivision),
): Meetings {
  const { dimension, features } = subdivision.model;
  const closeness = new Map<number, RelationKind>();
  const note = (pair: number, kind: RelationKind) => closeness.set(pair, closerOf(closeness.get(pair), kind));
  const elements = new Int32Array(features.length);
  const elementsWithin = new Map<number, number>();
  const count = (owner: number, holders: Iterable<number>) => {
    elements[owner]++;
    for (const holder of holders) if (holder !== owner) addTo(elementsWithin, owner * features.length + holder, 1);
  };

  for (const region of subdivision.regions) {
    for (const feature of region.features) count(feature, region.features);
    for (const pair of subdivision.pairsAmong(region.features)) note(pair, 'overlaps');
  }
  for (const pair of exactContacts(subdivision).pairs.keys())
    note(pair, dimension === 3 ? 'touches-face' : 'touches-edge');
  for (const { kind, owners, supports } of thin) {
    for (const pair of subdivision.pairsAmong([...supports.keys()])) note(pair, `touches-${kind}`);
    for (const owner of owners) {
      count(owner, supports.keys());
      for (const [other, by] of supports) if (by === 'face') note(subdivision.pairOf(owner, other), 'overlaps');
    }
  }
  addTouches(subdivision, closeness);
  return { closeness, elements, within: (owner, holder) => elementsWithin.get(owner * features.length + holder) ?? 0 };
}

/**
 * @param within for each of the two, how many of its elements lie within the other
 * @param elements how many each has
 */
export function relationOf(closeness: RelationKind, within: number[], elements: number[]): RelationKind {
  const [isInside, contains] = within.map((count, side) => count > 0 && count === elements[side]);
  return isInside ? (contains ? 'equal' : 'inside') : contains ? 'contains' : closeness;
}

/**
 * Where files state a precision, a pair that shares no more than that only touches.
 *
 * @param isFaceToFace whether the two are in contact within the precision
 */
export function withinPrecision(
  kind: RelationKind = 'disjoint',
  isHairline: boolean,
  isFaceToFace: boolean,
): RelationKind {
  if (isFaceToFace && (isHairline || kind === 'disjoint' || kind.startsWith('touches'))) return 'touches-face';
  return isHairline ? 'touches-edge' : kind;
}

/** By `Subdivision.pairOf`: how the feature with the lower number lies to the other. Disjoint pairs are left out. */
export function findRelations(subdivision: Subdivision): Map<number, RelationKind> {
  const { closeness: relations, elements, within } = meetingsOf(subdivision);
  for (const [pair, closeness] of relations) {
    const [a, b] = subdivision.featuresOfPair(pair);
    relations.set(pair, relationOf(closeness, [within(a, b), within(b, a)], [elements[a], elements[b]]));
  }
  return relations;
}

/** One number for each point of every piece. Points on the border between two tiles get the same number in both. */
function numberPoints(pieces: Piece[]): { numbers: Int32Array[]; count: number } {
  const onWalls = new Map<string, number>();
  let count = 0;
  const numbers = pieces.map(({ points, tile }) => {
    const walls = [...(tile?.walls.values() ?? [])];
    return new Int32Array(points.length / 3).map((_, point) => {
      if (!walls.some(({ axis, at }) => points[3 * point + axis] === at)) return count++;
      const key = points.subarray(3 * point, 3 * point + 3).join();
      if (!onWalls.has(key)) onWalls.set(key, count++);
      return onWalls.get(key) as number;
    });
  });
  return { numbers, count };
}

function forEachBoundary(
  { pieces, model: { dimension } }: Subdivision,
  numbers: Int32Array[],
  visit: (corners: Int32Array, features: number[]) => void,
): void {
  const corners = new Int32Array(dimension);
  pieces.forEach((piece, index) => {
    stillWorking();
    const tileFaces = tileFacesOf(piece);
    for (let face = 0; face < faceCount(piece); face++) {
      const back = featuresOfPart(piece, piece.faceParts[2 * face]);
      const front = tileFaces.get(face)?.beyond ?? featuresOfPart(piece, piece.faceParts[2 * face + 1]);
      for (let i = 0; i < dimension; i++) corners[i] = numbers[index][piece.faces[dimension * face + i]];
      visit(corners, without(back, front));
      visit(corners, without(front, back));
    }
  });
}

function include<Key>(sets: Map<Key, Set<number>>, key: Key, features: number[]): void {
  const set = sets.get(key) ?? new Set();
  for (const feature of features) set.add(feature);
  sets.set(key, set);
}

/** Features that share no region and no face touch where both have a point of the network on their boundary. */
function addTouches(subdivision: Subdivision, relations: Map<number, RelationKind>): void {
  const { numbers, count } = numberPoints(subdivision.pieces);
  const firstAt = new Int32Array(count).fill(-1);
  const severalAt = new Map<number, Set<number>>();
  forEachBoundary(subdivision, numbers, (corners, features) => {
    for (const feature of features) {
      for (const point of corners) {
        if (firstAt[point] < 0) firstAt[point] = feature;
        else if (firstAt[point] !== feature) include(severalAt, point, [firstAt[point], feature]);
      }
    }
  });

  const touches = new Set<number>();
  for (const [point, features] of severalAt) {
    for (const pair of subdivision.pairsAmong([...features])) {
      if (!relations.has(pair)) relations.set(pair, 'touches-point');
      if (relations.get(pair) === 'touches-point') touches.add(point);
    }
  }
  if (touches.size < 2 || subdivision.model.dimension === 2) return;

  const alongEdges = new Map<number, Set<number>>();
  forEachBoundary(subdivision, numbers, (corners, features) => {
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (!touches.has(from) || !touches.has(to) || from === to) return;
      include(alongEdges, Math.min(from, to) * count + Math.max(from, to), features);
    });
  });
  for (const features of alongEdges.values()) {
    for (const pair of subdivision.pairsAmong([...features])) {
      if (relations.get(pair) === 'touches-point') relations.set(pair, 'touches-edge');
    }
  }
}
