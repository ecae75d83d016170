/** CSV by RFC 4180, with the byte-order mark that Excel needs to read UTF-8. No cell can be taken for a formula. */
import { type OutputFile, textFile, type Writer } from './output.ts';
import type { LongTable } from './table.ts';
import { type Table, type TableName, TABLES } from './tables.ts';

/** Spreadsheets skip leading blanks, and some accept the full-width signs too. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `"${FORMULA.test(text) ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

export function* csvText({ columns, rows }: LongTable): Generator<string> {
  const indices = new Map(columns.map((column, index) => [column, index]));
  for (const row of rows) for (const [column] of row) if (!indices.has(column)) indices.set(column, indices.size);
  yield `\ufeff${[...indices.keys()].map(cellOf).join()}\r\n`;
  for (const row of rows) {
    const cells = new Array<string>(indices.size).fill('');
    for (const [column, value] of row) cells[indices.get(column) as number] = cellOf(value);
    yield `${cells.join()}\r\n`;
  }
}

export const csvFile = (name: string, table: Table): OutputFile => textFile(name, csvText(table));

/** A CSV file has no place to say what it leaves out. */
export const warningsOfCsv = (name: string, which: string, { hidden = 0, aside = 0 }: LongTable): string[] => [
  ...(hidden > aside ? [`${name}: the filter hides ${hidden - aside} of the ${which}`] : []),
  ...(aside > 0 ? [`${name}: it leaves out ${aside} of the ${which}, which are set aside`] : []),
];

export const csvWriter =
  (which: TableName): Writer =>
  (result, name, options) => {
    const table = TABLES[which](result, options);
    return { files: [csvFile(name, table)], warnings: warningsOfCsv(name, which, table) };
  };
