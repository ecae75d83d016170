/** The summary that a person reads. Scripts should read the report: this text may change. */
import type { WriteOptions } from '../formats/write/output.ts';
import { type Report, SIZE_NAMES, type Sized } from '../result/report.ts';
import type { Result } from '../result/result.ts';
import { counted } from './terminal.ts';

const MOST_CLASHES = 10;

/** Three decimals, and three digits for what is smaller than that would show. */
const figure = (value: number): string => (value === 0 || value >= 0.1 ? value.toFixed(3) : value.toPrecision(3));

const percent = (share: number): string => (share < 0.0005 ? '<0.1%' : `${(100 * share).toFixed(1)}%`);

/** The first `numeric` columns are set to the right. */
function aligned(rows: string[][], numeric: number): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) => cell[column < numeric ? 'padStart' : 'padEnd'](widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

/** The totals, as pairs of a label and a text. */
function totalsOf(report: Report): string[][] {
  const { features, regions, contacts, selection, tolerance, bbox, points = [] } = report;
  const { region, surface } = SIZE_NAMES[report.dimension];
  const sum = (items: Sized[], name: keyof Sized) =>
    `${name} ${figure(items.reduce((total, item) => total + (item[name] ?? 0), 0))}`;
  const having = (status: string) => features.filter((feature) => feature.status === status).length;
  const flawed = ['repaired', 'skipped'].filter(having).map((status) => `, ${having(status)} ${status}`);
  const shared = regions.filter((one) => one.features.length > 1);
  const rows = [
    ['Features', `${features.length}${flawed.join('')}`],
    ['Regions', `${regions.length}, ${sum(regions, region)}`],
    ['Shared', `${counted(shared.length, 'region')} in two or more features, ${sum(shared, region)}`],
    ['Contacts', `${contacts.length}${tolerance ? ` within ${tolerance}` : ''}, ${sum(contacts, surface)}`],
  ];
  if (bbox) rows.unshift(['Within', bbox.join()]);
  if (selection) {
    const { expression, points: dots } = selection;
    const besides = dots === undefined ? [] : [sum([selection], 'length'), counted(dots, 'point')];
    rows.push(['Selection', [expression, sum([selection], region), ...besides].join(', ')]);
  }
  for (const { at, inside, boundary } of points) {
    const places = [...inside.map((key) => `in ${key}`), ...boundary.map((key) => `on the boundary of ${key}`)];
    rows.push([`At ${at.slice(0, report.dimension).join()}`, places.join(', ') || 'no feature']);
  }
  return rows;
}

function clashLines(result: Result, options: WriteOptions): string[] {
  const { clashes, hidden } = result.clashes(options);
  if (clashes.length + hidden === 0) return [];
  const notes = [counted(clashes.length, 'clash', 'clashes')];
  if (hidden > 0) notes.push(`${hidden} more hidden by the filter`);
  if (clashes.length > MOST_CLASHES)
    notes.push(`the largest ${MOST_CLASHES} are shown (--clashes FILE.csv writes all)`);
  const rows = clashes
    .slice(0, MOST_CLASHES)
    .map(({ size, thickness, shares, features }) => [
      figure(size),
      figure(thickness),
      ...shares.map(percent),
      ...features,
    ]);
  const head = [SIZE_NAMES[result.dimension].region, 'thickness', 'of a', 'of b', 'a', 'b'];
  return ['', notes.join('; '), ...(rows.length > 0 ? aligned([head, ...rows], 4) : [])];
}

export const summaryOfReport = (report: Report): string => aligned(totalsOf(report), 0).join('\n');

export function summaryOf(result: Result, options: WriteOptions, written: string[]): string {
  const layers = ['Layers', `${result.layers.join(', ')}${result.crs ? ` (${result.crs})` : ''}`];
  const lines = [...aligned([layers, ...totalsOf(result.report(options))], 0), ...clashLines(result, options)];
  return [...lines, ...(written.length > 0 ? ['', `Wrote ${written.join(', ')}`] : [])].join('\n');
}
