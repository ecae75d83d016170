/** The report and the tables as JSON, with one entry of each list to a line so that they can be read and compared. */
import { isRecord } from '../../features/expect.ts';
import { subdivisionOf } from '../../result/result.ts';
import { type OutputFile, textFile, type Writer } from './output.ts';
import type { LongTable } from './table.ts';
import { type Table, type TableName, TABLES } from './tables.ts';

/** A list that is not held in memory. It is written as an array is. */
const isLongList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && Symbol.iterator in value;

function* listText(entries: Iterable<unknown>, indent: string, end: string): Generator<string> {
  let before = '[';
  for (const entry of entries) {
    yield `${before}${indent}${JSON.stringify(entry)}`;
    before = ',';
  }
  yield before === '[' ? '[]' : `${end}]`;
}

function* fieldText(value: unknown): Generator<string> {
  if (isLongList(value) || (Array.isArray(value) && !value.every((entry) => typeof entry === 'number')))
    return yield* listText(value, '\n    ', '\n  ');
  const fields = isRecord(value) ? Object.entries(value).filter(([, inner]) => inner !== undefined) : [];
  if (!fields.some(([, inner]) => isLongList(inner))) return yield JSON.stringify(value);
  for (const [index, [name, inner]] of fields.entries()) {
    yield `${index === 0 ? '{' : ','}${JSON.stringify(name)}:`;
    yield* isLongList(inner) ? listText(inner, '', '') : [JSON.stringify(inner)];
  }
  yield '}';
}

/** The document's fields, and their own, may be any iterable in place of an array. */
export function* jsonText(document: object): Generator<string> {
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  for (const [index, [name, value]] of fields.entries()) {
    yield `${index === 0 ? '{' : ','}\n  ${JSON.stringify(name)}: `;
    yield* fieldText(value);
  }
  yield '\n}\n';
}

export const jsonFile = (name: string, document: object): OutputFile => textFile(name, jsonText(document));

/** That of a tile also has what merging needs. */
export const writeReport: Writer = async (result, name, options) => {
  const isTile = subdivisionOf(result).model.tile !== undefined;
  const records = isTile && (await import('../../result/tile/make-records.ts')).tileRecordsOf(result, options);
  const { format, version, ...report } = result.report(options);
  const { tile, ...lists } = records || {};
  return { files: [jsonFile(name, { format, version, tile, ...report, ...lists })], warnings: [] };
};

function* objectsOf(rows: LongTable['rows']): Generator<object> {
  for (const row of rows) yield Object.fromEntries(row);
}

export const jsonTableText = (table: string, { rows, hidden, partial }: LongTable): Iterable<string> =>
  jsonText({ format: 'tetralay-table', version: 1, table, partial, hidden, rows: objectsOf(rows) });

export const jsonTableFile = (name: string, which: string, table: Table): OutputFile =>
  textFile(name, jsonTableText(which, table));

export const tableWriter =
  (table: TableName): Writer =>
  (result, name, options) => ({ files: [jsonTableFile(name, table, TABLES[table](result, options))], warnings: [] });
