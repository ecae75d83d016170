/**
 * Cuts one large JSON object into texts that can be parsed one at a time. Parsed whole, a city model takes eight times
 * its size in the heap, and its text cannot be longer than a string. This only follows brackets and strings: every
 * character that is used still goes through `JSON.parse`.
 */
import type { InputFile } from './input-file.ts';
import { parseLeniently, syntaxError } from './json.ts';
import { inMegabytes, LIMITS } from './limits.ts';

/** Some consecutive items of a list, or members of an object, in its brackets. */
export interface JsonPart {
  text: string;
  /** On which it starts. */
  line: number;
}

/** Takes the parts of one member of the document, in order. */
export interface PartTaker {
  take(part: JsonPart): void;
  /** What the document has as that member. */
  value(): unknown;
}

/** Given a member's name and its opening bracket. A member without a taker is parsed whole. */
export type TakerFor = (name: string, bracket: string) => PartTaker | undefined;

export interface ScannedObject {
  value: Record<string, unknown>;
  /** The lines on which it starts and ends. */
  lines: [first: number, last: number];
  /** The line on which something else follows it, if anything does. */
  next?: number;
}

/** Small enough that what is parsed from a part is garbage before the collector has moved it. */
const PART_CHARACTERS = 2 ** 15;

const [LINE_FEED, RETURN, SPACE, QUOTE, COMMA, BACKSLASH] = [...'\n\r ",\\'].map((one) => one.charCodeAt(0));
/** With bit 5 set, the square brackets are the curly ones. */
const [OPENING, CLOSING, BIT_5] = ['{'.charCodeAt(0), '}'.charCodeAt(0), 32];

export function parsePart(file: InputFile, { text, line }: JsonPart): unknown {
  try {
    return parseLeniently(file, text);
  } catch (error) {
    throw syntaxError(file, text, error, line);
  }
}

/** Finds the brackets and commas of the two outer levels, and counts lines. */
class Scanner {
  depth = 0;
  line = 1;
  private inString = false;
  /** The next chunk starts with an escaped character, or after a carriage return. */
  private escapes = false;
  private afterReturn = false;

  /** The position of the next such bracket, or such a comma from `commasFrom` on. The text's length if there is none. */
  next(text: string, from: number, commasFrom: number): number {
    let { depth, inString } = this;
    let at = from + Number(this.escapes);
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (inString) {
        if (code === QUOTE) inString = false;
        else if (code === BACKSLASH) at++;
      } else if (code > COMMA) {
        if ((code | BIT_5) === OPENING) {
          if (++depth <= 2) break;
        } else if ((code | BIT_5) === CLOSING && --depth <= 1) break;
      } else if (code === COMMA) {
        if (depth === 2 && at >= commasFrom) break;
      } else if (code === QUOTE) inString = true;
      else if (code < SPACE) this.countLine(text, at);
    }
    [this.depth, this.inString, this.escapes] = [depth, inString, at > text.length];
    if (at >= text.length) this.afterReturn = text.endsWith('\r');
    return Math.min(at, text.length);
  }

  /** The position of the first character that is not white space, or the text's length. */
  skipSpace(text: string, from: number): number {
    let at = from;
    for (; at < text.length && /\s/.test(text[at]); at++) this.countLine(text, at);
    if (at === text.length) this.afterReturn = text.endsWith('\r');
    return at;
  }

  private countLine(text: string, at: number): void {
    const code = text.charCodeAt(at);
    const isAfterReturn = at > 0 ? text.charCodeAt(at - 1) === RETURN : this.afterReturn;
    if (code === RETURN || (code === LINE_FEED && !isAfterReturn)) this.line++;
  }
}

/** The document without what is in the members that are taken, and the part of such a member that is being read. */
class Cutter {
  private readonly taken = new Map<string, PartTaker>();
  /** With the line on which each text starts. */
  private readonly outline: JsonPart[] = [];
  private member?: { taker: PartTaker; bracket: string; hasParts: boolean };
  private pending: JsonPart;

  constructor(
    private readonly file: InputFile,
    private readonly takerFor: TakerFor,
    line: number,
  ) {
    this.pending = { text: '', line };
  }

  /** How many more characters the part should get. */
  get room(): number {
    return this.member ? PART_CHARACTERS - this.pending.text.length : Infinity;
  }

  add(text: string): void {
    if (this.pending.text.length + text.length > LIMITS.characters) {
      const limit = inMegabytes(LIMITS.characters);
      throw this.file.error(`line ${this.pending.line}`, `more than ${limit} of text in one piece; split the file`);
    }
    this.pending.text += text;
  }

  /** At the bracket that opens a member's value. */
  open(bracket: string, line: number): void {
    const name = /"(\w+)"\s*:\s*$/.exec(this.pending.text.trimEnd().slice(-200))?.[1];
    const taker = name === undefined ? undefined : this.takerFor(name, bracket);
    this.add(bracket);
    if (name === undefined || !taker) return;
    this.taken.set(name, taker);
    this.outline.push(this.pending);
    this.member = { taker, bracket, hasParts: false };
    this.pending = { text: bracket, line };
  }

  /** At a comma between a member's items, or at the bracket that closes it. */
  cut(character: string, line: number): void {
    const { member, pending } = this;
    if (!member) return this.add(character);
    const isLast = character !== ',';
    const closing = isLast ? character : member.bracket === '[' ? ']' : '}';
    // Each part would be valid by itself if there were nothing between two commas, so the comma is left for the parser.
    const isEmpty = (member.hasParts || !isLast) && pending.text.trimEnd().length === 1;
    member.taker.take({ text: pending.text + (isEmpty ? ',' : '') + closing, line: pending.line });
    member.hasParts = true;
    this.pending = { text: isLast ? character : member.bracket, line };
    if (isLast) this.member = undefined;
  }

  finish(): Record<string, unknown> {
    const parts = [...this.outline, this.pending];
    let value: Record<string, unknown>;
    try {
      value = parseLeniently(this.file, parts.map(({ text }) => text).join('')) as Record<string, unknown>;
    } catch {
      // Parsed again with as many lines as the file has, for the message to name the right one.
      const linesIn = (text: string) => text.match(/\r\n?|\n/g)?.length ?? 0;
      const gapAfter = ({ text, line }: JsonPart, at: number) => (parts[at + 1]?.line ?? 0) - line - linesIn(text);
      const text = parts.map((part, at) => part.text + '\n'.repeat(Math.max(gapAfter(part, at), 0))).join('');
      value = parsePart(this.file, { text, line: parts[0].line }) as Record<string, unknown>;
    }
    for (const [name, taker] of this.taken) value[name] = taker.value();
    return value;
  }

  /** The file has ended within the object. A bracket or a quote may be missing long before, and the parser finds it. */
  fail(line: number): never {
    if (this.member) parsePart(this.file, this.pending);
    else this.finish();
    throw this.file.error(`line ${line}`, 'the JSON stops before it is complete; the file may have been cut off');
  }
}

/** Undefined if the file does not open with an object. */
export function scanObject(file: InputFile, takerFor: TakerFor): ScannedObject | undefined {
  const scanner = new Scanner();
  let cutter: Cutter | undefined;
  let scanned: ScannedObject | undefined;
  let firstLine = 1;
  for (const text of file.chunks()) {
    let from = 0;
    if (!cutter) {
      from = scanner.skipSpace(text, 0);
      if (from === text.length) continue;
      if (text[from] !== '{') return undefined;
      cutter = new Cutter(file, takerFor, (firstLine = scanner.line));
    }
    while (!scanned) {
      const at = scanner.next(text, from, from + cutter.room);
      cutter.add(text.slice(from, at));
      if (at === text.length) break;
      from = at + 1;
      const isOpening = (text.charCodeAt(at) | BIT_5) === OPENING;
      if (isOpening && scanner.depth === 2) cutter.open(text[at], scanner.line);
      else if (isOpening || scanner.depth === 0) cutter.add(text[at]);
      else cutter.cut(text[at], scanner.line);
      if (scanner.depth === 0) scanned = { value: cutter.finish(), lines: [firstLine, scanner.line] };
    }
    if (scanned && scanner.skipSpace(text, from) < text.length) return { ...scanned, next: scanner.line };
  }
  return scanned ?? cutter?.fail(scanner.line);
}
