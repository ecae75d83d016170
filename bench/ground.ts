/** Buildings on a raster that is kept exactly, by this build and by the last release. */
import { Random } from '../fuzz/random.ts';
import { cityJsonOf } from '../shapes/files.ts';
import { mapped, moved, rounded } from '../shapes/mesh.ts';
import { boxOf, middleOf } from '../src/geometry/box.ts';
import {
  type CommandRun,
  hasCommit,
  inTurns,
  RELEASE,
  runOverlay,
  type Table,
  timesOf,
  withBuildOf,
  withFolder,
} from './command-runs.ts';
import { disagreement, regionKey, type Sizes } from './peers.ts';
import { houses } from './workloads.ts';

/** Cells of one metre along each side. It is the largest square raster that is kept exactly by default. */
const CELLS = 500;
const BUILDINGS = 100;

/** In cubic metres, of about 200 that a house has in the ground. */
const SAME = 1e-6;

const hills = (x: number, y: number): number => 40 + 3 * Math.sin(x / 40) * Math.cos(y / 55) + x / 100;

/** An ESRI ASCII grid in centimetres, as rough as a laser survey, so that nearly every cell is a vertex. */
function survey(): string {
  const random = new Random(1);
  const heightAt = (column: number, row: number) => hills(column + 0.5, CELLS - row - 0.5) + random.between(0, 0.1);
  const rows = Array.from({ length: CELLS }, (_, row) =>
    Array.from({ length: CELLS }, (_, column) => heightAt(column, row).toFixed(2)).join(' '),
  );
  return [`ncols ${CELLS}`, `nrows ${CELLS}`, 'xllcorner 0', 'yllcorner 0', 'cellsize 1', ...rows, ''].join('\n');
}

/** Houses spread over the whole raster, each with its floor 1.5 m below the ground at its middle. */
function village(): string {
  const solids = houses(BUILDINGS, 1).map((house, at) => {
    const [x, y] = middleOf(boxOf(house.points.flat()));
    const spread = moved(house, [x + 10, y + 10, 0]);
    const sunk = mapped(spread, (point) => [point[0], point[1], point[2] + hills(2 * x + 10, 2 * y + 10) - 1.5]);
    return { id: `${at}`, type: 'Building', ...rounded(sunk, 3) };
  });
  return cityJsonOf(solids);
}

export const groundFiles = (): Record<string, string> => ({ 'houses.city.json': village(), 'dem.asc': survey() });

/** The volume of each house that is in the ground. */
const buriedIn = ({ report }: CommandRun): Sizes =>
  new Map(
    report.regions.flatMap(({ features, volume = 0 }) => (features.length > 1 ? [[regionKey(features), volume]] : [])),
  );

/** Undefined in a clone that lacks the release's commit. */
export function groundTable(repeats: number): Table | undefined {
  if (!hasCommit(RELEASE)) return undefined;
  const files = groundFiles();
  const [ours, greedy, release] = withBuildOf(RELEASE, (earlier) =>
    withFolder(files, (folder) => {
      const by =
        (root: string, ...args: string[]) =>
        () =>
          runOverlay(root, folder, [...Object.keys(files), '--ground', 'dem', ...args]);
      return inTurns(repeats, by('.'), by('.', '--max-error', '0'), by(earlier));
    }),
  );
  const differenceOf = (run: CommandRun) => disagreement(buriedIn(run), buriedIn(release));
  // Greedy insertion makes the release's own triangles. The default cuts some squares along their other diagonal.
  if (differenceOf(greedy) > SAME) throw new Error('The buried volumes are not those of the release.');
  const rowFor = (name: string, run: CommandRun) => [
    name,
    ...timesOf(run, release),
    ...[run, release].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    `${differenceOf(run).toFixed(3)} m³`,
  ];
  return {
    title: `${BUILDINGS} houses in the ground of ${CELLS} x ${CELLS} cells`,
    columns: ['Options', 'Ours', RELEASE, 'Ratio', 'In processor time', 'Memory, ours', RELEASE, 'A house differs by'],
    rows: [rowFor('`--ground`', ours), rowFor('`--ground --max-error 0`', greedy)],
  };
}
