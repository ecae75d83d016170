/**
 * Seel's first phase. The constrained edges of the network are the edges of the subdivision, whether they come from
 * polygons or from lines, and its faces are what they bound. Each element gets the features that it lies in.
 */
import type { Rectangle } from '../../geometry/box.ts';
import { determinantsOfParts } from '../../jobs/measure-piece.ts';
import { readPiece } from '../../jobs/read-piece.ts';
import { facesBetween, UNBOUNDED } from '../../overlay/2d/faces.ts';
import type { Subdivision } from '../subdivision.ts';
import { locatorOf, wholeRun } from '../whole-network.ts';
import type { PlaneElements, Selectable } from './plane-elements.ts';
import { Skeleton, type Supports } from './skeleton.ts';
import { positionsOf } from './world.ts';

const supportedBy = (supports: Supports): Selectable => ({ supports, selected: supports.size > 0 });

export function subdividePlane(subdivision: Subdivision, bbox?: Rectangle): PlaneElements {
  const run = wholeRun(subdivision, bbox);
  const { network } = run;
  const piece = readPiece(run);
  const skeleton = new Skeleton(piece, subdivision.model);
  // A spike of a ring, which goes out and back, lies in no feature.
  const kept = skeleton.edges
    .map((edge) => ({ way: 2 * edge, ...supportedBy(skeleton.supportsOfEdge(edge)) }))
    .filter(({ selected }) => selected);
  const ends = kept.flatMap(({ way }) => [skeleton.startOf(way), skeleton.endOf(way)]);
  const { count, faceOfCell, edges: faced } = facesBetween(network, ends);

  const points = [...new Set([...ends, ...piece.dots.map(({ point }) => point)])].sort((a, b) => a - b);
  const numbers = new Map(points.map((point, vertex) => [point, vertex]));
  const positionIn = positionsOf(subdivision.model.grid);
  const vertices = points.map((point) => ({
    point,
    position: positionIn(piece, point),
    face: faceOfCell[network.homes[point]],
    ...supportedBy(skeleton.supportsOfVertex(point)),
  }));
  const edges = faced.map((edge, i) => ({
    ...edge,
    ...kept[i],
    from: numbers.get(edge.from) as number,
    to: numbers.get(edge.to) as number,
  }));

  const inFeatures = new Array<number[]>(count).fill([]);
  for (const { way, left, right } of edges) {
    inFeatures[left] = skeleton.featuresLeftOf(way);
    inFeatures[right] = skeleton.featuresLeftOf(way + 1);
  }
  const faces = Array.from(determinantsOfParts(network, faceOfCell, count), (twice, face) => ({
    area: face === UNBOUNDED ? Infinity : subdivision.regionSize(twice / 2),
    ...supportedBy(new Map(inFeatures[face].map((feature) => [feature, 'face']))),
  }));

  const keyOf = (a: number, b: number) => Math.min(a, b) * network.points.count + Math.max(a, b);
  const edgeBetween = new Map(faced.map(({ from, to }, edge) => [keyOf(from, to), edge]));
  const find = locatorOf(subdivision, run);
  const locate: PlaneElements['locate'] = (point) => {
    const { cell, simplex } = find(point) ?? { simplex: [] };
    const vertex = simplex.length === 1 ? numbers.get(simplex[0]) : undefined;
    if (vertex !== undefined) return { kind: 'vertex', index: vertex };
    const edge = simplex.length === 2 ? edgeBetween.get(keyOf(simplex[0], simplex[1])) : undefined;
    if (edge !== undefined) return { kind: 'edge', index: edge };
    return { kind: 'face', index: cell === undefined ? UNBOUNDED : faceOfCell[cell] };
  };
  return { vertices, edges, faces, skeleton, locate };
}
