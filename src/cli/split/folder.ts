/** The folder that tiles go to. It never holds tiles or reports of two splits, and nothing in it is ever deleted. */
import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { InputError } from '../../features/input-error.ts';
import { TILE_LIST } from '../../features/tile.ts';
import { attempt, writeOutputs } from '../files.ts';

/** A tile, or what was written of it. */
const isOfSplit = (name: string): boolean => name === TILE_LIST || /^tile-\d+\./.test(name);

export const tileNameOf = (index: number, count: number): string =>
  `tile-${String(index).padStart(digitsOf(count), '0')}`;

export const digitsOf = (count: number): number => Math.max(4, String(count - 1).length);

export class TileFolder {
  /** Where the files of an earlier split went, if there were any. */
  earlier?: string;
  /** The first folder on its path that this command has made. */
  private readonly made?: string;

  /** @param inputs files and folders */
  constructor(
    readonly path: string,
    inputs: string[],
  ) {
    if (path === '' || path === '-') throw new InputError('--out needs the name of a folder.');
    if (attempt(path, 'written', () => fs.statSync(path, { throwIfNoEntry: false }))?.isDirectory() === false)
      throw InputError.at(path, undefined, 'it is a file, and the tiles need a folder');
    this.made = attempt(path, 'written', () => fs.mkdirSync(path, { recursive: true }));
    attempt(path, 'written', () => fs.accessSync(path, fs.constants.W_OK));
    const real = fs.realpathSync(path);
    for (const input of inputs.filter((one) => fs.existsSync(one) && !/^\/(dev|proc)\//.test(one))) {
      const given = fs.realpathSync(input);
      const isAround = join(real, sep).startsWith(join(given, sep));
      if (!isAround && !(dirname(given) === real && isOfSplit(basename(given)))) continue;
      this.removeIfUnused();
      const cause = isAround ? 'the tiles would become part of the input' : 'a tile would take the place of the input';
      throw InputError.at(path, undefined, `${cause} ${input}; choose another folder`);
    }
  }

  /** Moves aside all that is left of another split. The list goes first, so that a part is never taken for the whole. */
  clearFor(set: string): void {
    if (this.setInList() === set) return;
    const names = attempt(this.path, 'read', () => fs.readdirSync(this.path)).filter(isOfSplit);
    for (const name of names.sort((a, b) => Number(b === TILE_LIST) - Number(a === TILE_LIST))) this.moveAside(name);
  }

  /** A file that is there already stays if it is the same. If not, somebody has changed it. */
  write(name: string, data: Uint8Array): void {
    const path = join(this.path, name);
    if (fs.lstatSync(path, { throwIfNoEntry: false })) {
      if (attempt(path, 'read', () => fs.readFileSync(path)).equals(data)) return;
      this.moveAside(name);
    }
    writeOutputs([{ name: path, data: new Uint8Array(data) }]);
  }

  /** After a failure. */
  removeIfUnused(): void {
    try {
      if (this.made !== undefined) fs.rmdirSync(this.path);
    } catch {
      // Something is in it.
    }
  }

  private setInList(): unknown {
    try {
      return JSON.parse(fs.readFileSync(join(this.path, TILE_LIST), 'utf8')).set;
    } catch {
      return undefined;
    }
  }

  private moveAside(name: string): void {
    for (let number = 1; this.earlier === undefined; number++) {
      const path = join(this.path, `earlier-${number}`);
      if (fs.lstatSync(path, { throwIfNoEntry: false })) continue;
      attempt(path, 'written', () => fs.mkdirSync(path));
      this.earlier = path;
    }
    const [from, to] = [this.path, this.earlier].map((folder) => join(folder, name));
    attempt(from, 'moved', () => fs.renameSync(from, to));
  }
}
