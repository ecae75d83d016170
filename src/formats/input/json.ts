/** JSON files, whole or with one document a line, and checks on what they hold. */
import { coded } from '../../features/remedy.ts';
import { isUtf8 } from './decode.ts';
import type { InputFile } from './input-file.ts';

/** Makes the error for a cause, naming the file and the place that is being read. */
export type Fail = (cause: string) => Error;

export type JsonObject = Record<string, unknown>;

export interface JsonDocument {
  value: unknown;
  /** Its line, if the file has several. */
  place?: string;
}

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function isNumbers(value: unknown, count: number): value is number[] {
  if (!Array.isArray(value) || value.length < count) return false;
  for (let at = 0; at < value.length; at++) if (!Number.isFinite(value[at])) return false;
  return true;
}

/**
 * The file's documents. It is a sequence if its first line is a document by itself.
 * @param linesRead how many lines of a sequence to pass over
 */
export function* jsonDocuments(file: InputFile, linesRead = 0): Generator<JsonDocument> {
  let line = 0;
  let first = linesRead === 0;
  for (const raw of file.lines()) {
    if (++line <= linesRead) continue;
    const text = (raw.startsWith('\x1e') ? raw.slice(1) : raw).trim();
    if (!text) continue;
    if (first && !text.endsWith('}')) break;
    let value: unknown;
    try {
      value = parseLeniently(file, text);
    } catch (error) {
      if (first) break;
      throw syntaxError(file, text, error, line);
    }
    yield { value, place: first ? undefined : `line ${line}` };
    first = false;
  }
  if (first) yield { value: parseJson(file, file.text()) };
}

export function parseJson(file: InputFile, text: string): unknown {
  try {
    return parseLeniently(file, text);
  } catch (error) {
    throw syntaxError(file, text, error, 1);
  }
}

/** Python writes missing values as `NaN`, which JSON does not have. */
export function parseLeniently(file: InputFile, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/NaN|Infinity/.test(text)) throw error;
    const value = JSON.parse(
      text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g, (token) => (token[0] === '"' ? token : 'null')),
    );
    file.warn('NaN and Infinity are not JSON, and were read as null');
    return value;
  }
}

/** Engines word their complaints differently, and not all of them say where. */
export function syntaxError(file: InputFile, text: string, error: unknown, firstLine: number): Error {
  const message = (error as Error).message;
  const lineAt = (position: number) => `line ${firstLine + (text.slice(0, position).match(/\r\n?|\n/g)?.length ?? 0)}`;
  const end = text.trimEnd().length;
  const excerpt = /, (?:\.\.\.)?"([^]*)"(?:\.\.\.)? is not valid JSON$/.exec(message)?.[1];
  const stated = /at position (\d+)/.exec(message)?.[1];
  const position = stated ? Number(stated) : excerpt ? text.indexOf(excerpt) + Math.min(10, excerpt.length) : undefined;
  if (/end of (JSON|data)|EOF/.test(message) || (stated && Number(stated) >= end)) {
    return file.error(lineAt(end), 'the JSON stops before it is complete; the file may have been cut off');
  }
  const cause = message.replace(/( in JSON)? at position[^]*/, '').replace(/\s+/g, ' ');
  // In the code pages of East Asia, half of a character may look like a backslash.
  const isMisread = /escape|\P{ASCII}/iu.test(cause) && !file.codePage && !isUtf8(file.whole);
  const complaint = isMisread ? coded('needs-encoding', 'not valid JSON, and not UTF-8') : `not valid JSON (${cause})`;
  return file.error(position === undefined ? undefined : lineAt(position), complaint);
}
