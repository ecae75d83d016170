/** The slopes and the extremes of a draped feature, gathered from its pieces. */
import type { Vec3 } from '../geometry/vector.ts';
import type { DrapedSizes } from './types.ts';

/** Where a terrain's points were rounded, a sliver may stand at any angle. A smaller share than this is not the steepest. */
const SLIVER = 1e-6;

export class Relief {
  lowest?: Vec3;
  private highest?: Vec3;
  private readonly pieces: [slope: number, size: number][] = [];

  /** A piece that lies in one plane, with its size in plan. Of points at one height, the first counts. */
  add(corners: Vec3[], slope: number, size: number): void {
    for (const corner of corners) {
      if (!this.lowest || corner[2] < this.lowest[2]) this.lowest = corner;
      if (!this.highest || corner[2] > this.highest[2]) this.highest = corner;
    }
    this.pieces.push([slope, size]);
  }

  sizes(): Pick<DrapedSizes, 'slope' | 'maxSlope' | 'lowest' | 'highest'> {
    const { pieces, lowest, highest } = this;
    const total = pieces.reduce((sum, [, size]) => sum + size, 0);
    const least = total * Math.min(SLIVER, 0.5 / pieces.length);
    return {
      slope: pieces.reduce((sum, [slope, size]) => sum + slope * size, 0) / total,
      maxSlope: pieces.reduce((most, [slope, size]) => (size >= least ? Math.max(most, slope) : most), 0),
      lowest,
      highest,
    };
  }
}
