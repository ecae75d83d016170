/**
 * The features of a layer as one mesh on the grid, with equal points joined and every sheet facing up. A sheet is the
 * triangles that hang together by edges with one triangle on either side; cliffs and overhangs are turned with their
 * sheet.
 */
import { delaunay } from '../delaunay/delaunay.ts';
import type { Shape } from '../features/feature.ts';
import { Edges } from '../features/mesh/edges.ts';
import { firstEqualPoints } from '../features/mesh/equal-points.ts';
import {
  addTriangle,
  addTriangles,
  emptyMesh,
  endsOf,
  type TriangleMesh,
  triangleOf,
  turnOver,
} from '../features/mesh/mesh.ts';
import { AxisView } from '../features/mesh/rings.ts';
import { joinedBy } from '../features/mesh/shells.ts';
import { againstNeighbours } from '../features/repair/orient-faces.ts';
import { polygonsOf } from '../features/shapes.ts';
import { triangulate } from '../features/triangulate.ts';
import { boxOf } from '../geometry/box.ts';

export interface TerrainSurface {
  mesh: TriangleMesh;
  /** The triangles of each sheet that has any area in plan. */
  sheets: number[][];
  /** For each sheet, the half-edges that have no neighbour in it, as pairs of points. */
  rims: number[][];
  /** Measured points that are left out, since an earlier one has another height at the same point in plan. */
  doubled: number;
  /** Features that are left out, since they have no faces and others do. */
  faceless: number;
}

/**
 * A layer with no faces at all is measured points, and is triangulated. Breaklines are the work of survey.ts.
 *
 * @param points the vertices of all the features, one after another, as grid integers
 * @param features each with how many of the points are its own
 */
export function surfaceOf(points: Float64Array, features: { shape: Shape; count: number }[]): TerrainSurface {
  const first = firstEqualPoints(points);
  const mesh = emptyMesh(points);
  let start = 0;
  let faceless = 0;
  for (const { shape, count } of features) {
    const packed = shape.kind === 'surface' ? shape.packed : undefined;
    const faces = packed ? packed.others.map(({ rings }) => rings) : polygonsOf(shape);
    const corners = packed?.corners ?? [];
    if (faces.length + corners.length === 0) faceless++;
    for (let at = 0; at < corners.length; at += 3) {
      addTriangle(mesh, first[start + corners[at]], first[start + corners[at + 1]], first[start + corners[at + 2]], 0);
    }
    for (const rings of faces) {
      const joined = rings.map((ring) => ring.map((vertex) => first[start + vertex]));
      addTriangles(mesh, triangulate(points, joined), 0);
    }
    start += count;
  }
  const isCloud = faceless === features.length;
  const doubled = isCloud ? triangulateCloud(mesh, first) : 0;
  return { mesh, ...turnUp(mesh), doubled, faceless: isCloud ? 0 : faceless };
}

function triangulateCloud(mesh: TriangleMesh, first: Int32Array): number {
  const plan = mesh.points.filter((_, i) => i % 3 !== 2);
  const { cells } = delaunay(plan, 2);
  addTriangles(mesh, Array.from(cells), 0);
  const used = new Set(cells);
  return first.filter((earliest, point) => earliest === point && !used.has(point)).length;
}

/** A sheet faces up when the volume beneath it is positive. That holds for a closed shell too. */
function turnUp(mesh: TriangleMesh): Pick<TerrainSurface, 'sheets' | 'rims'> {
  const { points, corners } = mesh;
  let edges = new Edges(mesh);
  const wrong = againstNeighbours(mesh, edges);
  turnOver(mesh, wrong);
  if (wrong.length > 0) edges = new Edges(mesh);

  const isPlain = (edge: number) => edges.excess[edge] === 0 && edges.isPair(edge);
  const groups = joinedBy(mesh, edges, isPlain);
  const rimOf = new Map<number, number[]>();
  for (const edge of edges.firsts) {
    if (isPlain(edge)) continue;
    for (const halfEdge of edges.halfEdgesAlong(edge)) {
      const sheet = groups.find(triangleOf(halfEdge));
      if (!rimOf.get(sheet)?.push(...endsOf(mesh, halfEdge))) rimOf.set(sheet, endsOf(mesh, halfEdge));
    }
  }

  const plan = new AxisView(points, 2);
  const below = boxOf(points).min[2] - 1;
  const volumeUnder = (triangle: number) => {
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    return plan.turn(a, b, c) * (points[3 * a + 2] + points[3 * b + 2] + points[3 * c + 2] - 3 * below);
  };
  const sheets = groups.sets().filter((sheet) => {
    const volume = sheet.reduce((sum, triangle) => sum + volumeUnder(triangle), 0);
    if (volume < 0) {
      turnOver(mesh, sheet);
      rimOf.get(sheet[0])?.reverse();
    }
    return volume !== 0;
  });
  return { sheets, rims: sheets.map((sheet) => rimOf.get(sheet[0]) ?? []) };
}
