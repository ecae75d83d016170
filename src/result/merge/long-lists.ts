/**
 * Lists that are too long to hold, kept as lines of JSON in chunks on a scratch file, and a merge sort of such lists.
 * Invariant: what is in memory is a chunk for each list that is being written or read, and one number for each other chunk.
 */
import { stillWorking } from '../../features/pulse.ts';
import { countUpTo } from '../../geometry/arrays.ts';

/** Somewhere to put text aside. */
export interface Scratch {
  /** Gives the number by which to ask for the text again. */
  write(text: string): number;
  read(chunk: number): string;
  /** How many characters a sort may hold. */
  sortSize: number;
}

export function scratchInMemory(sortSize = Infinity): Scratch {
  const chunks: string[] = [];
  return { write: (text) => chunks.push(text) - 1, read: (chunk) => chunks[chunk], sortSize };
}

const CHUNK_CHARACTERS = 2 ** 14;

/** So many sorted lists are read side by side. */
const MOST_RUNS = 128;

/** So many chunks of a `NumberedList` are kept after they were looked into. */
const MOST_KEPT = 64;

class Lines implements Iterable<string> {
  readonly chunks: number[] = [];
  private readonly scratch: Scratch;
  private pending: string[] = [];
  private size = 0;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  get startsChunk(): boolean {
    return this.pending.length === 0;
  }

  push(line: string): void {
    this.pending.push(line);
    if ((this.size += line.length) >= CHUNK_CHARACTERS) this.flush();
  }

  flush(): this {
    if (this.pending.length > 0) this.chunks.push(this.scratch.write(this.pending.join('\n')));
    [this.pending, this.size] = [[], 0];
    return this;
  }

  linesOf(chunk: number): string[] {
    stillWorking();
    return this.scratch.read(this.flush().chunks[chunk]).split('\n');
  }

  *[Symbol.iterator](): Iterator<string> {
    for (const chunk of this.flush().chunks.keys()) yield* this.linesOf(chunk);
  }
}

/** Items must be plain JSON. The list can be gone through any number of times. */
export class LongList<Item> implements Iterable<Item> {
  length = 0;
  private readonly lines: Lines;

  constructor(scratch: Scratch, items: Iterable<Item> = []) {
    this.lines = new Lines(scratch);
    for (const item of items) this.push(item);
  }

  push(item: Item): void {
    this.lines.push(JSON.stringify(item));
    this.length++;
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (const line of this.lines) yield JSON.parse(line);
  }
}

/** A long list whose items come with ascending numbers, and can be looked up by those. */
export class NumberedList<Item> implements Iterable<Item> {
  length = 0;
  private readonly lines: Lines;
  /** The first number in each chunk. */
  private readonly firsts: number[] = [];
  private readonly kept = new Map<number, string[]>();

  constructor(scratch: Scratch) {
    this.lines = new Lines(scratch);
  }

  push(number: number, item: Item): void {
    if (this.lines.startsChunk) this.firsts.push(number);
    this.lines.push(`${number}\t${JSON.stringify(item)}`);
    this.length++;
  }

  /** The number must be one that was pushed. */
  get(number: number): Item {
    const chunk = countUpTo(this.firsts, number) - 1;
    let lines = this.kept.get(chunk);
    if (!lines) {
      if (this.kept.size >= MOST_KEPT) this.kept.clear();
      this.kept.set(chunk, (lines = this.lines.linesOf(chunk)));
    }
    const start = `${number}\t`;
    return valueIn(lines.find((line) => line.startsWith(start)) as string);
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (const line of this.lines) yield valueIn(line);
  }
}

/** Compared part by part. A key comes before those that go on from it. */
export type SortKey = (number | string)[];

/** A line is a key and a value with a tab between them. JSON has no tab of its own. */
interface Entry {
  key: SortKey;
  line: string;
}

const valueIn = <Item>(line: string): Item => JSON.parse(line.slice(line.indexOf('\t') + 1));

function compareKeys(a: SortKey, b: SortKey): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return a.length - b.length;
}

function* entriesIn(run: Lines): Generator<Entry> {
  for (const line of run) yield { key: JSON.parse(line.slice(0, line.indexOf('\t'))), line };
}

/** Of equal keys, those of an earlier run come first. */
function* mergeRuns(runs: Lines[]): Generator<Entry> {
  if (runs.length < 2) return yield* runs.length === 0 ? [] : entriesIn(runs[0]);
  // The runs that have entries left, sorted so that the next entry is that of the last.
  const heads: { entry: Entry; run: number; rest: Iterator<Entry> }[] = [];
  const advance = (run: number, rest: Iterator<Entry>) => {
    const { done, value: entry } = rest.next();
    if (done) return;
    let [low, high] = [0, heads.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((compareKeys(heads[middle].entry.key, entry.key) || heads[middle].run - run) > 0) low = middle + 1;
      else high = middle;
    }
    heads.splice(low, 0, { entry, run, rest });
  };
  runs.forEach((lines, run) => advance(run, entriesIn(lines)));
  for (let head = heads.pop(); head; head = heads.pop()) {
    yield head.entry;
    advance(head.run, head.rest);
  }
}

/** Gives its items back in the order of their keys, and those of one key in the order in which they came. */
export class Sorter<Item> implements Iterable<Item> {
  private readonly scratch: Scratch;
  private runs: Lines[] = [];
  private pending: Entry[] = [];
  private size = 0;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  add(key: SortKey, item: Item): void {
    const line = `${JSON.stringify(key)}\t${JSON.stringify(item)}`;
    this.pending.push({ key, line });
    // The entry and its key take room too.
    if ((this.size += line.length + 100) >= this.scratch.sortSize) this.flush();
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (const { line } of this.entries()) yield valueIn(line);
  }

  /** The items of each key together. */
  *groups(): Generator<Item[]> {
    let [key, group]: [SortKey, Item[]] = [[], []];
    for (const entry of this.entries()) {
      if (group.length > 0 && compareKeys(key, entry.key) !== 0) {
        yield group;
        group = [];
      }
      key = entry.key;
      group.push(valueIn(entry.line));
    }
    if (group.length > 0) yield group;
  }

  private flush(): void {
    if (this.pending.length > 0) this.runs.push(this.runOf(this.pending.sort((a, b) => compareKeys(a.key, b.key))));
    [this.pending, this.size] = [[], 0];
  }

  private runOf(entries: Iterable<Entry>): Lines {
    const run = new Lines(this.scratch);
    for (const { line } of entries) run.push(line);
    return run.flush();
  }

  private entries(): Iterable<Entry> {
    this.flush();
    while (this.runs.length > MOST_RUNS)
      this.runs = Array.from(batchesOf(this.runs, MOST_RUNS), (runs) => this.runOf(mergeRuns(runs)));
    return mergeRuns(this.runs);
  }
}

export function* batchesOf<Item>(items: Iterable<Item>, size = 256): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** What `flatMap` gives for an array, worked out anew each time that it is gone through. */
export const flatMapped = <Item, Out>(items: Iterable<Item>, each: (item: Item) => Iterable<Out>): Iterable<Out> => ({
  *[Symbol.iterator]() {
    for (const item of items) yield* each(item);
  },
});

export const mapped = <Item, Out>(items: Iterable<Item>, each: (item: Item) => Out): Iterable<Out> =>
  flatMapped(items, (item) => [each(item)]);

/** A sum that stays right to its last digits however many terms it has (Neumaier). */
export class Sum {
  private rounded = 0;
  private lost = 0;

  add(term: number): void {
    const { rounded } = this;
    this.rounded += term;
    this.lost += Math.abs(rounded) >= Math.abs(term) ? rounded - this.rounded + term : term - this.rounded + rounded;
  }

  get value(): number {
    return this.rounded + this.lost;
  }
}
