/**
 * Builds a hierarchy in a 2D network that starts as the terrain's rim. The triangle that is farthest from the terrain
 * gets a new vertex, until none is farther than the level allows. Then every edge becomes a constraint and every cell
 * gets a label of its own. No later flip passes a constraint, and splits and flips hand labels on, so a cell's label
 * names its parent. These marks and labels stand for no facet or feature: nothing reads them but this file.
 */
import FlatQueue from 'flatqueue';
import { Edges } from '../../features/mesh/edges.ts';
import { endsOf, nextCorner, type TriangleMesh } from '../../features/mesh/mesh.ts';
import { pulse } from '../../features/pulse.ts';
import { IntList } from '../../geometry/arrays.ts';
import { orientation2d } from '../../geometry/orientation.ts';
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import { NONE } from '../../network/network.ts';
import { gatherStar } from '../../network/star.ts';
import { insertVertex } from '../../overlay/insert-vertex.ts';
import type { Run } from '../../overlay/run.ts';
import { isSingleValued, overlayInPlan } from '../cover.ts';
import type { Terrain } from '../terrain.ts';
import { type Deviation, deviationOf, mendingPoints, onTerrain } from './deviation.ts';
import { Hierarchy, type Level } from './hierarchy.ts';

/** Heights are rounded to the grid, so an error of a few steps cannot be mended. */
const LEAST_ERROR = 4;

/** Edges that persist cross the terrain's own, so an error near 0 would take vertices without end. */
const mostVertices = ({ mesh }: Terrain): number => 5000 + 8 * mesh.faces.length;

/** The half-edges that have no triangle across them. */
function rimOf(mesh: TriangleMesh): number[] {
  const { corners } = mesh;
  const edges = new Edges(mesh);
  return Array.from(corners.keys()).filter(
    (halfEdge) => !edges.isPair(halfEdge) || corners[edges.next[halfEdge]] !== corners[nextCorner(halfEdge)],
  );
}

/** The rim in plan, as the ends of its segments. What runs straight is one segment. */
function outlineOf(mesh: TriangleMesh, rim: number[]): Float64Array {
  const ends = rim.map((halfEdge) => endsOf(mesh, halfEdge));
  const next = new Map<number, number>();
  for (const [from, to] of ends) next.set(from, next.has(from) ? NONE : to);
  const straight = new Map<number, number>();
  for (const [from, at] of ends) {
    const to = next.get(at) ?? NONE;
    if (to !== NONE && orientation2d(mesh.points, from, at, to) === 0) straight.set(at, to);
  }
  const outline = ends.flatMap(([from, to]) => {
    if (straight.has(from)) return [];
    while (straight.has(to)) to = straight.get(to) as number;
    return [from, to].flatMap((point) => pointAt(mesh.points, point).with(2, 0));
  });
  return Float64Array.from(outline);
}

class Refinement {
  /** x, y, z of the vertices that the levels so far use. */
  readonly points: number[] = [];
  private readonly terrain: Terrain;
  private readonly run: Run;
  /** For each of the network's vertices on the terrain, its number in `points`. */
  private readonly numbers: number[] = [];
  private readonly taken = new Set<string>();
  /** For each cell. An entry of the queue with any other deviation is out of date. */
  private readonly deviations: Deviation[] = [];
  private readonly queue = new FlatQueue<[cell: number, deviation: Deviation]>();

  constructor(terrain: Terrain, outline: Float64Array) {
    this.terrain = terrain;
    this.run = overlayInPlan([{ points: outline, faces: new Uint32Array(outline.length / 3).map((_, i) => i) }]);
    const { network } = this.run;
    for (const cell of this.cells()) {
      for (const vertex of network.verticesOfCell(cell)) {
        const [x, y] = network.points.position(vertex);
        this.addPoint(vertex, onTerrain(terrain, x, y));
      }
      this.scan(cell);
    }
  }

  refine(maxError: number): void {
    const { queue, deviations } = this;
    const { engine, network } = this.run;
    const star = new IntList();
    for (let top = queue.peek(); top && top[1].error > Math.max(maxError, LEAST_ERROR); top = queue.peek()) {
      if (network.points.count > mostVertices(this.terrain)) return;
      queue.pop();
      const [cell, deviation] = top;
      if (deviations[cell] !== deviation || !network.isLive(cell) || network.cellLabels[cell] === 0) continue;
      const persists = [0, 1, 2].map((slot) => network.faceMarks[4 * cell + slot] !== 0);
      const point = this.firstNew(mendingPoints(this.terrain, this.cornersOf(cell), deviation, persists));
      if (!point) continue;
      // The point may lie beyond the cell, and leave it as it is.
      queue.push(top, -deviation.error);
      const vertex = insertVertex(engine, point[0], point[1], 0, 'input', network.corners[4 * cell]);
      this.addPoint(vertex, point);
      // Every cell that the split and its flips made has the vertex.
      gatherStar(network, network.homes[vertex], [vertex], star);
      for (let i = 0; i < star.length; i++) if (network.cellLabels[star.items[i]] !== 0) this.scan(star.items[i]);
      if (vertex % 1024 === 0) pulse('Building levels of detail');
    }
  }

  /** The triangles as they stand become a level, and the parents of all that follow. */
  freeze(isTop: boolean): Level {
    const { network } = this.run;
    const { cellLabels, faceMarks } = network;
    const cells = this.cells().sort((a, b) => cellLabels[a] - cellLabels[b]);
    const corners = new Uint32Array(3 * cells.length);
    const parents = Int32Array.from(cells, (cell) => (isTop ? NONE : cellLabels[cell] - 1));
    let error = 0;
    cells.forEach((cell, triangle) => {
      error = Math.max(error, this.deviations[cell].error);
      cellLabels[cell] = triangle + 1;
      for (let slot = 0, face = 4 * cell; slot < 3; slot++, face++) {
        corners[3 * triangle + slot] = this.numbers[network.corners[face]];
        if (faceMarks[face] === 0) network.setMark(face, 1);
      }
    });
    return { corners, parents, vertices: this.points.length / 3, error };
  }

  private cells(): number[] {
    const { network } = this.run;
    return Array.from({ length: network.cellLimit }, (_, cell) => cell).filter(
      (cell) => network.isLive(cell) && network.cellLabels[cell] !== 0,
    );
  }

  private addPoint(vertex: number, point: Vec3): void {
    this.numbers[vertex] ??= this.points.push(...point) / 3 - 1;
    this.taken.add(`${point[0]} ${point[1]}`);
  }

  private firstNew(points: Iterable<Vec3>): Vec3 | undefined {
    for (const point of points) if (!this.taken.has(`${point[0]} ${point[1]}`)) return point;
    return undefined;
  }

  private cornersOf(cell: number): Vec3[] {
    return this.run.network.verticesOfCell(cell).map((vertex) => pointAt(this.points, this.numbers[vertex]));
  }

  private scan(cell: number): void {
    const deviation = (this.deviations[cell] = deviationOf(this.terrain, this.cornersOf(cell)));
    this.queue.push([cell, deviation], -deviation.error);
  }
}

/** Undefined if some point in plan has two heights. The errors are in grid steps, largest first. */
export function buildHierarchy(terrain: Terrain, maxErrors: number[]): Hierarchy | undefined {
  const rim = rimOf(terrain.mesh);
  if (!isSingleValued(terrain.mesh, rim)) return undefined;
  const refinement = new Refinement(terrain, outlineOf(terrain.mesh, rim));
  const levels = maxErrors.map((maxError, level) => {
    refinement.refine(maxError);
    return refinement.freeze(level === 0);
  });
  return new Hierarchy(Float64Array.from(refinement.points), levels);
}
