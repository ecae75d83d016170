/** Points as x, y and z a line, apart by spaces, tabs, commas or semicolons. A header may name the columns. */
import type { Content, InputFile } from '../input/input-file.ts';
import { notANumber, parseNumber } from '../input/records.ts';
import { plainFeature } from '../input/vertices.ts';

const COLUMN_NAMES = [
  /^(\/\/)?(x|e|east(ing)?|lon(g|gitude)?)$/i,
  /^(y|n|north(ing)?|lat(itude)?)$/i,
  /^(z|h|height|elev(ation)?|alt(itude)?)$/i,
];
const MOST_HEADER_LINES = 10;
/** A `#` starts a comment, except in a spreadsheet's `#DIV/0!` or `#N/A`. */
const COMMENT = /#(?![A-Z/0]+[!?]|N\/A).*/;

export function readXyz(file: InputFile): Content {
  const coordinates: number[] = [];
  let columns = [0, 1, 2];
  let [line, headerLines] = [0, 0];
  const fail = (cause: string) => file.error(`line ${line}`, cause);
  for (const text of file.lines()) {
    line++;
    const { cells, decimalComma } = cellsOf(text.replace(COMMENT, '').trim());
    if (cells.every((cell) => cell === '')) continue;
    const numberIn = (cell: string) => parseNumber(decimalComma ? cell.replace(',', '.') : cell);
    const isHeader = coordinates.length === 0 && cells.filter((cell) => !Number.isNaN(numberIn(cell))).length < 2;
    if (isHeader && headerLines++ < MOST_HEADER_LINES) {
      const named = COLUMN_NAMES.map((name) => cells.findIndex((cell) => name.test(cell)));
      if (!named.includes(-1)) columns = named;
      continue;
    }
    for (const column of columns) {
      if (!cells[column]) throw fail(`a point needs x, y and z, but column ${column + 1} is empty`);
      const value = numberIn(cells[column]);
      if (Number.isNaN(value)) throw fail(notANumber(cells[column]));
      coordinates.push(value);
    }
  }
  if (coordinates.length === 0) throw file.error(undefined, 'the file has no points');
  return { features: [plainFeature('', Float64Array.from(coordinates), { kind: 'cloud' })] };
}

/** Where something else parts the cells, a comma within one is a decimal comma. */
function cellsOf(line: string): { cells: string[]; decimalComma: boolean } {
  if (!/[,;"\t]/.test(line)) return { cells: line.split(/ +/), decimalComma: false };
  const bare = line.replace(/"[^"]*"/g, '""');
  const hasCommas = /,\s|\s,|,\S*,/.test(bare) || (bare.includes(',') && !/\s/.test(bare));
  const delimiter = bare.includes(';') ? /;/ : hasCommas ? /,/ : /\t.*\t/.test(bare) ? /\t/ : /\s+/;
  const quoted = line.match(/"[^"]*"/g)?.reverse() ?? [];
  const cells = bare.split(delimiter).map((cell) => cell.replace(/""/g, () => quoted.pop()?.slice(1, -1) ?? '').trim());
  return { cells, decimalComma: delimiter.source !== ',' };
}
