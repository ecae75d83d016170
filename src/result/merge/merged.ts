/**
 * The answers of one run over a whole input, from the records of its tiles. Each long answer is a list on scratch.
 * Invariant: with every tile, they are those of a `Result`, row for row, up to the last digits of sums.
 */
import type { Model } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { hasNamedChecks } from '../clashes/checks.ts';
import { checksIn, doubtsOfQuestions, hasEmptySide } from '../doubts.ts';
import { type LineLog, logOf, passagesIn } from '../passages.ts';
import { type LongReport, type MergedTile, REPORT_HEAD, SIZE_NAMES } from '../report.ts';
import type { ChangeRecord, TileQuestions } from '../tile/records.ts';
import type { Clash, Gap } from '../types.ts';
import { MergedChanges } from './changes.ts';
import { Excerpt, MergedFeatures } from './features.ts';
import type { Gathering } from './gathering.ts';
import { clashListing, gapListing, type Listing } from './listings.ts';
import { batchesOf, flatMapped, LongList, mapped, type Scratch } from './long-lists.ts';
import { MergedPairs } from './pairs.ts';
import { MergedRegions } from './regions.ts';
import { Witnesses } from './witnesses.ts';

export interface MergedCheck {
  name?: string;
  clashes: Listing<Clash>;
  gaps?: Listing<Gap>;
  open: number;
}

export class Merged {
  readonly scratch: Scratch;
  /** A model without features. */
  readonly frame: Model;
  readonly questions: TileQuestions;
  readonly features: MergedFeatures;
  readonly regions: MergedRegions;
  readonly pairs: MergedPairs;
  /** Those of the questions' own filter. */
  readonly clashes: Listing<Clash>;
  readonly changes?: Iterable<ChangeRecord>;
  /** With the numbers of the line and of the solids that it meets. */
  readonly logs: LongList<{ features: number[]; log: LineLog }>;
  /** Whether some check has a side with nothing on it. */
  readonly hasEmptySide: boolean;
  readonly warnings: string[];
  private readonly gathering: Gathering;
  private readonly tiles: MergedTile[];
  private readonly isPartial: boolean;
  private readonly allGaps?: Listing<Gap>;
  private foundChecks?: MergedCheck[];

  /** @param tiles by index. Their counts are filled in */
  constructor(gathering: Gathering, questions: TileQuestions, tiles: MergedTile[]) {
    const { scratch, frame, head } = gathering;
    const { between, and, clearance, compare } = questions;
    const isPartial = tiles.some(({ status }) => status !== 'done');
    [this.gathering, this.scratch, this.frame] = [gathering, scratch, frame];
    [this.questions, this.tiles, this.isPartial] = [questions, tiles, isPartial];

    const features = (this.features = new MergedFeatures(gathering, tiles));
    if (!isPartial && features.all.length !== head.features) {
      const counts = `${features.all.length} features, and the input had ${head.features}`;
      throw new InputError(`The tiles' reports have ${counts}. Some report has been altered: run the tiles again.`);
    }
    const sample = this.sampleOfFeatures();
    const doubts = doubtsOfQuestions(sample, questions);
    this.hasEmptySide = hasEmptySide(sample, questions);

    this.regions = new MergedRegions(gathering, features, questions);
    const changes = compare && new MergedChanges(gathering, compare);
    const onOverlap: MergedChanges['noteOverlap'] = (both, size) => changes?.noteOverlap(both, size);
    this.pairs = new MergedPairs(gathering, features, { sides: { between, and }, tiles, isPartial, onOverlap });
    const compared = changes?.finish(features, isPartial);
    this.changes = compared?.rows;
    this.logs = new LongList(scratch, this.lineLogs());

    this.clashes = clashListing(this, this.pairs.clashes, questions);
    for (const { tile, row } of this.clashes.rows) {
      tiles[tile].clashes++;
      tiles[tile].clashSize += row.size;
    }
    if (clearance !== undefined) {
      this.allGaps = gapListing(this, this.pairs.gaps, { between, and, clearance });
      for (const tile of tiles) tile.gaps = 0;
      for (const { tile } of this.allGaps.rows) tiles[tile].gaps = (tiles[tile].gaps ?? 0) + 1;
    }
    this.warnings = [
      ...new Set([...frame.warnings, ...doubts, ...this.regions.warnings, ...(compared?.warnings ?? [])]),
    ];
  }

  /** As `Result.checks`. */
  get checks(): MergedCheck[] {
    return (this.foundChecks ??= checksIn(this.frame, this.questions).map(({ name, setAside = true, ...filter }) => {
      const clashes = clashListing(this, this.pairs.clashes, { ...filter, setAside }, true);
      const gaps =
        filter.clearance === undefined ? undefined : gapListing(this, this.pairs.gaps, { ...filter, setAside });
      return { name, clashes, gaps, open: clashes.open + (gaps?.open ?? 0) };
    }));
  }

  /** @param lacking what to say first, if tiles are missing or failed */
  report(lacking: string[] = []): LongReport {
    const { frame, questions, regions, allGaps, gathering, changes, logs } = this;
    const { dimension, crs, transformations } = frame;
    const { tolerance, between, and, clearance, select, by = [], section, compare } = questions;
    const { region: size, surface } = SIZE_NAMES[dimension];
    const { besidesArea, points, stats, faults } = gathering;
    const counts = ({ name = '', clashes, gaps, open }: MergedCheck) => ({
      name,
      clashes: clashes.length,
      gaps: gaps?.length,
      open,
    });
    const besides = gathering.head.besidesArea && { length: besidesArea.length.value, points: besidesArea.points };
    return {
      ...REPORT_HEAD,
      ...{ dimension, crs, transformations },
      partial: this.isPartial || undefined,
      ...{ tolerance: tolerance || undefined, between, and, clearance },
      tiles: this.tiles,
      features: this.features.entries,
      regions: mapped(regions.all, (region) => ({ features: region.keys, [size]: region.size })),
      contacts: mapped(this.pairs.contacts, (contact) => ({ features: contact.features, [surface]: contact.size })),
      gaps:
        allGaps &&
        mapped(allGaps.rows, ({ row: { features, distance, from, to } }) => ({ features, distance, from, to })),
      checks: hasNamedChecks(questions) ? this.checks.map(counts) : undefined,
      selection: select === undefined ? undefined : { expression: select, [size]: regions.selectedSize, ...besides },
      passages: logs.length > 0 ? flatMapped(logs, ({ log }) => passagesIn([log])) : undefined,
      ...(by.length > 0 && {
        by: [...new Set(by)],
        totals: mapped(regions.totals, (total) => ({ by: total.by, [size]: total.size, mixed: total.mixed })),
      }),
      ...(section !== undefined && {
        section: {
          z: section,
          area: regions.cutArea,
          regions: mapped(regions.cut, ({ keys, cut }) => ({ features: keys, area: cut })),
        },
      }),
      ...(compare &&
        changes && {
          changes: {
            before: compare.before,
            after: compare.after,
            threshold: compare.threshold ?? 0,
            rows: mapped(changes, ({ row }) => row),
          },
        }),
      points: points.length > 0 ? points : undefined,
      stats,
      warnings: [...lacking, ...this.warnings],
      faults: faults.length > 0 ? faults : undefined,
    };
  }

  /** If tiles are missing, a name that no feature has may still be right. */
  private sampleOfFeatures(): Model {
    const { frame, questions } = this;
    const witnesses = new Witnesses(frame, questions);
    for (const batch of witnesses.areNeeded ? batchesOf(this.features.all, 2048) : []) {
      const numbers = batch.map(({ number }) => number);
      witnesses.add(new Excerpt(frame, batch).model, numbers);
    }
    return { ...frame, features: witnesses.features, ...(this.isPartial && { isExcerpt: true }) };
  }

  private *lineLogs(): Generator<{ features: number[]; log: LineLog }> {
    for (const { number, trace } of this.features.traces) {
      const features = [...new Set([number, ...[...trace.sections, ...trace.sites].flatMap(({ solids }) => solids)])];
      const excerpt = this.features.excerptOf(features);
      const [key] = excerpt.keysOf([number]);
      yield { features, log: logOf(this.frame.grid, key, trace, (solids) => excerpt.keysOf(solids)) };
    }
  }
}
