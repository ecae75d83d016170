/** Tests on steps, and parts of figures, that several lessons use. */
import type { Vec3 } from '../../../src/geometry/vector.ts';
import type { Purpose, Simplex } from '../../../src/overlay/steps.ts';
import { bold, cells, dashed, type Figure, type Part } from '../figure.ts';
import { cornersOf } from '../recording.ts';
import type { Scene } from './lesson.ts';

/** Most inputs are a first feature that sets the scene, and a second that is watched. */
export const ofSecond = ({ step }: Scene): boolean => step.place.feature === 1;

export const isFlip =
  (before: number, after: number, purpose: Purpose) =>
  (scene: Scene<'flip'>): boolean =>
    ofSecond(scene) &&
    scene.facts.purpose === purpose &&
    scene.removed.length === before &&
    scene.added.length === after;

export const wanted = ({ step }: Scene): Part =>
  dashed(step.subject.length > 1 ? 'Facet to be recovered' : 'Edge to be inserted', 'subject', step.subject);

export const subjectOf = ({ step, name }: Scene): string => name(step.subject[0]);

export const flipsWith = ({ run, step }: Scene): number =>
  run.stepsWith(step).filter(({ facts }) => facts.kind === 'flip' && facts.purpose !== 'delaunay').length;

/** The cells with these numbers, which the step has not changed. */
export function cellsAt({ run, step }: Scene, ids: number[]): Simplex[] {
  const all = run.cellsAfter(step);
  return ids.flatMap((id) => cornersOf(all.filter((cell) => cell.id === id)));
}

/** A walk's cells in order, and the faces or edges by which it goes from each to the next. */
export function pathOf(scene: Scene<'walk'>): { trail: Simplex[]; gates: Simplex[] } {
  const trail = cellsAt(scene, scene.facts.trail);
  return { trail, gates: trail.slice(1).map((cell, i) => cell.filter((vertex) => trail[i].includes(vertex))) };
}

export function walkFigure(scene: Scene<'walk'>, apart?: number): Figure {
  const { trail, gates } = pathOf(scene);
  return { apart, parts: [cells('Walk', 'trail', trail), bold('In the way', 'blocker', gates), wanted(scene)] };
}

export const beforeFlip = (scene: Scene<'flip'>, apart?: number): Figure => ({
  apart,
  parts: [
    cells('Old cells', 'removed', scene.removed),
    bold('In the way', 'blocker', [scene.facts.gone]),
    ...(scene.step.subject.length > 0 ? [wanted(scene)] : []),
  ],
});

export const afterFlip = ({ added, made }: Scene<'flip'>, apart?: number): Figure => ({
  apart,
  parts: [cells('New cells', 'added', added), bold(made[0].length > 2 ? 'New face' : 'New edge', 'subject', made)],
});

export const blockedFigure = (scene: Scene<'blocked'>): Figure => ({
  parts: [
    cells('Its two cells', 'trail', cellsAt(scene, scene.facts.cells)),
    bold('In the way', 'blocker', [scene.facts.target]),
    bold('Reflex', 'reflex', [scene.facts.edge]),
    dashed('Edge that the flip would make', 'reflex', [scene.facts.apexes]),
  ],
});

/** A triangle about the origin, and a side from which none of its corners hides another or the upright axis. */
// prettier-ignore
export const TRIANGLE: Vec3[] = [[-6, -4, 0], [7, -3, 0], [-1, 7, 0]];
export const BESIDE_TRIANGLE: Vec3 = [-0.55, -1, 0.36];

export const bipyramid = (top: number, bottom: number): Vec3[] => [[0, 0, top], [0, 0, bottom], ...TRIANGLE];
