/** Which columns of a table hold x, y and z: those of the settings, those that the header names, or else a guess. */
import { coded } from '../../features/remedy.ts';
import { type InputFile, quote } from '../input/input-file.ts';
import { isNumberCell } from '../input/numbers.ts';
import { columnNamed, isMissing, listOfColumns } from '../input/table.ts';
import { columnsFor, isCoordinate, namesAnId } from './column-names.ts';

/** A table with labels, other names and more columns of numbers than this is one of attributes. */
const MOST_TO_GUESS_FROM = 4;

/** What a scanner records beside its points. */
const OF_A_SCAN = /^(r|red|intensity|class|classification|nx)$/i;

export interface PointColumns {
  /** For x, y and z, counted from 0. Points in plan lack z. */
  columns: number[];
  /** Neither the settings nor the header say where x and y are. */
  isGuess?: boolean;
  /** If it looks like samples of a field: the other columns that hold numbers, by name or by number from 1. */
  measured: string[];
}

/**
 * @param names the header's, or none
 * @param rows the cells of the first rows, of which there is at least one
 */
export function pointColumns(file: InputFile, names: string[], rows: string[][]): PointColumns {
  const numeric = [...rows[0].keys()].filter((column) => {
    const cells = filledIn(rows, column);
    return cells.length > 0 && 2 * cells.filter(isNumberCell).length >= cells.length;
  });
  const found = coordinateColumns(file, names, rows, numeric);
  const others = numeric.filter((column) => !found.columns.includes(column));
  const unnamed = others.filter((column) => column > found.columns[0]).map((column) => String(column + 1));
  const named = others.map((column) => names[column] ?? '').filter((name) => !namesAnId(name) && !isCoordinate(name));
  const isColour = (column: number) => filledIn(rows, column).every((cell) => /^\d{1,3}$/.test(cell));
  const isScan =
    names.length > 0
      ? named.some((name) => OF_A_SCAN.test(name))
      : others.filter(isColour).length >= 3 || file.extension === 'pts';
  return { ...found, measured: isScan ? [] : names.length > 0 ? named : unnamed };
}

/** The column of a field's value, if the settings name one. */
export function valueColumn(file: InputFile, names: string[]): number | undefined {
  const { above, value } = file.settings;
  return above === undefined || value === undefined ? undefined : columnNamed(file, value, names);
}

/** Whether the settings take each point's width from the column of this name. */
export const isWidth = ({ settings: { width } }: InputFile, name: string): boolean =>
  typeof width === 'string' && width.toLowerCase() === name.toLowerCase();

const filledIn = (rows: string[][], column: number): string[] =>
  rows.map((cells) => cells[column] ?? '').filter((cell) => !isMissing(cell));

/** @param withNumbers the columns that hold mostly numbers */
function coordinateColumns(
  file: InputFile,
  names: string[],
  rows: string[][],
  withNumbers: number[],
): Omit<PointColumns, 'measured'> {
  const { columns: chosen, above, voronoi, width, ground } = file.settings;
  const [isField, mayBeFlat] = [
    above !== undefined,
    !ground && (voronoi !== undefined || names.some((name) => isWidth(file, name))),
  ];
  const needsHeights = isField || ground;
  if (chosen?.length === 3 || (chosen?.length === 2 && !needsHeights)) {
    return { columns: chosen.map((name) => columnNamed(file, name, names)) };
  }
  if (chosen) throw file.error(undefined, `points need three columns, for x, y and z, not ${chosen.length}`);

  const value = valueColumn(file, names);
  const numeric = withNumbers.filter((column) => column !== value);
  const filled = (column: number) => filledIn(rows, column);
  const label = (column: number) => (names[column] ? quote(names[column]) : `column ${column + 1}`);
  const doubt = (columns: number[]) =>
    file.warn(coded('needs-columns', `${columns.map(label).join(', ')} were taken as x (east), y (north) and z`));
  const lacking = (cause: string) => file.nearMiss(undefined, coded('needs-columns', cause + listOfColumns(names)));
  const measures = numeric.filter((column) => names.length === 0 || !namesAnId(names[column] ?? ''));

  const [plan] = [
    [columnsFor('x', names), columnsFor('y', names)],
    [columnsFor('longitude', names), columnsFor('latitude', names)],
  ].filter(([xs, ys]) => xs.length > 0 && ys.length > 0);
  const named = columnsFor('z', names).filter((column) => column !== value);
  // Beside a plain z, a `level` is what was measured.
  const plain = isField || mayBeFlat ? named.filter((column) => isCoordinate(names[column])) : [];
  const heights = plain.length > 0 ? plain : named;
  if (plan) {
    const [x, y] = [plan[0][0], plan[1][0]];
    if (mayBeFlat && heights.length === 0) return { columns: [x, y] };
    const others = measures.filter((column) => !columnsInPlan(names).includes(column));
    const z = heights[0] ?? others.find((column) => column > Math.max(x, y)) ?? others[0];
    if (z === undefined) {
      const cause = `there is no column of heights beside ${label(x)} and ${label(y)}`;
      if (needsHeights) throw lacking(cause);
      if (width === undefined) file.warn(`${cause}, so its points are taken in plan`);
      return { columns: [x, y] };
    }
    if (heights.length !== 1 || plan.flat().length > 2) doubt([x, y, z]);
    return { columns: [x, y, z] };
  }

  const [half] = columnsInPlan(names);
  const usable = measures.filter((column) => column !== heights[0]);
  // A survey has a number before x, y and z, and perhaps a code after them. Six columns are a scan's, with colours.
  const spare = usable.length - (heights.length > 0 ? 2 : 3) - Number(isField && value === undefined);
  if (spare > 0 && (spare <= 2 || names.length > 0) && countsUp(filled(usable[0]))) usable.shift();
  const columns = [usable[0], usable[1], heights[0] ?? usable[2]];
  if (mayBeFlat && names.length === 0 && usable.length === 2) return { columns: usable, isGuess: true };
  if (columns.some((column) => column === undefined)) {
    if (half !== undefined) throw lacking(`a point needs x, y and z, but beside ${label(half)} a column is missing`);
    const count = numeric.length === 1 ? 'only 1 column holds' : `${numeric.length || 'no'} columns hold`;
    throw lacking(`no column holds WKT, and points need x, y and z, but ${count} numbers`);
  }
  if (names.length > 0 && columns[0] > 0 && usable.length > MOST_TO_GUESS_FROM) {
    throw lacking('no column holds WKT, and none are named x and y');
  }
  if (names.length > 0 || columns[2] !== 2 || (usable.length > 3 && countsUp(filled(2)))) doubt(columns);
  return { columns, isGuess: true };
}

const columnsInPlan = (names: string[]): number[] =>
  (['x', 'y', 'longitude', 'latitude'] as const).flatMap((axis) => columnsFor(axis, names));

/** Whether these are the numbers of points: whole, all different, and mostly one more than the one before. */
export function countsUp(cells: string[]): boolean {
  if (cells.length < 3 || !cells.every((cell) => /^\d+$/.test(cell)) || new Set(cells).size < cells.length)
    return false;
  return 2 * cells.filter((cell, at) => Number(cell) === Number(cells[at - 1]) + 1).length >= cells.length - 1;
}
