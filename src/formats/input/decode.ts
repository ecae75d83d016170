/** The one place where bytes become text. What the file marks decides; otherwise UTF-8, and failing that Windows-1252. */

const CHUNK_BYTES = 2 ** 20;
const UTF8 = new TextDecoder();
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** A file's bytes, in memory or on the disk. */
export interface Bytes {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

interface Decoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

export interface CodePage {
  /** The standard name, in lower case. */
  name: string;
  decoder(): Decoder;
}

/** The encoding that a byte-order mark, the zeros of UTF-16 or an XML declaration gives away. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1];
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  return declared && !/^utf-?(8|16)/i.test(declared) ? declared : undefined;
}

export function isKnownEncoding(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

/** The text in pieces, so that a file may be longer than a string. `onGuess` hears of bytes that are not UTF-8. */
export function* decodeChunks(bytes: Bytes, encoding?: string | CodePage, onGuess?: () => void): Generator<string> {
  const decoder = typeof encoding === 'string' ? new TextDecoder(encoding) : encoding?.decoder();
  for (const chunk of chunksOf(bytes)) {
    yield decoder ? decoder.decode(chunk, { stream: true }) : decodeUnmarked(chunk, onGuess);
  }
}

export function isUtf8(bytes: Bytes): boolean {
  let isValid = true;
  for (const chunks = decodeChunks(bytes, undefined, () => (isValid = false)); isValid && !chunks.next().done;);
  return isValid;
}

/** Each run of bytes beyond ASCII falls back by itself, so that one stray byte does not spoil every accent. */
function decodeUnmarked(bytes: Uint8Array, onGuess?: () => void): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    onGuess?.();
    return decodeBytewise(bytes).replace(/\P{ASCII}{2,}/gu, (run, at: number) => {
      const text = UTF8.decode(bytes.subarray(at, at + run.length));
      return text.includes('\ufffd') ? run : text;
    });
  }
}

/** A character for each byte. Some releases of Node take Windows-1252 for Latin-1 unless they are told to stream. */
export const decodeBytewise = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252').decode(bytes, { stream: true });

/** No chunk ends in the middle of a UTF-8 character. */
export function* chunksOf(bytes: Bytes): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length;) {
    const ahead = bytes.subarray(start, Math.min(start + CHUNK_BYTES + 1, bytes.length));
    let length = Math.min(CHUNK_BYTES, ahead.length);
    for (let step = 0; step < 3 && (ahead[length] & 0xc0) === 0x80; step++) length--;
    yield ahead.subarray(0, length);
    start += length;
  }
}

/** For short stretches of text inside binary files. */
export const decodeText = (bytes: Uint8Array, encoding?: string | CodePage): string =>
  [...decodeChunks(bytes, encoding)].join('');
