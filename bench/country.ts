/** A generated country by `split`, GNU parallel and `merge`, and one ten times as large. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Table, withFolder } from './command-runs.ts';
import { writeCountry } from './country-files.ts';

interface StageCost {
  seconds: number;
  /** Of its largest process. */
  megabytes: number;
}

const STAGES = ['split', 'overlay, two at a time', 'merge'];

/** Every Node process that inherits this adds a line with its peak memory to the file that `PEAKS` names. */
const NOTE_PEAK = `import{appendFileSync}from'node:fs';import{isMainThread}from'node:worker_threads';
if(isMainThread)process.on('exit',()=>appendFileSync(process.env.PEAKS,process.resourceUsage().maxRSS+' '))`;

export const hasParallel = (): boolean => spawnSync('parallel', ['--version']).status === 0;

function costOf(folder: string, [program, ...args]: string[], input = ''): StageCost {
  const PEAKS = join(folder, 'peaks');
  const NODE_OPTIONS = `--import data:text/javascript,${encodeURIComponent(NOTE_PEAK)}`;
  const started = performance.now();
  execFileSync(program, args, { cwd: folder, input, env: { ...process.env, PEAKS, NODE_OPTIONS } });
  const seconds = (performance.now() - started) / 1000;
  const peaks = readFileSync(PEAKS, 'utf8').split(' ').map(Number);
  rmSync(PEAKS);
  return { seconds, megabytes: Math.max(...peaks) / 1024 };
}

function runCountry(buildings: number): { costs: StageCost[]; sizes: string } {
  return withFolder({}, (folder) => {
    const tetralay = [process.execPath, resolve('dist/cli/main.js')];
    const files = writeCountry(folder, buildings);
    const inTiles = (ending: string) =>
      readdirSync(join(folder, 'tiles')).flatMap((name) => (name.endsWith(ending) ? join(folder, 'tiles', name) : []));
    const overlay = ['overlay', '{}', '--workers', '1', '-q', '--report', '{.}.json'];
    const tables = ['--clashes', 'clashes.csv', '--gaps', 'gaps.csv'];
    const costs = [
      costOf(folder, [...tetralay, 'split', ...files, '--clearance', '1', '--out', 'tiles', '-q']),
      costOf(folder, ['parallel', '-j2', '--quote', ...tetralay, ...overlay], inTiles('.tetralay').join('\n')),
      costOf(folder, [...tetralay, 'merge', 'tiles', '--report', 'all.json', ...tables, '-q']),
    ];
    const megabytes = (paths: string[]) => (paths.reduce((sum, path) => sum + statSync(path).size, 0) / 1e6).toFixed(0);
    const rows = (name: string) => readFileSync(join(folder, name), 'utf8').trim().split('\n').length - 1;
    const sizes =
      `${inTiles('.tetralay').length} tiles, ${rows('clashes.csv')} clashes, ${rows('gaps.csv')} gaps; MB of input ` +
      `${megabytes(files)}, tiles ${megabytes(inTiles('.tetralay'))}, their reports ${megabytes(inTiles('.json'))}, ` +
      `the merged report ${megabytes([join(folder, 'all.json')])}`;
    return { costs, sizes };
  });
}

export function countryTable(buildings: number): Table {
  const counts = [buildings, 10 * buildings];
  const runs = counts.map(runCountry);
  const [small, large] = runs.map(({ costs }) => [
    ...costs,
    {
      seconds: costs.reduce((sum, { seconds }) => sum + seconds, 0),
      megabytes: Math.max(...costs.map(({ megabytes }) => megabytes)),
    },
  ]);
  const cells = (stage: number, measure: keyof StageCost, unit: string) => [
    ...[small, large].map((costs) => `${costs[stage][measure].toFixed(0)} ${unit}`),
    `${(large[stage][measure] / small[stage][measure]).toFixed(2)}x`,
  ];
  const [few, many] = counts.map((count) => count.toLocaleString('en'));
  return {
    title: `A country of ${few} buildings (${runs[0].sizes}) and one of ${many} (${runs[1].sizes})`,
    columns: ['Stage', few, many, 'Ratio', `Largest process, ${few}`, many, 'Ratio'],
    rows: [...STAGES, 'All'].map((name, at) => [name, ...cells(at, 'seconds', 's'), ...cells(at, 'megabytes', 'MB')]),
  };
}
