/**
 * Cuts cells to the union of some features. That is an overlay like any other, from whose network each cell takes the
 * faces around its part of the clip. Invariant: neighbours take the same faces, so they still fit once those are rounded.
 */
import type { Layer, Ring } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { Chain } from '../../features/mesh/chain.ts';
import { Edges } from '../../features/mesh/edges.ts';
import { piecesOf } from '../../features/mesh/shells.ts';
import { pulse } from '../../features/pulse.ts';
import { triangulate } from '../../features/triangulate.ts';
import { type Tiling, welded } from '../../fields/tiling.ts';
import { length, normalOf, pointAt, subtract } from '../../geometry/vector.ts';
import { canUseSheets, jobOf, membersOf } from '../../jobs/divide.ts';
import type { Piece } from '../../jobs/piece.ts';
import { attemptJob } from '../../jobs/run-job.ts';
import type { Frame } from '../../model/frame.ts';
import { modelInFrame } from '../../model/model.ts';
import { facesOf } from '../../result/solids/faces.ts';

/** The tiling has a cell for each feature of `cells`. The warnings tell of features of the clip that were not as given. */
export function clipCells(cells: Layer, clip: Layer, frame: Frame): Tiling & { warnings: string[] } {
  const count = cells.features.length;
  const model = modelInFrame({ layers: [cells, clip], warnings: [] }, frame);
  const clipping = model.features.slice(count);
  if (!clipping.some(({ body }) => body)) {
    throw InputError.at(
      cells.file,
      undefined,
      `${clipping[0].key} cannot clip its cells. ${clipping[0].issues[0].message}`,
    );
  }
  const job = jobOf(model, membersOf(model), {});
  const piece = attemptJob({ ...job, sheets: canUseSheets(job) }, (share) => pulse('Clipping Voronoi cells', share));
  if (typeof piece === 'string') throw new Error(piece);

  const doubtful = clipping.filter(({ status }) => status !== 'ok').slice(0, 3);
  return {
    ...tilingOf(piece, model.dimension, count),
    warnings: doubtful.map(({ key, status, issues }) => `its clip ${key} was ${status}. ${issues[0].message}`),
  };
}

/** The faces between two cells, or between a cell and the outside in one facet of the clip. They point out of `back`. */
interface Border {
  back: number;
  front: number;
  faces: Ring[];
}

/** @param count how many cells there are. They are the first features, and `count` itself stands for the outside */
function bordersOf(piece: Piece, dimension: 2 | 3, count: number): Border[] {
  const owners = piece.regions.map(({ features }) =>
    features.some((one) => one >= count) ? Math.min(features[0], count) : count,
  );
  const borders = new Map<string, Border>();
  piece.faceMarks.forEach((mark, face) => {
    const sides = [0, 1].map((side) => owners[piece.partRegions[piece.faceParts[2 * face + side]]]);
    const [back, front] = [Math.min(...sides), Math.max(...sides)];
    if (back === front) return;
    const facet = front === count && dimension === 3 && piece.marks[mark].find((one) => piece.facets[2 * one] >= count);
    const key = `${back} ${front} ${facet}`;
    const corners = [...piece.faces.subarray(dimension * face, dimension * (face + 1))];
    if (back !== sides[0]) corners.reverse();
    if (!borders.get(key)?.faces.push(corners)) borders.set(key, { back, front, faces: [corners] });
  });
  return [...borders.values()];
}

function tilingOf(piece: Piece, dimension: 2 | 3, count: number): Tiling {
  const borders = bordersOf(piece, dimension, count);
  const points = piece.points.map(Math.round);
  const weld = (cells: Ring[][]) =>
    welded({ points, cells }, (point) => pointAt(piece.points, point).filter(Number.isInteger).length);
  const given = borders.map(({ faces }) => faces);
  const faces = dimension === 2 ? given : retriangulated(weld(given));
  const cells = Array.from({ length: count }, (): Ring[] => []);
  borders.forEach(({ back, front }, at) => {
    for (const face of faces[at]) {
      cells[back].push(face);
      cells[front]?.push(face.toReversed());
    }
  });
  return dimension === 2 ? weld(cells.map(outlineOf)) : { points, cells };
}

/** The rings around some triangles, or those that some segments make. */
function outlineOf(faces: Ring[]): Ring[] {
  const chain = new Chain();
  for (const face of faces) {
    if (face.length === 2) chain.add(face[0], face[1]);
    else chain.addRing(face);
  }
  return chain.takeRings();
}

/** In grid steps. Rounding leaves a point this near to the line that it was on. */
const STRAIGHT = 4;

/**
 * Each border's triangles, made anew from only its corners. The network has more points: Steiner points, and crossings
 * of the diagonals of a wall. Those lie all but in line, and rounding would turn the triangles between them over.
 */
function retriangulated({ points, cells: borders }: Tiling): Ring[][] {
  const outlines = borders.map((triangles) => joinedGroups(triangles).map(outlineOf));
  const neighbours = new Map<number, Set<number>>();
  for (const ring of outlines.flat(2)) {
    ring.forEach((point, i) => {
      const known = neighbours.get(point) ?? new Set();
      neighbours.set(point, known.add(ring[(i + 1) % ring.length]).add(ring[(i || ring.length) - 1]));
    });
  }
  const isCorner = (point: number) => {
    const [a, b, third] = [...(neighbours.get(point) ?? [])].map((other) => pointAt(points, other));
    return third !== undefined || length(normalOf(pointAt(points, point), a, b)) > STRAIGHT * length(subtract(a, b));
  };
  return outlines.map((polygons) => {
    const faces = polygons.flatMap((rings) => {
      const kept = rings.map((ring) => ring.filter(isCorner)).filter((ring) => ring.length >= 3);
      return facesOf(points, kept, undefined);
    });
    const corners = faces.flatMap(({ rings }) => triangulate(points, rings));
    return Array.from({ length: corners.length / 3 }, (_, triangle) => pointAt(corners, triangle));
  });
}

/** Groups of triangles that hang together by their edges. */
function joinedGroups(triangles: Ring[]): Ring[][] {
  const mesh = { points: new Float64Array(), corners: triangles.flat(), faces: triangles.map((_, at) => at) };
  return piecesOf(mesh, new Edges(mesh)).map((group) => group.map((triangle) => triangles[triangle]));
}
