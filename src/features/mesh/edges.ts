/** The edges of a mesh, each with the sides of triangles that lie along it. */
import { hashOf, tableSize } from './equal-points.ts';
import { nextCorner } from './mesh.ts';

export class Edges {
  /** For each side, the next one along the same edge. They form a ring, so a side that is alone follows itself. */
  readonly next: Int32Array;
  /** One side of each edge. It names the edge. */
  readonly firsts: number[] = [];
  /** For the first side of an edge: how many more sides run its way than the other way. */
  readonly excess: Int32Array;

  constructor({ corners }: { corners: ArrayLike<number> }) {
    const next = (this.next = new Int32Array(corners.length));
    const excess = (this.excess = new Int32Array(corners.length));
    const table = new Int32Array(tableSize(corners.length)).fill(-1);
    const mask = table.length - 1;
    for (let side = 0; side < corners.length; side++) {
      const from = corners[side];
      const to = corners[nextCorner(side)];
      let slot = (from < to ? hashOf(from, to) : hashOf(to, from)) & mask;
      let first = table[slot];
      for (; first >= 0; first = table[slot]) {
        const start = corners[first];
        const end = corners[nextCorner(first)];
        if ((start === to && end === from) || (start === from && end === to)) break;
        slot = (slot + 1) & mask;
      }
      if (first < 0) {
        first = table[slot] = next[side] = side;
        this.firsts.push(side);
      }
      next[side] = next[first];
      next[first] = side;
      excess[first] += corners[first] === from ? 1 : -1;
    }
  }

  /** The edges that are not used equally often in each direction. */
  open(): number[] {
    return this.firsts.filter((first) => this.excess[first] !== 0);
  }

  /** Whether exactly two sides lie along the edge. */
  isPair(side: number): boolean {
    return this.next[side] !== side && this.next[this.next[side]] === side;
  }

  sidesAlong(first: number): number[] {
    const sides = [first];
    for (let side = this.next[first]; side !== first; side = this.next[side]) sides.push(side);
    return sides;
  }
}
