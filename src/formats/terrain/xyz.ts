/** Points as a table with a row for each, from a scanner, a survey, a GIS or a spreadsheet. */
import { coded } from '../../features/remedy.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { WGS84 } from '../../model/crs/codes.ts';
import { boxOfFeatures, fitsDegrees } from '../../model/crs/extent.ts';
import { type Content, type InputFile, quote } from '../input/input-file.ts';
import { type DecimalMark, isAmbiguous, markOf, numberInCell } from '../input/numbers.ts';
import { isHashed, isMissing, listOfColumns, type TextRow, widthOf } from '../input/table.ts';
import { plainFeature } from '../input/vertices.ts';
import { meaningOf } from './column-names.ts';
import { blankUnstatedNoData } from './no-data.ts';
import { pointColumns } from './point-columns.ts';
import { attributeColumns, hasRowFeatures, rowFeatures } from './point-features.ts';
import { isComment, isSpreadsheetError, layoutOf, pointRows, type PointTable } from './point-table.ts';

/** So many rows of nothing but numbers are a table of points, also without a header. */
const CONVINCING_POINTS = 3;
/** What a spreadsheet's last row is called when it adds up the others. */
const TOTAL = /^((grand |sub)?totals?|sum|summe|totaal|average|mean)\W*$/i;

export function readXyz(file: InputFile): Content {
  const table = layoutOf(file);
  const { names, sample, delimiter } = table;
  if (sample.length === 0)
    throw file.nearMiss(undefined, `it has no rows with WKT, or with x, y and z${listOfColumns(names)}`);
  const { columns, isGuess, measured } = pointColumns(
    file,
    names,
    sample.map(({ cells }) => cells),
  );
  const isPromised = !isGuess || ['xyz', 'pts'].includes(file.extension);
  const kept = hasRowFeatures(file, names, columns) ? attributeColumns(file, table, columns) : undefined;
  const marks = decimalMarks(file, table, [...columns, ...(kept ?? [])]);
  const featureOf = kept && rowFeatures(file, names, kept, marks.slice(columns.length));
  const heightScale = heightScaleOf(file, names, columns);
  const rows: TextRow[] = [];

  const [plan, heights]: number[][] = [[], []];
  const fail = ({ line }: TextRow, cause: string) =>
    isPromised ? file.error(`line ${line}`, cause) : file.nearMiss(`line ${line}`, cause);
  const numberAt = (row: TextRow, axis: number) => {
    const cell = row.cells[columns[axis]];
    const value = cell ? numberInCell(cell, marks[axis]) : NaN;
    if (!Number.isNaN(value) || (axis === 2 && cell !== undefined && isMissing(cell))) return value;
    if (cell) throw fail(row, `${quote(cell)} is not a number`);
    throw fail(row, `a point needs x, y and z, but column ${columns[axis] + 1} is empty`);
  };
  for (const row of pointRows(file, delimiter)) {
    if (row.line < sample[0].line || (isHashed(row) && isRemark(row, columns))) continue;
    const x = row.cells[columns[0]];
    const y = row.cells[columns[1]];
    // Files that were joined repeat their header.
    if (names.length > 0 && x === names[columns[0]] && y === names[columns[1]]) continue;
    if (x === '' && y === '') {
      file.warn('rows without x and y were left out');
      continue;
    }
    if (TOTAL.test(row.cells[0])) {
      file.warn(`rows called ${quote(row.cells[0])} were left out`);
      continue;
    }
    if (names.length > 0 && widthOf(row.cells) > names.length && couldBeSplit(row, table, columns)) {
      const counts = `the row has ${widthOf(row.cells)} cells, but the header has ${names.length}`;
      throw fail(row, `${counts}; name every column, and write numbers with a decimal point and no separators`);
    }
    plan.push(numberAt(row, 0), numberAt(row, 1));
    heights.push(columns.length > 2 ? numberAt(row, 2) : NaN);
    if (featureOf) rows.push(row);
  }

  blankUnstatedNoData(file, heights);
  if (heightScale !== 1) heights.forEach((height, at) => (heights[at] = roundTo(height * heightScale, 6)));
  const features = featureOf
    ? rows.map((row, at) => featureOf(row, plan[2 * at], plan[2 * at + 1], heights[at]))
    : [plainFeature('', cloudOf(file, plan, heights), { kind: 'cloud', ...(measured.length > 0 && { measured }) })];
  const isGeographic = meaningOf(names[columns[0]] ?? '')?.axis === 'longitude' && fitsDegrees(boxOfFeatures(features));
  const isDegrees = isGeographic && !file.companion('prj') && file.settings.unit === undefined;
  // In an archive, a table of only x and y is more likely a list about the other files than a layer.
  const isAside = columns.length === 2 && (file.settings.voronoi ?? file.settings.columns) === undefined;
  return {
    features,
    crs: isDegrees ? WGS84 : undefined,
    isGuess: isAside || (!isPromised && (names.length > 0 || heights.length < CONVINCING_POINTS)),
  };
}

/** A `#` where x should start puts the point out of use. */
const isRemark = (row: TextRow, columns: number[]): boolean =>
  !isSpreadsheetError(row.cells[0]) && (columns.includes(0) || isComment(row));

/** Whether the row's extra cells may be the pieces of numbers such as `85,000` or `85 000`. */
function couldBeSplit({ cells }: TextRow, { delimiter }: PointTable, columns: number[]): boolean {
  const next = delimiter === ',' ? /^\d+(\.\d*)?$/ : delimiter === ' ' ? /^\d{3}([.,]\d*)?$/ : undefined;
  const whole = delimiter === ',' ? /^[-+]?\d+$/ : /^[-+]?\d{1,3}$/;
  return columns.some((column) => whole.test(cells[column]) && next?.test(cells[column + 1]));
}

/** For each of the columns: as the settings say, as the column shows, or as the others show. */
function decimalMarks(file: InputFile, { sample, delimiter }: PointTable, columns: number[]): DecimalMark[] {
  const { decimal } = file.settings;
  if (decimal) return columns.map(() => decimal);
  const cells = columns.map((column) => sample.map((row) => row.cells[column] ?? ''));
  const shown = markOf(cells.flat());
  if (shown) return cells.map((own) => markOf(own) ?? shown);

  const [withPoint, withComma] = ['.', ','].map((mark) =>
    cells.flat().find((cell) => isAmbiguous(cell) && cell.includes(mark)),
  );
  const mark = withComma && !withPoint && delimiter !== ',' ? ',' : '.';
  const example = withComma ?? (delimiter === ';' ? withPoint : undefined);
  if (example && delimiter !== ' ') {
    const reading = `${quote(example)} was read as ${numberInCell(example, mark)}`;
    file.warn(coded('needs-decimal', `no number shows which mark is the decimal one, so ${reading}`));
  }
  return columns.map(() => mark);
}

/** What brings heights to the unit of x and y, where the header gives them another. */
function heightScaleOf(file: InputFile, names: string[], columns: number[]): number {
  const [x, , z] = columns.map((column) => meaningOf(names[column] ?? ''));
  const plan = x?.axis === 'longitude' ? 1 : (x?.metres ?? file.settings.unit);
  if (z?.metres && plan) return z.metres / plan;
  if (z?.metres && z.metres !== 1) file.warn(`x and y were taken to be in the unit of ${quote(names[columns[2]])}`);
  return 1;
}

function cloudOf(file: InputFile, plan: number[], heights: number[]): Float64Array {
  const count = heights.reduce((sum, height) => (Number.isNaN(height) ? sum : sum + 1), 0);
  if (count === 0) throw file.error(undefined, 'no point has a height');
  if (count < heights.length) file.warn(`points without a height were left out (${heights.length - count})`);
  const cloud = new Float64Array(3 * count);
  for (let point = 0, at = 0; point < heights.length; point++) {
    if (Number.isNaN(heights[point])) continue;
    cloud[at++] = plan[2 * point];
    cloud[at++] = plan[2 * point + 1];
    cloud[at++] = heights[point];
  }
  return cloud;
}
