/** Sums the regions of pieces. The same set of features may have a region in several pieces, and is one region overall. */
import type { Piece } from '../jobs/piece.ts';

export interface WholeRegion {
  features: number[];
  /** In grid steps. */
  size: number;
  /** Where it lies: indices of pieces, each with the region's number there. */
  inPieces: { piece: number; region: number }[];
}

export class RegionTotals {
  /** In the order in which they were first seen. */
  readonly regions: WholeRegion[] = [];
  private readonly indices = new Map<string, number>();

  /** Returns, for each of the piece's regions, its index in `regions`; -1 for the outside. */
  add({ regions }: Piece, piece: number): number[] {
    return regions.map(({ features, size }, region) => {
      if (features.length === 0) return -1;
      const name = features.join();
      const index = this.indices.get(name);
      if (index === undefined) {
        // Most regions are in one piece. A list that is made empty and then pushed to would have room for seventeen.
        this.indices.set(name, this.regions.length);
        return this.regions.push({ features, size, inPieces: [{ piece, region }] }) - 1;
      }
      this.regions[index].size += size;
      this.regions[index].inPieces.push({ piece, region });
      return index;
    });
  }
}
