/** A table as CSV and JSON both take it. */
import type { FeatureInfo } from '../../result/types.ts';

export type TableRow = [column: string, value: unknown][];

export interface Table {
  /** The columns that every row has. Attributes follow them. */
  columns: string[];
  rows: TableRow[];
  /** How many rows a filter left out. */
  hidden?: number;
  /** How many of those were set aside. */
  aside?: number;
}

/** A table whose rows need not all be in memory. They can be gone through more than once. */
export type LongTable = Omit<Table, 'rows'> & {
  rows: Iterable<TableRow>;
  /** It was merged although tiles are missing. */
  partial?: true;
};

/** What rows need to know besides their own values. A `Result` has it, and so has a batch of merged rows. */
export interface Lookup {
  dimension: 2 | 3;
  feature(key: string): FeatureInfo;
}

/** @param rows each with a value for every column, and its attributes */
export function tableOf(columns: string[], rows: [values: unknown[], attributes?: TableRow][]): Table {
  const named = (values: unknown[]): TableRow => values.map((value, i) => [columns[i], value]);
  return { columns, rows: rows.map(([values, attributes = []]) => [...named(values), ...attributes]) };
}

export const prefixed = (prefix: string, { attributes }: FeatureInfo): TableRow =>
  Object.entries(attributes).map(([name, value]) => [`${prefix}.${name}`, value]);
