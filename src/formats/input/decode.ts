/** The one place where bytes become text. What the file marks decides; otherwise UTF-8, and failing that Windows-1252. */

const CHUNK_BYTES = 2 ** 22;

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

/** The text in pieces, so that a file may be longer than a string. `onGuess` hears of a fall back to Windows-1252. */
export function* decodeChunks(bytes: Uint8Array, encoding?: string, onGuess?: () => void): Generator<string> {
  let decoder = encoding ? new TextDecoder(encoding) : undefined;
  const strict = new TextDecoder('utf-8', { fatal: true });
  for (let start = 0; start < bytes.length;) {
    const end = endOfChunk(bytes, start);
    const chunk = bytes.subarray(start, end);
    let text: string;
    try {
      text = decoder ? decoder.decode(chunk, { stream: true }) : strict.decode(chunk);
    } catch {
      onGuess?.();
      decoder = new TextDecoder('windows-1252');
      continue;
    }
    yield text;
    start = end;
  }
}

/** Never in the middle of a UTF-8 character. */
function endOfChunk(bytes: Uint8Array, start: number): number {
  let end = start + CHUNK_BYTES;
  if (end >= bytes.length) return bytes.length;
  for (let step = 0; step < 3 && (bytes[end] & 0xc0) === 0x80; step++) end--;
  return end;
}

/** For short stretches of text inside binary files. */
export const decodeText = (bytes: Uint8Array, encoding?: string): string => [...decodeChunks(bytes, encoding)].join('');
