/** A 2D result as vertices, edges and faces, each with what supports it. Nothing is simplified. */
import type { Model } from '../../features/body.ts';
import type { Piece } from '../../jobs/piece.ts';
import { lumpsOfRegions } from '../lumps.ts';
import type { Subdivision } from '../subdivision.ts';
import { ringsOf } from './paths.ts';
import { Skeleton, type Supports } from './skeleton.ts';
import type { PlaneMap, Support } from './types.ts';
import { positionsOf } from './world.ts';

export const namedSupports = (supports: Supports, model: Model): Support[] =>
  [...supports].map(([feature, by]) => {
    const { key, layer } = model.features[feature];
    return { feature: key, layer: model.layers[layer].name, by };
  });

export function planeMapOf(subdivision: Subdivision): PlaneMap {
  const { model } = subdivision;
  const named = (supports: Supports) => namedSupports(supports, model);
  const lumps = new Map<Piece, { region: number; boundary: number[] }[]>(
    subdivision.pieces.map((piece) => [piece, []]),
  );
  lumpsOfRegions(subdivision).forEach((group, region) => {
    for (const { piece, boundary } of group.lumps) lumps.get(piece)?.push({ region, boundary });
  });

  const positionIn = positionsOf(model.grid);
  const map: PlaneMap = { vertices: [], edges: [], faces: [] };
  for (const [piece, ofPiece] of lumps) {
    const skeleton = new Skeleton(piece, model);
    const numbers = new Map<number, number>();
    const numberOf = (vertex: number): number => {
      if (!numbers.has(vertex)) {
        numbers.set(vertex, map.vertices.length);
        map.vertices.push({ position: positionIn(piece, vertex), support: named(skeleton.supportsOfVertex(vertex)) });
      }
      return numbers.get(vertex) as number;
    };

    const faceOfPart = new Int32Array(piece.partRegions.length).fill(-1);
    for (const { region, boundary } of ofPiece) {
      const rings = ringsOf(skeleton, boundary).map((ring) =>
        ring.map((halfEdge) => numberOf(skeleton.startOf(halfEdge))),
      );
      const support = named(new Map(subdivision.regions[region].features.map((feature) => [feature, 'face'])));
      faceOfPart[piece.faceParts[boundary[0]]] = map.faces.push({ rings, region, support }) - 1;
    }
    for (const edge of skeleton.edges) {
      const support = named(skeleton.supportsOfEdge(edge));
      if (support.length === 0) continue;
      const [from, to] = [2 * edge, 2 * edge + 1].map((halfEdge) => numberOf(skeleton.startOf(halfEdge)));
      const [left, right] = [2 * edge, 2 * edge + 1].map((halfEdge) => faceOfPart[piece.faceParts[halfEdge]]);
      map.edges.push({ from, to, left, right, support });
    }
    for (const { point } of piece.dots) numberOf(point);
  }
  return map;
}
