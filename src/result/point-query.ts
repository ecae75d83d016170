/**
 * The features at a point, by the winding numbers of their bodies, which define the regions too. The point is taken as
 * the decimals that it is written with, and every sign is worked out in BigInt.
 */
import { type Body, isInPolygons, isWound, type RingRange } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import { boxOf, widened } from '../geometry/box.ts';
import { decimalOf } from '../geometry/decimal.ts';
import { type ExactPoint, heightOver, planeThrough, ratio, signOf, volumeOf } from '../geometry/exact.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { locateInCells } from './point-in-cells.ts';
import { polygonOfFace } from './faces.ts';
import type { Subdivision } from './subdivision.ts';
import type { FeaturesAtPoint } from './types.ts';

export function onGrid({ origin, step }: Grid, point: Vec3, dimension: number): ExactPoint {
  const decimals = [...point, ...origin, step].map(decimalOf);
  const lowest = Math.min(...decimals.map(({ power }) => power)) - 1;
  const [x, y, z, x0, y0, z0, w] = decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - lowest));
  // In 2D the faces are walls one step high, and the point is halfway up.
  return [x - x0, y - y0, dimension === 3 ? z - z0 : w / 2n, w];
}

/** The faces that a ray along x from the point may meet. */
function facesNearRay(body: Pick<Body, 'points' | 'faces'>, dimension: number, near: Vec3): ExactPoint[][] {
  const { points, faces } = body;
  const spans = (face: number, axis: number) => {
    let [below, above] = [false, false];
    for (let i = dimension * face; i < dimension * (face + 1); i++) {
      below ||= points[3 * faces[i] + axis] <= near[axis] + 1;
      above ||= points[3 * faces[i] + axis] >= near[axis] - 1;
    }
    return below && above;
  };
  const polygons: ExactPoint[][] = [];
  for (let face = 0; face < faces.length / dimension; face++) {
    if (!spans(face, 1) || !spans(face, 2)) continue;
    polygons.push(polygonOfFace(body, dimension, face).map(([x, y, z]) => [BigInt(x), BigInt(y), BigInt(z), 1n]));
  }
  return polygons;
}

/**
 * A number L so large that in a sum such as aL² + bL + c, the first term that is not zero decides the sign. The terms
 * are determinants of the point and grid points. Grid coordinates are under 2^47, so a product of up to four is under
 * 2^188, and 2^256 leaves room for the sums. The point's w may enter twice.
 */
const beyondAll = (point: ExactPoint): bigint => (point[3] << 256n) * point[3];

/**
 * The winding numbers just before and just after the point along a ray, and the faces that the point lies on. The ray's
 * direction is (L², L, 1): all but along x, and in line with no edge or face of the grid.
 */
function cast(polygons: ExactPoint[][], point: ExactPoint): { windings: number[]; touched: ExactPoint[][] } {
  const large = beyondAll(point);
  const direction: ExactPoint = [large * large, large, 1n, 0n];
  const touched: ExactPoint[][] = [];
  let [after, rise] = [0, 0];
  for (const polygon of polygons) {
    const plane = planeThrough(polygon[0], polygon[1], polygon[2]);
    const leaves = signOf(heightOver(plane, direction));
    const passes = (from: ExactPoint, i: number) =>
      signOf(volumeOf(point, from, polygon[(i + 1) % polygon.length], direction)) !== -leaves;
    if (leaves === 0 || !polygon.every(passes)) continue;
    const side = signOf(heightOver(plane, point));
    if (side === -leaves) after += leaves;
    if (side !== 0) continue;
    rise += leaves;
    touched.push(polygon);
  }
  return { windings: [after + rise, after], touched };
}

/**
 * For a point on the polygon's edge or corner, a ray says little. This gives points just within the polygon instead,
 * one toward each corner, and each nearer to `point` than any face that does not touch it. In homogeneous coordinates
 * each is L² point + L corner + the sum of all corners.
 */
function stepsInto(polygon: ExactPoint[], point: ExactPoint): ExactPoint[] {
  const large = beyondAll(point);
  return polygon.map((toward) => {
    const [x, y, z, w] = point.map((value, i) =>
      polygon.reduce((sum, corner) => sum + corner[i], (value * large + toward[i]) * large),
    );
    return [x, y, z, w];
  });
}

function isOnLineOrDot({ points, lines, dots = new Uint32Array() }: Body, point: ExactPoint, near: Vec3): boolean {
  const isAt = (dot: number) => [0, 1].every((axis) => BigInt(points[3 * dot + axis]) * point[3] === point[axis]);
  if (dots.some(isAt)) return true;
  return lines !== undefined && cast(facesNearRay({ points, faces: lines }, 2, near), point).touched.length > 0;
}

/** In space, a point is on a segment if it is in line with the ends, and between them. */
function isOnLineInSpace(
  { points, lines = new Uint32Array(), dots = new Uint32Array() }: Body,
  point: ExactPoint,
): boolean {
  const toward = (vertex: number) =>
    [0, 1, 2].map((axis) => BigInt(points[3 * vertex + axis]) * point[3] - point[axis]);
  const isBetween = (a: bigint[], b: bigint[]) =>
    [0, 1, 2].every((axis) => a[axis] * b[axis] <= 0n && a[axis] * b[(axis + 1) % 3] === a[(axis + 1) % 3] * b[axis]);
  return (
    dots.some((dot) => toward(dot).every((part) => part === 0n)) ||
    lines.some((from, at) => at % 2 === 0 && isBetween(toward(from), toward(lines[at + 1])))
  );
}

/** Whether the flat feature, whose rings cross, is just before and just after the point. */
function isInRings({ points, faces }: Body, polygons: RingRange[][], point: ExactPoint, near: Vec3): boolean[] {
  const windingsOf = ({ start, end }: RingRange) =>
    cast(facesNearRay({ points, faces: faces.subarray(2 * start, 2 * end) }, 2, near), point).windings;
  return [0, 1].map((way) => isInPolygons(polygons, (ring) => windingsOf(ring)[way] !== 0));
}

function locate(body: Body, dimension: number, point: ExactPoint, near: Vec3): 'inside' | 'boundary' | undefined {
  if (dimension === 3 && body.faces.length === 0) return isOnLineInSpace(body, point) ? 'boundary' : undefined;
  if (dimension === 3 && !isWound(body)) return locateInCells(body, point, near);
  const polygons = facesNearRay(body, dimension, near);
  const { touched } = cast(polygons, point);
  const isIn = (winding: number) => (body.positive ? winding > 0 : winding !== 0);
  // A face may have the feature on both its sides, as between the members of a composite solid.
  const around = (touched.length === 0 ? [point] : touched.flatMap((face) => stepsInto(face, point))).flatMap((at) =>
    body.polygons ? isInRings(body, body.polygons, at, near) : cast(polygons, at).windings.map(isIn),
  );
  if (!around.includes(false)) return 'inside';
  return around.includes(true) || (dimension === 2 && isOnLineOrDot(body, point, near)) ? 'boundary' : undefined;
}

/** A tile's part of a solid has only the faces over and under the tile. The axes are turned so that the ray is upright. */
const locateInPart: typeof locate = (body, dimension, [x, y, z, w], near) => {
  const points = body.points.map((_, at, all) => all[at - (at % 3) + ((at + 2) % 3)]);
  return locate({ ...body, points }, dimension, [z, x, y, w], [near[2], near[0], near[1]]);
};

export function featuresAt(subdivision: Subdivision, point: Vec3): FeaturesAtPoint {
  if (!point.every(Number.isFinite)) throw new InputError(`The point ${point.join(', ')} is not made of numbers.`);
  const { grid, dimension, features } = subdivision.model;
  const exact = onGrid(grid, point, dimension);
  const found: FeaturesAtPoint = { inside: [], boundary: [] };
  const near = [0, 1, 2].map((axis) => ratio(exact[axis], exact[3])) as Vec3;
  const box = widened(boxOf(near), 1);
  const candidates = new Set([...(subdivision.model.prepareWithin?.(box) ?? []), ...subdivision.featuresMeeting(box)]);
  for (const feature of [...candidates].sort((a, b) => a - b)) {
    const { key, body, inTile } = features[feature];
    const where = body && (inTile?.whole === false ? locateInPart : locate)(body, dimension, exact, near);
    if (where) found[where].push(key);
  }
  return found;
}
