/** Gzip, by the platform's own decoder, which also tests the checksum. Large JSON and XML stay packed while they are read. */
import { HEAD_BYTES, InputFile } from '../input/input-file.ts';
import { inMegabytes, LARGE_INPUT, LIMITS } from '../input/limits.ts';
import type { UnpackBudget } from './budget.ts';

/** Deflate cannot shrink anything by more than this factor. */
const BEST_PACKING = 1032;

/** The formats whose readers go through the text from start to end. */
const READ_IN_ORDER = /^\s*(\{\s*"|<[^]*gml)/i;

async function* chunksIn(file: InputFile): AsyncGenerator<Uint8Array> {
  const packed = new Blob([file.bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
  const read = () => reader.read().catch(() => Promise.reject(file.error(undefined, 'the gzip is damaged or cut off')));
  for (let next = await read(); !next.done; next = await read()) yield next.value;
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

export async function gunzip(file: InputFile, budget: UnpackBudget): Promise<InputFile> {
  // A gzip ends with its unpacked size. That may be false, or that of its last member, so the bytes are counted too.
  const stated = file.bytes.length < 4 ? 0 : file.view.getUint32(file.bytes.length - 4, true);
  if (file.bytes.length * BEST_PACKING > LIMITS.bytes && stated > LIMITS.bytes) {
    throw file.error(undefined, `it unpacks to over ${inMegabytes(LIMITS.bytes)}, or else is cut off`);
  }
  const path = file.path.replace(/\.gz(ip)?$/i, '').replace(/\.tgz$/i, '.tar');
  const fileOf = (chunks: Uint8Array[]) => new InputFile(file.name, joined(chunks), file.settings, path);
  const chunks: Uint8Array[] = [];
  let length = 0;
  let staysPacked: boolean | undefined;
  for await (const chunk of chunksIn(file)) {
    budget.spend(file, chunk.length);
    length += chunk.length;
    if (!staysPacked) chunks.push(chunk);
    if (length >= HEAD_BYTES) staysPacked ??= stated > LARGE_INPUT && READ_IN_ORDER.test(fileOf(chunks).head());
  }
  if (staysPacked && length === stated) {
    const { Inflated } = await import('./inflated.ts');
    return Object.assign(fileOf(chunks), { stored: new Inflated(file.bytes, length) });
  }
  if (staysPacked) {
    chunks.length = 0;
    for await (const chunk of chunksIn(file)) chunks.push(chunk);
  }
  return fileOf(chunks);
}
