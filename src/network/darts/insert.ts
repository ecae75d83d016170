/**
 * Swapping an edge, splitting a triangle and inserting a node (Hjelle 2000), in any map of triangles.
 * Invariant: every triangle has an area, and a modifier that gives `undefined` has changed nothing.
 */
import { boundary, isFixed } from './darts.ts';
import { searchAll, walkUntil } from './locate.ts';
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

/**
 * Gives the two new triangles, each at `c` on its edge of the quadrangle.
 *
 *       c            c
 *     /   \        / | \
 *    a --- b  ->  a  |  b
 *     \   /        \ | /
 *       d            d
 */
function swap<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart, isWanted: typeof isInCircle) {
  if (isFixed(map, dart)) return undefined;
  const beyond = map.alpha(2, dart);
  const [[a, b, c], [, , d]] = [cornersOf(map, dart), cornersOf(map, beyond)];
  if (!isWanted(a, b, c, d)) return undefined;
  return replace(
    map,
    [dart, beyond],
    [
      [c, a, d],
      [c, b, d],
    ],
  );
}

export function swapEdge<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  const made = swap(map, dart, (a, b, c, d) => turnOf(c, d, a) * turnOf(c, d, b) < 0);
  return made && map.alpha(1, made[0]);
}

/** Adds the node, and puts a triangle from it on each edge. Gives their darts at the node. */
function fan<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  point: ArrayLike<number>,
  edges: Dart[],
  old: Dart[],
): Dart[] {
  const ends = edges.map((edge) => cornersOf(map, edge).slice(0, 2));
  const node: Corner<Vertex> = { vertex: map.addVertex(point), at: point };
  return replace(
    map,
    old,
    ends.map((pair) => [node, ...pair]),
    old.length > 0 ? [] : edges,
  );
}

/** Positive if the point is on the same side of the dart's edge as its triangle, and 0 if it is in line with it. */
function sideOf<Dart>(map: EditableDartMap<Dart, unknown>, dart: Dart, at: ArrayLike<number>): number {
  const [a, b, c] = cornersOf(map, dart);
  return turnOf(a, b, { at }) * turnOf(a, b, c);
}

/** A dart at the node in each new triangle. There are none if a node is there already, or the point is outside. */
function split<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  dart: Dart,
  point: ArrayLike<number>,
): { node?: Dart; made: Dart[] } {
  const sides = sidesOf(map, dart);
  const signs = sides.map((side) => sideOf(map, side, point));
  if (signs.some((sign) => sign < 0)) return { made: [] };
  const [clear, on] = [sides.filter((_, i) => signs[i] > 0), sides.filter((_, i) => signs[i] === 0)];
  if (clear.length === 1) return { node: sidesOf(map, clear[0])[2], made: [] };
  const beyond = on.filter((side) => !isFixed(map, side)).map((side) => map.alpha(2, side));
  const made = fan(map, point, [...clear, ...beyond.flatMap((side) => sidesOf(map, side).slice(1))], [dart, ...beyond]);
  return { node: made[0], made };
}

export const splitTriangle = <Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart, point: ArrayLike<number>) =>
  split(map, dart, point).node;

/** The edges of the dart's boundary that face the point, if that boundary is the outer one and is convex. */
function facingHull<Dart>(map: EditableDartMap<Dart, unknown>, dart: Dart, point: ArrayLike<number>): Dart[] {
  const loop = boundary(map, dart);
  const isConvex = loop.every((edge, i) => sideOf(map, edge, map.position(loop[(i + 2) % loop.length])) >= 0);
  return isConvex ? loop.filter((edge) => sideOf(map, edge, point) < 0) : [];
}

export function insertNode<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  start: Dart,
  point: ArrayLike<number>,
): Dart | undefined {
  const { found, stop } = walkUntil(map, start, point);
  const facing = stop === undefined ? [] : facingHull(map, stop, point);
  if (facing.length > 0) return swapDelaunay(map, fan(map, point, facing, []));
  const holder = found ?? searchAll(map, start, point);
  if (holder === undefined) return undefined;
  const { node, made } = split(map, holder, point);
  return swapDelaunay(map, made) ?? node;
}

/**
 * Hjelle's recursion, on a stack. An edge opposite the new node is swapped if the tip beyond it is inside the circle of
 * its triangle, and that puts two more edges opposite the node. Points on the circle are left, so it ends.
 * A swap removes only one triangle at the node, so the darts that wait stay good.
 */
function swapDelaunay<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, waiting: Dart[]): Dart | undefined {
  let settled: Dart | undefined;
  while (waiting.length > 0) {
    const atNode = waiting.pop() as Dart;
    const made = swap(map, onward(map, atNode), isInCircle);
    if (made) waiting.push(...made);
    else settled = atNode;
  }
  return settled;
}
