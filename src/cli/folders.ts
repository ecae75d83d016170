/** A folder on the disk as the source of one layer. */
import * as fs from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { InputError } from '../features/input-error.ts';
import { CLUTTER, unpack } from '../formats/archive/unpack.ts';
import type { FolderSource } from '../formats/folder.ts';
import type { InputFile } from '../formats/input/input-file.ts';
import { inMegabytes, LIMITS } from '../formats/input/limits.ts';
import { fileOf, type Source } from '../formats/input/source.ts';
import { attempt, readInput } from './files.ts';
import { openStored } from './stored.ts';

/** A zip without its 64-bit extension holds no more. */
const MOST_IN_ZIP = 65_535;

export const isFolder = (path: string): boolean => attempt(path, 'read', () => fs.statSync(path)).isDirectory();

/** All files in and below the folder, in the order of their paths' characters, so the same on every system. */
function filesIn(folder: string, above: string[] = []): string[] {
  const real = attempt(folder, 'read', () => fs.realpathSync(folder));
  if (above.includes(real)) return [];
  const names = attempt(folder, 'read', () => fs.readdirSync(folder)).sort();
  return names.flatMap((name) => {
    const path = join(folder, name);
    if (CLUTTER.test(name) || name === '__MACOSX') return [];
    const stats = attempt(path, 'read', () => fs.statSync(path));
    return stats.isDirectory() ? filesIn(path, [...above, real]) : stats.isFile() ? path : [];
  });
}

/** A file that belongs to another is read as text, so it is unpacked here. */
async function openEntry(path: string): Promise<InputFile> {
  const file = fileOf(openStored(path));
  return /\.(dbf|shx|prj|cpg)\.gz$/i.test(path) ? (await unpack(file))[0] : file;
}

export function openFolder(path: string): FolderSource {
  const bare = path.replace(/(?<=.)[/\\]+$/, '');
  const name = /^\.*$/.test(basename(bare)) ? resolve(bare) : bare;
  const entries = filesIn(name).map((file) => ({ name: file, open: () => openEntry(file) }));
  return { name, data: new Uint8Array(), settings: { oneLayer: true }, entries };
}

/** The source with all its bytes, as a project holds it. A folder becomes a zip. */
export async function inMemory({ name, data, settings, stored, entries }: FolderSource): Promise<Source> {
  if (!entries) return { name, settings, data: stored ? readInput(name) : data };
  const size = entries.reduce((sum, entry) => sum + attempt(entry.name, 'read', () => fs.statSync(entry.name).size), 0);
  if (size > LIMITS.bytes || entries.length > MOST_IN_ZIP) {
    const limits = `${inMegabytes(LIMITS.bytes)} and ${MOST_IN_ZIP} files`;
    throw InputError.at(name, undefined, `a project holds a folder of up to ${limits}; use tetralay split`);
  }
  const { zipSync } = await import('fflate');
  const within = (path: string) => path.slice(join(name, '/').length).replaceAll('\\', '/');
  const files = Object.fromEntries(entries.map((entry) => [`./${within(entry.name)}`, readInput(entry.name)]));
  return { name, settings, data: zipSync(files, { level: 0, mtime: '2000-01-01T12:00:00' }) };
}
