/**
 * A surface that can be asked what lies over a point in plan. Coordinates are grid steps, and whether a point is in a
 * triangle is decided exactly. Upright triangles cover nothing. Where several triangles cover a point, the highest
 * counts.
 */
import Flatbush from 'flatbush';
import { orient2d } from 'robust-predicates';
import type { Body } from '../features/body.ts';
import { boxOfPoints } from '../features/mesh/box-index.ts';
import { Edges } from '../features/mesh/edges.ts';
import {
  addTriangle,
  allTriangles,
  cornersOf,
  emptyMesh,
  type TriangleMesh,
  nextCorner,
  normalAt,
  previousCorner,
  triangleOf,
} from '../features/mesh/mesh.ts';
import { AxisView } from '../features/mesh/rings.ts';
import { type Box, boxOf, extentOf } from '../geometry/box.ts';
import { type ExactPoint, planeThrough, ratio } from '../geometry/exact.ts';
import { add, length, pointAt, scale, type Vec3 } from '../geometry/vector.ts';
import { CellDarts } from '../network/darts/cell-darts.ts';
import { walk } from '../network/darts/locate.ts';
import { NONE } from '../network/network.ts';
import { isSingleValued } from './cover.ts';

/** The index has a square for about this many triangles. */
const TRIANGLES_A_SQUARE = 2;

/** So many triangles are overlaid more quickly than they are sorted out. */
const FEW_TRIANGLES = 64;

export class Terrain {
  /** Every triangle is counter-clockwise in plan. There is at least one. */
  readonly mesh: TriangleMesh;
  readonly box: Box;
  /** Heights closer than this are one height, worked out from two triangles. */
  readonly rounding: number;
  private readonly boxes: Flatbush;
  private locator?: (x: number, y: number) => number;

  constructor(given: TriangleMesh) {
    const plan = new AxisView(given.points, 2);
    const mesh = (this.mesh = emptyMesh(given.points));
    for (const triangle of allTriangles(given)) {
      const [a, b, c] = cornersOf(given, triangle);
      const turn = plan.turn(a, b, c);
      if (turn !== 0) addTriangle(mesh, a, turn > 0 ? b : c, turn > 0 ? c : b, triangle);
    }
    this.box = boxOf(mesh.points);
    this.rounding = extentOf(this.box) * 2 ** -36;
    this.boxes = new Flatbush(mesh.faces.length);
    for (const triangle of allTriangles(mesh)) {
      const { min, max } = boxOfPoints(mesh.points, cornersOf(mesh, triangle));
      this.boxes.add(min[0], min[1], max[0], max[1]);
    }
    this.boxes.finish();
  }

  /** The triangles whose boxes meet this one in plan. */
  near({ min, max }: Box): number[] {
    return this.boxes.search(min[0], min[1], max[0], max[1]);
  }

  /** The triangles that these segments may meet: those in a segment's box that its line does not pass by. */
  along(points: Float64Array, ends: Uint32Array): number[] {
    const { mesh } = this;
    const found = new Set<number>();
    for (let i = 0; i < ends.length; i += 2) {
      const [a, b] = [pointAt(points, ends[i]), pointAt(points, ends[i + 1])];
      const sideOf = (point: number) =>
        Math.sign(orient2d(a[0], a[1], b[0], b[1], mesh.points[3 * point], mesh.points[3 * point + 1]));
      for (const triangle of this.near(boxOfPoints(points, [ends[i], ends[i + 1]]))) {
        if (Math.abs(cornersOf(mesh, triangle).reduce((sum, point) => sum + sideOf(point), 0)) < 3) found.add(triangle);
      }
    }
    return [...found];
  }

  /** The triangles that an area may meet. A road fills little of its box, so those that lie beside it are left out. */
  under({ points, faces, polygons }: Body): number[] {
    const near = this.near(boxOfPoints(points, Array.from(faces)));
    if (polygons || near.length <= FEW_TRIANGLES) return near;
    const edges = new Flatbush(faces.length / 2);
    for (let at = 0; at < faces.length; at += 2) {
      const { min, max } = boxOfPoints(points, [faces[at], faces[at + 1]]);
      edges.add(min[0], min[1], max[0], max[1]);
    }
    edges.finish();
    // A triangle that the outline does not meet is inside if a corner is. The ray from that runs east.
    const isInside = (triangle: number) => {
      const [x, y] = pointAt(this.mesh.points, this.mesh.corners[3 * triangle]);
      const crossings = edges.search(x, y, Infinity, y).map((edge) => {
        const [a, b] = [pointAt(points, faces[2 * edge]), pointAt(points, faces[2 * edge + 1])];
        const rise = Number(b[1] > y) - Number(a[1] > y);
        return rise * orient2d(a[0], a[1], b[0], b[1], x, y) < 0 ? rise : 0;
      });
      return crossings.reduce((sum, rise) => sum + rise, 0) !== 0;
    };
    const crossed = new Set(this.along(points, faces));
    return near.filter((triangle) => crossed.has(triangle) || isInside(triangle));
  }

  /** The triangle over a point, or NONE. */
  triangleAt(x: number, y: number): number {
    const walked = (this.locator ??= this.makeLocator())(x, y);
    if (walked !== NONE) return walked;
    const holds = (triangle: number) => [0, 1, 2].every((i) => this.weightAt(3 * triangle + i, x, y) >= 0);
    return this.highestOver(this.boxes.search(x, y, x, y, holds), [[x, y, 0]]);
  }

  /** The one of the triangles that is highest at the middle of some points, or NONE if there are none. */
  highestOver(triangles: readonly number[], points: Vec3[]): number {
    if (triangles.length < 2) return triangles[0] ?? NONE;
    const [x, y] = scale(points.reduce(add), 1 / points.length);
    return triangles.reduce((a, b) => (this.heightIn(b, x, y) > this.heightIn(a, x, y) ? b : a));
  }

  /** The point must be in the triangle, but for its own rounding. At a corner this is the corner's height exactly. */
  heightIn(triangle: number, x: number, y: number): number {
    const { points, corners } = this.mesh;
    const u = Math.max(this.weightAt(3 * triangle, x, y), 0);
    const v = Math.max(this.weightAt(3 * triangle + 1, x, y), 0);
    const w = Math.max(this.weightAt(3 * triangle + 2, x, y), 0);
    const a = points[3 * corners[3 * triangle] + 2];
    const b = points[3 * corners[3 * triangle + 1] + 2];
    const c = points[3 * corners[3 * triangle + 2] + 2];
    const nearest = u >= v && u >= w ? a : v >= w ? b : c;
    return nearest + (u * (a - nearest) + v * (b - nearest) + w * (c - nearest)) / (u + v + w);
  }

  /** How much the triangle rises for each step in plan, along a direction in whole grid steps. */
  slopeAlong(triangle: number, [x, y]: Vec3): number {
    const [a, b, c] = cornersOf(this.mesh, triangle).map((point): ExactPoint => {
      const corner = pointAt(this.mesh.points, point);
      return [BigInt(corner[0]), BigInt(corner[1]), BigInt(corner[2]), 1n];
    });
    const normal = planeThrough(a, b, c);
    return -ratio(normal[0] * BigInt(x) + normal[1] * BigInt(y), normal[2]) / Math.hypot(x, y);
  }

  /** The triangle's area over its area in plan. */
  slopeFactor(triangle: number): number {
    const plan = new AxisView(this.mesh.points, 2).turn(...cornersOf(this.mesh, triangle));
    const [x, y] = normalAt(this.mesh, triangle);
    return length([x, y, plan]) / plan;
  }

  /** How much the triangle rises for each step in plan, in its steepest direction. */
  slopeOf(triangle: number): number {
    const [x, y] = normalAt(this.mesh, triangle);
    return Math.hypot(x, y) / new AxisView(this.mesh.points, 2).turn(...cornersOf(this.mesh, triangle));
  }

  /** Twice the area that the point makes with the edge opposite a corner. The sign is exact. */
  private weightAt(corner: number, x: number, y: number): number {
    const { points, corners } = this.mesh;
    const from = 3 * corners[nextCorner(corner)];
    const to = 3 * corners[previousCorner(corner)];
    return -orient2d(points[from], points[from + 1], points[to], points[to + 1], x, y);
  }

  /**
   * A grid index gives a triangle near the point, and a walk goes on from there. It gives NONE where a gap stops the
   * walk, and always if the surface lies over itself or has cliffs, since a walk finds only one of the triangles there.
   */
  private makeLocator(): (x: number, y: number) => number {
    const { mesh, box } = this;
    const { points, corners } = mesh;
    const edges = new Edges(mesh);
    const isInner = (halfEdge: number) =>
      edges.isPair(halfEdge) && corners[edges.next[halfEdge]] === corners[nextCorner(halfEdge)];
    const rim = Array.from(corners.keys()).filter((halfEdge) => !isInner(halfEdge));
    if (!isSingleValued(mesh, rim)) return () => NONE;

    // A mesh names a half-edge by the corner that it starts at, and darts by the corner opposite.
    const neighbours = corners.map((_, tip) =>
      isInner(nextCorner(tip)) ? previousCorner(edges.next[nextCorner(tip)]) : NONE,
    );
    const darts = new CellDarts({ dimension: 2, corners, neighbours }, 3, (point) => pointAt(points, point));
    const across = Math.ceil(Math.sqrt(mesh.faces.length / TRIANGLES_A_SQUARE));
    const step = (value: number, axis: number) =>
      Math.min(
        across - 1,
        Math.max(0, Math.floor((across * (value - box.min[axis])) / (box.max[axis] - box.min[axis]))),
      );
    const squareOf = (x: number, y: number) => across * step(y, 1) + step(x, 0);
    const starts = new Int32Array(across * across).fill(NONE);
    corners.forEach(
      (point, corner) => (starts[squareOf(points[3 * point], points[3 * point + 1])] = triangleOf(corner)),
    );
    // A square without a vertex starts where the one before it does.
    for (let square = 0; square < starts.length; square++)
      if (starts[square] === NONE) starts[square] = starts[square - 1] ?? 0;

    return (x, y) => {
      const dart = walk(darts, darts.dartOf(starts[squareOf(x, y)]), [x, y]);
      return dart === undefined ? NONE : darts.cellOf(dart);
    };
  }
}
