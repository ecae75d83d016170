/** The summary that a person reads. Scripts should read the report: this text may change. */
import type { WriteOptions } from '../formats/write/output.ts';
import type { Merged } from '../result/merge/merged.ts';
import { type LongReport, SIZE_NAMES } from '../result/report.ts';
import type { Result } from '../result/result.ts';
import { aligned, figure } from './columns.ts';
import type { OverlayFlags } from './overlay-flags.ts';
import { checkLines, mergedCheckLines } from './summary-of-checks.ts';
import { questionLines, surfaceLines } from './summary-of-questions.ts';
import { countsOf, tallyOf } from './tally.ts';
import { counted } from './terminal.ts';

type SummaryFlags = Pick<OverlayFlags, 'clashes' | 'failOnClash' | 'faces' | 'features'>;

/** The totals, as pairs of a label and a text. */
function totalsOf(report: LongReport): string[][] {
  const { selection, tolerance, bbox, between, and, clearance, gaps, points = [] } = report;
  const { region, surface } = SIZE_NAMES[report.dimension];
  const { ok = 0, repaired = 0, skipped = 0 } = countsOf(report.features, ({ status }) => status);
  const flawed = Object.entries({ repaired, skipped }).map(([status, count]) =>
    count > 0 ? `, ${count} ${status}` : '',
  );
  const regions = tallyOf(report.regions, (one) => one[region] ?? 0);
  const shared = tallyOf(report.regions, (one) => (one.features.length > 1 ? one[region] : undefined));
  const contacts = tallyOf(report.contacts, (one) => one[surface] ?? 0);
  const rows = [
    ['Features', `${ok + repaired + skipped}${flawed.join('')}`],
    ['Regions', `${regions.count}, ${region} ${figure(regions.sum)}`],
    ['Shared', `${counted(shared.count, 'region')} in two or more features, ${region} ${figure(shared.sum)}`],
    ['Contacts', `${contacts.count}${tolerance ? ` within ${tolerance}` : ''}, ${surface} ${figure(contacts.sum)}`],
  ];
  if (gaps) rows.push(['Gaps', `${tallyOf(gaps, () => 0).count} within ${clearance}`]);
  if ((between ?? and) !== undefined) rows.unshift(['Between', `${between ?? '*'} and ${and ?? '*'}`]);
  if (bbox) rows.unshift(['Within', bbox.join()]);
  if (selection) {
    const { expression, points: dots } = selection;
    const besides = dots === undefined ? [] : [`length ${figure(selection.length ?? 0)}`, counted(dots, 'point')];
    rows.push(['Selection', [expression, `${region} ${figure(selection[region] ?? 0)}`, ...besides].join(', ')]);
  }
  for (const { at, inside, boundary } of points) {
    const places = [...inside.map((key) => `in ${key}`), ...boundary.map((key) => `on the boundary of ${key}`)];
    rows.push([`At ${at.slice(0, report.dimension).join()}`, places.join(', ') || 'no feature']);
  }
  return rows;
}

function passageLines({ passages }: LongReport): string[] {
  if (!passages) return [];
  const { count, largest: longest } = tallyOf(passages, ({ length = 0 }) => length);
  const rows = longest.map(({ key, features, length, points = 0 }) => [
    length === undefined ? counted(points, 'point') : figure(length),
    key,
    features.join(' + '),
  ]);
  const rest = count > rows.length ? `; the longest ${rows.length} are shown (--passages FILE.csv writes all)` : '';
  const table = rows.length > 0 ? aligned([['length', 'of', 'in'], ...rows], 1) : [];
  return ['', `${counted(count, 'passage')} of lines and points through solids${rest}`, ...table];
}

export const summaryOfReport = (report: LongReport): string =>
  [...aligned(totalsOf(report), 0), ...passageLines(report), ...questionLines(report)].join('\n');

/** Whether any flag or saved setting is about clashes or gaps. */
function asksOfPairs(options: WriteOptions, { clashes, failOnClash }: SummaryFlags): boolean {
  const { between, and, clearance, minSize, minThickness, search, setAside, groupBy, review } = options;
  const settings = [between, and, clearance, minSize, minThickness, search, setAside, groupBy, review];
  return [...settings, clashes, failOnClash].some((setting) => setting !== undefined);
}

interface Findings {
  layers: string[];
  report: LongReport;
  /** The lines of each check. */
  checks: () => string[];
}

/** The clashes are listed unless only other questions are asked: two versions of a district clash everywhere. */
function summaryOfFindings(found: Findings, options: WriteOptions, flags: SummaryFlags, written: string[]): string {
  const { report } = found;
  const { crs, tiles } = report;
  const head = [['Layers', `${found.layers.join(', ')}${crs ? ` (${crs})` : ''}`]];
  const done = tiles?.filter(({ status }) => status === 'done').length;
  if (tiles) head.push(['Tiles', report.partial ? `only ${done} of ${tiles.length}` : String(done)]);
  const asksOfSurfaces = (flags.faces ?? flags.features) !== undefined;
  const answers = [...questionLines(report), ...(asksOfSurfaces ? surfaceLines(report) : [])];
  const asksOfOthers = (report.totals ?? report.section ?? report.changes ?? flags.faces) !== undefined;
  return [
    ...aligned([...head, ...totalsOf(report)], 0),
    ...(asksOfOthers && !asksOfPairs(options, flags) ? [] : found.checks()),
    ...passageLines(report),
    ...answers,
    ...(written.length > 0 ? ['', `Wrote ${written.join(', ')}`] : []),
  ].join('\n');
}

export function summaryOf(result: Result, options: WriteOptions, flags: OverlayFlags, written: string[]): string {
  const checks = () => result.checks(options).flatMap((one) => checkLines(one, result.dimension, options.groupBy));
  return summaryOfFindings({ layers: result.layers, report: result.report(options), checks }, options, flags, written);
}

export function summaryOfMerged(merged: Merged, report: LongReport, flags: SummaryFlags, written: string[]): string {
  const { frame, questions } = merged;
  const checks = () => merged.checks.flatMap((one) => mergedCheckLines(one, frame.dimension, questions.groupBy));
  return summaryOfFindings({ layers: frame.layers.map(({ name }) => name), report, checks }, questions, flags, written);
}
