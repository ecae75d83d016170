/**
 * The answers about two features at a time: clashes, gaps, contacts and relations. Each is found once, and then filtered.
 * Invariant: a pair is a clash or a gap, never both, and what is thinner than its files' precision is a contact in all.
 */
import { InputError } from '../features/input-error.ts';
import type { Box, Rectangle } from '../geometry/box.ts';
import type { Fault } from '../jobs/piece.ts';
import { carriedOver } from './clashes/carry-over.ts';
import { checksOf } from './clashes/checks.ts';
import { findClashes, type FoundClashes, type Overlap, overlapsOf } from './clashes/find.ts';
import { knownPairOf } from './clashes/history.ts';
import { precisionOf } from './clashes/kind.ts';
import { nameOfPair } from './clashes/marks.ts';
import { PairSides } from './clashes/sides.ts';
import { type Contacts, exactContacts } from './contacts.ts';
import { findGaps, type FoundGap } from './gaps/find.ts';
import { nearContacts } from './near-contacts.ts';
import { PairRows } from './pair-rows.ts';
import { converse, findRelations, withinPrecision } from './relations.ts';
import type { Subdivision } from './subdivision.ts';
// prettier-ignore
import type {
  CheckOptions, CheckOutcome, ClashFilter, ClashTable, Contact, ContactOptions, GapFilter, GapTable, Relation,
  RelationKind, Review, Sides,
} from './types.ts';

/** The gaps of this many questions are kept. */
const MOST_KEPT = 16;

export class Pairs {
  private readonly subdivision: Subdivision;
  private readonly bbox?: Rectangle;
  private readonly window: Box;
  /** The features of the jobs that failed. */
  private readonly failed: Set<number>;
  private readonly rows: PairRows;
  private readonly foundGaps = new Map<string, FoundGap[]>();
  private foundOverlaps?: Map<number, Overlap>;
  private foundClashes?: FoundClashes;
  private foundContacts?: Contacts & { steps: number };
  private foundRelations?: Map<number, RelationKind>;

  constructor(subdivision: Subdivision, faults: Fault[], bbox?: Rectangle) {
    this.subdivision = subdivision;
    this.bbox = bbox;
    this.window = subdivision.window;
    this.failed = new Set(faults.flatMap(({ features }) => features));
    this.rows = new PairRows(subdivision.model, { failed: this.failed, bbox });
  }

  clashes(filter: ClashFilter): ClashTable {
    return this.rows.clashes(this.overlaps.clashes, filter);
  }

  gaps(filter: GapFilter): GapTable {
    return this.rows.gaps(this.gapsWithin(filter), filter);
  }

  checks(options: CheckOptions): CheckOutcome[] {
    return this.checksNow(options).map(({ name, setAside = true, ...filter }) => {
      const clashes = this.clashes({ ...filter, setAside });
      clashes.clashes.sort((a, b) => Number(a.kind === 'sliver') - Number(b.kind === 'sliver'));
      const gaps = filter.clearance === undefined ? undefined : this.gaps({ ...filter, setAside });
      const open = [...clashes.clashes, ...(gaps?.gaps ?? [])].filter(({ mark }) => !mark?.accepted).length;
      return { ...(name !== undefined && { name }), clashes, ...(gaps && { gaps }), open };
    });
  }

  /** The baseline has every clash, and the gaps of the options and of every check. */
  review(options: CheckOptions): Review {
    const review = carriedOver(options.review ?? {}, this.subdivision.model);
    const questions = [...this.checksNow(options), ...(review.checks ?? [])].flatMap(({ between, and, clearance }) =>
      clearance === undefined ? [] : [{ ...(between && { between }), ...(and && { and }), clearance }],
    );
    const gaps = [...new Map(questions.map((one) => [JSON.stringify(one), one])).values()];
    const near = new Map(gaps.flatMap((one) => this.gaps(one).gaps).map((gap) => [nameOfPair(gap.features), gap]));
    const pairs = [...this.clashes({}).clashes, ...near.values()].map(knownPairOf);
    return { ...review, baseline: { pairs, ...(gaps.length > 0 && { gaps }), ...(this.bbox && { bbox: this.bbox }) } };
  }

  contacts(options: ContactOptions): Contact[] {
    const { pairs } = this.contactsWithin(options.tolerance);
    const found = [...pairs].map(([pair, steps]) => ({ pair, size: this.subdivision.borderSize(steps) }));
    return this.rows.contacts(found.sort(byPair), options);
  }

  /** It is never less than the precision that a file states. */
  toleranceInUse(tolerance = 0): number {
    if (!(tolerance >= 0 && tolerance < Infinity)) throw new InputError('The tolerance must be a number, 0 or more.');
    return Math.max(tolerance, this.precision * this.subdivision.model.grid.step);
  }

  contactsWithin(tolerance?: number): Contacts {
    const { subdivision } = this;
    const steps = this.toleranceInUse(tolerance) / subdivision.model.grid.step;
    if (this.foundContacts?.steps !== steps)
      this.foundContacts = { ...(steps > 0 ? nearContacts(subdivision, steps) : exactContacts(subdivision)), steps };
    return this.foundContacts;
  }

  relations(sides: Sides): Relation[] {
    const found = [...this.allRelations].map(([pair, kind]) => ({ pair, kind }));
    return this.rows.relations(found.sort(byPair), sides);
  }

  relation(a: number, b: number): RelationKind {
    if (a === b) return 'equal';
    const kind = this.allRelations.get(this.subdivision.pairOf(a, b)) ?? 'disjoint';
    return a < b ? kind : converse(kind);
  }

  /** What each pair shares. Only a tile keeps it, for its report. */
  get shared(): Map<number, Overlap> {
    const overlaps = this.foundOverlaps ?? overlapsOf(this.subdivision);
    if (this.subdivision.model.tile) this.foundOverlaps = overlaps;
    return overlaps;
  }

  private get overlaps(): FoundClashes {
    return (this.foundClashes ??= findClashes(this.subdivision, this.window, this.shared));
  }

  /** The coarsest that any file states, in grid steps. */
  private get precision(): number {
    const { model } = this.subdivision;
    const ofWhole = (model.tile?.precision ?? 0) / model.grid.step;
    return model.features.reduce((most, _, feature) => Math.max(most, precisionOf(model, feature, feature)), ofWhole);
  }

  private get allRelations(): Map<number, RelationKind> {
    if (this.foundRelations) return this.foundRelations;
    const relations = findRelations(this.subdivision);
    if (this.precision > 0) {
      const { hairlines } = this.overlaps;
      const faceToFace = this.contactsWithin().pairs;
      for (const pair of [...hairlines, ...faceToFace.keys()])
        relations.set(pair, withinPrecision(relations.get(pair), hairlines.has(pair), faceToFace.has(pair)));
    }
    return (this.foundRelations = relations);
  }

  gapsWithin({ between, and, clearance = 0 }: GapFilter): FoundGap[] {
    const { subdivision, failed, foundGaps } = this;
    const question = JSON.stringify([between, and, clearance]);
    let gaps = foundGaps.get(question);
    if (!gaps) {
      const clashing = new Set(this.overlaps.clashes.map(({ pair }) => pair));
      const isExcluded = (a: number, b: number) =>
        clashing.has(subdivision.pairOf(a, b)) || (failed.has(a) && failed.has(b));
      const sides = new PairSides({ between, and }, subdivision.model);
      gaps = findGaps(subdivision, this.window, sides, clearance, isExcluded);
      if (foundGaps.size >= MOST_KEPT) foundGaps.clear();
      foundGaps.set(question, gaps);
    }
    return gaps;
  }

  private checksNow(options: CheckOptions) {
    return checksOf({ ...options, review: options.review && carriedOver(options.review, this.subdivision.model) });
  }
}

const byPair = (a: { pair: number }, b: { pair: number }): number => a.pair - b.pair;
