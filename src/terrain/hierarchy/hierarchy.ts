/**
 * Triangulations of one terrain, from coarse to fine. Coordinates are grid steps.
 *
 * Invariants: every level covers the same place; a triangle is covered exactly by its children, so every edge persists
 * through the finer levels; and a level's triangles are in the order of their parents, so all that descend from one
 * triangle are a range of numbers.
 */
import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { NONE } from '../../network/network.ts';

export interface Level {
  /** Point numbers, three a triangle, counter-clockwise. */
  corners: Uint32Array;
  /** For each triangle, the one that it lies in on the level above. On the top level, NONE. */
  parents: Int32Array;
  /** It uses the points below this number. */
  vertices: number;
  /** The greatest difference in height from the terrain. */
  error: number;
}

/** Lists of numbers, one after another. List `i` is `items` from `starts[i]` up to `starts[i + 1]`. */
interface Lists {
  starts: Uint32Array;
  items: Uint32Array;
}

/** Where each key would start if the keys were sorted, and one entry more. */
function startsOf(keys: ArrayLike<number>, count: number): Uint32Array {
  const starts = new Uint32Array(count + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

function starsOf({ corners, vertices }: Level): Lists {
  const starts = startsOf(corners, vertices);
  const [next, items] = [starts.slice(), new Uint32Array(corners.length)];
  corners.forEach((vertex, corner) => (items[next[vertex]++] = corner / 3));
  return { starts, items };
}

export class Hierarchy {
  /** x, y, z. A point has the same number on every level. */
  readonly points: Float64Array;
  readonly levels: Level[];
  /** For each level but the last: triangle `t` has the children from `children[t]` up to `children[t + 1]`. */
  readonly children: Uint32Array[];
  /** For each level, the triangles around each vertex. */
  readonly stars: Lists[];
  /** The boxes of the top level's triangles, which are many if the terrain has a ragged rim. */
  readonly roots: Flatbush;
  /** One vertex of each part of the terrain that hangs together. */
  readonly islands: number[];

  constructor(points: Float64Array, levels: Level[]) {
    this.points = points;
    this.levels = levels;
    this.children = levels.slice(1).map(({ parents }, above) => startsOf(parents, levels[above].parents.length));
    this.stars = levels.map(starsOf);
    const { corners, vertices } = levels[0];
    const joined = new DisjointSets(vertices);
    this.roots = new Flatbush(corners.length / 3);
    for (let at = 0; at < corners.length; at += 3) {
      const [xs, ys] = [0, 1].map((axis) => Array.from(corners.subarray(at, at + 3), (v) => points[3 * v + axis]));
      this.roots.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
      joined.join(corners[at], corners[at + 1]);
      joined.join(corners[at], corners[at + 2]);
    }
    this.roots.finish();
    this.islands = joined.sets().map(([vertex]) => vertex);
  }

  /** A triangle of the level that has the point, inside or on its boundary; NONE off the terrain. */
  triangleAt(x: number, y: number, level: number): number {
    let triangle = this.roots.search(x, y, x, y).find((root) => this.holds(0, root, x, y)) ?? NONE;
    for (let above = 0; above < level && triangle !== NONE; above++) {
      // The children cover their parent, so the last needs no test.
      const last = this.children[above][triangle + 1] - 1;
      triangle = this.children[above][triangle];
      while (triangle < last && !this.holds(above + 1, triangle, x, y)) triangle++;
    }
    return triangle;
  }

  /** The triangles of level `to` that lie in one of level `from`: those from `start` up to `end`. */
  descendants(from: number, triangle: number, to: number): [start: number, end: number] {
    let [start, end] = [triangle, triangle + 1];
    for (let above = from; above < to; above++) [start, end] = [this.children[above][start], this.children[above][end]];
    return [start, end];
  }

  private holds(level: number, triangle: number, x: number, y: number): boolean {
    const { points } = this;
    const { corners } = this.levels[level];
    for (let i = 0, from = 3 * corners[3 * triangle + 2]; i < 3; i++) {
      const to = 3 * corners[3 * triangle + i];
      // Its sign is the opposite of ours: positive is to the right.
      if (orient2d(points[from], points[from + 1], points[to], points[to + 1], x, y) > 0) return false;
      from = to;
    }
    return true;
  }
}
