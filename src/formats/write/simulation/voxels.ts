/**
 * The region at the centre of each voxel, by the winding numbers of the features' bodies along rows in x. Every sign is
 * worked out in BigInt. A centre on a boundary takes what lies just beyond it in x; along a face that runs that way,
 * just beyond in y; and failing that in z. So each centre is in exactly one region, as if boxes were closed below and
 * open above.
 */
import { type Body, isWound } from '../../../features/body.ts';
import { stillWorking } from '../../../features/pulse.ts';
import { decimalOf } from '../../../geometry/decimal.ts';
import { cut, type ExactPoint, planeThrough } from '../../../geometry/exact.ts';
import type { Grid } from '../../../geometry/grid.ts';
import type { Vec3 } from '../../../geometry/vector.ts';
import { NONE } from '../../../network/network.ts';
import { Run } from '../../../overlay/run.ts';
import type { Subdivision } from '../../../result/subdivision.ts';

/** Voxel (i, j, k) has its lowest corner at `size` times `first + (i, j, k)`. In 2D there is one layer. */
export interface Lattice {
  size: number;
  first: Vec3;
  counts: Vec3;
}

/** The least integer that is not below the quotient. */
function ceiling(top: bigint, bottom: bigint): number {
  const quotient = top / bottom;
  const rest = top - quotient * bottom;
  return Number(quotient) + (rest !== 0n && rest > 0n === bottom > 0n ? 1 : 0);
}

/** Makes the map from grid steps to coordinates in which the centre of voxel (i, j, k) is that point. */
function toVoxels({ origin, step }: Grid, { size, first }: Lattice): (point: ExactPoint) => ExactPoint {
  const decimals = [step, size, ...origin].map(decimalOf);
  const lowest = Math.min(...decimals.map(({ power }) => power));
  const [unit, edge, ...start] = decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - lowest));
  const [x0, y0, z0] = start.map((value, axis) => 2n * value - (2n * BigInt(first[axis]) + 1n) * edge);
  return ([x, y, z, w]) => [2n * unit * x + x0 * w, 2n * unit * y + y0 * w, 2n * unit * z + z0 * w, 2n * edge * w];
}

/** Faces that wind around the feature. Where the body's own do not, those around its cells in a network do. */
function* facesOf(body: Body, dimension: 2 | 3): Generator<ExactPoint[]> {
  const slots = [0, 1, 2].slice(0, dimension);
  if (isWound(body)) {
    const { points, faces } = body;
    const exact = (at: number): ExactPoint => [BigInt(points[at]), BigInt(points[at + 1]), BigInt(points[at + 2]), 1n];
    for (let at = 0; at < faces.length; at += dimension) yield slots.map((slot) => exact(3 * faces[at + slot]));
    return;
  }
  const { network } = new Run({ dimension, centre: [0, 0, 0], members: [{ feature: 0, body }] }).finish();
  const isInside = (cell: number) => cell !== NONE && network.labels.featuresOf(network.cellLabels[cell]).length > 0;
  for (let face = 0; face < 4 * network.cellLimit; face++) {
    if ((face & 3) > dimension || !network.isLive(face >> 2)) continue;
    if (!isInside(face >> 2) || isInside(network.neighbours[face] >> 2)) continue;
    // A cell sees its triangles counter-clockwise, and a body's are so from outside.
    const corner = (slot: number) =>
      dimension === 3 ? network.faceCorner(face, 2 - slot) : network.edgeCorner(face, slot);
    yield slots.map((slot) => network.points.exact(corner(slot)));
  }
}

/** A segment as a wall through the one layer of voxels. */
const wallOn = ([a, b]: ExactPoint[]): ExactPoint[] => [
  [a[0], a[1], -a[3], a[3]],
  [b[0], b[1], -b[3], b[3]],
  [b[0], b[1], b[3], b[3]],
  [a[0], a[1], a[3], a[3]],
];

/**
 * For each row that passes through the convex polygon, notes the first voxel beyond it: twice its index, plus 1 if the
 * row goes in there and not out.
 */
function addCrossings(rows: Map<number, number[]>, polygon: ExactPoint[], [columns, lines, layers]: Vec3): void {
  const above = polygon.map(([, , z, w]) => ceiling(z, w));
  const [lowest, highest] = [Math.max(0, Math.min(...above)), Math.min(layers, Math.max(...above))];
  if (lowest >= highest) return;
  const [a, b, c, d] = planeThrough(polygon[0], polygon[1], polygon[2]);
  if (a === 0n) return;
  for (let k = lowest; k < highest; k++) {
    const ends = polygon.flatMap((from, i) => {
      const next = (i + 1) % polygon.length;
      if (above[i] <= k === above[next] <= k) return [];
      const [, y, , w] = cut(from, polygon[next], [0n, 0n, 1n, BigInt(-k)]);
      return ceiling(y, w);
    });
    const rest = c * BigInt(k) + d;
    for (let j = Math.max(0, Math.min(...ends)), end = Math.min(lines, Math.max(...ends)); j < end; j++) {
      const beyond = Math.max(0, Math.min(columns, ceiling(b * BigInt(j) + rest, -a)));
      const crossing = 2 * beyond + Number(a < 0n);
      if (!rows.get(k * lines + j)?.push(crossing)) rows.set(k * lines + j, [crossing]);
    }
  }
}

/**
 * The number of each voxel's region, or NONE, with x running fastest.
 *
 * @param chosen the regions that count
 * @param bbox the rectangle that the overlay was held to, in the input's units
 */
export function voxelsOf(
  { model, regions }: Subdivision,
  lattice: Lattice,
  chosen: number[],
  bbox?: number[],
): Int32Array {
  const { dimension } = model;
  const [columns, lines, layers] = lattice.counts;
  const place = toVoxels(model.grid, lattice);
  // Until the end, a voxel holds the index in `sets` of the features so far that it is in.
  const voxels = new Int32Array(columns * lines * layers);
  const sets = [''];
  const involved = [...new Set(regions.flatMap(({ features }) => features))].sort((p, q) => p - q);
  for (const feature of involved) {
    stillWorking();
    const body = model.features[feature].body as Body;
    const rows = new Map<number, number[]>();
    for (const face of facesOf(body, dimension)) {
      addCrossings(rows, dimension === 3 ? face.map(place) : wallOn(face.map(place)), lattice.counts);
    }
    const joined: number[] = [];
    for (const [row, crossings] of rows) {
      let [from, winding] = [0, 0];
      for (const crossing of crossings.sort((p, q) => p - q)) {
        const to = row * columns + (crossing >> 1);
        if (body.positive ? winding > 0 : winding !== 0) {
          for (let at = from; at < to; at++)
            voxels[at] = joined[voxels[at]] ??= sets.push(`${sets[voxels[at]]} ${feature}`) - 1;
        }
        [from, winding] = [to, winding + (crossing & 1 ? 1 : -1)];
      }
    }
  }

  const regionOf = new Map(chosen.map((region) => [` ${regions[region].features.join(' ')}`, region]));
  const numbers = Int32Array.from(sets, (set) => regionOf.get(set) ?? NONE);
  const [west, south, east, north] = limitsOf(lattice, bbox);
  for (let row = 0, at = 0; row < lines * layers; row++) {
    const isWithin = row % lines >= south && row % lines < north;
    for (let i = 0; i < columns; i++, at++) voxels[at] = isWithin && i >= west && i < east ? numbers[voxels[at]] : NONE;
  }
  return voxels;
}

/** For each side of the rectangle, the first voxel whose centre is not before it. */
function limitsOf(lattice: Lattice, bbox = [-Infinity, -Infinity, Infinity, Infinity]): number[] {
  return bbox.map((side, i) => {
    if (!Number.isFinite(side)) return side;
    const point = toVoxels({ origin: [side, side, 0], step: 1 }, lattice)([0n, 0n, 0n, 1n]);
    return ceiling(point[i % 2], point[3]);
  });
}
