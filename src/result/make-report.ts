/** Puts a result's answers together as the report. An answer that was not asked for is not worked out. */
import type { Vec3 } from '../geometry/vector.ts';
import { sizesBesidesArea } from './2d/figures.ts';
import type { FigureOptions, Figures } from './2d/types.ts';
import { hasNamedChecks } from './clashes/checks.ts';
import { doubtsOfQuestions } from './doubts.ts';
import { hasLinesInSpace } from './passages.ts';
import { type Report, REPORT_HEAD, type ReportOptions, SIZE_NAMES } from './report.ts';
import type { Subdivision } from './subdivision.ts';
// prettier-ignore
import type {
  ChangeOptions, Changes, CheckOptions, CheckOutcome, Contact, ContactOptions, Failure, FeatureInfo, FeaturesAtPoint,
  GapFilter, GapTable, Passage, Region, Section, Selection, Surface, Totals,
} from './types.ts';

type Asked = ReportOptions & FigureOptions;

/** What a report is read from. `Result` has all of it, and cannot be imported here because it imports this file. */
interface Reportable
  extends Pick<Report, 'dimension' | 'crs' | 'bbox' | 'warnings'>, Required<Pick<Report, 'transformations'>> {
  faults: Failure[];
  features(): FeatureInfo[];
  regions(): Region[];
  select(expression: string): Selection;
  figures(options: FigureOptions): Figures;
  contacts(options: ContactOptions): Contact[];
  surfaces(options: { tolerance?: number }): Surface[];
  gaps(filter: GapFilter): GapTable;
  checks(options: CheckOptions): CheckOutcome[];
  passages(): Passage[];
  totals(options: { by: string[]; select?: string }): Totals;
  section(z: number, options: { select?: string }): Section;
  changes(options: ChangeOptions): Changes;
  featuresAt(point: Vec3): FeaturesAtPoint;
  stats(): Report['stats'];
}

/** What was asked and of what, which reports must agree on to be merged. */
function termsOf(
  { crs, transformations, bbox }: Reportable,
  { tolerance, between, and, clearance }: Asked,
): Partial<Report> {
  return {
    ...(crs && { crs }),
    ...(transformations.length > 0 && { transformations }),
    ...(bbox && { bbox }),
    ...(tolerance ? { tolerance } : {}),
    ...(between !== undefined && { between }),
    ...(and !== undefined && { and }),
    ...(clearance !== undefined && { clearance }),
  };
}

function featuresOf(result: Reportable, { model }: Subdivision, options: Asked): Report['features'] {
  const surfaces = result.surfaces(options);
  return result.features().map(({ status, size, issues }, feature) => {
    const { key, byKind, ...surface } = surfaces[feature];
    return {
      key,
      status,
      [SIZE_NAMES[result.dimension].region]: size,
      surface,
      ...(byKind && { surfaceByKind: byKind }),
      issues,
      ...(model.features[feature].outside && { outside: true as const }),
    };
  });
}

function selectionOf(result: Reportable, expression: string, options: Asked): Report['selection'] {
  const hasLines = options.regularise === false && result.dimension === 2;
  return {
    expression,
    [SIZE_NAMES[result.dimension].region]: result.select(expression).size,
    ...(hasLines && sizesBesidesArea(result.figures({ ...options, snap: 0 }))),
  };
}

/** All of them: nothing is set aside or hidden in a report. */
const gapsOf = (result: Reportable, { between, and, clearance }: Asked): Report['gaps'] =>
  result
    .gaps({ between, and, clearance })
    .gaps.map(({ features, distance, from, to }) => ({ features, distance, from, to }));

const checksOf = (result: Reportable, options: Asked): Report['checks'] =>
  result.checks(options).map(({ name = '', clashes, gaps, open }) => ({
    name,
    clashes: clashes.clashes.length,
    ...(gaps && { gaps: gaps.gaps.length }),
    open,
  }));

function totalsOf(result: Reportable, names: string[], select?: string): Pick<Report, 'by' | 'totals'> {
  const { by, rows } = result.totals({ by: names, select });
  const sizeName = SIZE_NAMES[result.dimension].region;
  return { by, totals: rows.map(({ by, size, mixed }) => ({ by, [sizeName]: size, ...(mixed && { mixed }) })) };
}

function sectionOf(result: Reportable, z: number, select?: string): Report['section'] {
  const { area, regions } = result.section(z, { select });
  return { z, area, regions: regions.map(({ features, area }) => ({ features, area })) };
}

function changesOf(result: Reportable, compare: ChangeOptions): Report['changes'] {
  const { before, after, threshold, rows } = result.changes(compare);
  return { before, after, threshold, rows: rows.map(({ regions: _, ...row }) => row) };
}

/** What is doubtful about the answers that these options ask for. */
export const warningsOfAnswers = (result: Reportable, { select, by, section, compare }: Asked): string[] => [
  ...(by?.length ? result.totals({ by, select }).warnings : []),
  ...(section === undefined ? [] : result.section(section, { select }).warnings),
  ...(compare ? result.changes(compare).warnings : []),
];

export function makeReport(result: Reportable, subdivision: Subdivision, options: Asked): Report {
  const { select, clearance, by, section, compare, points = [] } = options;
  const { dimension, faults } = result;
  const names = SIZE_NAMES[dimension];
  // These may reach features beyond the rectangle, whose status is known only then.
  const gaps = clearance === undefined ? undefined : gapsOf(result, options);
  const checks = hasNamedChecks(options) ? checksOf(result, options) : undefined;
  const located = points.map((at) => ({ at, ...result.featuresAt(at) }));
  return {
    ...REPORT_HEAD,
    dimension,
    ...termsOf(result, options),
    features: featuresOf(result, subdivision, options),
    regions: result.regions().map(({ features, size }) => ({ features, [names.region]: size })),
    contacts: result.contacts(options).map(({ features, size }) => ({ features, [names.surface]: size })),
    ...(gaps && { gaps }),
    ...(checks && { checks }),
    ...(select !== undefined && { selection: selectionOf(result, select, options) }),
    ...(hasLinesInSpace(subdivision) && { passages: result.passages() }),
    ...(by?.length ? totalsOf(result, by, select) : {}),
    ...(section !== undefined && { section: sectionOf(result, section, select) }),
    ...(compare && { changes: changesOf(result, compare) }),
    ...(points.length > 0 && { points: located }),
    stats: result.stats(),
    warnings: [
      ...result.warnings,
      ...doubtsOfQuestions(subdivision.model, options),
      ...warningsOfAnswers(result, options),
    ],
    ...(faults.length > 0 && { faults: faults.map(({ features, message }) => ({ features, message })) }),
  };
}
