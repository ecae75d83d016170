/** Whole runs of the built command on generated files: this build's, and those of an earlier commit. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Report } from '../src/index.ts';

/** A table of the benchmark, ready to print. */
export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
}

export interface CommandRun {
  milliseconds: number;
  /** Of all the process's threads, the compiler's and the garbage collector's too. */
  processorMilliseconds: number;
  megabytes: number;
  report: Report;
}

/** The last release. */
export const RELEASE = '1303ce8';

const COMMAND = 'dist/cli/main.js';
const PRINT_USAGE =
  'data:text/javascript,import{isMainThread}from"node:worker_threads";' +
  'if(isMainThread)process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';

/** Calls `use` with a new folder that holds these files, by name, and removes it afterwards. */
export function withFolder<T>(files: Record<string, string>, use: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'tetralay-bench-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const hasCommit = (commit: string): boolean =>
  spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`]).status === 0;

/** Calls `use` with a folder in which that commit's command is built, on the packages that are installed here. */
export function withBuildOf<T>(commit: string, use: (root: string) => T): T {
  return withFolder({}, (root) => {
    execFileSync('git', ['archive', '--output', join(root, 'commit.tar'), commit]);
    execFileSync('tar', ['-xf', 'commit.tar'], { cwd: root });
    symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction');
    const compiler = resolve('node_modules/typescript/bin/tsc');
    execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', '--noCheck'], { cwd: root });
    return use(root);
  });
}

/** `tetralay overlay` with these arguments, by default quietly and on one thread, run in `folder`, as it is built in `root`. */
export function runOverlay(
  root: string,
  folder: string,
  args: string[],
  manner = ['--workers', '1', '--quiet'],
): CommandRun {
  return withFolder({}, (scratch) => {
    const report = join(scratch, 'report.json');
    const command = [resolve(root, COMMAND), 'overlay', ...args, ...manner, '--report', report];
    const started = performance.now();
    const printed = execFileSync(process.execPath, ['--import', PRINT_USAGE, ...command], {
      cwd: folder,
      stdio: 'pipe',
    });
    const milliseconds = performance.now() - started;
    // The command works in a process that it starts, and each of the two prints a line.
    const lines = printed
      .toString()
      .split('\n')
      .filter((line) => line.startsWith('{'));
    const usages = lines.map((line): NodeJS.ResourceUsage => JSON.parse(line));
    return {
      milliseconds,
      processorMilliseconds: usages.reduce((sum, usage) => sum + usage.userCPUTime + usage.systemCPUTime, 0) / 1000,
      megabytes: Math.max(...usages.map(({ maxRSS }) => maxRSS)) / 1024,
      report: JSON.parse(readFileSync(report, 'utf8')),
    };
  });
}

/** The median run of each. They take turns, so that a slow spell of the machine falls on all alike. */
export function inTurns(repeats: number, ...contestants: (() => CommandRun)[]): CommandRun[] {
  const rounds = Array.from({ length: repeats }, () => contestants.map((run) => run()));
  return contestants.map(
    (_, at) => rounds.map((round) => round[at]).sort((a, b) => a.milliseconds - b.milliseconds)[repeats >> 1],
  );
}

/** The cells of a row: both times, their ratio, and the ratio of processor time. */
export const timesOf = (first: CommandRun, second: CommandRun): string[] => [
  `${first.milliseconds.toFixed(0)} ms`,
  `${second.milliseconds.toFixed(0)} ms`,
  `${(first.milliseconds / second.milliseconds).toFixed(2)}x`,
  `${(first.processorMilliseconds / second.processorMilliseconds).toFixed(2)}x`,
];
