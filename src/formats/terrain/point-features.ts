/** A table's rows as a feature each, where their other columns count too: samples, sites and points in plan. */
import type { Feature } from '../../features/feature.ts';
import type { InputFile } from '../input/input-file.ts';
import { type DecimalMark, numberInCell } from '../input/numbers.ts';
import { type TextRow, widthOf } from '../input/table.ts';
import { namesAnId } from './column-names.ts';
import { isWidth, valueColumn } from './point-columns.ts';
import type { PointTable } from './point-table.ts';

/** One width may be given to all layers, so a terrain stays a cloud unless its rows have an id or a width of their own. */
export function hasRowFeatures(file: InputFile, names: string[], coordinates: number[]): boolean {
  const { above, voronoi, width, ground } = file.settings;
  const hasFootprints = width !== undefined && names.some((name) => isWidth(file, name) || (name && namesAnId(name)));
  return !ground && ((above ?? voronoi) !== undefined || hasFootprints || coordinates.length === 2);
}

/** The columns that become attributes: all but the coordinates. */
export function attributeColumns(file: InputFile, { names, sample }: PointTable, coordinates: number[]): number[] {
  const { above, value } = file.settings;
  const width = Math.max(names.length, ...sample.map(({ cells }) => widthOf(cells)));
  const chosen = valueColumn(file, names);
  if ((chosen ?? 0) >= width) throw file.error(undefined, `there is no column ${value}; the table has ${width}`);
  // What was taken for a site's z may be what was measured there, such as a water level.
  const taken = above === undefined ? coordinates.slice(0, 2) : coordinates;
  const isRowNumber = (column: number) => names.length === 0 && above !== undefined && column < coordinates[0];
  return [...Array(width).keys()].filter(
    (column) => column === chosen || !(taken.includes(column) || isRowNumber(column)),
  );
}

/**
 * Makes the function that gives a row's feature. A column goes by its name or number, and the value's as it was asked for. A sample's id is its line,
 * so that messages can name that.
 * @param marks the decimal mark of each of the columns
 */
export function rowFeatures(file: InputFile, names: string[], columns: number[], marks: DecimalMark[]) {
  const ids = [...names.keys()].filter((column) => names[column] && namesAnId(names[column]));
  const idColumn = ids.find((column) => /id$/i.test(names[column])) ?? ids[0];
  const chosen = valueColumn(file, names);
  const keys = columns.map(
    (column) => (column === chosen && file.settings.value) || names[column] || String(column + 1),
  );
  const shapes = [false, true].map((hasHeights): Feature['shape'] => {
    return { kind: 'flat', polygons: [], lines: [], points: [0], hasHeights };
  });
  return ({ cells, line }: TextRow, x: number, y: number, z: number): Feature => ({
    id: file.settings.above === undefined ? (cells[idColumn] ?? '') : `line ${line}`,
    attributes: Object.fromEntries(columns.map((column, at) => [keys[at], valueOf(cells[column] ?? '', marks[at])])),
    vertices: Float64Array.of(x, y, z || 0),
    shape: shapes[Number(!Number.isNaN(z))],
  });
}

/** A number, unless that would lose something, such as the leading zero of a code. */
function valueOf(cell: string, mark: DecimalMark): string | number | null {
  const number = numberInCell(cell, mark);
  return cell === '' ? null : Number.isNaN(number) || /^(0\d|\d{16})/.test(cell) ? cell : number;
}
