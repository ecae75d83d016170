/**
 * Arranges spilled layers as one run would, with `arrangeLayers` itself. Most layers are _streamed_: each batch is
 * arranged together with its own layer's witnesses, and with miniatures of those of the others. A layer whose features
 * depend on each other, as a terrain's do, is _held_ whole.
 */
import { arrangeLayers } from '../../driver/arrange.ts';
import { isTerrain } from '../../driver/shaping.ts';
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { pulse } from '../../features/pulse.ts';
import { isFootprint } from '../../features/shapes.ts';
import { completed, hasSheets } from '../../formats/read.ts';
import type { Arrangement } from '../../model/arrangement.ts';
import { boxOfFeatures, fitsDegrees } from '../../model/crs/extent.ts';
import { withoutRasters } from '../../terrain/layer-surface.ts';
import { BATCH_WEIGHT, getFeatures, inBatches, putFeatures, weightOf } from './batches.ts';
import { CountedWarnings } from './counts.ts';
import type { Extent, Spill } from './spill.ts';
import type { SpilledLayer } from './spilled-layer.ts';
import { miniatureOf, type Witness, Witnesses } from './witnesses.ts';

export interface Arranged {
  /** A streamed layer has only its witnesses here, which have its box and need its grid. */
  arrangement: Arrangement;
  /** All features of a layer, arranged. */
  runsOf: (layer: number) => Iterable<Feature[]>;
  count: number;
}

const isTurned = ({ settings }: Layer): boolean => !!settings.placement?.turn.some((degrees) => degrees % 360 !== 0);

/** Whether its features are made from all of its points together. */
const isRemade = ({ settings }: Layer): boolean => (settings.above ?? settings.voronoi) !== undefined;

/** Whether the Voronoi cells of another layer are clipped to this one, or to a feature of it. */
const isClip = ({ name }: Layer, all: Layer[]): boolean =>
  all.some(({ settings: { voronoi } }) => typeof voronoi === 'string' && `${voronoi}/`.startsWith(`${name}/`));

const featuresOf = (witnesses: Witness[]): Feature[] => witnesses.map(({ feature }) => feature);
const weightOfAll = (features: Feature[]): number => features.reduce((sum, one) => sum + weightOf(one), 0);

function miniature(layer: Layer): Layer {
  const witnesses = new Witnesses(layer.settings);
  layer.features.forEach((feature, position) => witnesses.consider({ position, feature }, layer.offset));
  return { ...layer, features: featuresOf(witnesses.all).map(miniatureOf) };
}

export class Arranger {
  private readonly held = new Map<number, Layer>();
  /** By layer: the miniatures of those that have a bearing on others which no earlier one has. */
  private readonly context = new Map<number, Layer>();
  private readonly systems = new Set<string | undefined>();
  private readonly count: number;
  private done = 0;

  constructor(
    private readonly layers: SpilledLayer[],
    private readonly spill: Spill,
  ) {
    this.count = layers.reduce((sum, { count }) => sum + count, 0);
  }

  async arrange(): Promise<Arranged> {
    const { layers, held, spill } = this;
    await this.holdAndShrink();
    const runs = new Map<number, () => Iterable<Feature[]>>();
    const warnings = new Map<number, string[]>();
    for (const [index, spilled] of layers.entries()) {
      if (held.has(index)) continue;
      if (await this.staysAsRead(index)) {
        runs.set(index, () => spilled.runs());
        this.done += spilled.count;
        continue;
      }
      if (isTurned(spilled.layer)) await this.findCentre(index);
      const extents: Extent[] = [];
      warnings.set(
        index,
        await this.stream(index, spilled.layer, 'arranged', (some) => extents.push(putFeatures(spill, some))),
      );
      runs.set(index, function* () {
        for (const extent of extents) yield getFeatures(spill, extent);
      });
    }

    pulse('Arranging the layers');
    const arrangement = await this.arrangeAll();
    if ([...this.systems].some((crs) => crs !== arrangement.crs))
      throw new InputError(
        'These layers do not settle on one coordinate system. Bring them into one before splitting.',
      );
    const ofLayers = new Set(arrangement.layers.flatMap((layer) => layer.warnings));
    const all = [
      ...arrangement.layers.flatMap((layer, index) => warnings.get(index) ?? layer.warnings),
      ...arrangement.warnings.filter((warning) => !ofLayers.has(warning)),
    ];
    return {
      arrangement: { ...arrangement, warnings: [...new Set(all)] },
      runsOf: (index) => runs.get(index)?.() ?? [arrangement.layers[index].features],
      count: arrangement.layers.reduce(
        (sum, { features }, index) => sum + (held.has(index) ? features.length : layers[index].count),
        0,
      ),
    };
  }

  private sample(index: number): Layer {
    const { layer, witnesses } = this.layers[index];
    return this.held.get(index) ?? { ...layer, features: featuresOf(witnesses.all) };
  }

  private arrangeAll(): Promise<Arrangement> {
    return arrangeLayers(this.layers.map((_, index) => this.sample(index)));
  }

  private async holdAndShrink(): Promise<void> {
    const { layers, held, context } = this;
    const standing = layers.map(({ layer }) => layer).filter(({ settings }) => settings.stand !== undefined);
    const remade = layers.map(({ layer }) => layer).filter(isRemade);
    const bearings = new Set<string>();
    for (const [index, spilled] of layers.entries()) {
      const { layer, witnesses } = spilled;
      const isGround = isTerrain(layer, standing);
      // A layer is turned about the middle of its box, whose height depends on where the turn puts it on the ground.
      const isTurnedOnGround = isTurned(layer) && layer.settings.stand !== undefined;
      const isOneWhole =
        layer.settings.enclose || hasSheets(this.sample(index)) || isRemade(layer) || isClip(layer, remade);
      if (isGround || layer.precision || isOneWhole || isTurnedOnGround) {
        held.set(index, await hold(spilled, isGround));
      }
      const sample = this.sample(index);
      const { settings, crs } = layer;
      const isSmall = fitsDegrees(boxOfFeatures(sample.features, layer.offset));
      const bearing = JSON.stringify([{ ...settings, name: isGround && layer.name }, crs, isSmall, witnesses.traits]);
      if (!bearings.has(bearing)) context.set(index, miniature(sample));
      bearings.add(bearing);
    }
    if (held.size === layers.length || remade.length === 0) return;
    // A few of its points do not show what such a layer becomes.
    const arrangement = await this.arrangeAll();
    for (const index of [...context.keys()].filter((one) => isRemade(layers[one].layer))) {
      const { settings, ...made } = arrangement.layers[index];
      const kept = { height: settings.height === false ? (false as const) : undefined, spatial: settings.spatial };
      context.set(index, miniature({ ...made, crs: arrangement.crs, settings: kept }));
    }
  }

  /** The layers that this one stands on, directly or not. */
  private terrainsUnder(index: number): number[] {
    const under: number[] = [];
    for (let name = this.layers[index].layer.settings.stand; name !== undefined;) {
      const next = [...this.held].find(([, layer]) => layer.name === name);
      if (!next || under.includes(next[0])) break;
      under.push(next[0]);
      name = next[1].settings.stand;
    }
    return under;
  }

  /** A miniature may be refused where its layer is not, as contours that now cross. Then the layers speak for themselves. */
  private async arrangeInContext(index: number, layer: Layer): Promise<Layer> {
    try {
      return await this.arrangeAmong(this.context, index, layer);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const other of this.context.keys()) this.context.set(other, this.sample(other));
      return this.arrangeAmong(this.context, index, layer);
    }
  }

  private async arrangeAmong(context: Map<number, Layer>, index: number, layer: Layer): Promise<Layer> {
    const all = new Map(context);
    for (const under of this.terrainsUnder(index)) all.set(under, this.sample(under));
    const layers = [...all.set(index, layer)].sort(([a], [b]) => a - b).map(([, one]) => one);
    const arrangement = await arrangeLayers(layers);
    this.systems.add(arrangement.crs);
    return arrangement.layers[layers.indexOf(layer)];
  }

  /** Solids that are in the overlay's system, and are not placed, need no arranging. */
  private async staysAsRead(index: number): Promise<boolean> {
    const sample = this.sample(index);
    if (!this.layers[index].isAsRead || sample.settings.stand !== undefined) return false;
    if (sample.features.some(({ shape }) => shape.kind === 'flat')) return false;
    const { features } = await this.arrangeInContext(index, sample);
    return features.length === sample.features.length && features.every((one, at) => one === sample.features[at]);
  }

  /** Finds the witnesses of the box that the layer has just before it is turned. */
  private async findCentre(index: number): Promise<void> {
    const { layer } = this.layers[index];
    const { done } = this;
    const settings = { ...layer.settings, placement: undefined };
    // Tubes are made after the turn. With a radius of a billionth, they have the box of their axes.
    const thin = settings.radius === undefined ? settings : { ...settings, radius: 1e-9, sides: 3 };
    await this.stream(index, { ...layer, settings: thin }, 'unturned', () => undefined);
    this.done = done;
  }

  /** Arranges the layer batch by batch, chooses witnesses by the outcome too, and gives the layer's warnings. */
  private async stream(
    index: number,
    layer: Layer,
    stage: string,
    use: (features: Feature[]) => void,
  ): Promise<string[]> {
    const spilled = this.layers[index];
    const witnesses = spilled.witnesses.all;
    const alone = await this.arrangeInContext(index, { ...layer, features: featuresOf(witnesses) });
    const warnings = new CountedWarnings(alone.warnings);
    // What is arranged again with every batch must not outweigh it by far, or time would grow with its square.
    const repeated = [featuresOf(witnesses), ...this.terrainsUnder(index).map((under) => this.sample(under).features)];
    let start = 0;
    for (const batch of inBatches(spilled.runs(), Math.max(2 * BATCH_WEIGHT, weightOfAll(repeated.flat()) / 2))) {
      pulse('Arranging the layers', this.done / this.count);
      const before = featuresOf(witnesses.filter(({ position }) => position < start));
      const after = featuresOf(witnesses.filter(({ position }) => position >= start + batch.length));
      const features = [...before, ...batch, ...after];
      const arranged = await this.arrangeInContext(index, { ...layer, features });
      if (arranged.features.length !== features.length) throw new Error(`${layer.name} cannot be arranged in batches.`);
      const outcomes = arranged.features.slice(before.length, before.length + batch.length);
      batch.forEach((feature, at) =>
        spilled.witnesses.considerAs(stage, { position: start + at, feature }, outcomes[at]),
      );
      warnings.add(arranged.warnings, () => batch.map(({ id }) => `${layer.name}/${id}`), start);
      warnings.footprints += batch.filter(isFootprint).length;
      use(outcomes);
      start += batch.length;
      this.done += batch.length;
    }
    return start > 0 ? warnings.all : alone.warnings;
  }
}

/** A terrain's rasters become triangles here, so that this is not done again for every batch that stands on it. */
async function hold(spilled: SpilledLayer, isGround: boolean): Promise<Layer> {
  const layer = await completed({ ...spilled.layer, features: [...spilled.runs()].flat() });
  return isGround ? withoutRasters(layer).layer : layer;
}
