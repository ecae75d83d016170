/** SQLite in WebAssembly, on a database that is held in memory. The reader and the writer of GeoPackage share it. */
import initSqlJs, { type Database, type SqlValue } from 'sql.js';
import { wasmLocator } from '../input/wasm.ts';
import { identifier, type Tables, type Value } from './tables.ts';

export type Row = Record<string, SqlValue>;

/** Opens a copy of the bytes, or else an empty database, and frees it when `use` is done. */
export async function withDatabase<T>(bytes: Uint8Array | undefined, use: (database: Database) => T): Promise<T> {
  const locateFile = wasmLocator(new URL('sql.js/dist/sql-wasm-browser.wasm', import.meta.url));
  const sqlite = await initSqlJs({ locateFile });
  const copy = bytes && new Uint8Array(bytes);
  // These two bytes ask for a write-ahead log, which needs shared memory. Without it the same pages are read.
  copy?.fill(1, 18, 20);
  const database = new sqlite.Database(copy);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

export { identifier };

/** The library can give whole numbers as `bigint`, which its types do not say. */
type ExactRow = { get(values: null, options: { useBigInt: true }): Value[] };

export const tablesOf = (database: Database): Tables => ({
  rows: (sql, ...values) => rowsOf(database, sql, ...(values as SqlValue[])),
  *each(table, columns) {
    const rows = database.prepare(`SELECT ${columns.map(identifier).join()} FROM ${identifier(table)}`);
    while (rows.step()) yield (rows as unknown as ExactRow).get(null, { useBigInt: true });
  },
});

export function rowsOf(database: Database, sql: string, ...values: SqlValue[]): Row[] {
  const [{ columns, values: rows } = { columns: [], values: [] }] = database.exec(sql, values);
  return rows.map((row) => Object.fromEntries(row.map((value, at) => [columns[at], value])));
}
