/** The regions of all tiles, and what is summed over them: the selection, the totals and the section. */
import { rankOf } from '../rank.ts';
import type { ReportOptions } from '../report.ts';
import { whyEmpty } from '../section/section.ts';
import { parseSelection } from '../selection.ts';
import { checkGroupings, rowOfRegion, type Total, TotalsWarnings } from '../totals.ts';
import type { MergedFeatures } from './features.ts';
import { type GatheredRegion, type Gathering, inOrderOfTiles } from './gathering.ts';
import { batchesOf, LongList, type Scratch, Sorter, Sum } from './long-lists.ts';

export interface MergedRegion extends GatheredRegion {
  /** Its place among all regions. */
  index: number;
  keys: string[];
  isSelected: boolean;
}

export type MergedTotal = Omit<Total, 'regions'>;

/** A region's share of a total. */
type Term = MergedTotal & { name: string; index: number };

/** One total may have a term for every region, so its terms are added as they come. */
function totalsOf(terms: Iterable<Term>, scratch: Scratch): Sorter<MergedTotal> {
  const totals = new Sorter<MergedTotal>(scratch);
  let open: { first: Term; sum: Sum } | undefined;
  const close = () => {
    if (!open) return;
    const { by, mixed, index } = open.first;
    totals.add([-rankOf(open.sum.value), index], { by, size: open.sum.value, mixed });
  };
  for (const term of terms) {
    if (open?.first.name !== term.name) {
      close();
      open = { first: term, sum: new Sum() };
    }
    open.sum.add(term.size);
  }
  close();
  return totals;
}

export class MergedRegions {
  readonly all: LongList<MergedRegion>;
  /** Those that the section meets. */
  readonly cut: LongList<MergedRegion>;
  /** Largest first. */
  readonly totals: Iterable<MergedTotal>;
  readonly selectedSize: number;
  readonly cutArea: number;
  readonly warnings: string[];

  constructor(gathering: Gathering, features: MergedFeatures, { select, by = [], section }: ReportOptions) {
    const { scratch, frame, heights } = gathering;
    this.all = new LongList(scratch);
    this.cut = new LongList(scratch);
    const [selectedSize, cutArea] = [new Sum(), new Sum()];
    const terms = new Sorter<Term>(scratch);
    const warnings = new TotalsWarnings();
    for (const batch of batchesOf(gathering.regions.groups())) {
      const excerpt = features.excerptOf(batch.flatMap(([region]) => region.features));
      const { model } = excerpt;
      const holds = select === undefined ? () => true : parseSelection(select, model);
      const groupings = checkGroupings(model, by);
      for (const parts of batch.map(inOrderOfTiles)) {
        const [{ features: numbers }] = parts;
        const [size, cut] = (['size', 'cut'] as const).map((name) => parts.reduce((sum, part) => sum + part[name], 0));
        const [index, indices] = [this.all.length, excerpt.indicesOf(numbers)];
        const region = {
          features: numbers,
          size,
          cut,
          index,
          keys: excerpt.keysOf(numbers),
          isSelected: holds(indices),
        };
        this.all.push(region);
        if (!region.isSelected) continue;
        selectedSize.add(size);
        cutArea.add(cut);
        if (cut > 0) this.cut.push(region);
        if (groupings.length === 0) continue;
        const { name, row } = rowOfRegion(model, groupings, indices);
        terms.add([name], { ...row, name, size, index });
        warnings.add(model, groupings, indices, size);
      }
    }
    this.totals = totalsOf(terms, scratch);
    this.selectedSize = selectedSize.value;
    this.cutArea = cutArea.value;
    const isEmpty = section !== undefined && this.cut.length === 0;
    this.warnings = [...warnings.inWords(frame), ...(isEmpty ? [whyEmpty(frame.grid, section, heights)] : [])];
  }
}
