/** Reading and writing the disk. A file is written whole or not at all, and never over an input. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../features/input-error.ts';
import { inMegabytes, LIMITS } from '../formats/input/limits.ts';
import type { OutputFile } from '../formats/write/output.ts';
import { noteInput } from './supervise.ts';
import { print } from './terminal.ts';

export const STANDARD_OUTPUT = '-';

/** Runs a file operation, and turns the system's refusal into a message for the user. */
export function attempt<T>(path: string, verb: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? InputError.at(path, undefined, `it cannot be ${verb}: ${cause}`) : error;
  }
}

const supervisor = process.env.TETRALAY_SUPERVISED === undefined ? undefined : process.ppid;

/** SIGKILL cannot be passed on to the child that does the work (supervise.ts). A command that was killed writes nothing. */
export const isOrphaned = (): boolean => supervisor !== undefined && process.ppid !== supervisor;

export function readInput(path: string): Uint8Array {
  const stats = attempt(path, 'read', () => fs.statSync(path));
  if (stats.isDirectory()) throw InputError.at(path, undefined, 'it is a folder; name the files in it');
  if (stats.size > LIMITS.bytes) throw InputError.at(path, undefined, `it is larger than ${inMegabytes(LIMITS.bytes)}`);
  noteInput(path);
  return attempt(path, 'read', () => fs.readFileSync(path));
}

/** The first bytes of a file, without reading the rest. */
export function headOf(path: string, length: number): Uint8Array {
  return attempt(path, 'read', () => {
    const [descriptor, head] = [fs.openSync(path, 'r'), Buffer.allocUnsafeSlow(length)];
    try {
      return head.subarray(0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Where writing to this path lands, through any links, also if no file is there yet. */
function destinationOf(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  const folder = fs.realpathSync(dirname(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destinationOf(resolve(folder, fs.readlinkSync(path))) : join(folder, basename(path));
}

/** The same for every name of one file. */
function identityOf(path: string): string {
  const stats = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
  return stats?.ino ? `${stats.dev} ${stats.ino}` : destinationOf(path);
}

/** A device or a pipe is written to, and never replaced. */
export const isStream = (path: string): boolean => fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false;

/** Refuses, before any long work, the outputs that could not or must not be written. */
export function checkOutputs(outputs: string[], inputs: string[]): void {
  if (outputs.filter((path) => path === STANDARD_OUTPUT).length > 1) {
    throw new InputError('Only one output can go to standard output.');
  }
  const read = new Map(inputs.map((path) => [attempt(path, 'read', () => identityOf(path)), path]));
  const written = new Set<string>();
  for (const path of outputs.filter((output) => output !== STANDARD_OUTPUT)) {
    if (path === '') throw new InputError('The name of an output file is empty.');
    const refuse = (cause: string) => InputError.at(path, undefined, cause);
    attempt(path, 'written', () => {
      const identity = identityOf(path);
      const stats = fs.statSync(path, { throwIfNoEntry: false });
      if (read.has(identity)) throw refuse(`this would overwrite the input ${read.get(identity)}`);
      if (written.has(identity)) throw refuse('two outputs would go to this file');
      if (stats?.isDirectory() || /[/\\]$/.test(path)) throw refuse('it is a folder; name a file in it');
      if (stats) fs.accessSync(path, fs.constants.W_OK);
      if (!isStream(path)) fs.accessSync(dirname(destinationOf(path)), fs.constants.W_OK);
      written.add(identity);
    });
  }
}

/** Each file is written beside its place, and all are moved there only when the last is complete. */
export class Drafts {
  private readonly drafts: { name: string; draft: string; destination: string }[] = [];

  /** Where to write the file of this name for now, and the mode that it is to keep. */
  add(name: string): { draft: string; mode?: number } {
    const destination = destinationOf(name);
    const draft = join(dirname(destination), `.tetralay-${randomUUID()}.part`);
    this.drafts.push({ name, draft, destination });
    return { draft, mode: fs.statSync(destination, { throwIfNoEntry: false })?.mode };
  }

  moveIntoPlace(): void {
    if (isOrphaned()) throw new InputError('The command was killed, so nothing was written.');
    for (const { name, draft, destination } of this.drafts)
      attempt(name, 'written', () => fs.renameSync(draft, destination));
  }

  /** Removes those that were not moved. */
  discard(): void {
    for (const { draft } of this.drafts) fs.rmSync(draft, { force: true });
  }
}

export function writeOutputs(files: OutputFile[]): void {
  const drafts = new Drafts();
  try {
    for (const { name, data } of files) {
      attempt(name, 'written', () => {
        if (name === STANDARD_OUTPUT) return print(data);
        if (isStream(name)) return fs.writeFileSync(name, data);
        const { draft, mode } = drafts.add(name);
        fs.writeFileSync(draft, data, { flag: 'wx', mode, flush: true });
      });
    }
    drafts.moveIntoPlace();
  } finally {
    drafts.discard();
  }
}

/** Writes a file that nobody asked for: in the first folder that takes it, under a name that is free. */
export function writeUnasked(folders: string[], name: string, text: string): string | undefined {
  for (const folder of folders) {
    for (let number = 1; ; number++) {
      const path = join(folder, number === 1 ? name : name.replace('.', `-${number}.`));
      try {
        fs.writeFileSync(path, text, { flag: 'wx' });
        return path;
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') break;
      }
    }
  }
  return undefined;
}
