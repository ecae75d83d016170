/** Large files that stay on the disk while they are read. */
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type * as Sqlite from 'node-sqlite3-wasm';
import { InputError } from '../features/input-error.ts';
import { isStreamable } from '../formats/detect.ts';
import { identifier, type Tables, type Value } from '../formats/geopackage/tables.ts';
import { HEAD_BYTES, InputFile, type Stored } from '../formats/input/input-file.ts';
import type { StoredSource } from '../formats/input/source.ts';
import { attempt, readInput } from './files.ts';
import { noteInput } from './supervise.ts';

/** A file up to this size is simply read. */
const SMALL_BYTES = 2 ** 18;

class StoredFile implements Stored {
  /** @param name what messages call it */
  constructor(
    private readonly path: string,
    private readonly name: string,
    readonly length: number,
  ) {}

  subarray(start: number, end: number): Uint8Array {
    const bytes = Buffer.allocUnsafeSlow(end - start);
    attempt(this.name, 'read', () => {
      const descriptor = fs.openSync(this.path, 'r');
      try {
        for (let at = 0; at < bytes.length;) {
          const count = fs.readSync(descriptor, bytes, at, bytes.length - at, start + at);
          if (count === 0) throw InputError.at(this.name, undefined, 'it has become shorter while it was being read');
          at += count;
        }
      } finally {
        fs.closeSync(descriptor);
      }
    });
    return bytes;
  }

  /** SQLite makes locks and logs beside a database. So it is given a link, and the user's folder is never written to. */
  async withTables<T>(use: (tables: Tables) => T): Promise<T> {
    const { Database } = createRequire(import.meta.url)('node-sqlite3-wasm') as typeof Sqlite;
    const folder = attempt(tmpdir(), 'written', () => fs.mkdtempSync(join(tmpdir(), 'tetralay-')));
    let database: Sqlite.Database | undefined;
    try {
      const link = join(folder, 'database');
      try {
        fs.symlinkSync(resolve(this.path), link);
      } catch {
        attempt(link, 'written', () => fs.copyFileSync(this.path, link));
      }
      database = new Database(link, { readOnly: true });
      // A database with a write-ahead log needs shared memory, unless it is held by one reader alone.
      database.exec('PRAGMA locking_mode = EXCLUSIVE');
      return use(tablesOf(database));
    } finally {
      database?.close();
      fs.rmSync(folder, { recursive: true, force: true });
    }
  }
}

const tablesOf = (database: Sqlite.Database): Tables => ({
  rows: (sql, ...values) => database.all(sql, values) as Record<string, Value>[],
  *each(table, columns) {
    const names = columns.map((name, at) => `${identifier(name)} AS c${at}`);
    const statement = database.prepare(`SELECT ${names.join()} FROM ${identifier(table)}`);
    try {
      for (const row of statement.iterate()) yield Object.values(row) as Value[];
    } finally {
      statement.finalize();
    }
  },
});

/**
 * The file as a source. It stays on the disk if it is large, and of a format that can be read from there.
 * @param name what messages call it
 */
export function openStored(path: string, name = path): StoredSource & { data: Uint8Array } {
  const stats = attempt(name, 'read', () => fs.statSync(path));
  if (stats.isFile() && stats.size > SMALL_BYTES) {
    const stored = new StoredFile(path, name, stats.size);
    const data = stored.subarray(0, HEAD_BYTES);
    if (isStreamable(new InputFile(name, data))) {
      noteInput(name);
      return { name, data, stored };
    }
  }
  return { name, data: readInput(path) };
}
