/** The parts of features that are lines or points, and the features that each lies in, for their relations. */
import { pointAt, type Vec3 } from '../geometry/vector.ts';
import type { LineMeeting, Piece } from '../jobs/piece.ts';
import { Skeleton, type Supports } from './2d/skeleton.ts';
import type { Subdivision } from './subdivision.ts';

export interface ThinElement {
  kind: 'edge' | 'point';
  /** The features whose line or lone point this is. None for a vertex along a line. */
  owners: Set<number>;
  supports: Supports;
  /** Only in 2D: the vertex, or the two ends of the edge. */
  ends?: Vec3[];
}

function linesAlong({ marks, faceMarks, facets }: Piece, edge: number): Set<number> {
  const lines = marks[faceMarks[edge]].filter((facet) => facets[2 * facet + 1] < 0);
  return new Set(lines.map((facet) => facets[2 * facet]));
}

/** A solid's inside stands where an area's face does in 2D. */
function inSpace({ kind, owners, inside, on }: LineMeeting): ThinElement {
  const supports: Supports = new Map();
  for (const feature of inside) supports.set(feature, 'face');
  for (const feature of on) supports.set(feature, 'edge');
  return { kind, owners: new Set(owners), supports };
}

export function* linesAndDotsOf({ pieces, model }: Subdivision): Generator<ThinElement> {
  if (!model.features.some(({ body }) => body?.lines?.length || body?.dots?.length)) return;
  for (const piece of pieces) {
    if (model.dimension === 3) {
      yield* (piece.meetings ?? []).map(inSpace);
      continue;
    }
    const skeleton = new Skeleton(piece, model);
    const vertices = new Map<number, Set<number>>();
    for (const edge of skeleton.edges) {
      const owners = linesAlong(piece, edge);
      if (owners.size === 0) continue;
      const ends = [skeleton.startOf(2 * edge), skeleton.endOf(2 * edge)].map((end) => pointAt(piece.points, end));
      yield { kind: 'edge', owners, supports: skeleton.supportsOfEdge(edge), ends };
      vertices.set(skeleton.startOf(2 * edge), new Set()).set(skeleton.endOf(2 * edge), new Set());
    }
    for (const { point, feature } of piece.dots)
      vertices.set(point, (vertices.get(point) ?? new Set<number>()).add(feature));
    for (const [vertex, owners] of vertices)
      yield {
        kind: 'point',
        owners,
        supports: skeleton.supportsOfVertex(vertex),
        ends: [pointAt(piece.points, vertex)],
      };
  }
}
