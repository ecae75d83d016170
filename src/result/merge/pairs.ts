/**
 * Puts together what the tiles say of each pair. What the two share is finished as in one run, and decides the rest: a pair
 * that clashes in one tile is no gap in another.
 */
import { addOverlaps, clashOf, type FoundClash } from '../clashes/find.ts';
import { fitsIn } from '../clashes/kind.ts';
import type { FoundGap } from '../gaps/find.ts';
import { orderOfNearest } from '../gaps/simplex-tree.ts';
import { PairRows } from '../pair-rows.ts';
import { comesFirst, rankOf } from '../rank.ts';
import { closerOf, relationOf, withinPrecision } from '../relations.ts';
import type { MergedTile } from '../report.ts';
import type { PairRecord } from '../tile/records.ts';
import type { Contact, Relation, RelationKind, Sides } from '../types.ts';
import type { Excerpt, MergedFeature, MergedFeatures } from './features.ts';
import { type GatheredPair, type Gathering, inOrderOfTiles, type InTile, tileWithMost } from './gathering.ts';
import { batchesOf, LongList, Sorter } from './long-lists.ts';

/** A clash or a gap before any filter, with the tile that it counts for. */
export type MergedPair<Found> = Pick<PairRecord, 'features' | 'marks' | 'known'> &
  InTile & { found: Omit<Found, 'pair'> };

interface Setting {
  sides: Sides;
  tiles: MergedTile[];
  /** Some tiles are missing. */
  isPartial: boolean;
  /** Called for each pair that shares space, with the size of that in grid steps. */
  onOverlap: (features: MergedFeature[], size: number) => void;
}

/** Tiles that have both features whole agree. One that has only a part may have measured to the wrong end of it. */
function nearestOf(records: GatheredPair[]): GatheredPair | undefined {
  const orderOf = ({ gap }: GatheredPair) =>
    gap ? [rankOf(gap.distance), gap.isWithin ? 1 : 0, ...orderOfNearest(gap)] : [];
  const measured = records.filter(({ gap }) => gap);
  return measured.length < 2
    ? measured[0]
    : measured.reduce((best, own) => (comesFirst(orderOf(own), orderOf(best)) ? own : best));
}

function relationIn(records: GatheredPair[], both: MergedFeature[], isHairline: boolean): RelationKind {
  const closeness = records.reduce<RelationKind>((closest, own) => closerOf(closest, own.closeness), 'disjoint');
  const within = [0, 1].map((side) => records.reduce((sum, own) => sum + (own.within?.[side] ?? 0), 0));
  const elements = both.map((feature) => feature.elements);
  const isFaceToFace = records.some((own) => own.isFaceToFace);
  return withinPrecision(relationOf(closeness, within, elements), isHairline, isFaceToFace);
}

export class MergedPairs {
  /** Largest first. */
  readonly clashes: Sorter<MergedPair<FoundClash>>;
  /** Nearest first. */
  readonly gaps: Sorter<MergedPair<FoundGap>>;
  /** Those between the sides, in order. */
  readonly contacts: LongList<Contact>;
  readonly relations: LongList<Relation>;
  private readonly setting: Setting;

  /** Adds the contacts to the tiles' counts. */
  constructor({ scratch, pairs, wanted }: Gathering, features: MergedFeatures, setting: Setting) {
    this.clashes = new Sorter(scratch);
    this.gaps = new Sorter(scratch);
    this.contacts = new LongList(scratch);
    this.relations = new LongList(scratch);
    this.setting = setting;
    for (const batch of batchesOf(pairs.groups(), 64)) {
      const excerpt = features.excerptOf(batch.flatMap(([record]) => record.features));
      const relations = batch.map(inOrderOfTiles).map((records) => ({
        pair: excerpt.pairOf(records[0].features),
        kind: this.addPair(records, excerpt),
      }));
      const rows = new PairRows(excerpt.model);
      this.addContacts(batch, excerpt, rows);
      const related = wanted.relations ? relations.filter(({ kind }) => kind !== 'disjoint') : [];
      if (related.length > 0)
        for (const relation of rows.relations(related, setting.sides)) this.relations.push(relation);
    }
  }

  private addPair(records: GatheredPair[], excerpt: Excerpt): RelationKind {
    const [{ features, marks, known }] = records;
    const indices = excerpt.indicesOf(features) as [number, number];
    const both = indices.map((index) => excerpt.features[index]);
    const overlaps = records.flatMap(({ overlap }) => overlap ?? []);
    let clash: Omit<FoundClash, 'pair'> | undefined;
    if (overlaps.length > 0) {
      const overlap = addOverlaps(overlaps);
      // If tiles are missing, so may be the rest of a feature, and its share of what is known then says little.
      const isTelling = (side: number) => {
        const [own, other] = [both[side], both[1 - side]];
        return !this.setting.isPartial || !own.reachesOut || (!!own.box && !!other.box && fitsIn(own.box, other.box));
      };
      clash = clashOf(excerpt.model, indices, overlap, [both[0].size, both[1].size], isTelling);
      this.setting.onOverlap(both, overlap.size);
    }
    // A solid that encloses nothing has no gaps, and a tile that has only some of it cannot tell that it is one.
    const isEmpty = ({ isThin, elements }: MergedFeature) => !isThin && elements === 0 && !this.setting.isPartial;
    const nearest = both.some(isEmpty) ? undefined : nearestOf(records);
    if (clash) {
      const tile = tileWithMost(records, ({ overlap }) => overlap?.size);
      this.clashes.add([-rankOf(clash.size)], { features, marks, known, tile, found: clash });
    } else if (nearest?.gap) {
      const { gap, tile } = nearest;
      this.gaps.add([rankOf(gap.distance)], { features, marks, known, tile, found: gap });
    }
    return relationIn(records, both, overlaps.length > 0 && !clash);
  }

  private addContacts(batch: GatheredPair[][], excerpt: Excerpt, rows: PairRows): void {
    const { sides, tiles } = this.setting;
    const inContact = batch.filter((records) => records.some(({ contact }) => contact !== undefined));
    if (inContact.length === 0) return;
    const homes = new Map(
      inContact.map((own) => [own[0].features.join(), tileWithMost(own, ({ contact }) => contact)]),
    );
    const found = inContact.map((records) => ({
      pair: excerpt.pairOf(records[0].features),
      size: records.reduce((sum, { contact = 0 }) => sum + contact, 0),
    }));
    for (const contact of rows.contacts(found, sides)) {
      this.contacts.push(contact);
      tiles[homes.get(numbersOfPair(excerpt, contact).join()) as number].contacts++;
    }
  }
}

/** Ascending, whichever way round the row has them. */
export const numbersOfPair = (excerpt: Excerpt, { features }: { features: string[] }): number[] =>
  features.map((key) => excerpt.numberOf(key)).sort((a, b) => a - b);
