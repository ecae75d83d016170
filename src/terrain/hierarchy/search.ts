/**
 * Lines and areas, found from the top of a hierarchy down. A triangle is _crossed_ if a line, or an area's boundary, has
 * a point in it or on its edge. Any other triangle is wholly inside an area or wholly outside.
 */
import { type Body, isInPolygons, type RingRange } from '../../features/body.ts';
import type { Hierarchy } from './hierarchy.ts';
import { LineTree } from './line-tree.ts';

/** For each level down to `level`, its crossed triangles. Only the children of crossed triangles are tested. */
export function crossedBy(hierarchy: Hierarchy, line: LineTree, level: number): number[][] {
  const { points, levels, children, roots } = hierarchy;
  const crossed = [roots.search(...line.box, (root) => line.meets(points, levels[0].corners, root))];
  for (let above = 0; above < level; above++) {
    const found: number[] = [];
    for (const parent of crossed[above]) {
      const [start, end] = [children[above][parent], children[above][parent + 1]];
      for (let child = start; child < end; child++) {
        if (end - start === 1 || line.meets(points, levels[above + 1].corners, child)) found.push(child);
      }
    }
    crossed.push(found);
  }
  return crossed;
}

/** Makes the test of whether a point is in the area. On its boundary the answer may be either. */
function insideOf({ points, faces, polygons }: Body, boundary: LineTree): (x: number, y: number) => boolean {
  if (!polygons) return (x, y) => boundary.windingAt(x, y) !== 0;
  const treeOf = ({ start, end }: RingRange) => new LineTree(points, faces.subarray(2 * start, 2 * end));
  const trees = new Map(polygons.flat().map((ring) => [ring, treeOf(ring)]));
  return (x, y) => isInPolygons(polygons, (ring) => trees.get(ring)?.windingAt(x, y) !== 0);
}

/** Each list is for one level, from the top down. */
export interface Sweep {
  crossed: number[][];
  /** The triangles that are inside, and whose parent is not. */
  inside: number[][];
  /** The vertices that the sweep line passed, in order. */
  swept: number[][];
}

/**
 * The polygonal sweep. The sweep line starts as the area's boundary, and shrinks by passing over one vertex inside it
 * at a time. The triangles around that vertex are crossed or else inside, and the corners of those inside are passed
 * next. Where it reaches a triangle that is inside on a coarser level, the line freezes: all that descend from that one
 * are inside too, and neither they nor their vertices are looked at.
 */
export function sweep(hierarchy: Hierarchy, area: Body, level: number): Sweep {
  const { points, levels, stars, islands } = hierarchy;
  const boundary = new LineTree(area.points, area.faces);
  const holds = insideOf(area, boundary);
  const result: Sweep = { crossed: crossedBy(hierarchy, boundary, level), inside: [], swept: [] };
  const known = new Map<number, boolean>();
  let crossedAbove: Set<number> | undefined;
  result.crossed.forEach((crossed, at) => {
    const { corners, parents } = levels[at];
    const { starts, items } = stars[at];
    const front = new Set<number>();
    const startAt = (vertex: number) => {
      if (!known.has(vertex)) known.set(vertex, holds(points[3 * vertex], points[3 * vertex + 1]));
      if (known.get(vertex)) front.add(vertex);
    };
    for (const triangle of crossed) for (let i = 0; i < 3; i++) startAt(corners[3 * triangle + i]);
    // A part of the terrain may lie wholly inside, where no boundary leads to it.
    if (at === 0) islands.forEach(startAt);

    const isCrossed = new Set(crossed);
    const inside = new Set<number>();
    // A set's loop also visits what is added on the way.
    for (const vertex of front) {
      for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
        const triangle = items[i];
        const isFrozen = crossedAbove !== undefined && !crossedAbove.has(parents[triangle]);
        if (isFrozen || isCrossed.has(triangle) || inside.has(triangle)) continue;
        inside.add(triangle);
        for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
          known.set(corners[corner], true);
          front.add(corners[corner]);
        }
      }
    }
    result.inside.push([...inside]);
    result.swept.push([...front]);
    crossedAbove = isCrossed;
  });
  return result;
}

/** The triangles of the sweep's last level that are inside. */
export function allInside(hierarchy: Hierarchy, { inside }: Sweep): number[] {
  const all: number[] = [];
  inside.forEach((triangles, level) => {
    for (const triangle of triangles) {
      const [start, end] = hierarchy.descendants(level, triangle, inside.length - 1);
      for (let descendant = start; descendant < end; descendant++) all.push(descendant);
    }
  });
  return all;
}
