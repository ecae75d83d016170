/**
 * Decides which features of two versions are the same building, from the space that they share. Ids play no part.
 * Invariant: every feature that has a size is in exactly one match.
 */
import { roundTo } from '../../geometry/decimal.ts';
import { addTo } from '../contacts.ts';
import type { Subdivision } from '../subdivision.ts';

/** Two features that have no better partner are one building if they share this much of the smaller. */
const LEAST_SHARE = 1 / 4;

/** Sizes are sums of rounded terms. A share of exactly a half, or two equal shares, must not be told by their last digits. */
const shareOf = (part: number, whole: number): number => roundTo(part / whole, 9);

/**
 * Whether sharing so much can have any part in matching two features of these sizes. A size that is too small errs on the
 * side of yes. Features that no chain of such pairs joins can be matched apart from each other.
 */
export const canMatch = (shared: number, sizes: number[]): boolean =>
  shareOf(shared, Math.min(...sizes)) >= LEAST_SHARE * (1 - 1e-6);

/** Feature numbers, ascending. One of the lists may be empty. */
export interface VersionMatch {
  before: number[];
  after: number[];
}

interface Candidate {
  earlier: number;
  later: number;
  shared: number;
  /** What they share, as a fraction of their union. */
  likeness: number;
}

/** The pairs with one feature from each layer that share space, the most alike first. */
function candidatesOf(subdivision: Subdivision, before: number, after: number): Candidate[] {
  const { model, regions, featureSizes } = subdivision;
  const isIn = (layer: number) => (feature: number) => model.features[feature].layer === layer;
  const sizes = new Map<number, number>();
  for (const { features, size } of regions) {
    for (const earlier of features.filter(isIn(before))) {
      for (const later of features.filter(isIn(after))) addTo(sizes, subdivision.pairOf(earlier, later), size);
    }
  }
  return [...sizes]
    .map(([pair, shared]) => {
      const [a, b] = subdivision.featuresOfPair(pair);
      const [earlier, later] = isIn(before)(a) ? [a, b] : [b, a];
      return { earlier, later, shared, likeness: shareOf(shared, featureSizes[a] + featureSizes[b] - shared) };
    })
    .sort((a, b) => b.likeness - a.likeness || a.earlier - b.earlier || a.later - b.later);
}

/**
 * Features that are more alike than not pair off first, so that features which overlap within one layer each find
 * their own copy. Then, in order of likeness, two features that are still single pair off if they share enough, and a
 * single feature joins the match of one that holds more than half of it: that is a split or a merge.
 *
 * @param before the index of the earlier layer
 * @param after that of the later one
 */
export function matchVersions(subdivision: Subdivision, before: number, after: number): VersionMatch[] {
  const { model, featureSizes } = subdivision;
  const candidates = candidatesOf(subdivision, before, after);
  /** For each feature that has a partner, the earlier feature with which its match began. */
  const founders = new Map<number, number>();
  const areSingle = ({ earlier, later }: Candidate) => !founders.has(earlier) && !founders.has(later);
  const pairOff = ({ earlier, later }: Candidate) => founders.set(earlier, earlier).set(later, earlier);
  const join = (single: number, holder: number, shared: number) => {
    const founder = founders.get(holder);
    if (founder === undefined || founders.has(single)) return;
    if (shareOf(shared, featureSizes[single]) > 1 / 2) founders.set(single, founder);
  };

  for (const candidate of candidates) if (candidate.likeness > 1 / 2 && areSingle(candidate)) pairOff(candidate);
  for (const candidate of candidates) {
    const { earlier, later, shared } = candidate;
    const isEnough = shareOf(shared, Math.min(featureSizes[earlier], featureSizes[later])) >= LEAST_SHARE;
    if (isEnough && areSingle(candidate)) pairOff(candidate);
    join(earlier, later, shared);
    join(later, earlier, shared);
  }

  const matches = new Map<number, VersionMatch>();
  model.features.forEach(({ layer }, feature) => {
    if ((layer !== before && layer !== after) || featureSizes[feature] === 0) return;
    const founder = founders.get(feature) ?? feature;
    const match = matches.get(founder) ?? { before: [], after: [] };
    matches.set(founder, match);
    match[layer === before ? 'before' : 'after'].push(feature);
  });
  return [...matches.values()];
}
