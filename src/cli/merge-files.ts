/** The disk as `tetralay merge` uses it: the reports to read, room to sort in, and outputs too long to hold. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import { InputError } from '../features/input-error.ts';
import { TILE_LIST, type TileList } from '../features/tile.ts';
import type { Scratch } from '../result/merge/long-lists.ts';
import { rectangle } from '../result/tile/schema.ts';
import { attempt, Drafts, isStream, readInput, STANDARD_OUTPUT } from './files.ts';
import { print } from './terminal.ts';

/** Characters that each sort holds. Small inputs reach this too, so large ones need no more memory. */
const SORT_SIZE = 2 ** 21;

const WRITE_SIZE = 2 ** 16;

const listSchema = z.object({
  format: z.literal('tetralay-tiles'),
  version: z.literal(1),
  set: z.string(),
  count: z.int(),
  tiles: z.array(z.object({ name: z.string().regex(/^[^/\\]+$/), bbox: rectangle })),
});

function readTileList(path: string): TileList {
  const refuse = (cause: string, place?: string) => InputError.at(path, place, cause);
  const text = new TextDecoder().decode(readInput(path));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw refuse(`it cannot be read as a list of tiles: ${(error as Error).message}`);
  }
  const { data, error } = listSchema.safeParse(json);
  if (error) throw refuse(`it is not a list of tiles: ${error.issues[0].message}`, error.issues[0].path.join('.'));
  if (data.count !== data.tiles.length) throw refuse(`it lists ${data.tiles.length} tiles, and counts ${data.count}`);
  return json as TileList;
}

export interface Sources {
  list?: TileList;
  /** Each with the index of the tile whose report it should be, if it was found by the list. */
  reports: { path: string; index?: number }[];
  /** All that must not be written over, those reports that are missing too. */
  kept: string[];
}

/** A folder stands for the reports of its tiles. So does its list, if that is all that is named. */
export function sourcesOf(paths: string[]): Sources {
  const folder = paths.find((path) => attempt(path, 'read', () => fs.statSync(path)).isDirectory());
  if (folder !== undefined && paths.length > 1)
    throw InputError.at(folder, undefined, 'it is a folder. Name the folder of one split alone, or only reports');
  const listPath = folder === undefined ? paths.find((path) => basename(path) === TILE_LIST) : join(folder, TILE_LIST);
  if (folder !== undefined && !fs.existsSync(listPath as string))
    throw InputError.at(
      folder,
      undefined,
      `it has no ${TILE_LIST}, so it is not the folder of a split. Name the reports in it`,
    );
  // A report of the user's own may have that name too.
  const isList = listPath !== undefined && (folder !== undefined || !startOf(listPath).includes('"tetralay-report"'));
  if (!isList) return { reports: paths.map((path) => ({ path })), kept: paths };

  const list = readTileList(listPath);
  const named = paths.filter((path) => path !== listPath && path !== folder);
  const fileOf = (name: string, extension: string) => join(dirname(listPath), name + extension);
  const expected = list.tiles.map(({ name }, index) => ({ path: fileOf(name, '.json'), index }));
  const projects = list.tiles.map(({ name }) => fileOf(name, '.tetralay'));
  return {
    list,
    reports: named.length > 0 ? named.map((path) => ({ path })) : expected.filter(({ path }) => fs.existsSync(path)),
    kept: [listPath, ...named, ...expected.map(({ path }) => path), ...projects],
  };
}

const startOf = (path: string): string => new TextDecoder().decode(readInput(path).subarray(0, 100));

/** One file that has no name once it is open, so that nothing is left of it however the command ends. */
export function scratchIn(folder: string): Scratch & { close(): void } {
  const path = join(folder, `.tetralay-${randomUUID()}.scratch`);
  const descriptor = attempt(folder, 'written', () => fs.openSync(path, 'wx+', 0o600));
  fs.unlinkSync(path);
  const ends = [0];
  let buffer = Buffer.allocUnsafeSlow(WRITE_SIZE);
  const roomFor = (bytes: number) => (bytes <= buffer.length ? buffer : (buffer = Buffer.allocUnsafeSlow(2 * bytes)));
  return {
    sortSize: SORT_SIZE,
    write(text) {
      const [length, start] = [roomFor(3 * text.length).write(text), ends[ends.length - 1]];
      attempt(folder, 'used for sorting', () => {
        for (let at = 0; at < length;) at += fs.writeSync(descriptor, buffer, at, length - at, start + at);
      });
      return ends.push(start + length) - 2;
    },
    read(chunk) {
      const length = ends[chunk + 1] - ends[chunk];
      attempt(folder, 'used for sorting', () => {
        for (let at = 0; at < length;)
          at += fs.readSync(descriptor, roomFor(length), at, length - at, ends[chunk] + at);
      });
      return buffer.toString('utf8', 0, length);
    },
    close: () => fs.closeSync(descriptor),
  };
}

export interface LongOutput {
  name: string;
  text: Iterable<string>;
}

function* chunksOf(texts: Iterable<string>): Generator<Buffer> {
  let pending = '';
  for (const text of texts) {
    if ((pending += text).length < WRITE_SIZE) continue;
    yield Buffer.from(pending);
    pending = '';
  }
  yield Buffer.from(pending);
}

function writeText(descriptor: number, texts: Iterable<string>, isFile: boolean): void {
  try {
    for (const chunk of chunksOf(texts)) fs.writeFileSync(descriptor, chunk);
    if (isFile) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A slow reader is waited for, or all that it has not yet taken would be held. */
async function printText(texts: Iterable<string>): Promise<void> {
  const { stdout } = process;
  for (const chunk of chunksOf(texts)) {
    if (stdout.destroyed) return;
    print(chunk);
    if (stdout.writableLength > 0) await new Promise((resume) => stdout.write('', resume));
  }
}

/** As `writeOutputs`, for texts that are too long to hold. */
export async function writeLongOutputs(outputs: LongOutput[], onStart: (name: string) => void): Promise<void> {
  const drafts = new Drafts();
  try {
    for (const { name, text } of outputs) {
      onStart(name);
      if (name === STANDARD_OUTPUT) await printText(text);
      else
        attempt(name, 'written', () => {
          if (isStream(name)) return writeText(fs.openSync(name, 'w'), text, false);
          const { draft, mode } = drafts.add(name);
          writeText(fs.openSync(draft, 'wx', mode), text, true);
        });
    }
    drafts.moveIntoPlace();
  } finally {
    drafts.discard();
  }
}
