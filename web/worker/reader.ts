/** Reads sources into layers, each on its own so that one bad file spoils no other, and each only once. */
import type { Layer } from '../../src/features/feature.ts';
import { InputError } from '../../src/features/input-error.ts';
import { readLayers } from '../../src/formats/read.ts';
import type { WorkSource } from './messages.ts';

export interface Failure {
  /** Absent if no one source is to blame. */
  source?: string;
  message: string;
}

const stemOf = (name: string) => name.replace(/\.[^.]*$/, '').toLowerCase();

/** Whether `part` is a file that `owner` needs beside it. */
const belongsTo = (part: WorkSource, owner: WorkSource): boolean =>
  (/\.bin$/i.test(part.name) && /\.gltf$/i.test(owner.name)) ||
  (SIDECAR.test(part.name) && !SIDECAR.test(owner.name) && stemOf(part.name) === stemOf(owner.name));

const SIDECAR = /\.(dbf|shx|prj|cpg|mtl|tfw)$/i;

async function bytesOf({ name, data }: WorkSource): Promise<Uint8Array> {
  try {
    return new Uint8Array(await data.arrayBuffer());
  } catch {
    throw InputError.at(
      name,
      undefined,
      'the file cannot be read. It may be a folder, or have changed since it was added',
    );
  }
}

export class Reader {
  private known = new Map<string, Layer[]>();

  /** `owners` has the id of each layer's source. */
  async read(sources: WorkSource[]): Promise<{ layers: Layer[]; owners: string[]; failures: Failure[] }> {
    const layers: Layer[] = [];
    const owners: string[] = [];
    const failures: Failure[] = [];
    const known = new Map<string, Layer[]>();
    for (const source of sources) {
      if (sources.some((owner) => belongsTo(source, owner))) continue;
      const files = [source, ...sources.filter((part) => belongsTo(part, source))];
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
