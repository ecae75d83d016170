/** One file as a reader sees it: its bytes or text, its settings, the files beside it, and a way to complain. */
import type { Feature, Layer, LayerSettings } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { pulse } from '../../features/pulse.ts';
import { coded } from '../../features/remedy.ts';
import type { Rectangle } from '../../geometry/box.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import type { Tables } from '../geopackage/tables.ts';
import { type Bytes, type CodePage, decodeChunks, decodeText, isKnownEncoding, markedEncoding } from './decode.ts';
import { inMegabytes, LIMITS } from './limits.ts';

/** What a reader makes of a file. An empty id is replaced by the feature's position. */
export interface Content {
  features: Feature[];
  crs?: string;
  offset?: Vec3;
  offers?: Layer['offers'];
  ifc?: Layer['ifc'];
  precision?: Layer['precision'];
  /** The format's own up axis, if it is not z. */
  up?: 'y';
  /** Neither its name nor its header says that it is a model. In an archive that holds others, it is left out. */
  isGuess?: boolean;
}

/** Takes features off a reader's hands, so that it need not hold a whole file's. */
export interface FeatureTaker {
  /** @param offset that of the file's content, once some feature has a vertex */
  take(file: InputFile, features: Feature[], offset?: Vec3): void;
  /** The reader starts again, so all that was taken of this file is void. */
  forget(file: InputFile): void;
}

/** What a caller wants of the features that are kept, when there is no taker. */
export interface Keeping {
  /** The input as a whole is large, so faces are packed although this file may be small. */
  isLarge?: boolean;
  /**
   * A file's solids that meet none of these become stand-ins. They are in the overlay's coordinates, which the file is
   * presumed to be in. Whoever asks for this must check that afterwards, and read again if it was not so.
   */
  within?: (file: InputFile) => Rectangle[] | undefined;
  /** Called with each batch of features, as they are kept. */
  onKept?: (features: Feature[], file: InputFile) => void;
  /** What was kept of this file is void, because it is read again. */
  onForgotten?: (file: InputFile) => void;
}

/** The bytes of a file that stays on the disk. Only JSON, GML and GeoPackage are read from there. */
export interface Stored extends Bytes {
  /** Opens the file as an SQLite database, and closes it when `use` is done. */
  withTables<T>(use: (tables: Tables) => T): Promise<T>;
}

export const HEAD_BYTES = 16_384;

export class InputFile {
  readonly warnings = new Set<string>();
  /** Of the files that were given or packed with this one, those that may belong to it. */
  neighbours: InputFile[] = [];
  /** That of its text, unless the file marks its own. */
  codePage?: CodePage;
  /** If the file stays on the disk. `bytes` is then only its head. */
  stored?: Stored;
  taker?: FeatureTaker;
  keeping?: Keeping;

  /**
   * @param name what messages call the file, such as `city.zip/tiles/a.gml`
   * @param path the name that tells its format and its layer: without `.gz`
   */
  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly settings: LayerSettings = {},
    readonly path = name,
    private readonly encoding = markedEncoding(bytes),
  ) {}

  /** In lower case, without the dot. */
  get extension(): string {
    return /\.([^.]+)$/.exec(baseNameOf(this.path))?.[1].toLowerCase() ?? '';
  }

  /** All its bytes, wherever they are. */
  get whole(): Bytes {
    return this.stored ?? this.bytes;
  }

  get view(): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.byteLength);
  }

  error(place: string | undefined, cause: string): InputError {
    return InputError.at(this.name, place, cause);
  }

  unknown(cause: string): InputError {
    return new UnknownFormat(`${this.name}: ${cause}`);
  }

  /** For text that only looked like a model, such as notes with a line of numbers. */
  nearMiss(place: string | undefined, cause: string): InputError {
    return new NearMiss(this.error(place, cause).message);
  }

  warn(message: string): void {
    this.warnings.add(`${this.name}: ${message}`);
  }

  /** Whether the bytes open with these, given as characters. */
  startsWith(magic: string): boolean {
    return [...magic].every((character, at) => this.bytes[at] === character.charCodeAt(0));
  }

  /** The first few thousand characters, to tell the format by. */
  head(): string {
    return decodeText(this.bytes.subarray(0, HEAD_BYTES), this.knownEncoding());
  }

  *chunks(): Generator<string> {
    const onGuess = () =>
      this.warn(coded('needs-encoding', 'some text is not UTF-8, and was read as Windows-1252, which may be wrong'));
    let read = 0;
    for (const chunk of decodeChunks(this.whole, this.knownEncoding(), onGuess)) {
      this.tellProgress(Math.min(read / this.whole.length, 1));
      read += chunk.length;
      yield chunk;
    }
  }

  /** A reader calls this between records, with the features that are finished. If there is a taker, it empties the list. */
  handOver(features: Feature[], offset?: Vec3): void {
    if (features.length > 0) this.taker?.take(this, features.splice(0), offset);
  }

  /** For a reader that knows how far it is. */
  tellProgress(share?: number): void {
    pulse(`Reading ${baseNameOf(this.name)}`, share);
  }

  text(): string {
    let text = '';
    for (const chunk of this.chunks()) text = this.joined(text, chunk);
    return text;
  }

  /** Every line, without its ending, which may be that of any system. */
  *lines(): Generator<string> {
    let unfinished = '';
    let afterReturn = false;
    for (const chunk of this.chunks()) {
      const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
      const lines = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
      afterReturn = chunk.endsWith('\r');
      lines[0] = this.joined(unfinished, lines[0]);
      unfinished = lines.pop() ?? '';
      yield* lines;
    }
    if (unfinished) yield unfinished;
  }

  /** The file beside this one with the same name and another extension. */
  companion(extension: string): InputFile | undefined {
    const wanted = `${baseNameOf(this.path).replace(/\.[^.]*$/, '')}.${extension}`.normalize().toLowerCase();
    return this.neighbours.find((file) => baseNameOf(file.path).normalize().toLowerCase() === wanted);
  }

  private joined(text: string, more: string): string {
    if (text.length + more.length <= LIMITS.characters) return text + more;
    const limit = inMegabytes(LIMITS.characters);
    throw this.error(undefined, `more than ${limit} of text in one piece; split the file, or write a feature a line`);
  }

  private knownEncoding(): string | CodePage | undefined {
    if (this.encoding === undefined) return this.codePage;
    if (isKnownEncoding(this.encoding)) return this.encoding;
    throw this.error('line 1', `the encoding "${this.encoding}" is not known; save the file as UTF-8`);
  }
}

export const baseNameOf = (path: string): string =>
  path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);

/** A file that is no model at all. Given by itself it is an error; in an archive it is passed over. */
export class UnknownFormat extends InputError {}

/** One whose cause is worth telling also when it is passed over, since the user may have meant it to be read. */
export class NearMiss extends UnknownFormat {}

/** A piece of the file, short and printable enough for a message. */
export function quote(value: unknown): string {
  const isText = typeof value === 'string';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  const text = String(value).replace(/\p{Cc}/gu, '?');
  const short = text.length > 60 ? `${text.slice(0, 60)}…` : text;
  return isText ? `"${short}"` : short;
}
