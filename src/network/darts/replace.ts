/**
 * What every modifier does in the end: it replaces some triangles by others. A structure has only to add, remove and
 * sew triangles, so it is never asked to hold anything but whole triangles.
 */
import { incircle, orient2d } from 'robust-predicates';
import { isFixed } from './darts.ts';
import type { EmbeddedDartMap } from './locate.ts';

/** A map of triangles that can be changed. A dart must stay good until its own triangle is removed. */
export interface EditableDartMap<Dart, Vertex> extends EmbeddedDartMap<Dart> {
  /** It must be `===` for all darts of one vertex. */
  vertexOf(dart: Dart): Vertex;
  addVertex(point: ArrayLike<number>): Vertex;
  /** Told of a vertex that no triangle has any more. */
  removeVertex?(vertex: Vertex): void;
  /** Adds a counter-clockwise triangle without neighbours, and gives its dart at `a` on the edge to `b`. */
  addTriangle(a: Vertex, b: Vertex, c: Vertex): Dart;
  /** Its neighbours are left with a boundary there. */
  removeTriangle(dart: Dart): void;
  /** Makes each dart the α2 of the other, and so joins their triangles. They have the same vertex and edge. */
  sew(dart: Dart, other: Dart): void;
}

/** A vertex and where it is. */
export interface Corner<Vertex> {
  vertex: Vertex;
  at: ArrayLike<number>;
}

type Placed = Pick<Corner<unknown>, 'at'>;

/**
 * The circle test multiplies four differences of coordinates. Within this range, the last bit of such a product is
 * above 1e-267 and its size below 1e202, so nothing underflows or overflows.
 */
export const isInExactRange = (value: unknown): boolean =>
  typeof value === 'number' && (value === 0 || (Math.abs(value) >= 1e-50 && Math.abs(value) <= 1e50));

/** 1 if the three turn left, -1 if right, and 0 if they are on one line. Exact. */
export const turnOf = ({ at: a }: Placed, { at: b }: Placed, { at: c }: Placed): number =>
  Math.sign(-orient2d(a[0], a[1], b[0], b[1], c[0], c[1]));

/** Whether `d` is strictly inside the circle through the others, whichever way they turn. Exact. */
export const isInCircle = (a: Placed, b: Placed, c: Placed, { at: d }: Placed): boolean =>
  turnOf(a, b, c) * incircle(a.at[0], a.at[1], b.at[0], b.at[1], c.at[0], c.at[1], d[0], d[1]) > 0;

/** The dart at the other end of the edge, on the triangle's next edge. */
export const onward = <Dart>(map: EmbeddedDartMap<Dart>, dart: Dart): Dart => map.alpha(1, map.alpha(0, dart));

/** The dart, and those that follow it round its triangle. */
export function sidesOf<Dart>(map: EmbeddedDartMap<Dart>, dart: Dart): Dart[] {
  const next = onward(map, dart);
  return [dart, next, onward(map, next)];
}

/** The triangle's corners: the dart's own, the other end of its edge, and the tip. */
export const cornersOf = <Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Corner<Vertex>[] =>
  sidesOf(map, dart).map((side) => ({ vertex: map.vertexOf(side), at: map.position(side) }));

/** Darts by their vertex and the other end of their edge. */
class EdgeTable<Dart, Vertex> {
  private readonly darts = new Map<Vertex, Map<Vertex, Dart>>();

  constructor(private readonly map: EditableDartMap<Dart, Vertex>) {}

  add(dart: Dart): void {
    const { map, darts } = this;
    const [from, to] = [map.vertexOf(dart), map.vertexOf(map.alpha(0, dart))];
    darts.set(from, (darts.get(from) ?? new Map<Vertex, Dart>()).set(to, dart));
  }

  /** A dart at `from`, if the edge was added from either end. */
  find(from: Vertex, to: Vertex): Dart | undefined {
    const back = this.darts.get(to)?.get(from);
    return back === undefined ? this.darts.get(from)?.get(to) : this.map.alpha(0, back);
  }
}

/**
 * Sews the new triangles to each other, to the neighbours of the old ones, and to the boundary edges `beside`.
 * Gives a dart of each, at its first corner on the edge to its second.
 */
export function replace<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  old: Dart[],
  triangles: Corner<Vertex>[][],
  beside: Dart[] = [],
): Dart[] {
  // An edge between two old triangles is in the table too. Its darts go stale, but no new triangle has that edge.
  const open = new EdgeTable(map);
  for (const side of old.flatMap((dart) => sidesOf(map, dart))) if (!isFixed(map, side)) open.add(map.alpha(2, side));
  for (const dart of beside) open.add(dart);
  for (const dart of old) map.removeTriangle(dart);
  return triangles.map(([a, b, c]) => {
    const dart =
      turnOf(a, b, c) > 0
        ? map.addTriangle(a.vertex, b.vertex, c.vertex)
        : map.alpha(0, map.addTriangle(b.vertex, a.vertex, c.vertex));
    for (const side of sidesOf(map, dart)) {
      const other = open.find(map.vertexOf(side), map.vertexOf(map.alpha(0, side)));
      if (other === undefined) open.add(side);
      else map.sew(side, other);
    }
    return dart;
  });
}
