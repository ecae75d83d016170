/**
 * Takes in the reports of tiles, one at a time and in any order, and sorts their records on scratch by what they are about.
 * All that the tiles say of one feature, one region or one pair then comes together.
 */
import type { Model } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { rankOf } from '../rank.ts';
import { type Report, type ReportFeature, SIZE_NAMES, sumStats } from '../report.ts';
import type { ChangeRecord, FeatureRecord, PairRecord, TileHead, TileReport } from '../tile/records.ts';
import { LongList, type Scratch, Sorter, Sum } from './long-lists.ts';

/** The tables that cost time to prepare, and that no report needs. */
export interface Wanted {
  faces?: boolean;
  relations?: boolean;
}

export interface InTile {
  /** The tile's index. */
  tile: number;
}

export type GatheredFeature = InTile & FeatureRecord & { entry: ReportFeature };
export type GatheredPair = InTile & PairRecord;

/** In the input's units. */
export interface GatheredRegion {
  features: number[];
  size: number;
  /** Its area in the section. */
  cut: number;
}

/** The tile that has most of something. Of equals it is the first. */
export function tileWithMost<Item extends InTile>(items: Item[], sizeOf: (item: Item) => number | undefined): number {
  if (items.length === 1) return items[0].tile;
  const rank = (item: Item) => rankOf(sizeOf(item) ?? -1);
  return items.reduce((best, item) => (rank(item) > rank(best) ? item : best)).tile;
}

/** Sums must not depend on the order in which reports were given. */
export const inOrderOfTiles = <Item extends InTile>(items: Item[]): Item[] => items.sort((a, b) => a.tile - b.tile);

/** Refuses records that speak of a feature which the report does not list. Gives the features' numbers by key. */
export function checkRecords(file: string, report: TileReport): Map<string, number> {
  const { features, tile, tileFeatures, tilePairs, tileChanges, regions, section } = report;
  const refuse = (place: string) => InputError.at(file, place, 'this does not agree with the features that are listed');
  if (features.length !== tileFeatures.length) throw refuse('tileFeatures');
  const numbers = new Map(features.map(({ key }, at) => [key, tileFeatures[at].number]));
  const known = new Set(numbers.values());
  const check = <Item>(place: string, items: Item[], isSound: (item: Item, at: number) => boolean) => {
    const at = items.findIndex((item, index) => !isSound(item, index));
    if (at >= 0) throw refuse(`${place}.${at}`);
  };
  const areKnown = ({ features: own }: { features: number[] }) => own.length > 0 && own.every((one) => known.has(one));
  const areListed = (keys: string[]) => keys.every((key) => numbers.has(key));
  check('features', features, ({ surface, surfaceByKind }) => !!surface && (report.dimension === 2 || !!surfaceByKind));
  check('tileFeatures', tileFeatures, ({ number, layer, trace }, at) => {
    const solids = [...(trace?.sections ?? []), ...(trace?.sites ?? [])].flatMap((one) => one.solids);
    const isInOrder = number < tile.features && (at === 0 || number > tileFeatures[at - 1].number);
    return isInOrder && layer < tile.layers.length && solids.every((solid) => known.has(solid));
  });
  check('tilePairs', tilePairs, areKnown);
  check('tileChanges', tileChanges, (one) => {
    const keys = [...one.row.before, ...one.row.after];
    return areKnown(one) && keys.every((key) => one.features.includes(numbers.get(key) as number));
  });
  check('regions', regions, (one) => one.features.length > 0 && areListed(one.features));
  check('section.regions', section?.regions ?? [], (one) => areListed(one.features));
  return numbers;
}

export class Gathering {
  readonly scratch: Scratch;
  readonly wanted: Wanted;
  readonly head: TileHead;
  /** What the tiles have in common, as a model that has no features. */
  readonly frame: Model;
  readonly features: Sorter<GatheredFeature>;
  readonly regions: Sorter<GatheredRegion & InTile>;
  readonly pairs: Sorter<GatheredPair>;
  readonly changes: LongList<ChangeRecord>;
  readonly faults: Required<Report>['faults'] = [];
  readonly points: Required<Report>['points'];
  readonly besidesArea = { length: new Sum(), points: 0 };
  stats = sumStats([]);
  heights?: [number, number];

  /** @param first any of the reports. It is not added by this */
  constructor(first: TileReport, scratch: Scratch, wanted: Wanted) {
    const { dimension, crs, transformations, tile } = first;
    const { grid, metres, layers, warnings, questions } = tile;
    this.scratch = scratch;
    this.wanted = wanted;
    this.head = tile;
    const box: Model['box'] = { min: [0, 0, 0], max: [0, 0, 0] };
    this.frame = { dimension, grid, crs, metres, transformations, box, layers, features: [], warnings };
    this.features = new Sorter(scratch);
    this.regions = new Sorter(scratch);
    this.pairs = new Sorter(scratch);
    this.changes = new LongList(scratch);
    this.points = (questions.points ?? []).map((at) => ({ at, inside: [], boundary: [] }));
  }

  /** @param numbers as `checkRecords` gives them */
  add(report: TileReport, numbers: Map<string, number>): void {
    const { index: tile, bbox, heights, besidesArea } = report.tile;
    report.tileFeatures.forEach((record, at) => {
      const faces = this.wanted.faces ? record.faces : undefined;
      this.features.add([record.number], { ...record, faces, tile, entry: report.features[at] });
    });
    const cuts = new Map(report.section?.regions.map(({ features, area }) => [JSON.stringify(features), area]));
    for (const region of report.regions) {
      const features = region.features.map((key) => numbers.get(key) as number);
      const size = region[SIZE_NAMES[report.dimension].region] ?? 0;
      const cut = cuts.size > 0 ? (cuts.get(JSON.stringify(region.features)) ?? 0) : 0;
      this.regions.add(features, { features, size, cut, tile });
    }
    for (const record of report.tilePairs) this.pairs.add(record.features, { ...record, tile });
    for (const record of report.tileChanges) this.changes.push(record);

    report.points?.slice(0, this.points.length).forEach((point, at) => {
      const isHere = [0, 1].every((axis) => bbox[axis] <= point.at[axis] && point.at[axis] <= bbox[axis + 2]);
      if (isHere) this.points[at] = point;
    });
    if (heights) {
      const [lowest, highest] = this.heights ?? heights;
      this.heights = [Math.min(lowest, heights[0]), Math.max(highest, heights[1])];
    }
    this.besidesArea.length.add(besidesArea?.length ?? 0);
    this.besidesArea.points += besidesArea?.points ?? 0;
    this.stats = sumStats([this.stats, report.stats]);
    for (const fault of report.faults ?? []) this.faults.push(fault);
  }
}
