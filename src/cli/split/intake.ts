/** Reads the sources as `readLayers` does, but one file at a time, and with the features going to the disk. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { InputError } from '../../features/input-error.ts';
import { pulse } from '../../features/pulse.ts';
import { unpack } from '../../formats/archive/unpack.ts';
import { isCompanion } from '../../formats/companions.ts';
import { isStreamable } from '../../formats/detect.ts';
import { entriesOf, FolderLayer, type FolderSource, modelsInFolder, type Origin } from '../../formats/folder.ts';
import { baseNameOf, type FeatureTaker, HEAD_BYTES, InputFile } from '../../formats/input/input-file.ts';
import { fileOf, type Source } from '../../formats/input/source.ts';
import { checkChoices, layerNameOf, noFeatures, partOfLayer, UniqueNames } from '../../formats/layer.ts';
import { type ReadModel, readModels } from '../../formats/models.ts';
import { Neighbourhood } from '../../formats/neighbourhood.ts';
import { isProject } from '../../formats/project.ts';
import { TILE_MARK } from '../../formats/project-version.ts';
import { isShiftGridOf, withShiftGrid } from '../../formats/shift-grid.ts';
import { attempt, headOf, readInput } from '../files.ts';
import { openStored } from '../stored.ts';
import { inBatches } from './batches.ts';
import type { Spill } from './spill.ts';
import { SpilledFile, SpilledLayer } from './spilled-layer.ts';

/** `data` is only its first bytes, and the file is opened when its turn comes. */
type LaterSource = FolderSource & { isLater?: true };

/** It can be large, so it is not hidden, and the next split removes one that a killed split has left. */
const UNPACKED = 'tetralay-unpacking.part';

/** A gzip up to this size is unpacked in memory. */
const SMALL_GZIP_BYTES = 2 ** 18;

/** Reads no more of a file than is needed to tell what belongs to it. */
export function openLater(name: string): LaterSource & { data: Uint8Array } {
  if (!attempt(name, 'read', () => fs.statSync(name)).isFile()) return { name, data: readInput(name) };
  const source = { name, data: headOf(name, 128), isLater: true as const };
  return isProject(source) || /\.gltf$/i.test(name) ? { name, data: readInput(name) } : source;
}

/** Whether it is a large gzip of something that can be read from the disk. */
function isWorthUnpacking(path: string): boolean {
  if (attempt(path, 'read', () => fs.statSync(path)).size <= SMALL_GZIP_BYTES) return false;
  try {
    const head = gunzipSync(headOf(path, HEAD_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
    return isStreamable(new InputFile(path, head));
  } catch {
    // It is no gzip, or the usual reader will say what is wrong with it.
    return false;
  }
}

export class Intake {
  private readonly files = new Map<InputFile, SpilledFile>();
  private readonly names = new UniqueNames();
  /** The gzip that is being read, unpacked. */
  private readonly unpacked: string;

  private readonly taker: FeatureTaker = {
    take: (file, features, offset) => this.spilled(file).take(features, offset),
    forget: (file) => void this.files.delete(file),
  };

  constructor(
    private readonly spill: Spill,
    folder: string,
  ) {
    this.unpacked = join(folder, UNPACKED);
  }

  async read(sources: LaterSource[]): Promise<SpilledLayer[]> {
    const isPart = (source: Source) => !source.settings?.oneLayer && isCompanion(fileOf(source));
    const neighbourhood = new Neighbourhood(sources, ({ name }) => name.replace(/\.gz$/i, ''));
    const parts = sources.filter(isPart);
    const openParts = async (some: LaterSource[]) =>
      (
        await Promise.all(
          some.map((part) => unpackedPart(part.isLater ? { ...part, data: readInput(part.name) } : part)),
        )
      ).flat();
    const layers: SpilledLayer[] = [];
    try {
      fs.rmSync(this.unpacked, { force: true });
      for (const source of sources.filter((one) => !isPart(one))) {
        const { settings = {} } = source;
        const file = source.isLater ? await this.open(source.name, settings) : fileOf(source);
        if (file.startsWith(TILE_MARK))
          throw file.error(undefined, 'it is a tile already; split the files that it came from');
        file.neighbours = await openParts(neighbourhood.of(source).filter(isPart));
        file.taker = this.taker;
        const grids = await openParts(
          settings.shiftGrid ? parts.filter(({ name }) => isShiftGridOf(settings, name)) : [],
        );
        for (const one of settings.oneLayer ? [await this.readFolder(file, source)] : await this.readFile(file)) {
          one.layer = withShiftGrid(one.layer, grids);
          layers.push(one);
        }
        this.files.clear();
      }
    } finally {
      fs.rmSync(this.unpacked, { force: true });
    }
    if (layers.length === 0) {
      const cause = 'this is only part of a model; give it together with its .shp, .gltf or .obj file';
      throw InputError.at(sources[0].name, undefined, cause);
    }
    checkChoices(
      layers.map(({ layer, witnesses }) => ({ ...layer, features: witnesses.all.map(({ feature }) => feature) })),
    );
    return layers;
  }

  private async open(path: string, settings = {}): Promise<InputFile> {
    if (!isWorthUnpacking(path)) return fileOf({ ...openStored(path), settings });
    pulse(`Unpacking ${baseNameOf(path)}`);
    try {
      const unpacking = createGunzip({ chunkSize: 2 ** 18 });
      await pipeline(fs.createReadStream(path), unpacking, fs.createWriteStream(this.unpacked));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code?.startsWith('Z_'))
        throw InputError.at(path, undefined, 'the gzip is damaged or cut off');
      attempt(this.unpacked, 'written', () => {
        throw error;
      });
    }
    const { data, stored } = openStored(this.unpacked, path);
    return Object.assign(new InputFile(path, data, settings, path.replace(/\.gz(ip)?$/i, '')), { stored });
  }

  private async readFile(source: InputFile): Promise<SpilledLayer[]> {
    const models = await readModels(source);
    return models.map((model) => {
      const [file, { offers }] = model;
      const name = this.names.claim(source.settings.name ?? layerNameOf(models.length === 1 ? source.path : file.path));
      const spilled = new SpilledLayer(source.settings, this.spill);
      const layer = this.add(spilled, model, name, (part) => part);
      if (spilled.count === 0 && !offers?.types.length) throw noFeatures(file);
      spilled.finish(layer);
      return spilled;
    });
  }

  private async readFolder(folder: InputFile, { entries }: FolderSource): Promise<SpilledLayer> {
    const name = this.names.claim(folder.settings.name ?? layerNameOf(folder.path));
    const [joined, spilled] = [new FolderLayer(folder), new SpilledLayer(folder.settings, this.spill)];
    const streamed = entries?.map((entry) => ({
      ...entry,
      open: () => {
        // What is left of the file before are its tables that were left out.
        this.files.clear();
        return isWorthUnpacking(entry.name) ? this.open(entry.name) : entry.open();
      },
    }));
    const models = modelsInFolder(folder, streamed ?? (await entriesOf(folder)), (file) => this.files.has(file));
    for await (const model of models) this.add(spilled, model, name, (part) => joined.add(part));
    spilled.finish(joined.finish());
    return spilled;
  }

  /** Adds to the layer all that was read of one file, and gives that file's own layer without its features. */
  private add(
    to: SpilledLayer,
    [file, content]: ReadModel,
    name: string,
    originOf: (part: ReturnType<typeof partOfLayer>) => Origin,
  ) {
    const spilled = this.spilled(file);
    spilled.flush();
    const whole = partOfLayer(file, content, name);
    for (const features of inBatches([whole.features])) spilled.add({ features, offset: whole.offset });
    const part = { ...whole, features: [] };
    to.add(spilled, originOf(part), part);
    this.files.delete(file);
    return part;
  }

  private spilled(file: InputFile): SpilledFile {
    let spilled = this.files.get(file);
    if (!spilled) this.files.set(file, (spilled = new SpilledFile(file, this.spill)));
    return spilled;
  }
}

async function unpackedPart(source: Source): Promise<InputFile[]> {
  const file = fileOf(source);
  return file.extension === 'gz' ? unpack(file) : [file];
}
