/**
 * Measured points and breaklines in a 2D network, with a height at each vertex: the constrained Delaunay triangulation
 * over their convex hull. Invariant: every breakline is a chain of sections, and no point that is added later changes a
 * height along one. Coordinates are grid steps.
 */
import FlatQueue from 'flatqueue';
import { orient2d } from 'robust-predicates';
import { usedPoints } from '../features/mesh/equal-points.ts';
import { edgesOfRing } from '../features/mesh/rings.ts';
import { inCircle } from '../geometry/predicates.ts';
import { alongCurve, inRounds } from '../geometry/spatial-order.ts';
import { pointAt, type Vec3 } from '../geometry/vector.ts';
import { Journal } from '../network/journal.ts';
import { walkToPoint } from '../network/locate.ts';
import { type Network, NONE } from '../network/network.ts';
import { isConvexAt } from '../overlay/bend.ts';
import { insertVertex } from '../overlay/insert-vertex.ts';
import type { Run } from '../overlay/run.ts';
import { overlayInPlan } from './cover.ts';

/** Two segments of breaklines give one vertex two heights. The first segment's is kept. */
export interface HeightConflict {
  vertex: number;
  segments: [number, number];
  difference: number;
}

/** The points in a cell that are not yet vertices, and the one that is farthest from the surface. */
interface Waiting {
  cell: number;
  spots: number[];
  farthest: number;
  error: number;
}

export class SurveyNetwork {
  readonly network: Network;
  /** For each vertex. The corners of the network's box have none. */
  readonly heights: number[] = [];
  readonly conflicts: HeightConflict[] = [];
  /** Points that are left out, since a breakline or an earlier point has another height there. */
  doubled = 0;
  private readonly run: Run;
  private readonly points: Float64Array;
  /** The network's number for the first segment of the breaklines. Those below it are the hull's. */
  private readonly firstLine: number;

  /**
   * @param hull the numbers of the points around all, counter-clockwise. These are in the network from the start
   * @param ends those of each segment of the breaklines
   */
  constructor(points: Float64Array, hull: number[], ends: number[]) {
    this.points = points;
    this.firstLine = hull.length;
    const { points: used, lists } = usedPoints(points, edgesOfRing(hull).flat(), ends);
    const plan = used.map((value, i) => (i % 3 === 2 ? 0 : value));
    this.run = overlayInPlan([{ points: plan, faces: lists[0], lines: lists[1] }]);
    this.network = this.run.network;
    this.liftLines(ends);
    const { vertices } = this.run.inserted[0];
    hull.forEach((point, at) => this.lift(vertices[lists[0][2 * at]], point));
    this.restoreDelaunay();
  }

  /** The cells within the hull. */
  cells(): number[] {
    const { network } = this;
    return [...Array(network.cellLimit).keys()].filter(
      (cell) => network.isLive(cell) && network.cellLabels[cell] !== 0,
    );
  }

  isBreakline(a: number, b: number): boolean {
    return this.network.sections.lineOf(a, b, { has: (line) => line >= this.firstLine }) !== NONE;
  }

  /** Adds a point that was not measured, unless there is a vertex or a breakline there. */
  addBetween([x, y, z]: Vec3, near: number): void {
    const vertex = insertVertex(this.run.engine, x, y, 0, 'steiner', near);
    this.heights[vertex] ??= this.heightOfLineAt(vertex) ?? z;
  }

  addAll(spots: number[]): void {
    let near = 0;
    for (const spot of this.inOrder(spots, inRounds)) near = this.add(spot, near);
  }

  /**
   * Greedy insertion: adds the point that is farthest from the surface, until none is farther than `maxError`. The
   * order does not depend on `maxError`, so a finer surface has all the vertices of a coarser one.
   * @returns the greatest error that is left
   */
  addWithin(spots: number[], maxError: number): number {
    const { network, points } = this;
    const waiting = new Map<number, Waiting>();
    const queue = new FlatQueue<Waiting>();
    const share = (homeless: number[], cell: number) => {
      const worse = new Set<Waiting>();
      for (const spot of homeless) {
        cell = this.walk(cell, spot);
        const error = Math.abs(points[3 * spot + 2] - this.heightIn(cell, spot));
        const here = waiting.get(cell) ?? { cell, spots: [], farthest: spot, error: -1 };
        waiting.set(cell, here);
        here.spots.push(spot);
        if (error > here.error) worse.add(Object.assign(here, { farthest: spot, error }));
      }
      for (const here of worse) queue.push(here, -here.error);
    };
    const isInner = (cell: number) => network.cellLabels[cell] !== 0;
    share(this.inOrder(spots, alongCurve), this.cells()[0]);
    for (let top = queue.pop(); top; top = queue.pop()) {
      const { cell, farthest, error } = top;
      if (waiting.get(cell) !== top) continue;
      if (error <= maxError) return error;
      const { removed, added } = (network.journal = new Journal());
      this.add(farthest, network.corners[4 * cell]);
      network.journal = undefined;
      const changed = [...new Set([cell, ...removed.keys()])];
      const homeless = changed.flatMap((one) => waiting.get(one)?.spots ?? []).filter((spot) => spot !== farthest);
      for (const one of changed) waiting.delete(one);
      share(homeless, [...added].find(isInner) ?? cell);
    }
    return 0;
  }

  private inOrder(spots: number[], orderOf: (points: number[]) => number[]): number[] {
    return orderOf(spots.flatMap((spot) => pointAt(this.points, spot))).map((at) => spots[at]);
  }

  /** Lawson's flips over the whole network, since the flips that make room for a line leave thin cells beside it. */
  private restoreDelaunay(): void {
    const { network, engine } = this.run;
    for (const waiting = this.cells(); waiting.length > 0;) {
      const cell = waiting.pop() as number;
      for (let face = 4 * cell; face < 4 * cell + 3 && network.isLive(cell); face++) {
        if (network.faceMarks[face] !== 0) continue;
        const [a, b] = network.verticesOfFace(face);
        const far = network.corners[network.neighbours[face]];
        if (!inCircle(network.points, a, b, network.corners[face], far) || !isConvexAt(network, face)) continue;
        engine.flipFace(face, false);
        waiting.push(...network.made.toArray());
        break;
      }
    }
  }

  private liftLines(ends: number[]): void {
    const { network, points, heights } = this;
    const owners: number[] = [];
    for (let segment = 0; 2 * segment < ends.length; segment++) {
      const chain = network.sections.chainOf(this.firstLine + segment);
      const [from, to] = [ends[2 * segment], ends[2 * segment + 1]];
      for (const vertex of chain) {
        const height = heightAlong(pointAt(points, from), pointAt(points, to), network.points.position(vertex));
        owners[vertex] ??= segment;
        heights[vertex] ??= height;
        const difference = Math.abs(height - heights[vertex]);
        if (difference > 1) this.conflicts.push({ vertex, segments: [owners[vertex], segment], difference });
      }
    }
  }

  private add(spot: number, near: number): number {
    const [x, y] = pointAt(this.points, spot);
    const vertex = insertVertex(this.run.engine, x, y, 0, 'input', near);
    this.lift(vertex, spot);
    return vertex;
  }

  private lift(vertex: number, point: number): void {
    const own = this.points[3 * point + 2];
    const height = (this.heights[vertex] ??= this.heightOfLineAt(vertex) ?? own);
    if (Math.abs(height - own) > 1) this.doubled++;
  }

  /** Of a new vertex that has split a section of a breakline. */
  private heightOfLineAt(vertex: number): number | undefined {
    const { sections, points } = this.network;
    const onLines = sections.at(vertex).filter(({ line }) => line >= this.firstLine);
    const [a, b] = [...new Set(onLines.map(({ other }) => other))];
    if (b === undefined) return undefined;
    const lifted = (end: number) => points.position(end).with(2, this.heights[end]) as Vec3;
    return heightAlong(lifted(a), lifted(b), points.position(vertex));
  }

  /** Twice the area that the point makes with a face, positive on the side of its tip. */
  private weightAt(face: number, spot: number): number {
    const { network, points } = this;
    const { values } = network.points;
    const [a, b] = [4 * network.edgeCorner(face, 0), 4 * network.edgeCorner(face, 1)];
    return -orient2d(values[a], values[a + 1], values[b], values[b + 1], points[3 * spot], points[3 * spot + 1]);
  }

  private heightIn(cell: number, spot: number): number {
    const weights = [0, 1, 2].map((slot) => this.weightAt(4 * cell + slot, spot));
    const [a, b, c] = this.network.verticesOfCell(cell).map((vertex) => this.heights[vertex]);
    return a + (weights[1] * (b - a) + weights[2] * (c - a)) / (weights[0] + weights[1] + weights[2] || 1);
  }

  /** A cell that has the point. The hull is convex, so the walk never leaves it. */
  private walk(start: number, spot: number): number {
    const { network, engine } = this.run;
    const isBeyond = (cell: number, slot: number) => this.weightAt(4 * cell + slot, spot) < 0;
    const cross = (cell: number, slot: number) => network.neighbours[4 * cell + slot] >> 2;
    return walkToPoint({ size: 3, isBeyond, cross }, start, engine.chooser) as number;
  }
}

/** The height of a segment at a point of it in plan. */
function heightAlong(from: Vec3, to: Vec3, at: Vec3): number {
  const axis = Math.abs(to[0] - from[0]) >= Math.abs(to[1] - from[1]) ? 0 : 1;
  return from[2] + (to[2] - from[2]) * ((at[axis] - from[axis]) / (to[axis] - from[axis]));
}
