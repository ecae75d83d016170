/** `npm run bench`: us and the peers on the same input in one run, as Markdown tables. */
import { Command } from 'commander';
import { fork } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Table } from './command-runs.ts';
import type { Contestant, Measurement, Order, Workload } from './contestant.ts';
import { countryTable, hasParallel } from './country.ts';
import { groundTable } from './ground.ts';
import { hierarchyTable } from './hierarchy.ts';
import { memoryTable } from './memory.ts';
import { disagreement } from './peers.ts';
import { growthTable, processTable } from './processes.ts';
import { hasTetGen } from './tetgen.ts';
import { toleranceTable } from './tolerance.ts';
import { byCommand, inViewer, withTownFiles } from './viewer.ts';
import { inputsIn } from './workloads.ts';

const program = new Command('npm run bench --')
  .argument('[folder...]', 'each a folder of layers, or a folder of such folders')
  .option('--repeats <count>', 'measured runs of each contestant', Number, 3)
  .option(
    '--size <factor>',
    'makes the generated workloads of processes, growth, solids, memory and country larger or smaller',
    Number,
    1,
  )
  .option(
    '--only <tables>',
    'some of: processes, growth, solids, tiled, tetgen, plane, ground, tolerance, hierarchy, scale, viewer; and, only if named, memory and country',
    (text) => text.split(','),
  )
  .parse();
const { repeats, size, only } = program.opts<{ repeats: number; size: number; only?: string[] }>();

const folders = program.args.flatMap((folder) =>
  inputsIn(folder).length > 0 ? [folder] : readdirSync(folder).map((name) => join(folder, name)),
);

/** A peer's regions may differ from ours by this share of the whole: peers round. */
const AGREEMENT = 1e-5;

/** Undefined if the contestant fails. */
function measure(workload: Workload, contestant: Contestant): Promise<Measurement | undefined> {
  const child = fork(new URL('./contestant.js', import.meta.url), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', contestant.startsWith('ours') ? 2 : 'ignore', 'ipc'],
  });
  child.send({ workload, contestant, repeats } satisfies Order);
  return new Promise((resolve) => {
    let measurement: Measurement | undefined;
    child.on('message', (message: Measurement) => (measurement = message)).on('close', () => resolve(measurement));
  });
}

async function measureOurs(workload: Workload, contestant: Contestant = 'ours'): Promise<Measurement> {
  const measurement = await measure(workload, contestant);
  if (!measurement) throw new Error(`The overlay failed on ${nameOf(workload)}.`);
  return measurement;
}

function nameOf(workload: Workload): string {
  if ('generated' in workload) return `${workload.generated} (${workload.count})`;
  return basename(workload.folder) + (workload.times > 1 ? ` ${workload.times} x ${workload.times}` : '');
}

const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function heading(title: string, ...columns: string[]): void {
  console.log(`\n### ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
}

function print({ title, columns, rows }: Table): void {
  heading(title, ...columns);
  for (const cells of rows) row(...cells);
}

const time = (run?: { milliseconds: number }) => (run ? `${run.milliseconds.toFixed(0)} ms` : 'failed');
const memory = (run?: { megabytes: number }) => (run ? `${run.megabytes.toFixed(0)} MB` : '');
const times = (ratio: number) => (Number.isFinite(ratio) ? `${ratio.toFixed(2)}x` : '');
const ratioOf = (ours: Measurement, theirs?: Measurement) => ours.milliseconds / (theirs?.milliseconds ?? NaN);
const steiners = (run?: Measurement) =>
  run?.stats ? ((run.stats.steinerVertices ?? 0) / (run.stats.inputVertices ?? 0)).toFixed(3) : '';
const cleanEdges = ({ stats }: Measurement) =>
  `${((100 * (stats?.edgesWithoutSteiner ?? 0)) / (stats?.edges ?? 0)).toFixed(1)}%`;
const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

function agreement(ours: Measurement, theirs?: Measurement, within = AGREEMENT): string {
  if (!theirs) return '';
  const share = disagreement(ours.sizes, theirs.sizes) / [...ours.sizes.values()].reduce((sum, part) => sum + part, 0);
  if (share <= within) return 'yes';
  process.exitCode = 1;
  return `NO (${share.toExponential(1)})`;
}

async function againstManifold(title: string, workloads: Workload[]): Promise<void> {
  heading(
    title,
    'Workload',
    'Ours',
    'Manifold',
    'Ratio',
    'Two workers',
    'Memory, ours',
    'Manifold',
    'Steiner / vertex',
    'Edges without',
    'Agree',
  );
  const ratios: number[][] = [[], []];
  for (const workload of workloads) {
    const ours = await measureOurs(workload);
    const pooled = await measureOurs(workload, 'ours, 2 workers');
    const theirs = await measure(workload, 'Manifold');
    if (agreement(ours, pooled, 0) !== 'yes') throw new Error('The result depends on the number of workers.');
    const [alone, together] = [ratioOf(ours, theirs), ratioOf(pooled, theirs)];
    if (theirs) [alone, together].forEach((ratio, i) => ratios[i].push(ratio));
    row(
      nameOf(workload),
      time(ours),
      time(theirs),
      times(alone),
      times(together),
      memory(ours),
      memory(theirs),
      steiners(ours),
      cleanEdges(ours),
      agreement(ours, theirs),
    );
  }
  row('Geometric mean', '', '', ...ratios.map((values) => times(geometricMean(values))), '', '', '', '', '');
}

const generated = (name: string, count: number): Workload => ({ generated: name, count });
const sized = (name: string, count: number): Workload => generated(name, Math.ceil(size * count));

const TABLES: Record<string, () => void | Promise<void>> = {
  processes: () => print(processTable(repeats, size)),
  growth: () => print(growthTable(repeats, size)),

  solids: () =>
    againstManifold('Against Manifold', [
      sized('two towns', 400),
      sized('town and tunnel', 400),
      sized('town and terrain', 100),
      sized('turned cubes', 8),
      sized('cylinders', 8),
      ...folders.map((folder) => ({ folder, times: 1 })),
    ]),

  async tiled() {
    if (folders.length > 0)
      await againstManifold(
        'Tiled',
        folders.map((folder) => ({ folder, times: 4 })),
      );
  },

  async tetgen() {
    if (!hasTetGen()) return console.log('\nTetGen is not on PATH, so it is left out.');
    heading(
      'Against TetGen, on the separate buildings of one layer',
      'Workload',
      'Ours',
      'TetGen',
      'Ratio',
      'Steiner / vertex, ours',
      'TetGen',
    );
    for (const workload of [
      generated('one town', 1000),
      ...folders.map((folder) => ({ folder, times: 1, separate: true })),
    ]) {
      const [ours, theirs] = [await measureOurs(workload, 'ours, every cell'), await measure(workload, 'TetGen')];
      row(nameOf(workload), time(ours), time(theirs), times(ratioOf(ours, theirs)), steiners(ours), steiners(theirs));
    }
  },

  async plane() {
    heading('In 2D', 'Workload', 'Peer', 'Ours', 'Theirs', 'Ratio', 'Memory, ours', 'Theirs', 'Agree');
    const workload = generated('two maps', 5000);
    const ours = await measureOurs(workload);
    for (const peer of ['Clipper2', 'polygon-clipping'] as const) {
      const theirs = await measure(workload, peer);
      row(
        nameOf(workload),
        peer,
        time(ours),
        time(theirs),
        times(ratioOf(ours, theirs)),
        memory(ours),
        memory(theirs),
        agreement(ours, theirs),
      );
    }
  },

  ground() {
    const table = groundTable(repeats);
    if (table) print(table);
    else console.log('\nThis clone lacks the commit that the ground is compared with, so that is left out.');
  },

  tolerance: () => print(toleranceTable(repeats, folders)),

  hierarchy: () => print(hierarchyTable(repeats)),

  memory: () => print(memoryTable(Math.ceil(65_000 * size))),

  country() {
    if (hasParallel()) print(countryTable(Math.ceil(100_000 * size)));
    else console.log('\nGNU parallel is not on PATH, so the country is left out.');
  },

  async scale() {
    heading('Ten times the buildings', 'Workload', '1,000', '10,000', 'Ratio', 'Memory, 1,000', '10,000', 'Ratio');
    for (const name of ['two towns', 'town and tunnel', 'town and terrain']) {
      const [small, large] = [await measureOurs(generated(name, 1000)), await measureOurs(generated(name, 10_000))];
      row(
        name,
        time(small),
        time(large),
        times(ratioOf(large, small)),
        memory(small),
        memory(large),
        times(large.megabytes / small.megabytes),
      );
    }
  },

  async viewer() {
    heading(
      'From files to regions',
      'Workload',
      'Command',
      'Viewer',
      'Ratio',
      'Memory, command',
      'Page',
      'Longest script',
    );
    const median = <Run extends { milliseconds: number }>(runs: Run[]) =>
      runs.sort((a, b) => a.milliseconds - b.milliseconds)[runs.length >> 1];
    for (const count of [1000, 10_000]) {
      await withTownFiles(count, async (files) => {
        const pairs = [];
        for (let i = 0; i < repeats; i++) pairs.push({ command: byCommand(files), viewer: await inViewer(files) });
        const command = median(pairs.map((pair) => pair.command));
        const viewer = median(pairs.map((pair) => pair.viewer));
        if (viewer.regions !== command.regions) throw new Error('The viewer and the command list different regions.');
        const longest = Math.max(...pairs.map((pair) => pair.viewer.longestScript));
        const ratio = times(viewer.milliseconds / command.milliseconds);
        row(
          nameOf(generated('two towns', count)),
          time(command),
          time(viewer),
          ratio,
          memory(command),
          memory(viewer),
          longest > 0 ? `${longest.toFixed(0)} ms` : 'under 50 ms',
        );
      });
    }
  },
};

/** These take a quarter of an hour or more. */
const ONLY_IF_NAMED = ['memory', 'country'];

for (const name of only ?? Object.keys(TABLES).filter((one) => !ONLY_IF_NAMED.includes(one))) {
  if (!Object.hasOwn(TABLES, name)) program.error(`There is no table "${name}".`);
  await TABLES[name]();
}
