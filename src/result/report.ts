/** The report, version 1. It is a stored format: fields may be added, and never renamed. */
import type { Status } from '../features/body.ts';
import type { Issue, Transformation } from '../features/feature.ts';
import type { Rectangle } from '../geometry/box.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { emptyStats, type Stats } from '../overlay/job.ts';
import type {
  Change,
  ChangeOptions,
  CheckOptions,
  FeaturesAtPoint,
  Gap,
  Passage,
  Sides,
  Surface,
  Total,
} from './types.ts';

/** A region has `volume` and a contact `area`; in 2D they have `area` and `length`. */
export interface Sized {
  volume?: number;
  area?: number;
  length?: number;
}

export interface ReportFeature extends Sized {
  key: string;
  status: Status;
  issues: Issue[];
  surface?: Omit<Surface, 'key' | 'byKind'>;
  /** Only in 3D. It stands apart so that `surface` holds nothing but numbers. */
  surfaceByKind?: Surface['byKind'];
  /** It lies beside the rectangle and was not examined, so its status says nothing. */
  outside?: true;
}

/** One tile of a merged report. Each thing is counted in the one tile that has most of it, so the counts add up. */
export interface MergedTile {
  name: string;
  /** The file name of its project, in the folder of the tiles. */
  project: string;
  /** Absent for a missing tile, if only the reports of the others were given. */
  bbox?: Rectangle;
  status: 'done' | 'missing' | 'failed';
  features: number;
  skipped: number;
  clashes: number;
  /** The whole volume of those clashes, or their area in 2D. */
  clashSize: number;
  contacts: number;
  /** Only with a clearance. */
  gaps?: number;
}

export interface Report extends Sides {
  format: 'tetralay-report';
  version: 1;
  dimension: 2 | 3;
  crs?: string;
  /** Absent if every layer was in `crs` already. */
  transformations?: Transformation[];
  /** Only what lies within it was counted. */
  bbox?: Rectangle;
  /** In place of `bbox`, in a merged report. */
  bboxes?: Rectangle[];
  /** In a report that was merged although tiles are missing or failed. It then describes only a part of the whole. */
  partial?: true;
  /** In a report merged from the tiles of a split. It is written before every other long list, one tile to a line. */
  tiles?: MergedTile[];
  tolerance?: number;
  clearance?: number;
  /** The attributes that `totals` are summed by. */
  by?: string[];
  features: ReportFeature[];
  regions: ({ features: string[] } & Sized)[];
  contacts: ({ features: string[] } & Sized)[];
  /** Only with a clearance. */
  gaps?: Pick<Gap, 'features' | 'distance' | 'from' | 'to'>[];
  /** Only for named checks: how many pairs each lists, and how many of those are not accepted. */
  checks?: { name: string; clashes: number; gaps?: number; open: number }[];
  /** In 2D, one that is not regularised also has the `length` of its lines and the number of its `points`. */
  selection?: { expression: string; points?: number } & Sized;
  /** Only if there are lines or points with heights. */
  passages?: Passage[];
  totals?: (Pick<Total, 'by' | 'mixed'> & Sized)[];
  section?: { z: number; area: number; regions: { features: string[]; area: number }[] };
  changes?: Required<ChangeOptions> & { rows: Omit<Change, 'regions'>[] };
  points?: ({ at: Vec3 } & FeaturesAtPoint)[];
  stats: Stats;
  warnings: string[];
  faults?: { features: string[]; message: string }[];
}

type Long<Fields> = {
  [Name in keyof Fields]: Iterable<NonNullable<Fields[Name]> extends (infer Item)[] ? Item : never>;
};
type WithLong<Fields, Names extends keyof Fields> = Omit<Fields, Names> & Long<Pick<Fields, Names>>;

/** A report whose long lists need not be in memory. Each can be gone through more than once. */
export interface LongReport extends WithLong<
  Omit<Report, 'section' | 'changes'>,
  'features' | 'regions' | 'contacts' | 'gaps' | 'passages' | 'totals'
> {
  section?: WithLong<Required<Report>['section'], 'regions'>;
  changes?: WithLong<Required<Report>['changes'], 'rows'>;
}

export interface ReportOptions extends CheckOptions {
  select?: string;
  /** The gap within which facing walls count as in contact. */
  tolerance?: number;
  /** Attributes to sum by, each as `layer.name`. */
  by?: string[];
  /** The height of a level cut. */
  section?: number;
  /** Two layers that are versions of each other. */
  compare?: ChangeOptions;
  /** Points at which to list the features. */
  points?: Vec3[];
}

export const REPORT_HEAD = { format: 'tetralay-report', version: 1 } as const;

export { SIZE_NAMES } from './size-names.ts';

export function sumStats(all: Partial<Stats>[]): Stats {
  const sum = emptyStats();
  for (const stats of all) for (const name of Object.keys(sum) as (keyof Stats)[]) sum[name] += stats[name] ?? 0;
  return sum;
}
