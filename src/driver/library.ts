/** The library's calls. Each reads its inputs and hands them to the same driver that the command and the viewer use. */
import { checked, expecting, FUNCTION, type Fields, listOf, NUMBER, oneOf } from '../features/expect.ts';
import { VALIDATION_OPTIONS, type ValidationOptions } from '../features/validate/rules.ts';
import type { Spawn } from '../jobs/pool.ts';
import type { Settings } from '../model/settings.ts';
import { Result } from '../result/result.ts';
import { drapeLayers, overlayTins as overlayTinLayers } from '../terrain/drape-layers.ts';
import type { Drape, Statistic, TinOverlay } from '../terrain/types.ts';
import { doubtsOfMisplaced, SETTINGS, SIGNAL } from './arguments.ts';
import { Driver } from './driver.ts';
import { GrowingOverlay, type GrowingSettings } from './incremental.ts';
import { type AnyInput, readInputs, readOneLayer } from './inputs.ts';
import { Queue } from './queue.ts';
import { validateLayers, type Validation } from './validate.ts';

export interface OverlayOptions extends Settings {
  /** Threads, the caller's among them. The default is 1. Results do not depend on it. */
  workers?: number;
  /** Rejects the overlay with the signal's reason, and stops the workers. */
  signal?: AbortSignal;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

const OVERLAY_OPTIONS: Fields<OverlayOptions> = { ...SETTINGS, workers: NUMBER, signal: SIGNAL, onProgress: FUNCTION };

/** Makes `overlay` for a platform, given how that starts a worker. */
export const overlayWith =
  (spawn: Spawn) =>
  async (inputs: readonly AnyInput[], options: OverlayOptions = {}): Promise<Result> => {
    const { workers, signal, onProgress, ...settings } = checked('options', options, OVERLAY_OPTIONS);
    const driver = await Driver.prepare(await readInputs(inputs), settings, { isLean: true });
    driver.model.warnings.push(...doubtsOfMisplaced('options', options));
    return (await driver.run({ workers, signal, onProgress, spawn })).result();
  };

/**
 * An overlay in one network that can stop after any feature, give its result so far, and take more layers later.
 *
 * @example
 * const growing = new IncrementalOverlay({ grid: 0.001 });
 * await growing.add([a, b]);
 * while (growing.insertNext() !== undefined) console.log(growing.result().regions());
 */
export class IncrementalOverlay {
  readonly #overlay: GrowingOverlay;
  readonly #adding = new Queue();

  constructor(options: GrowingSettings = {}) {
    const { grid, check, keepCells } = SETTINGS;
    this.#overlay = new GrowingOverlay(checked('options', options, { grid, check, keepCells }));
  }

  /**
   * Queues the inputs' features. If they cannot be used it rejects, and the overlay is as it was.
   *
   * @example
   * await growing.add([{ name: 'tunnel.obj', data }]);
   */
  add(inputs: readonly AnyInput[]): Promise<void> {
    return this.#adding.add(async () => {
      const taken = this.#overlay.layers.map(({ name }) => name);
      await this.#overlay.add(await readInputs(inputs, taken));
    });
  }

  /**
   * Inserts one queued feature and returns its key; undefined if there is none.
   *
   * @example
   * const key = growing.insertNext();
   */
  insertNext(): string | undefined {
    return this.#overlay.insertNext();
  }

  /**
   * Inserts every queued feature.
   *
   * @example
   * growing.insertAll();
   */
  insertAll(): void {
    while (this.insertNext() !== undefined);
  }

  /**
   * The overlay of the features inserted so far. Those still queued have no regions.
   *
   * @example
   * const sharedSoFar = growing.result().select('a & b').size;
   */
  result(): Result {
    return new Result(this.#overlay.read());
  }
}

/**
 * Checks every feature against ISO 19107, without repair.
 *
 * @example
 * const { features } = await validate([{ name: 'houses.city.json', data }]);
 * const invalid = features.filter(({ issues }) => issues.length > 0);
 */
export async function validate(inputs: readonly AnyInput[], options: ValidationOptions = {}): Promise<Validation> {
  const chosen = checked('options', options, VALIDATION_OPTIONS);
  return validateLayers(await readInputs(inputs), chosen);
}

export interface DrapeOptions extends Pick<Settings, 'grid'> {
  /** A raster whose values are mapped onto the terrain's triangles. */
  attribute?: AnyInput;
  /** A colour image to lay over the terrain: a GeoTIFF, or a PNG or a JPEG in a list with its world file. */
  image?: AnyInput | readonly AnyInput[];
  /** How the values over one triangle become one. The default is the mean. */
  statistic?: Statistic;
  /** The height errors of a hierarchy's levels. Features are found from its top down, and lie on its finest level. */
  levels?: number[];
}

const DRAPE_OPTIONS: Fields<DrapeOptions> = {
  grid: SETTINGS.grid,
  attribute: expecting('a raster, as { name, data }', (value) => typeof value === 'object'),
  image: expecting(
    'an image, as { name, data }, or a list of it and its world file',
    (value) => typeof value === 'object',
  ),
  statistic: oneOf('mean', 'mode'),
  levels: listOf('a list of height errors', NUMBER),
};

/**
 * Lays points, lines and areas on a terrain. With no inputs, it gives just the terrain's triangles.
 *
 * @example
 * const { draped } = await drape({ name: 'dem.tif', data }, [roads]);
 * const lengthOnTheGround = draped[0].length;
 */
export async function drape(
  terrain: AnyInput,
  inputs: readonly AnyInput[],
  options: DrapeOptions = {},
): Promise<Drape> {
  const { attribute: raster, image: files, ...settings } = checked('options', options, DRAPE_OPTIONS);
  const surface = await readOneLayer(terrain, 'terrain');
  const attribute = raster && (await readOneLayer(raster, 'options.attribute'));
  const [image] = files ? await readInputs([files].flat()) : [];
  return drapeLayers(surface, await readInputs(inputs, [surface.name]), { ...settings, attribute, image });
}

/**
 * Overlays two terrains into one triangulation that carries the heights of both.
 *
 * @example
 * const { cut, fill } = await overlayTins({ name: 'before.xyz', data: before }, { name: 'after.xyz', data: after });
 */
export async function overlayTins(
  first: AnyInput,
  second: AnyInput,
  options: Pick<Settings, 'grid'> = {},
): Promise<TinOverlay & Pick<Drape, 'crs' | 'lonLat' | 'warnings'>> {
  const settings = checked('options', options, { grid: SETTINGS.grid });
  const layer = await readOneLayer(first, 'first');
  return overlayTinLayers(layer, await readOneLayer(second, 'second', [layer.name]), settings);
}
