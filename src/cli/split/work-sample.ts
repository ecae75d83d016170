/** Where the work lies: evenly spaced samples of the stream of all points, thinned out whenever there are too many. */
import { FEATURE_WEIGHT } from './batches.ts';

const MOST_SAMPLES = 2 ** 19;

export class WorkSample {
  /** In points. */
  total = 0;
  count = 0;
  /** x and y of each sample. */
  readonly places = new Float64Array(2 * MOST_SAMPLES);
  /** The work that a sample stands for. */
  private stride = 1;

  /** A feature's own weight is shared among its points. */
  add(points: Float64Array): void {
    const [start, count] = [this.total, points.length / 3];
    const weight = count + FEATURE_WEIGHT;
    this.total += weight;
    while (this.count * this.stride < this.total) {
      const point = Math.floor(((this.count * this.stride - start) / weight) * count);
      this.places[2 * this.count] = points[3 * point];
      this.places[2 * this.count + 1] = points[3 * point + 1];
      if (++this.count === MOST_SAMPLES) this.thin();
    }
  }

  private thin(): void {
    this.count /= 2;
    this.stride *= 2;
    for (let at = 0; at < this.count; at++) this.places.copyWithin(2 * at, 4 * at, 4 * at + 2);
  }
}
