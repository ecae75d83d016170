/** Turns pieces, as they finish, into numbered regions with sizes and surfaces. */
import { inUnits } from '../../src/geometry/grid.ts';
import type { Piece } from '../../src/result/piece.ts';
import type { ModelSummary, Surfaces } from './messages.ts';
import { cutShapes, regionShapes } from './patches.ts';
import { SurfaceBuilder } from './surface-builder.ts';

export class RegionStream {
  private readonly model: ModelSummary;
  private readonly builder: SurfaceBuilder;
  private readonly numbers = new Map<string, number>();
  /** In grid steps. */
  private readonly sizes: number[] = [];
  private readonly seen: { piece: Piece; job: number; owners: number[] }[] = [];
  private found: number[][] = [];

  constructor(model: ModelSummary, send: (surfaces: Surfaces) => void) {
    this.model = model;
    this.builder = new SurfaceBuilder(model, send);
  }

  get count(): number {
    return this.sizes.length;
  }

  add(piece: Piece, job: number): void {
    const owners = piece.regions.map(({ features, size }) => (features.length > 0 ? this.tally(features, size) : -1));
    this.seen.push({ piece, job, owners });
    regionShapes(piece, this.model.dimension).forEach((shape, region) => {
      if (owners[region] >= 0) this.builder.add({ ...shape, owner: owners[region], job });
    });
  }

  /** Sends the surfaces that are waiting, and returns the regions that are new since the last time, and all sizes. */
  flush(): { found: number[][]; sizes: Float64Array } {
    const { found, model } = this;
    this.found = [];
    this.builder.flush();
    return { found, sizes: Float64Array.from(this.sizes, (size) => inUnits(model.grid, size, model.dimension)) };
  }

  /** The regions' cut by the plane square to `axis` at the grid coordinate `at`. */
  cut(axis: number, at: number): Surfaces[] {
    const batches: Surfaces[] = [];
    const builder = new SurfaceBuilder(this.model, (surfaces) => batches.push(surfaces));
    for (const { piece, job, owners } of this.seen) {
      if (!straddles(piece.points, axis, at)) continue;
      cutShapes(piece, axis, at).forEach((shape, region) => builder.add({ ...shape, owner: owners[region], job }));
    }
    builder.flush();
    return batches;
  }

  private tally(features: number[], size: number): number {
    const key = features.join();
    let number = this.numbers.get(key);
    if (number === undefined) {
      this.numbers.set(key, (number = this.sizes.push(0) - 1));
      this.found.push(features);
    }
    this.sizes[number] += size;
    return number;
  }
}

function straddles(points: Float64Array, axis: number, at: number): boolean {
  for (let i = axis + 3; i < points.length; i += 3) if (points[i] > at !== points[axis] > at) return true;
  return false;
}
