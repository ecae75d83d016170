/** The peak memory of `tetralay overlay` with default settings, by this build and by the last release. */
import { cityJsonOf, objText } from '../shapes/files.ts';
import { type Mesh, moved, rounded } from '../shapes/mesh.ts';
import {
  type CommandRun,
  hasCommit,
  RELEASE,
  runOverlay,
  type Table,
  withBuildOf,
  withFolder,
} from './command-runs.ts';
import { disagreement, regionKey, type Sizes } from './peers.ts';
import { houses, PLOT, TOWN_SHIFT, tunnel } from './workloads.ts';

/** The rectangle is this share of the town each way. */
const SHARE = 1 / 25;

/** In cubic metres. */
const SAME = 1e-6;

const cityOf = (meshes: Mesh[]): string =>
  cityJsonOf(meshes.map((mesh, at) => ({ id: `house-${at}`, type: 'Building', ...mesh })));

const sizesOf = ({ report }: CommandRun): Sizes =>
  new Map(report.regions.map(({ features, volume = 0 }) => [regionKey(features), volume]));

const cellsOf = ({ megabytes, processorMilliseconds }: CommandRun): string[] => [
  `${megabytes.toFixed(0)} MB`,
  `${(processorMilliseconds / 1000).toFixed(0)} s`,
];

/** In a clone that lacks the release's commit, its columns are empty. */
export function memoryTable(count: number): Table {
  const half = Math.ceil(count / 2);
  const files = {
    'town.city.json': cityOf(houses(count, 1)),
    'tunnel.obj': objText([tunnel(count)]),
    'first.city.json': cityOf(houses(half, 1)),
    'second.city.json': cityOf(houses(half, 2).map((house) => rounded(moved(house, TOWN_SHIFT), 3))),
  };
  const [from, to] = [0.5, 0.5 + SHARE].map((share) => Math.round(share * PLOT * Math.sqrt(count)));
  const workloads = {
    'A town and a tunnel': ['town.city.json', 'tunnel.obj'],
    'Two towns of half the size, one over the other': ['first.city.json', 'second.city.json'],
    'The first, with `--bbox` over one 625th': ['town.city.json', 'tunnel.obj', '--bbox', [from, from, to, to].join()],
  };
  const rowsBeside = (earlier?: string) =>
    withFolder(files, (folder) =>
      Object.entries(workloads).map(([name, args]) => {
        const ours = runOverlay('.', folder, args, []);
        const row = [
          name,
          `${((1000 * ours.megabytes) / ours.report.features.length).toFixed(1)} kB`,
          ...cellsOf(ours),
        ];
        if (earlier === undefined) return [...row, '', '', ''];
        const release = runOverlay(earlier, folder, args, []);
        if (disagreement(sizesOf(ours), sizesOf(release)) > SAME)
          throw new Error('The volumes are not those of the release.');
        return [...row, ...cellsOf(release), `${(ours.megabytes / release.megabytes).toFixed(2)}x`];
      }),
    );
  return {
    title: `Peak memory for ${count.toLocaleString('en')} houses`,
    columns: [
      'Workload',
      'For each feature',
      'Memory',
      'Processor time',
      `Memory, ${RELEASE}`,
      'Processor time',
      'Ratio of memory',
    ],
    rows: hasCommit(RELEASE) ? withBuildOf(RELEASE, rowsBeside) : rowsBeside(),
  };
}
