/**
 * The pairs of features that share space, each with its measures and its kind. What they share is measured piece by piece,
 * and only a lump that a tile's border has cut waits for its other portions. Merging finishes such lumps in the same way.
 */
import type { Model } from '../../features/body.ts';
import { stillWorking } from '../../features/pulse.ts';
import { type Box, boxAround } from '../../geometry/box.ts';
import { inUnits, toWorld } from '../../geometry/grid.ts';
import { subtract } from '../../geometry/vector.ts';
import { largestFirst } from '../rank.ts';
import type { Subdivision } from '../subdivision.ts';
import { type Penetration, penetrationOf } from './depth.ts';
import { kindOfClash, mayLieIn } from './kind.ts';
import { lumpsOf } from './lumps.ts';
import { detached, type Portion, rejoined } from './portions.ts';
import type { Clash, Pair } from './types.ts';

/** The first share is that of the feature with the lower number. */
export interface FoundClash extends Omit<Clash, keyof Pair> {
  pair: number;
}

export interface FoundClashes {
  /** Largest first. */
  clashes: FoundClash[];
  /** The pairs that share no more than their files' precision, and so are in contact. */
  hairlines: Set<number>;
}

/** What two features share, in grid steps. */
export interface Overlap {
  size: number;
  box: Box;
  /** The greatest of the lumps that are whole. */
  thickness: number;
  /** One for each lump that is whole. */
  penetrations: Penetration[];
  portions: Portion[];
}

/** By `Subdivision.pairOf`. */
export function overlapsOf(subdivision: Subdivision): Map<number, Overlap> {
  const { model, pieces, borders, regions } = subdivision;
  const overlaps = new Map<number, Overlap>();
  for (const { features, size } of regions) {
    for (const pair of subdivision.pairsAmong(features)) {
      const overlap = overlaps.get(pair);
      if (overlap) overlap.size += size;
      else overlaps.set(pair, { size, box: boxAround([]), thickness: 0, penetrations: [], portions: [] });
    }
  }
  pieces.forEach((piece, index) => {
    for (const lump of lumpsOf(subdivision, piece, borders[index])) {
      stillWorking();
      const overlap = overlaps.get(lump.pair) as Overlap;
      overlap.box = boxAround([overlap.box, lump.box]);
      if (lump.isCut) overlap.portions.push(detached(lump, model.dimension));
      else {
        overlap.thickness = Math.max(overlap.thickness, (2 * lump.size) / lump.surface);
        overlap.penetrations.push(penetrationOf([lump], model.dimension));
      }
    }
  });
  return overlaps;
}

/** What two features share in several rectangles together. */
export const addOverlaps = (overlaps: Overlap[]): Overlap => ({
  size: overlaps.reduce((sum, { size }) => sum + size, 0),
  box: boxAround(overlaps.map(({ box }) => box)),
  thickness: overlaps.reduce((most, { thickness }) => Math.max(most, thickness), 0),
  penetrations: overlaps.flatMap(({ penetrations }) => penetrations),
  portions: overlaps.flatMap(({ portions }) => portions),
});

/**
 * Nothing if the two are only in contact.
 *
 * @param sizes those of the two features, in grid steps
 * @param isTelling for each of the two, whether its share says that it lies in the other: see `mayLieIn`
 */
export function clashOf(
  model: Model,
  features: [number, number],
  { size, box: { min, max }, portions, ...whole }: Overlap,
  sizes: number[],
  isTelling: (side: number) => boolean,
): Omit<FoundClash, 'pair'> | undefined {
  const { grid, dimension } = model;
  const lumps = rejoined(portions, dimension);
  // A lump that fills a rectangle has no surface there, so it is held to the least extent of the box. A whole lump never
  // exceeds that, and is not compared with it, because the box is rounded.
  const extent = Math.min(...subtract(max, min).slice(0, dimension));
  const sumOf = (lump: Portion[], measure: 'size' | 'surface') => lump.reduce((sum, one) => sum + one[measure], 0);
  const thicknessOf = (lump: Portion[]) => Math.min((2 * sumOf(lump, 'size')) / sumOf(lump, 'surface'), extent);
  const thickness = lumps.reduce((most, lump) => Math.max(most, thicknessOf(lump)), whole.thickness);
  const penetrations = [...whole.penetrations, ...lumps.map((lump) => penetrationOf(lump, dimension))];
  const depth = penetrations.reduce((most, lump) => Math.max(most, lump.depth), 0);
  const shares: [number, number] = [size / sizes[0], size / sizes[1]];
  const kind = kindOfClash(model, features, shares, penetrations, isTelling);
  if (kind === 'contact') return undefined;
  return {
    size: inUnits(grid, size, dimension),
    shares,
    thickness: inUnits(grid, thickness),
    box: { min: toWorld(grid, min), max: toWorld(grid, max) },
    kind,
    depth: inUnits(grid, depth),
  };
}

/** @param window the rectangle that the overlay was held to */
export function findClashes(subdivision: Subdivision, window: Box, overlaps = overlapsOf(subdivision)): FoundClashes {
  const { model, featureSizes } = subdivision;
  const found: FoundClashes = { clashes: [], hairlines: new Set() };
  for (const [pair, overlap] of [...overlaps].sort(([a], [b]) => a - b)) {
    stillWorking();
    const features = subdivision.featuresOfPair(pair);
    const sizes = features.map((feature) => featureSizes[feature]);
    const isTelling = (side: number) => mayLieIn(model, features[side], features[1 - side], window);
    const clash = clashOf(model, features, overlap, sizes, isTelling);
    if (clash) found.clashes.push({ pair, ...clash });
    else found.hairlines.add(pair);
  }
  largestFirst(found.clashes, ({ size }) => size);
  return found;
}
