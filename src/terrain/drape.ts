/**
 * Lays one flat feature on a terrain. Its lines and areas are overlaid in the network with the triangles near them, so
 * where they cross an edge or leave the terrain is exact. Only heights and sizes are rounded.
 */
import type { Body } from '../features/body.ts';
import { type Grid, inUnits } from '../geometry/grid.ts';
import { subtract, type Vec3 } from '../geometry/vector.ts';
import { segmentLength } from '../jobs/measure-piece.ts';
import { exactSize } from '../network/measure.ts';
import { type Network, NONE } from '../network/network.ts';
import { findEdge } from '../network/star.ts';
import { worldOf } from '../result/2d/world.ts';
import { Cover, overlayInPlan } from './cover.ts';
import { Relief } from './relief.ts';
import type { Terrain } from './terrain.ts';
import type { DrapedGeometry, DrapedSizes, Station } from './types.ts';

/** A triangle beneath the feature, or NONE, and how much of the feature lies there in plan. */
type TriangleBeneath = [triangle: number, size: number];

/** What one kind of geometry in a feature comes to. */
interface DrapedPart {
  found: Partial<DrapedSizes & DrapedGeometry>;
  beneath: TriangleBeneath[];
  relief: Relief;
}

export class Draper {
  private readonly terrain: Terrain;
  private readonly grid: Grid;
  private readonly world: (steps: number, axis: number) => number;

  constructor(terrain: Terrain, grid: Grid) {
    this.terrain = terrain;
    this.grid = grid;
    this.world = worldOf(grid);
  }

  /** `beneath` is that of the feature's areas, or failing that its lines, or its points. */
  drape(body: Body, dots: Vec3[]): DrapedSizes & DrapedGeometry & { beneath: TriangleBeneath[] } {
    const { points, faces, polygons, lines = new Uint32Array() } = body;
    const ofLines = lines.length > 0 ? [this.drapeLines(points, lines)] : [];
    const parts = [
      ...(faces.length > 0 ? [this.drapeArea({ points, faces, polygons })] : []),
      ...ofLines,
      ...(dots.length > 0 ? [this.drapePoints(dots)] : []),
    ];
    const relief = [...ofLines, ...parts].find((part) => part.relief.lowest)?.relief;
    const isOn = parts.flatMap(({ beneath }) => beneath.map(([triangle]) => triangle !== NONE));
    const coverage = !isOn.includes(true) ? 'none' : isOn.includes(false) ? 'part' : 'all';
    const empty = { coverage, points: [], lines: [], triangles: new Float64Array(), beneath: parts[0].beneath };
    return Object.assign(empty, ...parts.map(({ found }) => found), relief?.sizes());
  }

  private drapePoints(dots: Vec3[]): DrapedPart {
    const triangles = dots.map(([x, y]) => this.terrain.triangleAt(x, y));
    const placed = dots.map((dot, i) =>
      triangles[i] === NONE ? undefined : this.inWorld(this.lift(triangles[i], dot)),
    );
    const points = placed.filter((point) => point !== undefined);
    const heights =
      dots.length > 1 ? { heights: placed.map((point) => point?.[2] ?? null) } : { height: points[0]?.[2] };
    const relief = new Relief();
    placed.forEach((point, i) => point && relief.add([point], this.terrain.slopeOf(triangles[i]), 1));
    return { found: { points, ...heights }, beneath: triangles.map((triangle) => [triangle, 1]), relief };
  }

  private drapeLines(points: Float64Array, ends: Uint32Array): DrapedPart {
    const { terrain, grid } = this;
    const near = terrain.along(points, ends);
    const { network, inserted, over } = this.overlay({ points, faces: new Uint32Array(), lines: ends }, near);

    const lines: Station[][] = [];
    const beneath: TriangleBeneath[] = [];
    const relief = new Relief();
    const sums = { climb: 0, descent: 0 };
    const addRise = (rise: number) => (sums[rise > 0 ? 'climb' : 'descent'] += Math.abs(rise));
    let distance = 0;
    let length = 0;
    let last: { vertex: number; height: number } | undefined;
    const addStation = (position: Vec3) =>
      lines[lines.length - 1].push({
        position: this.inWorld(position),
        distance: inUnits(grid, distance),
        length: inUnits(grid, length),
      });
    for (const { border } of inserted[0].facets) {
      const chain = network.sections.chainOf(border[0]);
      // The chain's ends are grid points, so this is exact, whereas the crossings between them are rounded.
      const direction = subtract(network.points.position(chain[chain.length - 1]), network.points.position(chain[0]));
      for (let i = 1; i < chain.length; i++) {
        const [from, to] = [chain[i - 1], chain[i]].map((vertex) => network.points.position(vertex));
        const beside = cellsBeside(network, chain[i - 1], chain[i]).flatMap((cell) => over[cell]);
        const triangle = terrain.highestOver(beside, [from, to]);
        const run = segmentLength(network.points, chain[i - 1], chain[i]);
        beneath.push([triangle, run]);
        if (triangle === NONE) {
          distance += run;
          last = undefined;
          continue;
        }
        const [start, end] = [this.lift(triangle, from), this.lift(triangle, to)];
        if (last?.vertex !== chain[i - 1]) {
          lines.push([]);
          addStation(start);
        } else if (Math.abs(start[2] - last.height) > terrain.rounding) {
          length += Math.abs(start[2] - last.height);
          addRise(start[2] - last.height);
          addStation(start);
        }
        distance += run;
        const slope = terrain.slopeAlong(triangle, direction);
        length += Math.hypot(run, run * slope);
        addRise(run * slope);
        relief.add([this.inWorld(start), this.inWorld(end)], Math.abs(slope), run);
        addStation(end);
        last = { vertex: chain[i], height: end[2] };
      }
    }
    const [planLength, lengthOff] = this.onAndOff(beneath, 1);
    const climbs = lines.length > 0 && { climb: inUnits(grid, sums.climb), descent: inUnits(grid, sums.descent) };
    return { found: { lines, length: inUnits(grid, length), planLength, lengthOff, ...climbs }, beneath, relief };
  }

  private drapeArea(body: Body): DrapedPart {
    const { terrain } = this;
    const { network, over } = this.overlay(body, terrain.under(body));
    const corners: number[] = [];
    const beneath: TriangleBeneath[] = [];
    const relief = new Relief();
    let area = 0;
    for (let cell = 0; cell < network.cellLimit; cell++) {
      if (!network.isLive(cell) || network.labels.featuresOf(network.cellLabels[cell]).length === 0) continue;
      const positions = network.verticesOfCell(cell).map((vertex) => network.points.position(vertex));
      const triangle = terrain.highestOver(over[cell], positions);
      const size = exactSize(network, cell) / 2;
      beneath.push([triangle, size]);
      if (triangle === NONE) continue;
      area += size * terrain.slopeFactor(triangle);
      const lifted = positions.map((position) => this.inWorld(this.lift(triangle, position)));
      for (const corner of lifted) corners.push(...corner);
      relief.add(lifted, terrain.slopeOf(triangle), size);
    }
    const [planArea, areaOff] = this.onAndOff(beneath, 2);
    return {
      found: { triangles: Float64Array.from(corners), area: inUnits(this.grid, area, 2), planArea, areaOff },
      beneath,
      relief,
    };
  }

  private overlay(body: Body, triangles: number[]) {
    const cover = new Cover(this.terrain.mesh, triangles);
    const { network, inserted } = overlayInPlan(triangles.length > 0 ? [body, cover.body] : [body]);
    return { network, inserted, over: cover.over(network, 1) };
  }

  private onAndOff(beneath: TriangleBeneath[], power: number): number[] {
    const sums = [0, 0];
    for (const [triangle, size] of beneath) sums[triangle === NONE ? 1 : 0] += size;
    return sums.map((sum) => inUnits(this.grid, sum, power));
  }

  private lift(triangle: number, [x, y]: Vec3): Vec3 {
    return [x, y, this.terrain.heightIn(triangle, x, y)];
  }

  private inWorld(position: Vec3): Vec3 {
    return position.map(this.world) as Vec3;
  }
}

function cellsBeside(network: Network, a: number, b: number): number[] {
  const cell = findEdge(network, a, b);
  return [cell, network.neighbours[4 * cell + 3 - network.slotOf(cell, a) - network.slotOf(cell, b)] >> 2];
}
