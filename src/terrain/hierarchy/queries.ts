/** A hierarchy as the library gives it: in the input's coordinates, with its arguments checked. */
import { check, expecting, listOf, numbers } from '../../features/expect.ts';
import type { Layer } from '../../features/feature.ts';
import { NONE } from '../../network/network.ts';
import { worldOf } from '../../result/2d/world.ts';
import { arrange } from '../drape-layers.ts';
import { withoutRasters } from '../layer-surface.ts';
import { hierarchyOf, LevelTerrain } from './level.ts';
import { LineTree } from './line-tree.ts';
import { allInside, crossedBy, sweep } from './search.ts';
import type { PlanPoint, TerrainHierarchy } from './types.ts';

const POINT = numbers('a point, as [x, y]', 2, 3);
const LINE = listOf('a list of points, each as [x, y]', POINT);
const RINGS = listOf('a list of rings, each a list of points as [x, y]', LINE);

const ascending = (triangles: number[]): number[] => triangles.sort((a, b) => a - b);

/** The ends of the segments through `count` points, from point `first` on, and back to that if it is `closed`. */
const chain = (first: number, count: number, closed: boolean): number[] =>
  Array.from({ length: 2 * (closed || count < 2 ? count : count - 1) }, (_, i) => first + (((i + 1) >> 1) % count));

export async function hierarchyOfLayer(surface: Layer, errors: number[], step?: number): Promise<TerrainHierarchy> {
  const { layers, crs, warnings } = await arrange([withoutRasters(surface).layer]);
  const { hierarchy, grid, snapperOf, levels } = hierarchyOf(layers[0], [], errors, step, warnings);
  const world = worldOf(grid);
  const points = hierarchy.points.map((steps, i) => world(steps, i % 3));
  const finest = levels.length - 1;
  const LEVEL = expecting(`a level from 0 to ${finest}`, (value) => typeof value === 'number' && value in levels);
  const terrains: LevelTerrain[] = [];

  function onGrid(given: readonly PlanPoint[]): Float64Array {
    const vertices = Float64Array.from(given.flatMap(([x, y]) => [x, y, 0]));
    const feature = { id: '', attributes: {}, vertices, shape: { kind: 'cloud' as const } };
    return snapperOf({ ...layers[0], offset: [0, 0, 0], features: [feature] })(feature);
  }

  return {
    crs,
    warnings,
    levels: hierarchy.levels.map(({ corners, parents, vertices }, level) => ({
      maxError: levels[level].maxError,
      error: levels[level].error,
      points: points.slice(0, 3 * vertices),
      triangles: corners.slice(),
      parents: parents.slice(),
      children: hierarchy.children.at(level)?.slice(),
    })),
    locate(point, level = finest) {
      check('point', point, POINT);
      check('level', level, LEVEL);
      const [x, y] = onGrid([point]);
      const triangle = hierarchy.triangleAt(x, y, level);
      if (triangle === NONE) return undefined;
      terrains[level] ??= new LevelTerrain(hierarchy, level);
      return { triangle, height: world(terrains[level].heightIn(triangle, x, y), 2) };
    },
    along(line, level = finest) {
      check('line', line, LINE);
      check('level', level, LEVEL);
      const tree = new LineTree(onGrid(line), Uint32Array.from(chain(0, line.length, false)));
      return ascending(crossedBy(hierarchy, tree, level)[level]);
    },
    within(rings, level = finest) {
      check('rings', rings, RINGS);
      check('level', level, LEVEL);
      let end = 0;
      const ranges = rings.map(({ length }) => ({ start: end, end: (end += length) }));
      const faces = Uint32Array.from(ranges.flatMap((ring) => chain(ring.start, ring.end - ring.start, true)));
      const swept = sweep(hierarchy, { points: onGrid(rings.flat()), faces, polygons: end > 0 ? [ranges] : [] }, level);
      return { crossed: ascending(swept.crossed[level]), inside: ascending(allInside(hierarchy, swept)) };
    },
  };
}
