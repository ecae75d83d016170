/** Opens zip, gzip and tar, known by their first bytes, and loads only the code for the one at hand. */
import { decodeText } from '../input/decode.ts';
import { baseNameOf, type InputFile } from '../input/input-file.ts';
import { inMegabytes, LIMITS } from '../input/limits.ts';
import { UnpackBudget } from './budget.ts';
import { gunzip } from './gzip.ts';

/** What operating systems leave behind, and textures. */
export const CLUTTER = /(^|\/)(__MACOSX\/|\.[^./]|(Thumbs\.db|desktop\.ini)$)|\.(png|jpe?g)$/i;

/** What is packed with a model to explain it. It may well quote a line of one, or be a zip itself. */
const DOCUMENT = [
  /\.(md|rst|pdf|html?|rtf|docx?|xlsx?|pptx?|od[tsp]|log|ini|ya?ml|py|r|js|sql|sh|bat|ipynb|qml|qg[sz]|sld|lyrx?)$/i,
  /^(read_?-?me|licen[cs]e|copying|copyright|changelog|lies_?mich|lees_?mij|lisez_?-?moi|le[ae]me)([^.]*\.te?xt|[^.]*)$/i,
];

const OTHER_ARCHIVES = [
  ['7z\xbc\xaf', '7-Zip'],
  ['Rar!\x1a', 'RAR'],
  ['BZh', 'bzip2'],
  ['\xfd7zXZ', 'xz'],
  ['\x28\xb5\x2f\xfd', 'Zstandard'],
];

const TAR_MARK_AT = 257;

/** The root of ISO 19139 or FGDC metadata, which may give the data's extent as a GML polygon. */
const METADATA = /^[^<]*(<[?!][^>]*>\s*)*<(\w+:)?(M[DI]_Metadata|metadata)\b/;

export const isDocument = (file: InputFile): boolean =>
  DOCUMENT.some((pattern) => pattern.test(baseNameOf(file.path))) ||
  (file.extension === 'xml' && METADATA.test(decodeText(file.bytes.subarray(0, 1000))));

export const isZip = (file: InputFile): boolean =>
  ['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].some((magic) => file.startsWith(magic));

/** The oldest kind has no mark. */
const isTar = ({ bytes, extension }: InputFile): boolean =>
  /^ustar(\0| {2}\0)/.test(String.fromCharCode(...bytes.subarray(TAR_MARK_AT, TAR_MARK_AT + 8))) || extension === 'tar';

/** The wanted entries of a zip, named `archive/entry`. */
export async function unzip(file: InputFile, wanted: (name: string) => boolean, budget = new UnpackBudget()) {
  return (await import('./zip.ts')).unzip(file, wanted, budget);
}

async function untar(file: InputFile, wanted: (name: string) => boolean, budget: UnpackBudget) {
  return (await import('./tar.ts')).untar(file, wanted, budget);
}

/** The plain files in a source: itself, if it is not packed. */
export async function unpack(file: InputFile, budget = new UnpackBudget(), depth = 0): Promise<InputFile[]> {
  if (file.bytes.length > LIMITS.bytes) throw file.error(undefined, `the file is over ${inMegabytes(LIMITS.bytes)}`);
  const other = OTHER_ARCHIVES.find(([magic]) => file.startsWith(magic));
  if (other && depth === 0) throw file.error(undefined, `it is packed with ${other[1]}; unpack it, or make it a zip`);
  const isGzip = file.startsWith('\x1f\x8b');
  if (!(isGzip || isZip(file) || isTar(file)) || (depth > 0 && (isDocument(file) || file.extension === 'bin')))
    return [file];
  if (depth === LIMITS.archivesInArchives) throw file.error(undefined, `archives are nested more than ${depth} deep`);

  const open = isZip(file) ? unzip : untar;
  const inner = isGzip ? [await gunzip(file, budget)] : await open(file, (name) => !CLUTTER.test(name), budget);
  const files: InputFile[] = [];
  for (const one of inner) {
    // A tar and the gzip around it are one archive.
    for (const plain of await unpack(one, budget, isGzip && isTar(one) ? depth : depth + 1)) files.push(plain);
    for (const warning of one.warnings) file.warnings.add(warning);
  }
  return files;
}
