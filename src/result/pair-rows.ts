/**
 * Turns what was found of pairs into the rows that were asked for: between the sides, filtered, labelled and marked.
 * It reads no geometry, so it serves a few features at a time as well as a whole model.
 */
import type { Model } from '../features/body.ts';
import type { Rectangle } from '../geometry/box.ts';
import { reasonToSetAside } from './clashes/aside.ts';
import { carriedOver } from './clashes/carry-over.ts';
import type { FoundClash } from './clashes/find.ts';
import { annotate, gonePairs } from './clashes/history.ts';
import { PairSides } from './clashes/sides.ts';
import type { FoundGap } from './gaps/find.ts';
import { labelOfFeature } from './names.ts';
import { converse } from './relations.ts';
// prettier-ignore
import type {
  Clash, ClashFilter, ClashTable, Contact, FeatureLabel, Gap, GapFilter, GapTable, KnownPair, Omitted, Pair, PairFilter,
  Relation, RelationKind, Sides,
} from './types.ts';

/** What an overlay has looked at. Only with this can a pair of a baseline be called gone. */
interface Sight {
  /** The features of the jobs that failed. */
  failed: Set<number>;
  bbox?: Rectangle;
}

const plain = (text: string): string => text.normalize().toLowerCase();

/** Pairs are numbered as by `Subdivision.pairOf`, and rows keep the order of what was found. */
export class PairRows {
  private readonly model: Model;
  private readonly sight?: Sight;
  private readonly labels: FeatureLabel[] = [];

  constructor(model: Model, sight?: Sight) {
    this.model = model;
    this.sight = sight;
  }

  clashes(found: FoundClash[], filter: ClashFilter): ClashTable {
    const { minSize = 0, minThickness = 0 } = filter;
    const all = this.between(filter, found, ({ pair: _, ...clash }, features, isTurned): Clash => {
      const shares = isTurned ? (clash.shares.toReversed() as Clash['shares']) : clash.shares;
      return { ...this.headOf(features, clash.kind === 'duplicate'), ...clash, shares };
    });
    // One of exactly the least size or thickness may measure a hair less, and how much depends on where tiles cut it.
    const passes = ({ size, thickness = 0 }: Partial<KnownPair>) =>
      size !== undefined && size >= minSize * (1 - 1e-12) && thickness >= minThickness * (1 - 1e-12);
    const { rows, ...omitted } = this.filtered(all, filter, passes);
    return { clashes: rows, ...omitted };
  }

  gaps(found: FoundGap[], filter: GapFilter): GapTable {
    const { clearance = 0 } = filter;
    const all = this.between(filter, found, ({ distance, from, to }, features, isTurned): Gap => {
      return { ...this.headOf(features), distance, from: isTurned ? to : from, to: isTurned ? from : to };
    });
    // The rows have passed already, and one of exactly the clearance may measure a hair more.
    const passes = ({ distance }: Partial<KnownPair>) => distance !== undefined && distance <= clearance * (1 + 1e-9);
    const { rows, ...omitted } = this.filtered(all, filter, passes);
    return { gaps: rows, ...omitted };
  }

  contacts(found: { pair: number; size: number }[], sides: Sides): Contact[] {
    return this.between(sides, found, ({ size }, features) => ({ features: this.keysOf(features), size }));
  }

  relations(found: { pair: number; kind: RelationKind }[], sides: Sides): Relation[] {
    return this.between(sides, found, ({ kind }, features, isTurned) => ({
      features: this.keysOf(features),
      kind: isTurned ? converse(kind) : kind,
    }));
  }

  /** A row for each pair that has one feature from each side. `isTurned` says that the higher number comes first. */
  private between<Found extends { pair: number }, Row>(
    sides: Sides,
    all: Found[],
    rowOf: (found: Found, features: [number, number], isTurned: boolean) => Row,
  ): Row[] {
    const both = new PairSides(sides, this.model);
    const count = this.model.features.length;
    return all.flatMap((found) => {
      const features = both.ordered([Math.floor(found.pair / count), found.pair % count]);
      return features ? [rowOf(found, features, features[0] > features[1])] : [];
    });
  }

  private keysOf([a, b]: [number, number]): [string, string] {
    return [this.model.features[a].key, this.model.features[b].key];
  }

  private headOf([a, b]: [number, number], isDuplicate = false): Pair {
    const { features } = this.model;
    const labelOf = (feature: number) => (this.labels[feature] ??= labelOfFeature(features[feature]));
    const aside = reasonToSetAside(features[a], features[b], isDuplicate);
    return { features: this.keysOf([a, b]), labels: [labelOf(a), labelOf(b)], ...(aside && { aside }) };
  }

  /** @param passes whether a row, or a pair of the baseline, has the measures that are asked for */
  private filtered<Row extends Clash | Gap>(
    all: Row[],
    filter: PairFilter,
    passes: (pair: Partial<KnownPair>) => boolean,
  ): Omitted & { rows: Row[] } {
    const { model, sight } = this;
    const { setAside } = filter;
    const search = plain(filter.search ?? '');
    const has = (values: unknown[]) =>
      values.some((value) => plain(typeof value === 'string' ? value : (JSON.stringify(value) ?? '')).includes(search));
    const byKey = new Map(search === '' ? [] : model.features.map((feature) => [feature.key, feature]));
    const mentions = (key: string) => {
      const { type, attributes = {} } = byKey.get(key) ?? {};
      return has([key, type, ...Object.values(attributes)]);
    };

    const kept = setAside ? all.filter((row) => !row.aside) : all;
    const rows = kept.filter((row) => passes(row) && (search === '' || row.features.some(mentions)));
    const table: Omitted & { rows: Row[] } = { rows, hidden: kept.length - rows.length };
    if (setAside) {
      table.aside = { room: 0, assembly: 0, joined: 0 };
      for (const { aside } of all) if (aside) table.aside[aside]++;
    }
    if (!filter.review) return table;

    const review = carriedOver(filter.review, model);
    annotate(rows, review, filter);
    if (!review.baseline || !sight) return table;
    const earlier = review.baseline.pairs.filter(
      (pair) =>
        passes(pair) && !(setAside && pair.aside) && has([...pair.features, ...pair.labels.flatMap(Object.values)]),
    );
    const unseen = new Set([
      ...sight.failed,
      ...model.features.flatMap(({ body }, feature) => (body ? [] : [feature])),
    ]);
    return { ...table, gone: gonePairs(earlier, all, filter, { model, unseen, bbox: sight.bbox }) };
  }
}
