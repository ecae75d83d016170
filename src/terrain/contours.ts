/**
 * Where a contour bends round a spur or a valley, triangles have all three corners on it and lie flat, as a terrace that
 * the land does not have. Each edge across such a terrace gets a vertex at its middle. Its height is shared between the
 * contour's own, half an edge away, and the nearest other height, as far away as the walk from middle to middle is long.
 * A terrace that leads to no other height, such as a summit or a lake within its last contour, stays flat.
 */
import FlatQueue from 'flatqueue';
import { between, length, subtract, type Vec3 } from '../geometry/vector.ts';
import type { SurveyNetwork } from './survey-network.ts';

/** Lines are contours if each is level, and they are at three or more heights, whole intervals apart. */
export function areContours(points: Float64Array, ends: number[]): boolean {
  const heights = ends.map((point) => points[3 * point + 2]);
  if (heights.some((height, at) => at % 2 === 1 && height !== heights[at - 1])) return false;
  const levels = [...new Set(heights)].sort((a, b) => a - b);
  const steps = levels.slice(1).map((level, at) => level - levels[at]);
  const interval = steps.reduce((least, step) => Math.min(least, step), Infinity);
  // Heights that were converted from feet are not exactly even.
  return steps.length >= 2 && steps.every((step) => Math.abs(step / interval - Math.round(step / interval)) < 0.01);
}

/** @returns how many vertices were added */
export function slopeTerraces(survey: SurveyNetwork): number {
  const { network, heights } = survey;
  const { corners, neighbours } = network;
  const position = (vertex: number) => network.points.position(vertex);
  const isOnContour = (vertex: number) =>
    network.sections.at(vertex).some(({ other }) => survey.isBreakline(vertex, other));
  const isFlat = (cell: number) => {
    const vertices = network.verticesOfCell(cell);
    return vertices.every((vertex) => heights[vertex] === heights[vertices[0]]) && vertices.every(isOnContour);
  };
  const middleOf = (face: number) =>
    between(position(network.edgeCorner(face, 0)), position(network.edgeCorner(face, 1)), 0.5);
  const apart = (a: Vec3, b: Vec3) => length(subtract(a, b));
  const freeFaces = (cell: number) =>
    [0, 1, 2].map((slot) => 4 * cell + slot).filter((face) => network.faceMarks[face] === 0);

  // Dijkstra's search, from the ways out of the terraces inward. A face is named by the cell that it leads into.
  const flat = new Set(survey.cells().filter(isFlat));
  const queue = new FlatQueue<{ face: number; other: number; distance: number }>();
  const reach = (face: number, other: number, distance: number) => queue.push({ face, other, distance }, distance);
  for (const face of [...flat].flatMap(freeFaces)) {
    const tip = corners[neighbours[face]];
    if (heights[tip] !== heights[corners[face]]) reach(face, heights[tip], apart(middleOf(face), position(tip)));
  }
  const added = new Map<number, [point: Vec3, near: number]>();
  for (let step = queue.pop(); step; step = queue.pop()) {
    const { face, other, distance } = step;
    if (added.has(face) || added.has(neighbours[face])) continue;
    const [middle, end] = [middleOf(face), network.edgeCorner(face, 0)];
    const half = apart(middle, position(end));
    const height = heights[end] + ((other - heights[end]) * half) / (half + distance);
    added.set(face, [[Math.round(middle[0]), Math.round(middle[1]), height], end]);
    for (const next of flat.has(face >> 2) ? freeFaces(face >> 2) : []) {
      reach(neighbours[next], other, distance + apart(middle, middleOf(next)));
    }
  }
  for (const [point, near] of added.values()) survey.addBetween(point, near);
  return added.size;
}
