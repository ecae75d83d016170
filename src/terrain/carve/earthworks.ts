/**
 * Designs cut into a terrain, one after another. The triangles of both are overlaid in a 2D network, so over each cell
 * the ground, the beds and the banks are all planar. Where two of those planes cross, the cell's edges are split.
 * Invariant: the surface over a cell is one plane. The vertices of those splits are rounded, and are only measured.
 */
import FlatQueue from 'flatqueue';
import { boxOfPoints } from '../../features/mesh/box-index.ts';
import { addTriangle, allTriangles, cornersOf, emptyMesh } from '../../features/mesh/mesh.ts';
import { stillWorking } from '../../features/pulse.ts';
import { add, between, normalOf, scale, type Vec3 } from '../../geometry/vector.ts';
import { type Network, NONE } from '../../network/network.ts';
import { split } from '../../network/split.ts';
import { Cover, overlayInPlan } from '../cover.ts';
import { meanAbove } from '../overlay-tins.ts';
import { Terrain } from '../terrain.ts';
import type { Design, Spoke } from './design.ts';

/** A design's corners are rounded to the grid, so planes that are this many steps apart may be meant as one. */
export const TOUCH = 4;

/** A plane is named `3 * triangle + surface`. A bed is the same in the last two. */
export const [GROUND, RISING, FALLING] = [0, 1, 2];

/** One feature's design, with how far its banks run for each unit of height. */
export interface Work extends Design {
  sideSlope: number;
  /** A ditch never raises the ground, so it does not dam a deeper one that it joins. */
  digsOnly: boolean;
}

export interface Outcome {
  /** In grid steps. */
  cut: number;
  fill: number;
  /** Whether the ground changes right up to the terrain's rim. */
  reachesRim: boolean;
  /** The spokes of banks that end before they have met the ground. */
  tooShort: Spoke[];
}

/** A triangle of a design. */
interface Patch {
  work: number;
  bank?: [Spoke, Spoke];
}

/** A plane takes the surface's place where it is higher (1), where it is lower (-1), or everywhere (0). */
type Change = [plane: number, where: number];

interface CellState {
  patches: readonly number[];
  plane: number;
  /** The plane as the present work found it, and the changes that it has still to make. */
  before: number;
  changes: Change[];
}

/** Planes that fall go before those that rise. */
const turnOf = ([plane]: Change): number => (plane % 3 === FALLING ? plane - 2 ** 40 : plane);

const farEndOf = ({ edge, outward, reach }: Spoke): Vec3 => add(edge, scale(outward, reach));

export class Earthworks {
  readonly network: Network;
  /** The ground's triangles that are in the network. */
  readonly triangles: number[];
  /** Whether some of those lie over one another, so that only the highest is left. */
  readonly dropsSheets: boolean;
  private readonly works: Work[];
  private readonly surfaces: Terrain[];
  private readonly patches: Patch[] = [];
  /** For each triangle of the designs, its index in `patches`. */
  private patchNumbers: number[] = [];
  /** For each cell that has ground. */
  private readonly states: (CellState | undefined)[] = [];
  /** For each work, its cells, and some that were. */
  private readonly cellsOfWork: Set<number>[];

  /** @param takesAll whether all the ground's triangles go into the network, and not only those near a design */
  constructor(ground: Terrain, works: Work[], takesAll: boolean) {
    this.works = works;
    const [rising, falling] = this.surfacesOf(works);
    this.surfaces = [ground, rising, falling];
    const { mesh } = rising;
    const near = (patch: number) => ground.near(boxOfPoints(mesh.points, cornersOf(mesh, patch)));
    this.triangles = takesAll ? allTriangles(ground.mesh) : [...new Set(allTriangles(mesh).flatMap(near))];
    const covers = [new Cover(mesh, allTriangles(mesh)), new Cover(ground.mesh, this.triangles)];
    this.network = overlayInPlan(covers.map(({ body }) => body).filter(({ points }) => points.length > 0)).network;
    const [patchesOver, groundOver] = covers.map((cover, feature) => cover.over(this.network, feature));
    this.dropsSheets = groundOver.some((triangles) => triangles.length > 1);
    this.cellsOfWork = works.map(() => new Set());
    groundOver.forEach((triangles, cell) => {
      if (triangles.length === 0) return;
      const plane = 3 * ground.highestOver(triangles, this.cornersOf(cell)) + GROUND;
      this.enter(cell, { patches: patchesOver[cell], plane, before: plane, changes: [] });
    });
  }

  /** NONE off the terrain. */
  planeOf(cell: number): number {
    return this.states[cell]?.plane ?? NONE;
  }

  heightOf(plane: number, [x, y]: Vec3): number {
    return this.surfaces[plane % 3].heightIn(Math.floor(plane / 3), x, y);
  }

  /** Banks in fill are made first, and then those in cut, so a cut is never buried. A bed takes the place of both. */
  carve(work: number): Outcome {
    const { digsOnly } = this.works[work];
    const patchesIn = ({ patches }: CellState) => patches.filter((patch) => this.patchAt(patch).work === work);
    const isBed = (patch: number) => this.patchAt(patch).bank === undefined;
    for (const [, state] of this.statesOf(work)) {
      const own = patchesIn(state).sort((a, b) => a - b);
      const beds = own.filter(isBed).map((patch, at): Change => [3 * patch + RISING, at === 0 && !digsOnly ? 0 : -1]);
      const fills = digsOnly ? [] : own.map((patch): Change => [3 * patch + FALLING, 1]);
      state.before = state.plane;
      state.changes = beds.length > 0 ? beds : [...fills, ...own.map((patch): Change => [3 * patch + RISING, -1])];
    }
    stillWorking();
    this.makeChanges(this.statesOf(work).keys());

    // A bank ends where it first meets the ground, whatever the ground does farther out.
    const all = [...this.statesOf(work)];
    const changed = new Map(all.filter(([, { plane, before }]) => plane !== before));
    const kept = new Map(all.filter(([, state]) => patchesIn(state).some(isBed)));
    for (const [cell] of kept) {
      for (const next of this.cellsAround(cell)) if (changed.has(next)) kept.set(next, changed.get(next) as CellState);
    }
    for (const [cell, state] of changed) if (!kept.has(cell)) state.plane = state.before;
    return this.measure(kept);
  }

  private measure(cells: Map<number, CellState>): Outcome {
    const outcome: Outcome = { cut: 0, fill: 0, reachesRim: false, tooShort: [] };
    for (const [cell, { plane, before }] of cells) {
      if (plane === before) continue;
      const corners = this.cornersOf(cell);
      const rises = corners.map((corner) => this.riseAt(corner, before, plane));
      const area = Math.abs(normalOf(corners[0], corners[1], corners[2])[2]) / 2;
      outcome.fill += area * meanAbove(rises);
      outcome.cut += area * meanAbove(rises.map((rise) => -rise));
      const isMoved = (slot: number) => Math.abs(rises[slot % 3]) > 2 * TOUCH;
      outcome.reachesRim ||= this.cellsAround(cell).some(
        (next, slot) => !this.states[next] && (isMoved(slot + 1) || isMoved(slot + 2)),
      );
      const { bank } = this.patchAt(Math.floor(plane / 3));
      if (bank && corners.some((corner, slot) => isMoved(slot) && isAtFarEnd(bank, corner)))
        outcome.tooShort.push(...bank);
    }
    return outcome;
  }

  /**
   * One plane at a time, in all its cells. A split divides the cell beyond too, so if that were busy with another plane,
   * the two could go on giving each other new edges to split for ever.
   */
  private makeChanges(cells: Iterable<number>): void {
    const queue = new FlatQueue<[cell: number, change: Change]>();
    const wait = (cell: number) => {
      const change = this.states[cell]?.changes[0];
      if (change) queue.push([cell, change], turnOf(change));
    };
    for (const cell of cells) wait(cell);
    const meetings = new Map<number, string>();
    for (let next = queue.pop(); next; next = queue.pop()) {
      const [cell, change] = next;
      const state = this.states[cell];
      if (state?.changes[0] === change) this.change(cell, state, meetings).forEach(wait);
    }
  }

  /**
   * Makes the cell's next change or, if that holds for only a part of it, splits an edge where the planes meet.
   * @param meetings for each vertex of such a split, its two planes
   * @returns the cell, or the new ones
   */
  private change(cell: number, state: CellState, meetings: Map<number, string>): number[] {
    const { network } = this;
    const [plane, where] = state.changes[0];
    const pair = `${plane} ${state.plane}`;
    const rises = network
      .verticesOfCell(cell)
      .map((vertex) =>
        meetings.get(vertex) === pair ? 0 : this.riseAt(network.points.position(vertex), state.plane, plane),
      );
    const slot = [0, 1, 2].find((tip) => rises[(tip + 1) % 3] * rises[(tip + 2) % 3] < 0);
    if (slot !== undefined) {
      const [from, to] = [rises[(slot + 1) % 3], rises[(slot + 2) % 3]];
      meetings.set(this.splitFace(4 * cell + slot, from / (from - to)), pair);
      return network.made.toArray();
    }
    if (where === 0 || rises.some((rise) => rise * where > 0)) state.plane = plane;
    state.changes = state.changes.slice(1);
    return [cell];
  }

  private riseAt(point: Vec3, from: number, to: number): number {
    const rise = this.heightOf(to, point) - this.heightOf(from, point);
    return Math.abs(rise) <= TOUCH ? 0 : rise;
  }

  private splitFace(face: number, share: number): number {
    const { network, states } = this;
    const ends = network.verticesOfFace(face);
    const [x, y] = between(network.points.position(ends[0]), network.points.position(ends[1]), share);
    const vertex = network.addGridVertex(x, y, 0, 'crossing');
    // The parts of a cell have its label, which tells whose they are.
    const parents = [face >> 2, network.neighbours[face] >> 2].map((cell, label) => {
      const state = states[cell];
      network.setLabel(cell, label);
      states[cell] = undefined;
      return state;
    });
    split(network, face >> 2, ends, vertex);
    for (const cell of network.made.toArray()) {
      const parent = parents[network.cellLabels[cell]];
      if (parent) this.enter(cell, { ...parent });
    }
    return vertex;
  }

  private enter(cell: number, state: CellState): void {
    this.states[cell] = state;
    for (const patch of state.patches) this.cellsOfWork[this.patchAt(patch).work].add(cell);
  }

  private statesOf(work: number): Map<number, CellState> {
    const found = new Map<number, CellState>();
    for (const cell of this.cellsOfWork[work]) {
      const state = this.states[cell];
      if (state?.patches.some((patch) => this.patchAt(patch).work === work)) found.set(cell, state);
    }
    return found;
  }

  /** The designs' triangles, twice: with banks that rise, and with banks that fall. They are the same in plan. */
  private surfacesOf(works: Work[]): Terrain[] {
    const numbers = new Map<string, number>();
    const coordinates: [number[], number[]] = [[], []];
    const numberOf = ([x, y, z]: Vec3, rise = 0): number => {
      const key = `${x} ${y} ${z} ${rise}`;
      if (!numbers.has(key)) {
        numbers.set(key, numbers.size);
        coordinates.forEach((list, at) =>
          list.push(Math.round(x) + 0, Math.round(y) + 0, at === 0 ? z + rise : z - rise),
        );
      }
      return numbers.get(key) as number;
    };
    const mesh = emptyMesh(new Float64Array());
    works.forEach(({ beds, banks, sideSlope }, work) => {
      const bed = this.patches.push({ work }) - 1;
      for (const [a, b, c] of beds) addTriangle(mesh, numberOf(a), numberOf(b), numberOf(c), bed);
      for (const bank of banks) {
        const [a, b] = bank.map(({ edge }) => numberOf(edge));
        const [farA, farB] = bank.map((spoke) => numberOf(farEndOf(spoke), spoke.reach / sideSlope));
        const patch = this.patches.push({ work, bank }) - 1;
        addTriangle(mesh, a, farA, farB, patch);
        addTriangle(mesh, a, farB, b, patch);
      }
    });
    this.patchNumbers = mesh.faces;
    return coordinates.map((list) => new Terrain({ ...mesh, points: Float64Array.from(list) }));
  }

  private patchAt(triangle: number): Patch {
    return this.patches[this.patchNumbers[this.surfaces[RISING].mesh.faces[triangle]]];
  }

  private cornersOf(cell: number): Vec3[] {
    return this.network.verticesOfCell(cell).map((vertex) => this.network.points.position(vertex));
  }

  /** The cell across from each corner. */
  private cellsAround(cell: number): number[] {
    return [0, 1, 2].map((slot) => this.network.neighbours[4 * cell + slot] >> 2);
  }
}

function isAtFarEnd(bank: Spoke[], point: Vec3): boolean {
  const [a, b] = bank.map(farEndOf);
  return Math.abs(normalOf(a, b, point)[2]) <= 2 * Math.hypot(b[0] - a[0], b[1] - a[1]);
}
