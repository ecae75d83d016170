/**
 * Regions, or a selection, as solids without films, needles or short edges. The faces of all objects in a piece are
 * snapped together: thin parts go to a neighbour, close vertices are welded, films are closed, and what then crosses or
 * touches itself is mended.
 * Invariant: each face that is written has the same place for the objects on both of its sides.
 */
import { stillWorking } from '../../features/pulse.ts';
import { inUnits } from '../../geometry/grid.ts';
import type { Piece } from '../../jobs/piece.ts';
import type { LumpGroup } from '../lumps.ts';
import { volumeOfSolid } from '../solids/faces.ts';
import type { Subdivision } from '../subdivision.ts';
import type { Solids } from '../types.ts';
import { type SnappedObject, snappingOf, warningsOf } from './account.ts';
import { Assembler, type CheckedSolid } from './assemble.ts';
import { closeFilms } from './close-films.ts';
import { type Complex, OUTSIDE } from './complex.ts';
import { mergeVertex } from './edits.ts';
import { type FineGrid, fineGridOf } from './fine-grid.ts';
import { complexOf } from './gather.ts';
import { mend } from './mend.ts';
import { dissolveThinShells, type ObjectShell } from './shells.ts';
import { weld } from './weld.ts';

/** For each piece, the object on each side of each face. An object's number is that of its group. */
function objectsByPiece(groups: LumpGroup[]): Map<Piece, Int32Array> {
  const byPiece = new Map<Piece, Int32Array>();
  groups.forEach(({ lumps }, object) => {
    for (const { piece, boundary } of lumps) {
      const objects = byPiece.get(piece) ?? new Int32Array(piece.faceParts.length).fill(OUTSIDE);
      byPiece.set(piece, objects);
      for (const side of boundary) objects[side] = object;
    }
  });
  return byPiece;
}

/** The input's own vertices are the first to stay, in the order of their features, so that one wall stays whole. */
function weldVertices(complex: Complex, piece: Piece, size: number): void {
  const used = new Set([...complex.triangles].flatMap(({ corners }) => corners));
  const isMade = (vertex: number) => Number(!piece.points.subarray(3 * vertex, 3 * vertex + 3).every(Number.isInteger));
  const vertices = [...used].sort((a, b) => isMade(a) - isMade(b) || a - b);
  for (const [from, to] of weld(complex.points, vertices, size)) mergeVertex(complex, from, to);
}

/** Gives the shells as they are in the end. */
export function snapComplex(
  complex: Complex,
  piece: Piece,
  { size }: FineGrid,
  { keepPinches = false } = {},
): ObjectShell[] {
  const untouched = new Set(complex.triangles);
  dissolveThinShells(complex, size);
  weldVertices(complex, piece, size);
  closeFilms(complex, size);
  return mend(complex, size, (triangle) => !untouched.has(triangle), keepPinches);
}

export function snappedSolidsOf(subdivision: Subdivision, groups: LumpGroup[], snap: number): Solids {
  const grid = fineGridOf(subdivision, snap);
  const made = groups.map((): CheckedSolid[] => []);
  for (const [piece, objects] of objectsByPiece(groups)) {
    stillWorking();
    const complex = complexOf(subdivision.model, piece, objects, grid.digits);
    const byObject = new Map<number, ObjectShell[]>();
    for (const shell of snapComplex(complex, piece, grid)) {
      if (shell.object !== OUTSIDE && !byObject.get(shell.object)?.push(shell)) byObject.set(shell.object, [shell]);
    }
    const assembler = new Assembler(complex, grid);
    for (const [object, shells] of byObject) made[object].push(...assembler.solidsOf(shells));
  }

  const solids: Solids = { origin: grid.origin, step: grid.step, groups: [], warnings: [] };
  const objects = groups.map((group, index): SnappedObject => {
    const head = {
      name: group.name,
      features: subdivision.keysOf(group.features),
      size: subdivision.regionSize(group.size),
    };
    const own = made[index].map(({ solid }) => solid);
    if (own.length === 0) return head;
    solids.groups.push({ ...head, solids: own });
    const size = inUnits(
      grid,
      own.reduce((sum, solid) => sum + volumeOfSolid(solid), 0),
      3,
    );
    return { ...head, written: { size, issues: made[index].flatMap(({ issues }) => issues) } };
  });
  const snapping = snappingOf(objects);
  return { ...solids, snapping, warnings: warningsOf(snapping, snap, 3) };
}
