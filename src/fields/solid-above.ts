/**
 * The solid in which a field is at least a threshold, by marching tetrahedra. The field is linear in each cell of the
 * samples' Delaunay network, so the solid's part of a cell is the cell cut by one plane.
 * Invariant: the triangles are the sum of the boundaries of those parts, less the faces that two parts share. So they are
 * closed and point outward, however many lumps and cavities there are.
 */
import type { Triangulation } from '../delaunay/delaunay.ts';
import { stillWorking } from '../features/pulse.ts';
import { between, pointAt } from '../geometry/vector.ts';
import { FACE_SLOTS } from '../network/network.ts';

export interface Triangles {
  /** x, y, z in grid steps. */
  points: Float64Array;
  /** Point numbers, three a triangle, counter-clockwise from outside. */
  corners: number[];
}

/** For each face of a cell, its slots, counter-clockwise from outside. */
const FACES = [0, 3, 6, 9].map((first) => [...FACE_SLOTS.subarray(first, first + 3)].reverse());

/**
 * @param samples x, y, z in grid steps. The points where the threshold is reached are rounded to the same grid
 * @param excess for each sample, its value less the threshold
 */
export function solidAbove(network: Triangulation, samples: Float64Array, excess: Float64Array): Triangles {
  const { cells } = network;
  const cuts = new Cuts(samples, excess);
  const corners: number[] = [];
  const add = (a: number, b: number, c: number) => a !== b && b !== c && c !== a && corners.push(a, b, c);
  // Where the field only reaches the threshold, it does so in a face, an edge or a point. A plateau fills the cell.
  const hasVolume = new Uint8Array(cells.length / 4).map((_, cell) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((slot) => excess[cells[4 * cell + slot]]);
    return Number(Math.max(a, b, c, d) > 0 || Math.min(a, b, c, d) === 0);
  });
  // A dart's number tells its slots in the same way in every cell.
  const dartSteps = FACES.map((slots) => {
    const face = slots.map((slot) => cells[slot]);
    return network.dartOf(0, face) - network.dartOf(0);
  });

  hasVolume.forEach((isSolid, cell) => {
    if (!isSolid) return;
    if (cell % 4096 === 0) stillWorking();
    const first = network.dartOf(cell);
    let apex: number | undefined;
    FACES.forEach((slots, face) => {
      const { ring, exit, entry } = cuts.clip(slots.map((slot) => cells[4 * cell + slot]));
      // The faces' cut edges go round the isosurface, which is a fan over them.
      if (exit !== undefined && entry !== undefined) add((apex ??= entry), entry, exit);
      if (ring.length === 0) return;
      const beyond = network.cellOf(network.alpha(3, first + dartSteps[face]));
      if (beyond !== cell && hasVolume[beyond]) return;
      for (let i = 2; i < ring.length; i++) add(ring[0], ring[i - 1], ring[i]);
    });
  });
  return { points: cuts.points(), corners };
}

/** The points at which edges reach the threshold. They are numbered after the samples. */
class Cuts {
  private readonly numbers = new Map<number, number>();
  private readonly coordinates: number[] = [];

  constructor(
    private readonly samples: Float64Array,
    private readonly excess: Float64Array,
  ) {}

  /** The part of a triangle that is at or above the threshold, with the points at which its ring leaves and enters that. */
  clip(triangle: number[]): { ring: number[]; exit?: number; entry?: number } {
    const ring: number[] = [];
    let exit, entry;
    for (let i = 0; i < 3; i++) {
      const [from, to] = [triangle[i], triangle[(i + 1) % 3]];
      const [startsIn, endsIn] = [this.excess[from] >= 0, this.excess[to] >= 0];
      if (startsIn) ring.push(from);
      if (startsIn && !endsIn) ring.push((exit = this.on(from, to)));
      if (!startsIn && endsIn) ring.push((entry = this.on(to, from)));
    }
    return { ring, exit, entry };
  }

  points(): Float64Array {
    const points = new Float64Array(this.samples.length + this.coordinates.length);
    points.set(this.samples);
    points.set(this.coordinates, this.samples.length);
    return points;
  }

  private on(inside: number, outside: number): number {
    const { samples, excess, numbers } = this;
    if (excess[inside] === 0) return inside;
    const edge = inside * excess.length + outside;
    let number = numbers.get(edge);
    if (number === undefined) {
      numbers.set(edge, (number = excess.length + numbers.size));
      const share = excess[inside] / (excess[inside] - excess[outside]);
      this.coordinates.push(...between(pointAt(samples, inside), pointAt(samples, outside), share).map(Math.round));
    }
    return number;
  }
}
