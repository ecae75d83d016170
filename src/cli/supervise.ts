/**
 * When its heap is full, V8 prints a dump and aborts, and no code in that process can prevent it. So work on large files
 * runs in a child process, and this one passes on what it says and puts a message in place of the dump.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, writeSync } from 'node:fs';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { setFlagsFromString } from 'node:v8';
import { outOfMemory } from '../features/memory.ts';
import { inMegabytes, LARGE_INPUT } from '../formats/input/limits.ts';
import { availableMemory } from './capacity.ts';

/** Set for the child. It holds the width of the terminal, or 0 if standard error is none. */
const SUPERVISED = 'TETRALAY_SUPERVISED';
/** The child lists here each file that it reads, ended by a zero. */
const INPUTS_DESCRIPTOR = 3;

/** The heap that a byte of input is reckoned to need at worst. A second process would only slow down smaller work. */
const [PLAIN_GROWTH, PACKED_GROWTH] = [5000, 1_000_000];
const PACKED = /\.(zip|t?gz|tetralay|tiff?|laz|glb)$/i;

const DUMP = /\n?(<--- Last few GCs --->|FATAL ERROR:|#\n# Fatal|terminate called)/;
const MEMORY_IN_DUMP =
  /out of memory|allocation failed|invalid (array|table) (size|length)|invalid size error|bad_alloc/i;
const MOST_NAMED = 3;

const inputs: string[] = [];

/** The width of the terminal that standard error ends in, or 0. */
export const terminalWidth = (): number =>
  process.stderr.isTTY ? process.stderr.columns || 80 : Number(process.env[SUPERVISED] ?? 0);

/**
 * V8 lets the heap grow to four times what is alive before it collects. Large work keeps most of its data in typed arrays,
 * which makes collecting cheap, so it is done sooner.
 */
export const collectSooner = (): void => setFlagsFromString('--heap-growing-percent=25');

/** Whether these files are large together, with a packed one taken for ten times its size, or one is a folder. */
export const isLargeInput = (paths: string[]): boolean =>
  paths.reduce((sum, path) => sum + sizeOf(path) * (PACKED.test(path) ? 10 : 1), 0) > LARGE_INPUT ||
  paths.some(isFolder);

/** Notes a file, so that it can be named if memory runs out. */
export function noteInput(path: string): void {
  inputs.push(path);
  if (process.env[SUPERVISED]) writeSync(INPUTS_DESCRIPTOR, `${path}\0`);
}

/** The error for having run out of memory, which names the largest of the files that were read. */
export function outOfMemoryIn(paths = inputs, detail = ''): Error {
  const named = paths.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_NAMED);
  const rest = paths.length > named.length ? ` and ${paths.length - named.length} more` : '';
  return outOfMemory(named.join(', ') + rest || 'tetralay', detail);
}

/** 0 if there is no such file. */
export function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

/** A child would not have this process's open descriptors, such as those of the shell's `<(…)`. */
export function needsSupervision(words: string[]): boolean {
  if (process.env[SUPERVISED] || words[0] === 'view') return false;
  if (words.some((word) => /(^|=)\/(dev\/(fd\/|stderr)|proc\/)/.test(word))) return false;
  const need = words.reduce((sum, word) => sum + sizeOf(word) * (PACKED.test(word) ? PACKED_GROWTH : PLAIN_GROWTH), 0);
  const { heap, total } = availableMemory();
  return need > Math.min(heap, total) || words.slice(1).some(isFolder);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Runs this very command in a child, and gives its exit status. */
export async function supervise(): Promise<number> {
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'pipe', 'pipe'],
    env: { ...process.env, [SUPERVISED]: String(terminalWidth()) },
  });
  const stops = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of stops) process.on(signal, () => child.kill(signal));

  let [listed, dump] = ['', ''];
  (child.stdio[INPUTS_DESCRIPTOR] as Readable).setEncoding('utf8').on('data', (text) => (listed += text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    const start = dump ? 0 : text.search(DUMP);
    process.stderr.write(start < 0 ? text : text.slice(0, start));
    if (start >= 0) dump += text.slice(start);
  });
  const [status, signal] = (await once(child, 'close')) as [number | null, NodeJS.Signals | null];

  if (signal && terminalWidth()) process.stderr.write('\r\x1b[K');
  const paths = listed.split('\0').slice(0, -1);
  if (status !== 0 && MEMORY_IN_DUMP.test(dump)) {
    throw outOfMemoryIn(paths, ` (Node may use ${inMegabytes(availableMemory().heap)})`);
  }
  // That is how Linux ends a process when the machine's memory is used up.
  if (signal === 'SIGKILL') throw outOfMemoryIn(paths, ', to judge by how the system ended the work');
  process.stderr.write(dump);
  if (!signal) return status ?? 0;
  // A shell can then tell that the command was interrupted.
  for (const stop of stops) process.removeAllListeners(stop);
  process.kill(process.pid, signal);
  return 128 + constants.signals[signal];
}
