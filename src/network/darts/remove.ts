/**
 * Removing a boundary triangle and removing a node (Hjelle 2000), in any map of triangles.
 * Invariant: the triangles at each vertex stay one fan, since darts could not get from one fan to another. A removal
 * that would break this, or leave no triangle, changes nothing and gives `undefined`.
 */
import { isFixed, isOnBoundary, kOrbit } from './darts.ts';
import {
  type Corner,
  cornersOf,
  type EditableDartMap,
  isInCircle,
  onward,
  replace,
  sidesOf,
  turnOf,
} from './replace.ts';

export function removeBoundaryTriangle<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  const sides = sidesOf(map, dart);
  const [inner, outer] = [false, true].map((isOuter) => sides.filter((side) => isFixed(map, side) === isOuter));
  if (inner.length === 0 || outer.length === 0) return undefined;
  const tipOver = (side: Dart) => sidesOf(map, side)[2];
  if (outer.length === 1 && isOnBoundary(map, tipOver(outer[0]), 0)) return undefined;
  const [left, tip] = [map.alpha(2, inner[0]), map.vertexOf(tipOver(inner[0]))];
  map.removeTriangle(dart);
  if (outer.length === 2) map.removeVertex?.(tip);
  return left;
}

/** A dart at the node in each of its triangles, in order of rotation. On the boundary they run from edge to edge. */
function fanAround<Dart>(map: EditableDartMap<Dart, unknown>, dart: Dart): Dart[] {
  const darts = kOrbit(map, dart, 0);
  const fan = [darts.find((one) => isFixed(map, one)) ?? dart];
  while (fan.length < darts.length / 2) fan.push(map.alpha(2, map.alpha(1, fan[fan.length - 1])));
  return fan;
}

/**
 * Cuts ears off the chain of the node's neighbours, as long as one is convex and does not have the node inside. Such an
 * ear lies within the node's own triangles, and a closed chain has one until it is a triangle.
 * Gives the triangles, and what is left of the chain, as indices in it.
 */
function cutEars(node: Corner<unknown>, chain: Corner<unknown>[], isClosed: boolean) {
  const sense = turnOf(node, chain[0], chain[1]);
  const [left, triangles] = [[...chain.keys()], [] as number[][]];
  for (let at = 0, tried = 0; tried < left.length && left.length >= 3; at++, tried++) {
    at %= left.length;
    const ear = [at, at + 1, at + 2].map((i) => left[i % left.length]);
    const [a, b, c] = ear.map((i) => chain[i]);
    const isLast = isClosed && left.length === 3;
    const isWhole = isClosed || at + 2 < left.length;
    if (!isLast && !(isWhole && turnOf(a, b, c) === sense && turnOf(node, a, c) !== -sense)) continue;
    triangles.push(ear);
    left.splice((at + 1) % left.length, 1);
    tried = -1;
  }
  return { triangles, left };
}

/** Lawson's swaps among triangles that all turn one way, until each edge between two of them has an empty circle. */
function withEmptyCircles(triangles: number[][], corners: Corner<unknown>[]): number[][] {
  const keyOf = (from: number, to: number) => from * corners.length + to;
  const byEdge = new Map<number, number[]>();
  const waiting: number[][] = [];
  const add = (a: number, b: number, c: number) => {
    for (const turned of [
      [a, b, c],
      [b, c, a],
      [c, a, b],
    ]) {
      byEdge.set(keyOf(turned[0], turned[1]), turned);
      waiting.push(turned);
    }
  };
  for (const [a, b, c] of triangles) add(a, b, c);
  while (waiting.length > 0) {
    const [a, b] = waiting.pop() as number[];
    const [c, d] = [keyOf(a, b), keyOf(b, a)].map((key) => byEdge.get(key)?.[2]);
    if (c === undefined || d === undefined || !isInCircle(corners[a], corners[b], corners[c], corners[d])) continue;
    for (const key of [keyOf(a, b), keyOf(b, a)]) byEdge.delete(key);
    add(c, a, d);
    add(d, b, c);
  }
  return [...byEdge.values()].filter(([a, b, c]) => a < b && a < c);
}

export function removeNode<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  const fan = fanAround(map, dart);
  const isClosed = !isFixed(map, fan[0]);
  // The edges opposite the node, each from one neighbour to the next.
  const rim = fan.map((one) => onward(map, one));
  const [node] = cornersOf(map, dart);
  const chain = rim.map((edge) => cornersOf(map, edge)[0]);
  if (!isClosed) chain.push(cornersOf(map, rim[rim.length - 1])[1]);

  const { triangles, left } = cutEars(node, chain, isClosed);
  const outside = rim.find((edge) => !isFixed(map, edge));
  // What is left of an open chain becomes boundary.
  if (!isClosed && left.slice(1, -1).some((i) => isOnBoundary(map, rim[i], 0))) return undefined;
  if (triangles.length === 0 && outside === undefined) return undefined;

  const neighbour = outside === undefined ? undefined : map.alpha(2, outside);
  const filling = withEmptyCircles(triangles, chain).map((triangle) => triangle.map((i) => chain[i]));
  const [made = neighbour] = replace(map, fan, filling);
  map.removeVertex?.(node.vertex);
  return made;
}
