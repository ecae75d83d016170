/** Many files as one layer: a folder, or an archive whose settings say so. */
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { roundTo } from '../geometry/decimal.ts';
import { subtract, type Vec3 } from '../geometry/vector.ts';
import { labelOf } from '../model/crs/codes.ts';
import { isDocument, unpack } from './archive/unpack.ts';
import { isCompanion } from './companions.ts';
import { baseNameOf, InputFile, NearMiss, UnknownFormat } from './input/input-file.ts';
import type { StoredSource } from './input/source.ts';
import { nameFeatures, partOfLayer, repeatsWarning } from './layer.ts';
import { type ReadModel, readModels } from './models.ts';
import { Neighbourhood } from './neighbourhood.ts';

/** A file in a folder. It is opened when its turn comes, so that only one is held at a time. */
export interface FolderEntry {
  name: string;
  open(): Promise<InputFile>;
}

/** Its `data` is empty. */
export interface FolderSource extends StoredSource {
  entries?: FolderEntry[];
}

const MOST_NAMED = 5;
const MOST_EXPLAINED = 2;

/**
 * The models among the entries, in their order. As in an archive, a file that is no model is left out with a warning,
 * which goes to `folder`, and a model that is damaged stops the reading.
 *
 * @param hasHandedOver whether features of this file went to the folder's taker
 */
export async function* modelsInFolder(
  folder: InputFile,
  entries: FolderEntry[],
  hasHandedOver: (file: InputFile) => boolean = () => false,
): AsyncGenerator<ReadModel> {
  const neighbourhood = new Neighbourhood(entries, ({ name }) => name.replace(/\.gz$/i, ''));
  const isPart = ({ name }: FolderEntry) => isCompanion(new InputFile(name, new Uint8Array()));
  const nearMisses: string[] = [];
  const modelsOf = async (entry: FolderEntry): Promise<ReadModel[]> => {
    const open = async (one: FolderEntry) => withSettingsOf(folder, await one.open());
    const file = await open(entry);
    if (isDocument(file) || /^tetralay(-tile)?$/.test(file.extension)) return [];
    file.neighbours = await Promise.all(neighbourhood.of(entry).filter(isPart).map(open));
    file.taker = folder.taker;
    try {
      return await readModels(file);
    } catch (error) {
      if (!(error instanceof UnknownFormat)) throw error;
      if (error instanceof NearMiss && nearMisses.length < MOST_EXPLAINED) nearMisses.push(error.message);
      return [];
    }
  };
  const isFilled = ([file, { features, offers }]: ReadModel) =>
    features.length > 0 || !!offers?.types.length || hasHandedOver(file);

  const strays = new Set<FolderEntry>();
  const guesses: FolderEntry[] = [];
  let count = 0;
  for (const entry of entries.filter((one) => !isPart(one))) {
    const filled = (await modelsOf(entry)).filter(isFilled);
    const sure = filled.filter(([, { isGuess }]) => !isGuess);
    if (sure.length === 0) strays.add(entry);
    if (sure.length === 0 && filled.length > 0) guesses.push(entry);
    count += sure.length;
    yield* sure;
  }
  // A table of numbers is taken for points only where there is nothing else.
  for (const entry of count === 0 ? guesses : []) {
    strays.delete(entry);
    count++;
    yield* await modelsOf(entry);
  }

  const names = [...strays].map(({ name }) => baseNameOf(name));
  const list = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? `, … (${names.length} files)` : '');
  if (count === 0)
    throw folder.error(undefined, [`the folder holds no model${list && `, only ${list}`}`, ...nearMisses].join('\n'));
  if (list) folder.warn(`left out, as empty or not known to be models: ${list}`);
  for (const warning of nearMisses) folder.warnings.add(warning);
}

function withSettingsOf({ settings, keeping }: InputFile, { name, bytes, path, stored }: InputFile): InputFile {
  return Object.assign(new InputFile(name, bytes, settings, path), { stored, keeping });
}

/** The file that a part of a layer comes from has an offset and a system of its own. */
export type Origin = Pick<Layer, 'offset' | 'crs' | 'precision'>;

/** Adding two short decimals in doubles leaves noise beyond this many decimals. */
const DECIMALS = 9;

/** The features of one file as they are in the layer. They are changed in place. */
export function broughtInto(layer: Origin, part: Origin, features: Feature[]): Feature[] {
  const move = subtract(part.offset, layer.offset).map((value) => roundTo(value, DECIMALS)) as Vec3;
  const moved = (value: number, axis: number) =>
    move[axis] === 0 ? value : part.precision ? value + move[axis] : roundTo(value + move[axis], DECIMALS);
  for (const feature of features) {
    const crs = feature.crs ?? part.crs;
    if (crs !== undefined && crs !== layer.crs) feature.crs = crs;
    else if (feature.crs !== undefined) delete feature.crs;
    if (move.every((value) => value === 0)) continue;
    const { vertices, shape } = feature;
    feature.vertices = vertices.map((value, at) => moved(value, at % 3));
    if (feature.standIn) feature.standIn = feature.vertices;
    if (shape.kind !== 'raster') continue;
    const heights = move[2] === 0 ? shape.heights : Float64Array.from(shape.heights, (value) => moved(value, 2));
    feature.shape = { ...shape, corner: [moved(shape.corner[0], 0), moved(shape.corner[1], 1)], heights };
  }
  return features;
}

/** Files that have something in common. */
interface Files {
  first: string;
  files: number;
}

const inWords = ({ first, files }: Files): string => (files > 1 ? `${first} and ${files - 1} more` : first);

/** What is to be said of a folder's layer, whatever becomes of its features. It has the first file's offset and system. */
export class FolderLayer {
  private layer?: Layer;
  private readonly lods = new Set<string>();
  private readonly types = new Set<string>();
  /** By their text: the first file that gave the warning, and how many did. */
  private readonly warnings = new Map<string, Files>();
  /** The first file that names a system. */
  private named?: string;
  private unnamed?: Files;

  constructor(private readonly folder: InputFile) {}

  add(part: Layer): Origin {
    const layer = (this.layer ??= { ...part, file: this.folder.name, features: [] });
    if (!!part.precision !== !!layer.precision) {
      const cause = 'IFC is rounded in its own way, so it cannot share a layer with other formats; give each a folder';
      throw InputError.at(part.file, undefined, cause);
    }
    if (part.precision) layer.precision = Math.max(part.precision, layer.precision ?? 0);
    // Only models that lie alike have one frame of their own.
    const frameOf = ({ ifc, offset }: Layer) => JSON.stringify([ifc?.frame, offset]);
    if (layer.ifc?.frame && frameOf(layer) !== frameOf(part)) layer.ifc = { ...layer.ifc, frame: undefined };
    if (part.crs !== undefined) this.named ??= part.file;
    else (this.unnamed ??= { first: part.file, files: 0 }).files++;
    for (const lod of part.offers.lods) this.lods.add(lod);
    for (const type of part.offers.types) this.types.add(type);
    for (const warning of part.warnings) {
      const text = warning.startsWith(part.file) ? warning.slice(part.file.length) : `: ${warning}`;
      const known = this.warnings.get(text) ?? { first: part.file, files: 0 };
      this.warnings.set(text, { ...known, files: known.files + 1 });
    }
    return layer;
  }

  /** Without features. At least one file must have been added. */
  finish(): Layer {
    const { named, unnamed } = this;
    const layer = this.layer as Layer;
    const warnings = [...this.warnings].map(([text, files]) => inWords(files) + text);
    if (named && unnamed) {
      const taken = layer.crs === undefined ? "the overlay's" : labelOf(layer.crs);
      warnings.push(
        `${inWords(unnamed)}: it names no coordinate system, unlike ${named}, and was taken to be in ${taken}`,
      );
    }
    return {
      ...layer,
      offers: { lods: [...this.lods].sort(), types: [...this.types].sort() },
      warnings: [...warnings, ...this.folder.warnings],
    };
  }
}

/** The files in an archive that is read as a folder is. */
export async function entriesOf(archive: InputFile): Promise<FolderEntry[]> {
  return (await unpack(archive)).map((file) => ({ name: file.name, open: () => Promise.resolve(file) }));
}

export async function readFolder(folder: InputFile, entries: FolderEntry[] | undefined, name: string): Promise<Layer> {
  const joined = new FolderLayer(folder);
  const features: Feature[] = [];
  for await (const [file, content] of modelsInFolder(folder, entries ?? (await entriesOf(folder)))) {
    const part = partOfLayer(file, content, name);
    for (const feature of broughtInto(joined.add(part), part, part.features)) features.push(feature);
  }
  const layer = { ...joined.finish(), features };
  const repeat = nameFeatures(features);
  if (repeat !== undefined) layer.warnings.push(repeatsWarning(folder.name, repeat));
  return layer;
}
