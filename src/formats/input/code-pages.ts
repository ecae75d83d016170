/** Code pages by the many names that users and `.cpg` files give them. Their tables are loaded when one is needed. */
import { type CodePage, isUtf8 } from './decode.ts';
import { type InputFile, quote } from './input-file.ts';

/** Windows numbers its code pages. These are the ones whose standard name does not hold that number. */
const BY_NUMBER = new Map([
  [932, 'shift_jis'],
  [936, 'gbk'],
  [949, 'euc-kr'],
  [950, 'big5'],
  [10000, 'macintosh'],
  [10007, 'x-mac-cyrillic'],
  [20866, 'koi8-r'],
  [20932, 'euc-jp'],
  [21866, 'koi8-u'],
  [51932, 'euc-jp'],
  [51949, 'euc-kr'],
  [54936, 'gb18030'],
  [65001, 'utf-8'],
]);
/** ISO 8859-1 is number 28591, and so on. */
const BEFORE_ISO_8859 = 28590;

/** Such as `UTF-8`, `CP932`, `ANSI 1251`, `OEM 850`, `88592` or `Shift_JIS`. */
export async function codePageNamed(name: string): Promise<CodePage | undefined> {
  const { normalizeEncoding, TextDecoder } = await import('@exodus/bytes/encoding-browser.js');
  const labels = labelsFor(name.trim().toLowerCase());
  const standard = labels.map(normalizeEncoding).find((label) => label && label !== 'replacement');
  return standard ? { name: standard, decoder: () => new TextDecoder(standard) } : dosCodePage(labels[0]);
}

function labelsFor(name: string): string[] {
  const bare = name.replace(/[\s_-]/g, '');
  const part = /^(?:iso)?8859(\d+)$/.exec(bare)?.[1];
  if (part) return [`iso-8859-${part}`];
  const number = Number(/^(?:ansi|oem|cp|ibm|ms|dos|win|windows)?(\d+)$/.exec(bare)?.[1]);
  if (!number) return [name, bare, name.replace(/[\s_]/g, '-'), bare.replace(/^euc/, 'euc-')];
  return [BY_NUMBER.get(number) ?? `cp${number}`, `windows-${number}`, `iso-8859-${number - BEFORE_ISO_8859}`];
}

/** The web's standard leaves out those of DOS. Only iconv-lite's tables are used, since its decoders need Node. */
async function dosCodePage(name: string): Promise<CodePage | undefined> {
  if (!/^cp\d+$/.test(name)) return undefined;
  const table = (await import('iconv-lite/encodings/sbcs-data-generated.js')).default[name]?.chars;
  if (!table) return undefined;
  // A table of 128 characters is the upper half, above ASCII.
  const characterOf = (byte: number) => table[byte - (256 - table.length)] ?? String.fromCharCode(byte);
  return { name, decoder: () => ({ decode: (bytes) => Array.from(bytes, characterOf).join('') }) };
}

/** The code page that the layer's settings name, if they name one. */
export async function chosenCodePage(file: InputFile): Promise<CodePage | undefined> {
  const { encoding } = file.settings;
  if (encoding === undefined) return undefined;
  const page = await codePageNamed(encoding);
  if (page) return page;
  throw file.error(undefined, `the encoding ${quote(encoding)} is not known; name one such as windows-1250 or cp932`);
}

/** The code page that the `.cpg` beside the file names, if there is one and it is known. */
export async function codePageBeside(file: InputFile): Promise<CodePage | undefined> {
  const name = file
    .companion('cpg')
    ?.text()
    .replace(/\p{Cc}/gu, '');
  return name ? codePageNamed(name) : undefined;
}

/** The code page of a text file. One setting may go to many files, so those that are UTF-8 stay so. */
export async function codePageOfText(file: InputFile): Promise<CodePage | undefined> {
  const page = (await chosenCodePage(file)) ?? (await codePageBeside(file));
  return page && page.name !== 'utf-8' && !isUtf8(file.whole) ? page : undefined;
}
