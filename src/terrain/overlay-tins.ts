/** Two surfaces in one 2D network. Its cells are a triangulation over each of which both surfaces are planar. */
import { allTriangles } from '../features/mesh/mesh.ts';
import { type Grid, inUnits } from '../geometry/grid.ts';
import { exactSize } from '../network/measure.ts';
import { NONE } from '../network/network.ts';
import { worldOf } from '../result/2d/world.ts';
import { Cover, overlayInPlan } from './cover.ts';
import type { Terrain } from './terrain.ts';
import type { TinOverlay } from './types.ts';

/** A vertex of the network with its height on each surface, or NaN. At a cliff, one vertex gives several of these. */
interface LiftedVertex {
  number: number;
  vertex: number;
  heights: number[];
}

/**
 * The mean over a triangle of the positive part of a linear function with these values at the corners. With one corner
 * above zero, that part is a pyramid of height `high` on high² / ((high - low)(high - middle)) of the triangle. With
 * two, it is the mean of the whole function plus the pyramid that lies below zero.
 */
export function meanAbove(values: number[]): number {
  const [low, middle, high] = values.toSorted((a, b) => a - b);
  if (high <= 0) return 0;
  if (middle <= 0) return high ** 3 / (3 * (high - low) * (high - middle));
  return (low + middle + high) / 3 + meanAbove(values.map((value) => -value));
}

export function overlayTerrains(terrains: Terrain[], grid: Grid): Omit<TinOverlay, 'names'> {
  const covers = terrains.map(({ mesh }) => new Cover(mesh, allTriangles(mesh)));
  const { network } = overlayInPlan(covers.map(({ body }) => body));
  const over = covers.map((cover, feature) => cover.over(network, feature));

  const liftedVertices: LiftedVertex[] = [];
  const liftedAt = Array.from({ length: network.points.count }, (): LiftedVertex[] => []);
  const numberOfLifted = (vertex: number, heights: number[]): number => {
    const differs = (lifted: LiftedVertex) =>
      heights.some((height, i) => Math.abs(height - lifted.heights[i]) > terrains[i].rounding);
    let lifted = liftedAt[vertex].find((known) => !differs(known));
    if (!lifted) {
      lifted = { number: liftedVertices.length, vertex, heights };
      liftedVertices.push(lifted);
      liftedAt[vertex].push(lifted);
    }
    lifted.heights = lifted.heights.map((known, i) => (Number.isNaN(known) ? heights[i] : known));
    return lifted.number;
  };

  const triangles: number[] = [];
  const sources: number[][] = [[], []];
  let cut = 0;
  let fill = 0;
  for (let cell = 0; cell < network.cellLimit; cell++) {
    if (!network.isLive(cell) || over.every((lists) => lists[cell].length === 0)) continue;
    const vertices = network.verticesOfCell(cell);
    const positions = vertices.map((vertex) => network.points.position(vertex));
    const above = terrains.map((terrain, i) => terrain.highestOver(over[i][cell], positions));
    const heights = positions.map(([x, y]) =>
      above.map((triangle, i) => (triangle === NONE ? NaN : terrains[i].heightIn(triangle, x, y))),
    );
    vertices.forEach((vertex, corner) => triangles.push(numberOfLifted(vertex, heights[corner])));
    above.forEach((triangle, i) => sources[i].push(triangle === NONE ? NONE : terrains[i].mesh.faces[triangle]));
    if (above.includes(NONE)) continue;
    const area = exactSize(network, cell) / 2;
    cut += area * meanAbove(heights.map(([first, second]) => first - second));
    fill += area * meanAbove(heights.map(([first, second]) => second - first));
  }

  const world = worldOf(grid);
  const heightsOf = (i: number) => Float64Array.from(liftedVertices, ({ heights }) => world(heights[i], 2));
  return {
    plan: Float64Array.from(
      liftedVertices.flatMap(({ vertex }) => network.points.position(vertex).slice(0, 2).map(world)),
    ),
    heights: [heightsOf(0), heightsOf(1)],
    triangles: Uint32Array.from(triangles),
    sources: [Int32Array.from(sources[0]), Int32Array.from(sources[1])],
    cut: inUnits(grid, cut, 3),
    fill: inUnits(grid, fill, 3),
  };
}
