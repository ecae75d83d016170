/**
 * Adds up the reports of overlays that were held to rectangles of the user's own. Sizes add because each overlay cuts exactly
 * at its rectangle, and counts a boundary on the cut only along its low x and low y. Such reports name features only by key,
 * so entries keep the order in which they were first met.
 */
import type { Transformation } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { BoxIndex } from '../../features/mesh/box-index.ts';
import { coded } from '../../features/remedy.ts';
import type { Rectangle } from '../../geometry/box.ts';
import { type LongReport, type Report, REPORT_HEAD, type ReportFeature, type Sized, sumStats } from '../report.ts';
import { addFeature } from './features.ts';
import { LongList, type Scratch, Sorter, Sum } from './long-lists.ts';

export interface NamedReport {
  name: string;
  report: Report;
}

/** What all reports must agree on. */
const TERMS: [what: string, valueOf: (report: Report) => unknown][] = [
  ['dimension', ({ dimension }) => dimension],
  ['coordinate system', ({ crs }) => crs],
  ['tolerance', ({ tolerance }) => tolerance || undefined],
  ['first side', ({ between }) => between],
  ['second side', ({ and }) => and],
  ['clearance', ({ clearance }) => clearance],
  ['list of attributes to sum by', ({ by }) => by?.join(', ')],
  ["section's height", ({ section }) => section?.z],
  [
    'selection',
    ({ selection }) => selection && `${selection.expression}${'points' in selection ? ', not regularised' : ''}`,
  ],
];

const NO_RECTANGLE = coded('needs-bbox', 'it was not held to a rectangle, so it cannot be added to others');
const GAPS_MAY_BE_MISSING =
  'the reports do not all have the same features, so a gap across a border is missing if no report had both of its features';
const CHANGES_LEFT_OUT =
  'the changes are left out, because a building must be compared whole: overlay both versions in one run';
const CHECKS_LEFT_OUT =
  'the counts of the checks are left out, because a clash on a border would count twice: run the checks in one overlay';
const HOLE = 'the rectangles leave a hole';

/** Whether a merged report's warning is about the merging. */
export const isOfMerging = (warning: string): boolean =>
  [GAPS_MAY_BE_MISSING, CHANGES_LEFT_OUT, CHECKS_LEFT_OUT].includes(warning) || warning.startsWith(HOLE);

const SIZES = ['volume', 'area', 'length', 'points'] as const;

function addSizes<Item extends Sized & { points?: number }>(earlier: Item, later: Item): Item {
  const sum = { ...earlier };
  for (const size of SIZES) if (later[size] !== undefined) sum[size] = (sum[size] ?? 0) + later[size];
  return sum;
}

/** Entries that name the same things become one. */
class EntrySums<Item extends { key?: string; features?: string[]; by?: object; mixed?: string[] }> {
  private readonly scratch: Scratch;
  private readonly byName: Sorter<[at: number, entry: Item]>;
  private count = 0;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
    this.byName = new Sorter(scratch);
  }

  add(entries: Item[] = []): void {
    for (const entry of entries) {
      const name = JSON.stringify([entry.key, entry.features?.toSorted(), entry.by, entry.mixed]);
      this.byName.add([name], [this.count++, entry]);
    }
  }

  /** @param orderOf what the sums are sorted by */
  sums(add: (earlier: Item, later: Item) => Item, orderOf: (sum: Item) => number = () => 0): LongList<Item> {
    const inOrder = new Sorter<Item>(this.scratch);
    for (const group of this.byName.groups()) {
      const sum = group.map(([, entry]) => entry).reduce((earlier, later) => add(earlier, later));
      inOrder.add([orderOf(sum), group[0][0]], sum);
    }
    return new LongList(this.scratch, inOrder);
  }
}

type Entry<Field extends keyof Report> = Required<Report>[Field] extends (infer Item)[] ? Item : never;
type NamedRectangle = { name: string; bbox: Rectangle };

function checkApart(rectangles: NamedRectangle[]): void {
  const overlap = (a: Rectangle, b: Rectangle) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  const index = new BoxIndex(rectangles.map(({ bbox: [x0, y0, x1, y1] }) => ({ min: [x0, y0, 0], max: [x1, y1, 0] })));
  for (const pair of index.pairs()) {
    const [first, second] = [Math.min(...pair), Math.max(...pair)].map((at) => rectangles[at]);
    if (!overlap(first.bbox, second.bbox)) continue;
    throw InputError.at(
      second.name,
      undefined,
      `its rectangle overlaps that of ${first.name}, so space would count twice`,
    );
  }
}

/** Rectangles that do not overlap fill the one around them exactly if only its four corners are corners of an odd number. */
function warningsOfHoles(rectangles: Rectangle[]): string[] {
  const around = [0, 1, 2, 3].map((at) =>
    rectangles.reduce((most, bbox) => (at < 2 ? Math.min : Math.max)(most, bbox[at]), rectangles[0][at]),
  );
  const odd = new Set<string>();
  for (const [x0, y0, x1, y1] of [around, ...rectangles])
    for (const corner of [`${x0},${y0}`, `${x1},${y0}`, `${x0},${y1}`, `${x1},${y1}`])
      if (!odd.delete(corner)) odd.add(corner);
  const [corner] = odd;
  return odd.size === 0
    ? []
    : [`${HOLE} within ${around.join()}, with a corner at ${corner}: what lies there is not counted`];
}

/** Takes the reports one at a time. */
export function mergePlainReports(reports: Iterable<NamedReport>, scratch: Scratch): LongReport {
  const features = new EntrySums<ReportFeature>(scratch);
  const [regions, contacts] = [0, 1].map(() => new EntrySums<Entry<'regions'>>(scratch));
  const gaps = new EntrySums<Entry<'gaps'>>(scratch);
  const passages = new EntrySums<Entry<'passages'>>(scratch);
  const totals = new EntrySums<Entry<'totals'>>(scratch);
  const cut = new EntrySums<{ features: string[]; area: number }>(scratch);
  const rectangles: NamedRectangle[] = [];
  const transformations = new Map<string, Transformation>();
  const warnings = new Set<string>();
  const faults: Required<Report>['faults'] = [];
  /** The fields that any report had. */
  const had = new Set<string>();
  const cutArea = new Sum();
  let first: NamedReport | undefined;
  let stats = sumStats([]);
  let selection: Report['selection'];
  let fewestFeatures = Infinity;

  for (const { name, report } of reports) {
    const refuse = (cause: string) => InputError.at(name, undefined, cause);
    if (report.tiles) throw refuse('it is merged from the tiles of a split already, and cannot be added to others');
    first ??= { name, report: { ...report, features: [], regions: [], contacts: [] } };
    for (const [what, valueOf] of TERMS) {
      const [own, other] = [report, first.report].map((one) => valueOf(one) ?? 'none');
      if (own !== other) throw refuse(`its ${what} is ${own}, and that of ${first.name} is ${other}`);
    }
    const own = report.bbox ? [report.bbox] : report.bboxes;
    if (!own?.length) throw refuse(NO_RECTANGLE);
    for (const bbox of own) rectangles.push({ name, bbox });

    for (const [field, value] of Object.entries(report)) if (value !== undefined) had.add(field);
    features.add(report.features);
    regions.add(report.regions);
    contacts.add(report.contacts);
    gaps.add(report.gaps);
    passages.add(report.passages);
    totals.add(report.totals);
    cut.add(report.section?.regions);
    for (const { area } of report.section?.regions ?? []) cutArea.add(area);
    fewestFeatures = Math.min(fewestFeatures, report.features.length);
    if (report.selection) selection = selection ? addSizes(selection, report.selection) : report.selection;
    stats = sumStats([stats, report.stats]);
    for (const one of report.transformations ?? []) transformations.set(JSON.stringify(one), one);
    for (const warning of report.warnings) warnings.add(warning);
    for (const fault of report.faults ?? []) faults.push(fault);
  }
  if (!first) throw new InputError('There are no reports to merge.');
  checkApart(rectangles);

  const { dimension, crs, tolerance, between, and, clearance, by, section } = first.report;
  const bboxes = rectangles.map(({ bbox }) => bbox);
  const allFeatures = features.sums((earlier, later) => addFeature(earlier, later, dimension));
  const allCut = cut.sums(addSizes);
  const isOutdated = (warning: string) =>
    warning.startsWith(HOLE) || (allCut.length > 0 && /^the section at height \S+ is empty/.test(warning));
  const own = [
    ...warningsOfHoles(bboxes),
    ...(had.has('gaps') && fewestFeatures < allFeatures.length ? [GAPS_MAY_BE_MISSING] : []),
    ...(had.has('changes') ? [CHANGES_LEFT_OUT] : []),
    ...(had.has('checks') ? [CHECKS_LEFT_OUT] : []),
  ];
  // Each report measures between whole features, so a pair that two of them have is the same gap.
  const latest = <Item>(_: Item, later: Item) => later;
  return {
    ...REPORT_HEAD,
    ...{ dimension, crs },
    transformations: transformations.size > 0 ? [...transformations.values()] : undefined,
    ...{ bboxes, tolerance, between, and, clearance, by },
    features: allFeatures,
    regions: regions.sums(addSizes),
    contacts: contacts.sums(addSizes),
    selection,
    gaps: had.has('gaps') ? gaps.sums(latest, ({ distance }) => distance) : undefined,
    passages: had.has('passages') ? passages.sums(addSizes) : undefined,
    totals: had.has('totals') ? totals.sums(addSizes, ({ volume, area }) => -(volume ?? area ?? 0)) : undefined,
    section: section && { z: section.z, area: cutArea.value, regions: allCut },
    stats,
    warnings: [...new Set([...[...warnings].filter((warning) => !isOutdated(warning)), ...own])],
    faults: faults.length > 0 ? faults : undefined,
  };
}
