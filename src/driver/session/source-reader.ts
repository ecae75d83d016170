/** Reads sources into layers, each on its own so that one bad file spoils no other, and each only once. */
import type { Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { isCompanion, isPlacedImage } from '../../formats/companions.ts';
import { InputFile } from '../../formats/input/input-file.ts';
import { isOutOfMemory, outOfMemory } from '../../features/memory.ts';
import { Neighbourhood } from '../../formats/neighbourhood.ts';
import { readLayers } from '../../formats/read.ts';
import { isShiftGridOf } from '../../formats/shift-grid.ts';
import { stemOf, type WorkSource } from './work-source.ts';

export interface SourceFailure {
  /** Absent if no one source is to blame. */
  source?: string;
  message: string;
}

/** The sources that are no layer themselves, such as a Shapefile's `.dbf`. */
async function companionsAmong(sources: WorkSource[]): Promise<WorkSource[]> {
  const heads = await Promise.all(
    sources.map(({ data }) =>
      data
        .slice(0, 16)
        .arrayBuffer()
        .catch(() => new ArrayBuffer(0)),
    ),
  );
  const names = sources.map(({ name }) => name);
  return sources.filter(
    ({ name }, i) => isCompanion(new InputFile(name, new Uint8Array(heads[i]))) && !isPlacedImage(name, names),
  );
}

async function bytesOf({ name, data }: WorkSource): Promise<Uint8Array> {
  try {
    return new Uint8Array(await data.arrayBuffer());
  } catch (error) {
    if (isOutOfMemory(error)) throw outOfMemory(name);
    throw InputError.at(
      name,
      undefined,
      'the file cannot be read. It may be a folder, or have changed since it was added',
    );
  }
}

export class SourceReader {
  private known = new Map<string, Layer[]>();

  /** `old` has the ids of the sources that were there before, and `owners` the id of each layer's source. */
  async read(
    sources: WorkSource[],
    old = sources.map(({ id }) => id),
  ): Promise<{ layers: Layer[]; owners: string[]; failures: SourceFailure[] }> {
    const layers: Layer[] = [];
    const owners: string[] = [];
    const failures: SourceFailure[] = [];
    const known = new Map<string, Layer[]>();
    const companions = await companionsAmong(sources);
    const isPart = new Set(companions);
    const models = sources.filter((source) => !isPart.has(source));
    const neighbourhood = new Neighbourhood(sources, ({ name }) => name);
    // A companion that comes with no model, and matches none, is read alone for the error that this gives.
    const strays = companions.filter(
      (part) =>
        !old.includes(part.id) &&
        models.every(
          (model) =>
            old.includes(model.id) && stemOf(model) !== stemOf(part) && !isShiftGridOf(model.settings, part.name),
        ),
    );
    for (const source of [...models, ...strays]) {
      const grids = source.settings.shiftGrid
        ? companions.filter(({ name }) => isShiftGridOf(source.settings, name))
        : [];
      const files = isPart.has(source)
        ? [source]
        : [source, ...new Set([...neighbourhood.of(source).filter((one) => isPart.has(one)), ...grids])];
      // A layer is placed after it is read, so moving it needs no new reading.
      const { placement, ...settings } = source.settings;
      const key = JSON.stringify([files.map(({ id }) => id), settings]);
      const taken = layers.map(({ name }) => name);
      try {
        let read = this.known.get(key);
        if (!read || read.some(({ name }) => taken.includes(name))) {
          const loaded = files.map(async (file) => ({ name: file.name, data: await bytesOf(file), settings }));
          read = await readLayers(await Promise.all(loaded), { taken });
        }
        known.set(key, read);
        layers.push(...read.map((layer) => ({ ...layer, settings: { ...layer.settings, placement } })));
        owners.push(...read.map(() => source.id));
      } catch (error) {
        const message = error instanceof InputError ? error.message : `${source.name}: it could not be read (${error})`;
        failures.push({ source: source.id, message });
      }
    }
    this.known = failures.length > 0 ? new Map([...this.known, ...known]) : known;
    return { layers, owners, failures };
  }
}
