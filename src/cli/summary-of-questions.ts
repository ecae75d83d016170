/** The summary's tables of totals, a section, changes and surfaces. Each is there only if the report has that answer. */
import { counted } from '../features/wording.ts';
import { CHANGE_KINDS } from '../result/changes/changes.ts';
import { type LongReport, SIZE_NAMES } from '../result/report.ts';
import { EXPOSURES, SURFACE_KINDS } from '../result/surfaces/boundary-faces.ts';
import { valuesInWords } from '../result/totals.ts';
import { aligned, figure, percent } from './columns.ts';
import { countsOf, MOST_ROWS, tallyOf } from './tally.ts';

/**
 * @param count how many rows there are in all
 * @param writer the option that writes them
 */
function tableLines(
  title: string,
  head: string[],
  rows: string[][],
  count: number,
  numeric: number,
  writer: string,
): string[] {
  const rest = count > MOST_ROWS ? `; the largest ${MOST_ROWS} are shown (${writer} writes all)` : '';
  return ['', title + rest, ...(rows.length > 0 ? aligned([head, ...rows], numeric) : [])];
}

function totalLines({ by, totals, dimension }: LongReport): string[] {
  if (!by || !totals) return [];
  const name = SIZE_NAMES[dimension].region;
  const { count, sum, largest } = tallyOf(totals, (total) => total[name] ?? 0);
  const rows = largest.map((total) => [
    figure(total[name] ?? 0),
    percent((total[name] ?? 0) / sum),
    ...valuesInWords(total),
  ]);
  const title = `${counted(count, 'total')}, ${name} ${figure(sum)}`;
  return tableLines(title, [name, 'share', ...by], rows, count, 2, '--totals FILE.csv');
}

function sectionLines({ section }: LongReport): string[] {
  if (!section) return [];
  const { count, largest } = tallyOf(section.regions, ({ area }) => area);
  const rows = largest.map((one) => [figure(one.area), one.features.join(' + ')]);
  const title = `Section at ${section.z}: ${counted(count, 'region')}, area ${figure(section.area)}`;
  return tableLines(title, ['area', 'in'], rows, count, 1, '--out FILE.csv');
}

function changeLines({ changes }: LongReport): string[] {
  if (!changes) return [];
  const ofKinds = countsOf(changes.rows, ({ kind }) => kind);
  const counts = CHANGE_KINDS.map((kind) => `${ofKinds[kind] ?? 0} ${kind}`);
  const { count, largest } = tallyOf(changes.rows, ({ kind, gained, lost }) =>
    kind === 'same' ? undefined : gained + lost,
  );
  const rows = largest.map(({ kind, before, after, gained, lost, depth }) => [
    figure(gained),
    figure(lost),
    depth === undefined ? '' : figure(depth),
    kind,
    before.join(' + '),
    after.join(' + '),
  ]);
  const title = `Changes: ${counts.join(', ')}${changes.threshold > 0 ? ` within ${changes.threshold}` : ''}`;
  const head = ['gained', 'lost', 'depth', 'change', 'before', 'after'];
  return tableLines(title, head, rows, count, 3, '--changes FILE.csv');
}

/** The roofs, walls and ground of all features together. */
export function surfaceLines({ features, dimension }: LongReport): string[] {
  if (dimension !== 3) return [];
  const sums = SURFACE_KINDS.map(() => [0, ...EXPOSURES.map(() => 0)]);
  for (const { surface, surfaceByKind } of features) {
    SURFACE_KINDS.forEach((kind, row) => {
      sums[row][0] += surface?.[kind] ?? 0;
      EXPOSURES.forEach((exposure, at) => (sums[row][at + 1] += surfaceByKind?.[kind][exposure] ?? 0));
    });
  }
  const rows = SURFACE_KINDS.map((kind, row) => [...sums[row].map(figure), kind]);
  return ['', 'Surfaces of all features', ...aligned([['area', ...EXPOSURES, 'kind'], ...rows], 4)];
}

export const questionLines = (report: LongReport): string[] => [
  ...totalLines(report),
  ...sectionLines(report),
  ...changeLines(report),
];
