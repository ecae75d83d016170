/** Opens zip and gzip, known by their first bytes. All that comes out of one source counts toward one limit. */
import { InputError } from '../features/input-error.ts';
import { InputFile } from './input/input-file.ts';
import { inMegabytes, LIMITS } from './input/limits.ts';

/** Folders, what operating systems leave behind, and textures. */
const CLUTTER = /\/$|(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$)|\.(png|jpe?g)$/i;

/** Deflate cannot shrink anything by more than this factor. */
const BEST_PACKING = 1032;

interface Spent {
  bytes: number;
  files: number;
}

/** The plain files in a source: itself, if it is not packed. */
export async function unpack(file: InputFile, spent: Spent = { bytes: 0, files: 0 }, depth = 0): Promise<InputFile[]> {
  if (file.bytes.length > LIMITS.bytes) throw file.error(undefined, `the file is over ${inMegabytes(LIMITS.bytes)}`);
  const isGzip = file.startsWith('\x1f\x8b');
  if (!isGzip && !isZip(file)) return [file];
  if (depth === LIMITS.archivesInArchives) throw file.error(undefined, `archives are nested more than ${depth} deep`);

  const inner = isGzip ? [await gunzip(file, spent)] : await unzip(file, (name) => !CLUTTER.test(name), spent);
  const files: InputFile[] = [];
  for (const one of inner) {
    one.neighbours = isGzip ? file.neighbours : inner;
    for (const plain of await unpack(one, spent, depth + 1)) files.push(plain);
  }
  return files;
}

export const isZip = (file: InputFile): boolean => file.startsWith('PK\x03\x04') || file.startsWith('PK\x05\x06');

/** The wanted entries, named `archive/entry`. None is unpacked to more than the size that the archive states. */
export async function unzip(
  file: InputFile,
  wanted: (name: string) => boolean,
  spent: Spent = { bytes: 0, files: 0 },
): Promise<InputFile[]> {
  const { unzipSync } = await import('fflate');
  try {
    // The first pass only adds up, so that a refusal comes before any work.
    unzipSync(file.bytes, {
      filter: ({ name, originalSize }) => {
        if (++spent.files > LIMITS.filesInArchive) {
          throw file.error(undefined, `the archive has more than ${LIMITS.filesInArchive} files`);
        }
        if (wanted(name)) checkSize(file, (spent.bytes += originalSize));
        return false;
      },
    });
    const entries = Object.entries(unzipSync(file.bytes, { filter: ({ name }) => wanted(name) }));
    return entries.map(([name, bytes]) => new InputFile(`${file.name}/${name}`, bytes, file.settings));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw file.error(undefined, `the zip is damaged, cut off or has a password (${(error as Error).message})`);
  }
}

async function gunzip(file: InputFile, spent: Spent): Promise<InputFile> {
  // A gzip ends with its unpacked size. That may be false, so the bytes are counted too.
  const { length } = file.bytes;
  if (length * BEST_PACKING > LIMITS.bytes && file.view.getUint32(length - 4, true) > LIMITS.bytes) {
    throw file.error(undefined, `it unpacks to over ${inMegabytes(LIMITS.bytes)}, or else is cut off`);
  }
  const chunks: Uint8Array[] = [];
  const before = spent.bytes;
  try {
    const packed = new Blob([file.bytes as Uint8Array<ArrayBuffer>]).stream();
    const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      spent.bytes += next.value.length;
      if (spent.bytes > LIMITS.bytes) await reader.cancel();
      else chunks.push(next.value);
    }
  } catch {
    throw file.error(undefined, 'the gzip is damaged or cut off');
  }
  checkSize(file, spent.bytes);
  const bytes = new Uint8Array(spent.bytes - before);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return new InputFile(file.name, bytes, file.settings, file.path.replace(/\.gz(ip)?$/i, ''));
}

function checkSize(file: InputFile, bytes: number): void {
  if (bytes > LIMITS.bytes) throw file.error(undefined, `it unpacks to over ${inMegabytes(LIMITS.bytes)}`);
}
