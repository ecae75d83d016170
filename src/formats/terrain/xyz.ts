/** Points as x, y and z a line, apart by spaces, tabs, commas or semicolons. A header may name the columns. */
import type { Content, InputFile } from '../input/input-file.ts';
import { parseNumber, Records } from '../input/records.ts';
import { plainFeature } from '../input/vertices.ts';

const COLUMN_NAMES = [
  /^(\/\/)?(x|e|east(ing)?|lon(g|gitude)?)$/i,
  /^(y|n|north(ing)?|lat(itude)?)$/i,
  /^(z|h|height|elev(ation)?|alt(itude)?)$/i,
];
const MOST_HEADER_LINES = 10;

export function readXyz(file: InputFile): Content {
  const records = new Records(file);
  const coordinates: number[] = [];
  let columns = [0, 1, 2];
  let headerLines = 0;
  for (let words = records.next(); words; words = records.next()) {
    const cells = cellsOf(words, records.text);
    if (cells.every((cell) => cell === '')) continue;
    const isHeader = coordinates.length === 0 && cells.filter((cell) => !Number.isNaN(parseNumber(cell))).length < 2;
    if (isHeader && headerLines++ < MOST_HEADER_LINES) {
      const named = COLUMN_NAMES.map((name) => cells.findIndex((cell) => name.test(cell)));
      if (!named.includes(-1)) columns = named;
    } else if (cells.length <= Math.max(...columns)) {
      throw records.error(`a point needs x, y and z, but the line has ${cells.length} values`);
    } else {
      for (const column of columns) coordinates.push(records.number(cells[column]));
    }
  }
  if (coordinates.length === 0) throw file.error(undefined, 'the file has no points');
  return { features: [plainFeature('', Float64Array.from(coordinates), { kind: 'cloud' })] };
}

/** Where something else parts the cells, a comma within one is a decimal comma. */
function cellsOf(words: string[], line: string): string[] {
  if (!/[,;"]/.test(line)) return words;
  const text = words.join(' ').replaceAll('"', '');
  const partedBySpaces = words.length >= 3 && !/, | ,|,\S*,/.test(text);
  const cells = text.split(text.includes(';') ? ';' : partedBySpaces ? ' ' : ',');
  return cells.map((cell) => cell.trim().replace(',', '.'));
}
