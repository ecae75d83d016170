/**
 * The pieces of an overlay, read as one subdivision of space. Every answer starts here.
 * Invariant: regions are in order of their features' numbers, however the work was cut into pieces.
 */
import type { Model } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import { BoxIndex } from '../features/mesh/box-index.ts';
import { type Box, boxOf, type Rectangle } from '../geometry/box.ts';
import { inUnits } from '../geometry/grid.ts';
import type { Overlaid, Piece } from '../jobs/piece.ts';
import { type Border, bordersOf } from './borders.ts';
import { RegionTotals, type WholeRegion } from './region-totals.ts';
import { windowOf } from './window.ts';

function compareLists(a: number[], b: number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

function gatherRegions(pieces: Piece[]): WholeRegion[] {
  const totals = new RegionTotals();
  pieces.forEach((piece, index) => totals.add(piece, index));
  return totals.regions.sort((a, b) => compareLists(a.features, b.features));
}

export class Subdivision {
  readonly model: Model;
  readonly pieces: Piece[];
  readonly regions: WholeRegion[];
  /** For each feature, the sum of its regions, in grid steps. */
  readonly featureSizes: Float64Array;
  /** The rectangle that the overlay was held to, or all of space. */
  readonly window: Box;
  private numbers?: Map<string, number>;
  private allBorders?: Border[][];
  private bodies?: { features: number[]; index: BoxIndex };

  constructor({ model, pieces }: Overlaid, bbox?: Rectangle) {
    this.window = windowOf(model.grid, bbox);
    this.model = model;
    this.pieces = [...pieces];
    this.regions = gatherRegions(pieces);
    this.featureSizes = new Float64Array(model.features.length);
    for (const { features, size } of this.regions) for (const feature of features) this.featureSizes[feature] += size;
  }

  /** The borders of each piece. */
  get borders(): Border[][] {
    return (this.allBorders ??= this.pieces.map(bordersOf));
  }

  /** For each piece, the index in `regions` of each of its own regions; -1 for the outside. */
  regionNumbers(): number[][] {
    const numbers = this.pieces.map(({ regions }) => regions.map(() => -1));
    this.regions.forEach(({ inPieces }, whole) =>
      inPieces.forEach(({ piece, region }) => (numbers[piece][region] = whole)),
    );
    return numbers;
  }

  featureWithKey(key: string): number {
    this.numbers ??= new Map(this.model.features.map((feature, number) => [feature.key, number]));
    const feature = this.numbers.get(key);
    if (feature === undefined) throw new InputError(`There is no feature "${key}".`);
    return feature;
  }

  /** The features whose boxes meet this one, ascending. */
  featuresMeeting(box: Box): number[] {
    if (!this.bodies) {
      const { features } = this.model;
      const boxes = features.flatMap(({ body }) => (body ? [boxOf(body.points)] : []));
      this.bodies = { features: features.flatMap(({ body }, i) => (body ? [i] : [])), index: new BoxIndex(boxes) };
    }
    const { features, index } = this.bodies;
    return index
      .meeting(box)
      .map((found) => features[found])
      .sort((a, b) => a - b);
  }

  keysOf(features: number[]): string[] {
    return features.map((feature) => this.model.features[feature].key);
  }

  /** One number for two features, whichever comes first. Such numbers sort like the pairs. */
  pairOf(a: number, b: number): number {
    return Math.min(a, b) * this.model.features.length + Math.max(a, b);
  }

  featuresOfPair(pair: number): [number, number] {
    const count = this.model.features.length;
    return [Math.floor(pair / count), pair % count];
  }

  keysOfPair(pair: number): [string, string] {
    return this.keysOf(this.featuresOfPair(pair)) as [string, string];
  }

  *pairsAmong(features: number[]): Generator<number> {
    for (let i = 0; i < features.length; i++) {
      for (let j = i + 1; j < features.length; j++) yield this.pairOf(features[i], features[j]);
    }
  }

  /** A volume, or in 2D an area, in the input's units. */
  regionSize(steps: number): number {
    return inUnits(this.model.grid, steps, this.model.dimension);
  }

  /** An area, or in 2D a length, in the input's units. */
  borderSize(steps: number): number {
    return inUnits(this.model.grid, steps, this.model.dimension - 1);
  }
}
