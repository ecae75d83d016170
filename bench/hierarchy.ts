/** Searching a terrain's hierarchy from the top down, against the flat search of the same triangles. */
import { Random } from '../fuzz/random.ts';
import { sheet } from '../shapes/terrain.ts';
import type { Body } from '../src/features/body.ts';
import { LevelTerrain } from '../src/terrain/hierarchy/level.ts';
import { LineTree } from '../src/terrain/hierarchy/line-tree.ts';
import { buildHierarchy } from '../src/terrain/hierarchy/refine.ts';
import { allInside, sweep } from '../src/terrain/hierarchy/search.ts';
import { Terrain } from '../src/terrain/terrain.ts';
import type { Table } from './command-runs.ts';

const CELLS = 200;
const ERRORS = [16, 4, 1, 0.25, 0.06];

/** Grid steps to a cell. */
const STEPS = 1e10;

const hills = (x: number, y: number): number =>
  30 * Math.sin(x / 41) * Math.cos(y / 33) + 6 * Math.sin(x / 9 + y / 14) + Math.sin(x / 3.1) * Math.sin(y / 2.7);

/** The least processor time of several runs, in milliseconds, and what the last gave. */
function timed<T>(repeats: number, run: () => T): [number, T] {
  const runs = Array.from({ length: repeats }, (): [number, T] => {
    const before = process.cpuUsage();
    const value = run();
    const { user, system } = process.cpuUsage(before);
    return [(user + system) / 1000, value];
  });
  return [Math.min(...runs.map(([time]) => time)), runs[repeats - 1][1]];
}

/** A wavy loop of this radius in cells, or the first half of one. */
function loop(random: Random, radius: number, count: number, isClosed: boolean): Body {
  const [x, y] = [random.between(radius, CELLS - radius), random.between(radius, CELLS - radius)];
  const points = Array.from({ length: count }, (_, i) => {
    const angle = ((isClosed ? 2 : 1) * Math.PI * i) / count;
    const reach = radius * (0.9 + 0.1 * Math.sin(7 * angle));
    return [x + reach * Math.cos(angle), y + reach * Math.sin(angle), 0].map((value) => Math.round(value * STEPS));
  });
  const faces = Uint32Array.from({ length: 2 * (isClosed ? count : count - 1) }, (_, i) => ((i + 1) >> 1) % count);
  return { points: Float64Array.from(points.flat()), faces };
}

export function hierarchyTable(repeats: number): Table {
  const { points, faces } = sheet(CELLS, hills);
  const onGrid = Float64Array.from(points.flat(), (value) => Math.round(value * STEPS));
  const whole = new Terrain({ points: onGrid, corners: faces.flat(), faces: [...faces.keys()] });
  const errors = ERRORS.map((error) => error * STEPS);
  const [building, hierarchy] = timed(1, () => buildHierarchy(whole, errors));
  if (!hierarchy) throw new Error('The hills have no hierarchy.');
  const last = ERRORS.length - 1;
  const level = new LevelTerrain(hierarchy, last);
  const flat = new Terrain(level.mesh);
  const [at, { corners }] = [hierarchy.points, hierarchy.levels[last]];

  // The box index gives candidates, and each is tested as the hierarchy would test it.
  function flatlyAlong(line: Body): number[] {
    const tree = new LineTree(line.points, line.faces);
    return flat.along(line.points, line.faces).filter((one) => tree.meets(at, corners, one));
  }

  function flatlyUnder(area: Body): number[] {
    const boundary = new LineTree(area.points, area.faces);
    const isInside = (corner: number) => boundary.windingAt(at[3 * corner], at[3 * corner + 1]) !== 0;
    return flat.under(area).filter((one) => boundary.meets(at, corners, one) || isInside(corners[3 * one]));
  }

  function row<T>(name: string, queries: T[], ...ways: ((query: T) => number)[]): string[] {
    const [[down, found], [across, alike]] = ways.map((way) =>
      timed(repeats + 1, () => queries.reduce((sum, query) => sum + way(query), 0)),
    );
    if (found !== alike) throw new Error(`${name}: the searches find ${found} and ${alike} triangles.`);
    const each = (time: number) => `${Number(((1000 * time) / queries.length).toPrecision(2))} µs`;
    return [name, `${Math.round(found / queries.length)}`, each(down), each(across), (down / across).toFixed(2)];
  }

  const random = new Random(1);
  const many = <T>(count: number, make: () => T) => Array.from({ length: count }, make);
  const spots = many(100_000, () => [0, 1].map(() => Math.round(random.between(0, CELLS) * STEPS)));
  const lines = (name: string, count: number, radius: number, vertices: number) =>
    row(
      name,
      many(count, () => loop(random, radius, vertices, false)),
      (line) => level.along(line.points, line.faces).length,
      (line) => flatlyAlong(line).length,
    );
  const areas = (name: string, count: number, radius: number, vertices: number) =>
    row(
      name,
      many(count, () => loop(random, radius, vertices, true)),
      (area) => {
        const swept = sweep(hierarchy, area, last);
        return swept.crossed[last].length + allInside(hierarchy, swept).length;
      },
      (area) => flatlyUnder(area).length,
    );
  const sizes = hierarchy.levels.map(({ parents }) => parents.length).join(', ');
  return {
    title: `A hierarchy of ${sizes} triangles over ${faces.length}, built in ${(building / 1000).toFixed(1)} s`,
    columns: ['Query', 'Triangles found', 'From the top down', 'Flat', 'Ratio'],
    rows: [
      row(
        'A point',
        spots,
        ...[level, flat].map(
          (terrain) =>
            ([x, y]: number[]) =>
              +(terrain.triangleAt(x, y) >= 0),
        ),
      ),
      lines('A short line of 5 vertices', 2000, 2, 5),
      lines('A long line of 20 vertices', 40, 80, 20),
      lines('A long line of 5,000 vertices', 10, 80, 5000),
      areas('A small area of 8 vertices', 1000, 2, 8),
      areas('A large area of 200 vertices', 5, 80, 200),
    ],
  };
}
