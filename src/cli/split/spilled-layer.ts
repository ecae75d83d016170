/** A layer whose features are on the disk, as they were read. */
import type { Feature, Layer, LayerSettings } from '../../features/feature.ts';
import { broughtInto, type Origin } from '../../formats/folder.ts';
import type { InputFile } from '../../formats/input/input-file.ts';
import { partOfLayer, repeatsWarning } from '../../formats/layer.ts';
import { countUpTo } from '../../geometry/arrays.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import { BATCH_WEIGHT, getFeatures, putFeatures, weightOf } from './batches.ts';
import { makeUnique, type Renaming } from './ids.ts';
import { Buckets, type Extent, type Spill } from './spill.ts';
import { Witnesses } from './witnesses.ts';

interface Batch {
  features: Extent;
  ids: Extent;
  count: number;
}

/** The features of one file, or one table. Whether they will be part of a layer is known only when it has been read. */
export class SpilledFile {
  readonly batches: Batch[] = [];
  readonly witnesses: Witnesses;
  count = 0;
  private held: Feature[] = [];
  private weight = 0;
  private offset?: Vec3;

  constructor(
    private readonly file: InputFile,
    private readonly spill: Spill,
  ) {
    this.witnesses = new Witnesses(file.settings);
  }

  /** Features as a reader hands them over. */
  take(features: Feature[], offset?: Vec3): void {
    this.offset = offset;
    for (const feature of features) {
      this.held.push(feature);
      this.weight += weightOf(feature);
    }
    if (this.weight >= BATCH_WEIGHT) this.flush();
  }

  flush(): void {
    if (this.held.length > 0) this.add(partOfLayer(this.file, { features: this.held, offset: this.offset }, ''));
    [this.held, this.weight] = [[], 0];
  }

  /** Features to which the file's settings have been applied. */
  add({ features, offset }: Pick<Layer, 'features' | 'offset'>): void {
    const ids = this.spill.put(Buffer.from(JSON.stringify(features.map(({ id }) => id))));
    this.batches.push({ features: putFeatures(this.spill, features), ids, count: features.length });
    for (const feature of features) this.witnesses.consider({ position: this.count++, feature }, offset);
  }
}

export class SpilledLayer {
  /** Without features. */
  layer!: Layer;
  readonly witnesses: Witnesses;
  count = 0;
  /** Whether its witnesses were chosen by the very numbers that its features have. */
  isAsRead = true;
  private readonly batches: (Batch & { start: number; origin: Origin })[] = [];
  private renamings?: Buckets;

  constructor(
    settings: LayerSettings,
    private readonly spill: Spill,
  ) {
    this.witnesses = new Witnesses(settings);
  }

  /** @param into the layer's origin, and `origin` the file's */
  add(file: SpilledFile, into: Origin, { offset, crs, precision }: Origin): void {
    const origin = { offset, crs, precision };
    this.isAsRead &&= offset.every((value, axis) => value === into.offset[axis]);
    for (const { position, feature } of file.witnesses.all) {
      broughtInto(into, origin, [feature]);
      this.witnesses.consider({ position: this.count + position, feature }, into.offset);
    }
    for (const batch of file.batches) {
      this.batches.push({ ...batch, start: this.count, origin });
      this.count += batch.count;
    }
  }

  /** Once all files have been added. */
  finish(layer: Layer): void {
    this.layer = layer;
    const { spill, batches } = this;
    const ids = function* () {
      for (const batch of batches) yield JSON.parse(spill.get(batch.ids).toString());
    };
    const witnesses = new Map(this.witnesses.all.map(({ position, feature }) => [position, feature]));
    for (const [position, feature] of witnesses) feature.id ||= String(position + 1);
    const starts = Float64Array.from(batches, ({ start }) => start);
    const repeat = makeUnique(ids(), this.count, spill, (position, id) => {
      (this.renamings ??= new Buckets(spill)).addJson(countUpTo(starts, position) - 1, [position, id]);
      Object.assign(witnesses.get(position) ?? {}, { id });
    });
    if (repeat !== undefined) layer.warnings.push(repeatsWarning(layer.file, repeat));
  }

  /** Its features in their order, as `readLayers` would give them. */
  *runs(): Generator<Feature[]> {
    for (const [index, batch] of this.batches.entries()) {
      const features = broughtInto(this.layer, batch.origin, getFeatures(this.spill, batch.features));
      features.forEach((feature, at) => (feature.id ||= String(batch.start + at + 1)));
      for (const [position, id] of this.renamings?.jsons<Renaming>(index) ?? [])
        features[position - batch.start].id = id;
      yield features;
    }
  }
}
