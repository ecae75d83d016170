/** What kind of clash two features have, and when what they share is too thin to be one. Lengths are in grid steps. */
import type { Model } from '../../features/body.ts';
import { type Box, boxOf, extentOf, widened } from '../../geometry/box.ts';
import { boxHolds } from '../window.ts';
import type { Penetration } from './depth.ts';
import type { ClashKind } from './types.ts';

/** A clash that is less deep is a sliver: a centimetre. Plain numbers are taken for metres. */
const SLIVER = 0.01;

/** In metres. What is thinner than this and than its file's precision is left over from modelling, and is no sheet. */
const THINNEST_SHEET = 1e-4;

/** The share of each that duplicates have in common, and the share of a feature that is inside another. */
const DUPLICATE = 0.99;
const INSIDE = 0.999;

/** A clash that takes up this share of a feature is thin only because the feature is. */
const SUBSTANTIAL = 0.5;

/** Within this, their files cannot tell whether two features overlap, touch or lie apart. Only IFC states one. */
export const precisionOf = (model: Model, a: number, b: number): number =>
  Math.max(model.features[a].precision ?? 0, model.features[b].precision ?? 0) / model.grid.step;

/** A share counts only what lies in the window, so for a feature that reaches beyond it the boxes must agree too. */
export function mayLieIn({ features }: Model, inner: number, outer: number, window: Box): boolean {
  const [own, other] = [inner, outer].map((feature) => boxOf(features[feature].body?.points ?? []));
  return boxHolds(window, own) || fitsIn(own, other);
}

export const fitsIn = (own: Box, other: Box): boolean => boxHolds(widened(other, (1 - DUPLICATE) * extentOf(own)), own);

/**
 * @param lumps how far the two reach into each other, wherever they do
 * @param isTelling for each of the two, whether its share says that it lies in the other
 */
export function kindOfClash(
  model: Model,
  [a, b]: [number, number],
  shares: [number, number],
  lumps: Penetration[],
  isTelling: (side: number) => boolean,
): ClashKind | 'contact' {
  // A share of exactly a limit reaches it, although it is a quotient of rounded sums.
  const [ofA, ofB] = shares
    .map((share) => share * (1 + 1e-12))
    .map((share, side) => (share >= SUBSTANTIAL && isTelling(side) ? share : 0));
  if (Math.min(ofA, ofB) >= DUPLICATE) return 'duplicate';
  if (Math.max(ofA, ofB) >= INSIDE) return 'inside';
  if (Math.max(ofA, ofB) > 0) return 'penetration';

  const precision = precisionOf(model, a, b);
  const curves = (model.features[a].curveError ?? 0) + (model.features[b].curveError ?? 0);
  const stepsInMetre = 1 / (model.metres ?? 1) / model.grid.step;
  // A depth of exactly the limit is no sliver, although it is measured from rounded points.
  const limit = Math.max(SLIVER * stepsInMetre, precision + curves / model.grid.step) * (1 - 1e-9);
  // Such a lump is thin because a feature is, and no small move would clear it.
  const isOfThinThing = ({ depth, mean, isThrough }: Penetration) =>
    (isThrough || mean >= limit) && depth > Math.min(precision, THINNEST_SHEET * stepsInMetre);
  if (lumps.some(isOfThinThing)) return 'penetration';
  if (precision > 0 && lumps.every(({ depth }) => depth <= precision)) return 'contact';
  return lumps.every(({ depth }) => depth < limit) ? 'sliver' : 'penetration';
}
