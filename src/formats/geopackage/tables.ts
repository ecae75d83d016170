/** What the reader needs of SQLite, whether the database is in memory or on the disk. */

export type Value = string | number | bigint | Uint8Array | null;

export interface Tables {
  rows(sql: string, ...values: Value[]): Record<string, Value>[];
  /** One row at a time, with its values in the order of the columns. A whole number keeps all its digits. */
  each(table: string, columns: string[]): Iterable<Value[]>;
}

/** A table's or a column's name as SQL, whatever characters it has. Values are always bound, never written into SQL. */
export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
