/** The clashes and gaps of one check, as the summary prints them: counts, then the first rows that are not accepted. */
import { typeText } from '../features/display.ts';
import { groupPairs, setsOfAlike, typeMatrix } from '../result/clashes/grouping.ts';
import { asideText, historyText } from '../result/clashes/wording.ts';
import type { Listing } from '../result/merge/listings.ts';
import type { MergedCheck } from '../result/merge/merged.ts';
import { SIZE_NAMES } from '../result/report.ts';
import type {
  CheckOutcome,
  Clash,
  ClashTable,
  Gap,
  GapTable,
  GroupBy,
  KnownPair,
  Omitted,
  Pair,
} from '../result/types.ts';
import { aligned, figure, percent } from './columns.ts';
import { counted, firstFew } from './terminal.ts';

const MOST_ROWS = 10;
const MOST_MATRIX_COLUMNS = 8;
const LONGEST_NAME = 36;

const KINDS: [kind: Clash['kind'], one: string, many?: string][] = [
  ['duplicate', 'duplicate'],
  ['inside', 'inside another', 'inside another'],
  ['penetration', 'penetration'],
  ['sliver', 'sliver'],
];

const shortened = (text: string): string => (text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text);

/** A feature with a name has that and its type. Any other has its key, after its type if the key is a GlobalId. */
const namesOf = ({ features, labels }: Pair | KnownPair): string[] =>
  labels.map(({ name, type }, side) => {
    const kind = typeText(type);
    const saysType = kind === undefined || name?.toLowerCase().includes(kind.toLowerCase());
    if (name !== undefined) return shortened(saysType ? name : `${kind}: ${name}`);
    return kind && type?.startsWith('Ifc') ? `${kind}: ${features[side]}` : features[side];
  });

/** A row that stands for others like it too. */
type Folded<Row> = Row & { count: number };

/** Two names, then the storey and a note if any row has them. */
function table<Row extends Folded<Pair>>(
  rows: Row[],
  head: string[],
  cellsOf: (row: Row) => string[],
  kindOf?: (row: Row) => string,
) {
  const optional: [string, (row: Row) => string | undefined][] = [
    ['kind', (row) => kindOf?.(row)],
    ['storey', ({ labels }) => labels[0].storey ?? labels[1].storey],
    [
      'note',
      ({ count, history, aside, mark }) =>
        [count > 1 && `${count} alike`, history === 'new' && 'new', aside, mark?.remark].filter(Boolean).join(', '),
    ],
  ];
  const used = optional.filter(([, textOf]) => rows.some(textOf));
  const body = rows.map((row) => [
    ...cellsOf(row),
    ...namesOf(row),
    ...used.map(([, textOf]) => shortened(textOf(row) ?? '')),
  ]);
  return rows.length > 0 ? aligned([[...head, 'a', 'b', ...used.map(([title]) => title)], ...body], head.length) : [];
}

function groupLines(rows: Pair[], by: GroupBy): string[] {
  if (rows.length === 0) return [];
  const matrix = by === 'type' ? typeMatrix(rows) : undefined;
  if (matrix && matrix.columns.length <= MOST_MATRIX_COLUMNS) {
    const body = matrix.counts.map((counts, row) => [matrix.rows[row], ...counts.map((count) => String(count || '·'))]);
    return ['', ...aligned([['', ...matrix.columns], ...body], (column) => column > 0)];
  }
  const groups = groupPairs(rows, by).map(({ title, pairs }) => [String(pairs.length), title]);
  const [head, ...lines] = aligned([['pairs', by], ...groups], 1);
  return ['', head, ...firstFew(lines, (count) => `and ${count} more`, 2 * MOST_ROWS)];
}

/** The lines that say what the table does not list, and the rows to show: new ones first, and none that is accepted. */
function overview<Row extends Clash | Gap>(rows: Row[], { hidden, aside, gone }: Omitted, noun: 'clashes' | 'gaps') {
  const open = rows.filter(({ mark }) => !mark?.accepted);
  const isNew = ({ history }: Row) => history === 'new';
  const sets = setsOfAlike([...open.filter(isNew), ...open.filter((row) => !isNew(row))]);
  const shown = sets.slice(0, MOST_ROWS).map((set): Folded<Row> => ({ ...set[0], count: set.length }));
  const covered = shown.reduce((sum, { count }) => sum + count, 0);
  const notes = [
    open.length < rows.length && `${rows.length - open.length} accepted`,
    hidden > 0 && `${hidden} more hidden by the filter`,
    open.length > covered && `the first ${covered} are shown (--${noun} FILE.csv writes all)`,
  ];
  const before = [asideText(aside) && `${asideText(aside)} (--no-set-aside lists them)`, historyText(rows, gone)];
  const gones = (gone ?? []).map((pair) => `gone: ${namesOf(pair).join(' and ')}`);
  return {
    open,
    shown,
    notes: notes
      .filter(Boolean)
      .map((note) => `; ${note}`)
      .join(''),
    before: before.filter(Boolean),
    after: firstFew(gones, (count) => `and ${count} more are gone`),
  };
}

function clashLines(found: ClashTable, dimension: 2 | 3, groupBy?: GroupBy): string[] {
  const { clashes } = found;
  const { open, shown, notes, before, after } = overview(clashes, found, 'clashes');
  const kinds = KINDS.flatMap(([kind, one, many]) => {
    const count = clashes.filter((clash) => clash.kind === kind).length;
    return count > 0 ? counted(count, one, many) : [];
  });
  const kindOf = ({ kind, depth }: Clash) =>
    kind === 'penetration' || kind === 'sliver' ? `${kind} ${figure(depth)}` : kind;
  const size = SIZE_NAMES[dimension].region;
  // Names take the room of the further measures.
  const lines = shown.some(({ labels }) => labels.some(({ name }) => name))
    ? table(shown, [size], (row) => [figure(row.size)], kindOf)
    : table(
        shown,
        [size, 'thickness', 'of a', 'of b'],
        (row) => [figure(row.size), figure(row.thickness), ...row.shares.map(percent)],
        kindOf,
      );
  return [
    `${counted(clashes.length, 'clash', 'clashes')}${notes}`,
    ...(kinds.length > 1 ? [kinds.join(', ')] : []),
    ...before,
    ...lines,
    ...after,
    ...(groupBy ? groupLines(open, groupBy) : []),
  ];
}

/** Most pairs that touch are meant to, so they come last. */
function gapLines(found: GapTable, groupBy?: GroupBy): string[] {
  const apart = found.gaps.filter(({ distance }) => distance > 0);
  const touching = found.gaps.filter(({ distance }) => distance === 0);
  const { open, shown, notes, before, after } = overview([...apart, ...touching], found, 'gaps');
  return [
    `${counted(found.gaps.length, 'gap')}${touching.length > 0 ? `, ${touching.length} touching` : ''}${notes}`,
    ...before,
    ...table(shown, ['distance'], ({ distance }) => [figure(distance)]),
    ...after,
    ...(groupBy ? groupLines(open, groupBy) : []),
  ];
}

export function checkLines({ name, clashes, gaps }: CheckOutcome, dimension: 2 | 3, groupBy?: GroupBy): string[] {
  const hasNothing = clashes.clashes.length + clashes.hidden === 0 && !asideText(clashes.aside) && !clashes.gone;
  if (name === undefined && !gaps && hasNothing) return [];
  return [
    '',
    ...(name === undefined ? [] : [`Check "${name}"`]),
    ...clashLines(clashes, dimension, groupBy),
    ...(gaps ? ['', ...gapLines(gaps, groupBy)] : []),
  ];
}

/** Up to this many rows of a merged check are summed up as those of one run are. Of more, only the first are held. */
const MOST_HELD = 2000;

function heldOf<Row>({ rows }: Listing<Row>): Row[] {
  const held: Row[] = [];
  for (const { row } of rows) if (held.push(row) >= MOST_HELD) break;
  return held;
}

/** @param lines those of the rows that are held, which start with their count */
function withWholeCount<Row extends Clash | Gap>(
  listing: Listing<Row>,
  noun: 'clashes' | 'gaps',
  lines: string[],
): string[] {
  if (listing.length <= MOST_HELD) return lines;
  const accepted = listing.open < listing.length ? `; ${listing.length - listing.open} accepted` : '';
  const which = noun === 'clashes' ? 'largest' : 'nearest';
  return [`${listing.length} ${noun}${accepted}. Among the ${which} ${MOST_HELD}:`, ...lines];
}

export function mergedCheckLines({ name, clashes, gaps }: MergedCheck, dimension: 2 | 3, groupBy?: GroupBy): string[] {
  if (name === undefined && !gaps && clashes.length + clashes.hidden === 0 && !asideText(clashes.aside)) return [];
  return [
    '',
    ...(name === undefined ? [] : [`Check "${name}"`]),
    ...withWholeCount(clashes, 'clashes', clashLines({ ...clashes, clashes: heldOf(clashes) }, dimension, groupBy)),
    ...(gaps ? ['', ...withWholeCount(gaps, 'gaps', gapLines({ ...gaps, gaps: heldOf(gaps) }, groupBy))] : []),
  ];
}
