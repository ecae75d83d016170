/** Keeps the roll of a split's tiles: which have reported, and whether their reports belong together. */
import type { InputError } from '../../features/input-error.ts';
import type { TileList } from '../../features/tile.ts';
import type { MergedTile } from '../report.ts';
import type { TileQuestions, TileReport } from '../tile/records.ts';

/** Something that keeps a tile's results out of the whole, or leaves them incomplete. */
export interface TileProblem {
  kind: 'missing' | 'unreadable' | 'failed' | 'twice' | 'foreign' | 'other-questions';
  /** The tile's name, or that of the file if it is not known to be a tile's. */
  name: string;
  detail?: string;
}

/** With one of these, it is not clear what the whole should be, so not even a part is given. */
export const isConfusing = ({ kind }: TileProblem): boolean => ['twice', 'foreign', 'other-questions'].includes(kind);

const QUESTION_NAMES: Record<string, string> = {
  select: 'selection',
  by: 'list of attributes to sum by',
  section: "section's height",
  compare: 'comparison',
  points: 'list of points',
  checks: 'list of checks to run',
  groupBy: 'grouping',
  between: 'first side',
  and: 'second side',
  minSize: 'least size',
  minThickness: 'least thickness',
  setAside: 'choice to set pairs aside',
  regularise: 'choice to regularise',
};

function differenceOf(own: TileQuestions, first: TileQuestions, firstName: string): string | undefined {
  for (const name of Object.keys({ ...own, ...first }) as (keyof TileQuestions)[]) {
    const [value, other] = [own, first].map((one) => JSON.stringify(one[name]) ?? 'none');
    if (value === other) continue;
    if (name === 'review') return `its checks are not those of ${firstName}`;
    return `its ${QUESTION_NAMES[name] ?? name} is ${value}, and that of ${firstName} is ${other}`;
  }
  return undefined;
}

/** The name of another tile of the same split, if names are a common start and a number. */
function nameLike({ name, index }: TileReport['tile'], other: number, count: number): string {
  const [, start, digits] = /^(.*?)(\d+)$/.exec(name) ?? [];
  const from = Number(digits) - index;
  return from === 0 || from === 1
    ? start + String(other + from).padStart(digits.length, '0')
    : `tile ${other + 1} of ${count}`;
}

export class Roll {
  /** By index. Their counts are filled in as the tiles' records are put together. */
  readonly tiles: MergedTile[] = [];
  readonly problems: TileProblem[] = [];
  private readonly list?: TileList;
  private first?: { file: string; head: TileReport['tile'] };
  private readonly files: string[] = [];
  private readonly refused = new Set<number>();

  /** @param list that of the split, if it is at hand */
  constructor(list?: TileList) {
    this.list = list;
    list?.tiles.forEach(({ name, bbox }, index) => (this.tiles[index] = tileOf(name, bbox)));
  }

  /** @param index that of the tile whose report the file should be, if that is known */
  noteUnreadable(file: string, error: InputError, index?: number): void {
    this.problems.push({ kind: 'unreadable', name: file, detail: error.message });
    if (index === undefined) return;
    this.refused.add(index);
    this.tiles[index].status = 'failed';
  }

  /** Whether the report is to be added to the others. */
  admits(file: string, { tile: head, faults }: TileReport, expected?: number): boolean {
    const { list, first } = this;
    const { index, name } = head;
    const refuse = (kind: TileProblem['kind'], detail: string) => {
      this.problems.push({ kind, name: file, detail: `${file}: ${detail}` });
      if (kind !== 'foreign' || expected !== undefined) this.refused.add(expected ?? index);
      return false;
    };
    const { set, count } = list ?? first?.head ?? head;
    if (head.set !== set || head.count !== count || index >= count)
      return refuse(
        'foreign',
        `it is from another split than ${list ? "its folder's tiles" : (first?.file ?? 'it says')}`,
      );
    if (expected !== undefined && index !== expected) return refuse('twice', `it is the report of the tile ${name}`);
    if (index in this.files) return refuse('twice', `the tile ${name} was given already, as ${this.files[index]}`);
    const difference = first && differenceOf(head.questions, first.head.questions, first.file);
    if (difference) return refuse('other-questions', difference);

    this.first ??= { file, head };
    this.files[index] = file;
    this.tiles[index] = { ...tileOf(name, head.bbox), status: faults?.length ? 'failed' : 'done' };
    if (faults?.length) {
      const [{ features, message }] = faults;
      this.problems.push({ kind: 'failed', name, detail: `${name}: the overlay failed on ${features[0]}: ${message}` });
    }
    return true;
  }

  /** When all reports have been offered. */
  noteMissing(): void {
    const { list, first, tiles } = this;
    const count = list?.count ?? first?.head.count ?? 0;
    for (let index = 0; index < count; index++) {
      if (index in this.files) continue;
      if (first) tiles[index] ??= tileOf(nameLike(first.head, index, count));
      if (!this.refused.has(index)) this.problems.push({ kind: 'missing', name: tiles[index].name });
    }
  }
}

function tileOf(name: string, bbox?: MergedTile['bbox']): MergedTile {
  const counts = { features: 0, skipped: 0, clashes: 0, clashSize: 0, contacts: 0 };
  return { name, project: `${name}.tetralay`, bbox, status: 'missing', ...counts };
}

const MOST_NAMED = 10;

/** A few lines for any number of problems. The first few of each kind are named. */
export function problemsInWords(problems: TileProblem[], count: number): string[] {
  const kinds: [TileProblem['kind'], string][] = [
    ['foreign', 'from another split'],
    ['twice', 'given twice or under a wrong name'],
    ['other-questions', 'asked other questions'],
    ['unreadable', 'cut off or damaged'],
    ['failed', 'failed'],
  ];
  const ofKind = (kind: TileProblem['kind']) => problems.filter((problem) => problem.kind === kind);
  const lines = kinds.flatMap(([kind, what]) => {
    const own = ofKind(kind);
    const rest = own.slice(MOST_NAMED).map(({ name }) => name);
    const more = rest.length > 0 ? [`${rest.length} more ${what}: ${named(rest)}`] : [];
    return [...own.slice(0, MOST_NAMED).map(({ detail = '' }) => detail), ...more];
  });
  const missing = ofKind('missing').map(({ name }) => name);
  if (missing.length > 0)
    lines.push(
      `${missing.length} of ${count} tiles ${missing.length === 1 ? 'has' : 'have'} no report: ${named(missing)}`,
    );
  return lines;
}

const MOST_IN_A_LINE = 100;

const named = (names: string[]): string =>
  names.slice(0, MOST_IN_A_LINE).join(', ') +
  (names.length > MOST_IN_A_LINE ? ` and ${names.length - MOST_IN_A_LINE} more` : '');
