/** The features of all tiles, each once and in the order of one run. Every other answer looks its features up here. */
import type { Model, ModelFeature } from '../../features/body.ts';
import { addTraces, type LineTrace } from '../passages.ts';
import { type MergedTile, type ReportFeature, SIZE_NAMES } from '../report.ts';
import { addFaceSums, facesOf } from '../surfaces/face-list.ts';
import { addSurfaceKinds } from '../surfaces/kinds.ts';
import { type BodyRecord, faceOfRecord, type FeatureRecord } from '../tile/records.ts';
import type { FeatureInfo, SurfaceFace, SurfaceKinds } from '../types.ts';
import { type GatheredFeature, type Gathering, inOrderOfTiles, tileWithMost } from './gathering.ts';
import { LongList, NumberedList } from './long-lists.ts';

export type MergedFeature = Omit<FeatureRecord, 'faces' | 'trace' | 'body'> & {
  entry: ReportFeature;
  /** Its row of changes is still to be worked out. */
  isUnsettled?: true;
};

/** A report of an earlier release has no kinds of surface, and then neither has the sum. */
function addSurfaces(earlier: ReportFeature, later: ReportFeature): Pick<ReportFeature, 'surface' | 'surfaceByKind'> {
  const [a, b] = [earlier, later].map(({ surface, surfaceByKind }) => surface && { ...surface, byKind: surfaceByKind });
  if (!a || !b) return { surface: undefined, surfaceByKind: undefined };
  const { byKind, ...kinds } = a.byKind && b.byKind ? addSurfaceKinds(a as SurfaceKinds, b as SurfaceKinds) : {};
  const surface = { free: a.free + b.free, shared: a.shared + b.shared, buried: a.buried + b.buried, ...kinds };
  return { surface, surfaceByKind: byKind };
}

/** A report that has not examined a feature knows least of it. */
const severityOf = ({ status, outside }: ReportFeature): number =>
  outside ? -1 : ['ok', 'repaired', 'skipped'].indexOf(status);

/** One feature in two rectangles together. */
export function addFeature(earlier: ReportFeature, later: ReportFeature, dimension: 2 | 3): ReportFeature {
  const size = SIZE_NAMES[dimension].region;
  const worse = severityOf(later) > severityOf(earlier) ? later : earlier;
  return { ...worse, [size]: (earlier[size] ?? 0) + (later[size] ?? 0), ...addSurfaces(earlier, later) };
}

/** Stand-ins for bodies, which say only whether there are faces. */
const [SOLID, THIN] = [1, 0].map((count) => ({ points: new Float64Array(), faces: new Uint32Array(count) }));

/** Some features as a model, in which they are numbered from 0 in their order. It has no geometry. */
export class Excerpt {
  readonly model: Model & { isExcerpt: true };
  readonly features: MergedFeature[];
  readonly dimension: 2 | 3;
  private readonly indices: Map<number, number>;
  private keys?: Map<string, number>;

  /** @param features ascending */
  constructor(frame: Model, features: MergedFeature[]) {
    this.features = features;
    this.dimension = frame.dimension;
    this.indices = new Map(features.map(({ number }, index) => [number, index]));
    const inModel = ({
      entry,
      layer,
      type,
      attributes,
      precision,
      curveError,
      isThin,
    }: MergedFeature): ModelFeature => {
      const { key, status, issues } = entry;
      const id = key.slice(frame.layers[layer].name.length + 1);
      const body = status === 'skipped' ? undefined : isThin ? THIN : SOLID;
      return { key, id, layer, type, attributes, precision, curveError, status, issues, body };
    };
    this.model = { ...frame, features: features.map(inModel), isExcerpt: true };
  }

  /** From numbers in the whole to those in `model`. */
  indicesOf(numbers: number[]): number[] {
    return numbers.map((number) => this.indices.get(number) as number);
  }

  /** As `Subdivision.pairOf` numbers the pairs of `model`. */
  pairOf(numbers: [number, number]): number {
    const [a, b] = this.indicesOf(numbers);
    return a * this.features.length + b;
  }

  keysOf(numbers: number[]): string[] {
    return this.indicesOf(numbers).map((index) => this.features[index].entry.key);
  }

  numberOf(key: string): number {
    return this.features[this.indexOf(key)].number;
  }

  infoAt(index: number): FeatureInfo {
    const { key, layer, id, type, attributes, status, issues } = this.model.features[index];
    const size = this.features[index].entry[SIZE_NAMES[this.dimension].region] ?? 0;
    return { key, layer: this.model.layers[layer].name, id, type, attributes, status, issues, size };
  }

  feature(key: string): FeatureInfo {
    return this.infoAt(this.indexOf(key));
  }

  private indexOf(key: string): number {
    this.keys ??= new Map(this.features.map(({ entry }, index) => [entry.key, index]));
    return this.keys.get(key) as number;
  }
}

export class MergedFeatures {
  readonly all: NumberedList<MergedFeature>;
  /** The report's entries alone, which are quicker to go through. */
  readonly entries: LongList<ReportFeature>;
  readonly faces: LongList<SurfaceFace>;
  readonly traces: LongList<{ number: number; trace: LineTrace }>;
  /** Those of the features whose changes are unsettled. A solid that tiles have in part has several. */
  readonly bodies: LongList<{ number: number; parts: BodyRecord[] }>;
  private readonly frame: Model;

  /** Adds to the tiles' counts. */
  constructor({ scratch, frame, features }: Gathering, tiles: MergedTile[]) {
    this.frame = frame;
    this.all = new NumberedList(scratch);
    this.entries = new LongList(scratch);
    this.faces = new LongList(scratch);
    this.traces = new LongList(scratch);
    this.bodies = new LongList(scratch);
    for (const records of features.groups()) {
      const { status } = this.add(inOrderOfTiles(records));
      const home =
        tiles[tileWithMost(records, ({ size, trace }) => size || trace?.sections.length || trace?.sites.length || 0)];
      home.features++;
      if (status === 'skipped') home.skipped++;
    }
  }

  excerptOf(numbers: Iterable<number>): Excerpt {
    const ascending = [...new Set(numbers)].sort((a, b) => a - b);
    return new Excerpt(
      this.frame,
      ascending.map((number) => this.all.get(number)),
    );
  }

  private add(records: GatheredFeature[]): ReportFeature {
    const { dimension, grid } = this.frame;
    const { number, layer, type, attributes, precision, curveError, isThin } = records[0];
    const entry = records.map((record) => record.entry).reduce((sum, own) => addFeature(sum, own, dimension));
    const bodies = records.flatMap(({ body }) => body ?? []);
    this.all.push(number, {
      ...{ number, layer, type, attributes, precision, curveError, isThin, entry },
      box: records.find(({ box }) => box)?.box,
      reachesOut: records.every(({ reachesOut }) => reachesOut) || undefined,
      size: records.reduce((sum, { size }) => sum + size, 0),
      elements: records.reduce((sum, { elements }) => sum + elements, 0),
      isUnsettled: bodies.length > 0 || undefined,
    });
    this.entries.push(entry);
    const sums = records.flatMap(({ faces = [] }) => faces.map(faceOfRecord));
    if (sums.length > 0) for (const face of facesOf(grid, entry.key, addFaceSums(sums))) this.faces.push(face);
    const traces = records.flatMap(({ trace }) => trace ?? []);
    if (traces.length > 0) this.traces.push({ number, trace: addTraces(traces) });
    const whole = bodies.find(({ isPart }) => !isPart);
    if (bodies.length > 0) this.bodies.push({ number, parts: whole ? [whole] : bodies });
    return entry;
  }
}
