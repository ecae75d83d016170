/**
 * The features that lie beside the rectangle of an overlay. They keep their place in the model, but are not repaired
 * unless a question reaches them, as a clearance does across the rectangle's border.
 */
import Flatbush from 'flatbush';
import type { ModelFeature, Prepared } from '../features/body.ts';
import type { Feature } from '../features/feature.ts';
import { hasFacesInSpace } from '../features/shapes.ts';
import { type Box, meetsInPlan, type Rectangle, widenedInPlan } from '../geometry/box.ts';
import type { Grid } from '../geometry/grid.ts';

/** Where geometry is wanted, in the coordinates of the overlay. */
export interface Reach {
  /** What meets one of these is prepared at once. */
  rectangles: Rectangle[];
  /** No question will reach further, so the geometry of all else can be let go. */
  isFinal?: boolean;
}

/** Rounding to the grid moves a point or a rectangle by half a step, and a question looks up to two steps further. */
const SPARE_STEPS = 4;

/** Lines and points need no repair, and whether there are any decides what a report holds. */
const canWait = (feature: Feature): boolean => {
  const { shape } = feature;
  return shape.kind === 'flat' ? shape.lines.length + shape.points.length === 0 : hasFacesInSpace(feature);
};

type Prepare = (feature: Feature) => Prepared;

export class OutsideFeatures {
  private readonly features: ModelFeature[];
  /** In grid steps. */
  private readonly rectangles: Rectangle[];
  private readonly isFinal: boolean;
  private readonly numbers: number[] = [];
  /** For each of `numbers`, the four sides of its box in plan. */
  private readonly sides: number[] = [];
  private readonly waiting = new Map<number, { feature: Feature; prepare: Prepare }>();
  private index?: Flatbush;

  /**
   * @param features the model's, as they are added
   * @param precision the coarsest that a file states: features so far apart are in contact
   */
  constructor(features: ModelFeature[], { rectangles, isFinal = false }: Reach, grid: Grid, precision: number) {
    const margin = (4 * precision) / grid.step + SPARE_STEPS;
    this.features = features;
    this.isFinal = isFinal;
    this.rectangles = rectangles.map((one) =>
      widenedInPlan(one.map((value, i) => (value - grid.origin[i % 2]) / grid.step) as Rectangle, margin),
    );
  }

  get hasAny(): boolean {
    return this.numbers.length > 0;
  }

  /**
   * Whether the feature that is added next lies outside.
   * @param box around its vertices, in grid steps. Repair adds nothing beyond that in plan
   */
  take(feature: Feature, { min, max }: Box, prepare: Prepare): boolean {
    // Whoever dropped a feature's geometry has seen to it that no question reaches it.
    if (!feature.standIn && (!canWait(feature) || min[0] > max[0] || meetsInPlan({ min, max }, this.rectangles)))
      return false;
    if (!this.isFinal) this.waiting.set(this.features.length, { feature, prepare });
    this.numbers.push(this.features.length);
    this.sides.push(min[0], min[1], max[0], max[1]);
    return true;
  }

  /** As `Model.prepareWithin`. */
  prepareWithin({ min, max }: Box): number[] {
    const { features, numbers, sides, waiting } = this;
    if (!this.index) {
      this.index = new Flatbush(numbers.length);
      for (let at = 0; at < sides.length; at += 4)
        this.index.add(sides[at], sides[at + 1], sides[at + 2], sides[at + 3]);
      this.index.finish();
    }
    const found = this.index.search(min[0], min[1], max[0], max[1]).map((at) => numbers[at]);
    for (const number of found.filter((one) => features[one].outside)) {
      const own = waiting.get(number);
      if (!own) throw new Error(`The geometry of ${features[number].key} was dropped, and is needed.`);
      delete Object.assign(features[number], own.prepare(own.feature)).outside;
      waiting.delete(number);
    }
    return found;
  }
}
