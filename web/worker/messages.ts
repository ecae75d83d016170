/** The plain data that passes between the page and its worker. */
import type { Layer, LayerSettings } from '../../src/features/feature.ts';
import type { Box } from '../../src/geometry/box.ts';
import type { Grid } from '../../src/geometry/grid.ts';
import type { Vec3 } from '../../src/geometry/vector.ts';
import type { Stats } from '../../src/overlay/job.ts';
import type { Fault } from '../../src/result/piece.ts';

/** A file and how to read it. Its `id` stands for its data: other data needs another id. */
export interface WorkSource {
  id: string;
  name: string;
  data: Blob;
  settings: LayerSettings;
}

/** What a file's name shares with those of its companions. */
export const stemOf = ({ name }: WorkSource): string => name.replace(/\.[^.]*$/, '').toLowerCase();

export interface LayerSummary extends Pick<Layer, 'name' | 'file' | 'crs' | 'offers' | 'warnings'> {
  /** The id of its source. An archive is one source with several layers. */
  source: string;
  features: number;
  repaired: number;
  skipped: number;
  /** In grid steps. */
  box: Box;
}

export interface ModelSummary {
  dimension: 2 | 3;
  grid: Grid;
  crs?: string;
  /** In grid steps. */
  box: Box;
  /** The grid point at the origin of the scene, whose unit is the world's. */
  centre: Vec3;
  layers: LayerSummary[];
  /** For each feature: its key, its layer, its box (the low corner, then the high), and its first job or -1. */
  keys: string[];
  featureLayers: Uint32Array;
  featureBoxes: Float64Array;
  featureJobs: Int32Array;
  jobs: number;
  warnings: string[];
}

/** A batch of patches: the triangles and lines of one feature, or of one region within one job. */
export interface Surfaces {
  /** In scene coordinates. */
  positions: Float32Array;
  /** Vertex numbers, counted from the patch's first. */
  triangles: Int32Array;
  lines: Int32Array;
  /** For each patch, and once more for the end: where it starts among the vertices, in `triangles` and in `lines`. */
  starts: Int32Array;
  /** For each patch: its owner (a feature or a region) and its job. */
  tags: Int32Array;
  /** For each patch: the middle and radius of a sphere around it. */
  spheres: Float32Array;
}

export interface Progress {
  state: 'running' | 'cancelled' | 'done';
  /** The share of the work that is done. */
  share: number;
  secondsLeft?: number;
  /** The steps before each job, as far as the jobs have finished without a gap, and then the steps in all of those. */
  starts: Float64Array;
  /** Summed over the finished jobs. */
  stats: Stats;
  /** How many jobs were the same as in the run before, and were not run again. */
  reused: number;
  faults: Fault[];
}

export type WorkerEvent =
  | { type: 'model'; model: ModelSummary }
  | { type: 'surfaces'; of: 'inputs' | 'regions'; surfaces: Surfaces }
  /** Regions are numbered as they are found. `found` has the features of the new ones, and `sizes` covers all. */
  | { type: 'progress'; progress: Progress; found: number[][]; sizes: Float64Array };

export interface Request {
  id: number;
  name: string;
  args: unknown[];
}

/** A failure without a message is a request that was overtaken, by a cancel or by other work. */
export type Reply = { type: 'reply'; id: number; value: unknown } | { type: 'failure'; id: number; message?: string };
