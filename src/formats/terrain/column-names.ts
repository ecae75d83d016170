/** What the name of a column says: which coordinate it holds, and in which unit. */
import { metresIn } from '../../features/lengths.ts';

type Axis = 'x' | 'y' | 'z' | 'longitude' | 'latitude';

/** In the order in which they count: surveyors in many countries write `X (north)`. Accents are taken off first. */
const WORDS: [Axis, RegExp][] = [
  ['longitude', /^(lon|lng|long|longitude?|longitudine|laengengrad|langengrad)$/],
  ['latitude', /^(lat|latitude?|latitudine|breitengrad)$/],
  ['x', /^(east|eastings?|rechts|rechtswert|ost|ostwert|oost|est|este|leste)$/],
  ['y', /^(north|northings?|hoch|hochwert|nord|nordwert|noord|norte)$/],
  ['x', /^(x|xcoord?|coordx|xpos|posx|utmx|xutm|rdx)$/],
  ['y', /^(y|ycoord?|coordy|ypos|posy|utmy|yutm|rdy)$/],
  ['z', /^(z|zcoord?|coordz|zpos|posz|zvalue)$/],
  ['z', /^(ele|elev|elevation|elevacion|alt|altitude?|altitudine|cota|quota|kote|maaiveld|rastervalu)$/],
  ['z', /^(height|hoehe|hohe|hoogte|hauteur|altura|hojd|hoyde|wysokosc|vyska|korkeus)$/],
];

/** These count only in a name that has no other meaning in it. */
const ABBREVIATIONS: [Axis, RegExp][] = [
  ['x', /^(e|rw)$/],
  ['y', /^(n|hw)$/],
  ['z', /^(h|el|rl|level|nap)$/],
];

/** Words that add nothing, as in `POINT_X`. */
const FILLER =
  /^(points?|pt|co|c?oord\w*|koord\w*|ordinate|pos|position|geom|utm|wgs|rd|dd|deg|degrees|decimal|value|local|grid|map|ground)$/;

/** Words that make it something else about a coordinate, as in `Normal X`. */
const NOT_A_COORDINATE =
  /^(normal|norm|sigma|std|stdev|sd|err|error|rms|accuracy|precision|delta|diff|velocity|units?)$/;

/** Added to the rank of a name that says something more, such as `X scaled`. */
const QUALIFIED = 100;

export interface ColumnName {
  axis: Axis;
  /** Of two columns for one axis, the lower rank is the likelier. */
  rank: number;
  /** In the unit that the name states. */
  metres?: number;
}

export function meaningOf(name: string): ColumnName | undefined {
  const all = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replaceAll('ø', 'o')
    .match(/\p{L}+/gu);
  if (!all || all.some((word) => NOT_A_COORDINATE.test(word))) return undefined;
  const metres = all.length > 1 ? metresIn(all[all.length - 1]) : undefined;
  const words = all.slice(0, metres ? -1 : undefined).filter((word) => !FILLER.test(word));
  const known = words.length === 1 ? [...WORDS, ...ABBREVIATIONS] : WORDS;
  const place = known.findIndex(([, pattern]) => words.some((word) => pattern.test(word)));
  return place < 0 ? undefined : { axis: known[place][0], rank: place + (words.length > 1 ? QUALIFIED : 0), metres };
}

/** Whether the name says that it is a coordinate and no more. `level`, or `H`, may be what was measured. */
export const isCoordinate = (name: string): boolean => (meaningOf(name)?.rank ?? Infinity) < WORDS.length;

/** The columns that could hold an axis, the likeliest first. Beside a plain name, one that says more does not count. */
export function columnsFor(axis: Axis, names: string[]): number[] {
  const meanings = names.map(meaningOf);
  const rankOf = (column: number) => meanings[column]?.rank ?? 0;
  const columns = [...names.keys()]
    .filter((column) => meanings[column]?.axis === axis)
    .sort((a, b) => rankOf(a) - rankOf(b));
  return columns.filter((column) => rankOf(column) < QUALIFIED || rankOf(columns[0]) >= QUALIFIED);
}

/** Whether the name is that of a row's number or code. */
export const namesAnId = (name: string): boolean =>
  /^(|#|[fgop]?id|objectid|no|nr|num|number|index|pt|point|punkt|name|code|cat)\.?$|[ _](id|no|nr)\.?$/i.test(name);
