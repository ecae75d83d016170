/**
 * The one way from layers to a result. The library, the command and the viewer each prepare a driver and run it.
 * Invariant: a job is done at most once. A run that was stopped keeps its pieces, and the next does only the rest.
 */
import type { Model } from '../features/body.ts';
import type { Layer } from '../features/feature.ts';
import { divideIntoJobs } from '../jobs/divide.ts';
import { type OpenPieces, PackedPiece } from '../jobs/packed-piece.ts';
import { pacer } from '../jobs/pacer.ts';
import type { Fault, Overlaid, Piece } from '../jobs/piece.ts';
import { type PoolOptions, streamJobs } from '../jobs/pool.ts';
import type { Arrangement } from '../model/arrangement.ts';
import { chooseFrame, type Frame } from '../model/frame.ts';
import { modelInFrame } from '../model/model.ts';
import type { Reach } from '../model/outside.ts';
import type { Settings } from '../model/settings.ts';
import { type Job, pointsIn } from '../overlay/job.ts';
import type { Result } from '../result/result.ts';
import { arrangeLayers } from './arrange.ts';
import { reusablePieces } from './reuse.ts';

export interface Preparation {
  /** An earlier overlay. Jobs that it has finished, and that come up again unchanged, are not run again. */
  earlier?: Driver;
  /** Stay on the grid of `earlier` if the layers fit it, so that adding a layer leaves most jobs unchanged. */
  keepGrid?: boolean;
  /** The most input points that one network has memory for. A larger group is cut into tiles in spite of `whole`. */
  mostPoints?: number;
  /** Whether to keep the cells of this model, although the settings do not ask for it. */
  wantsCells?: (model: Model) => boolean;
  /** Have each piece say where in its steps something happens, so that the run can be told as a story. */
  keepChronicle?: boolean;
  /** One result is all that is wanted: the layers are not kept, nor the jobs after that, and many pieces are packed. */
  isLean?: boolean;
  /** Where features are repaired. The default is everywhere, or for a lean driver the rectangle of the settings. */
  reach?: Reach;
}

export interface RunOptions extends Pick<PoolOptions, 'workers' | 'cores' | 'spawn' | 'signal' | 'onProgress'> {
  /** Called for each job that ends well or is reused, with its index in `jobs`. */
  onPiece?: (piece: Piece, job: number) => void;
  /** Called many times a second while jobs run, also when the share has not grown. */
  onTick?: () => void;
}

/** The pieces of a smaller overlay take less memory than the program itself. */
const WORTH_PACKING = 150_000;

/** However small a piece is, its arrays cost as much as this many points do. */
const POINTS_A_PIECE = 15;

export class Driver {
  /** In one system, extruded and placed, but not repaired or on the grid. In the order of the model's. None if lean. */
  readonly layers: Layer[];
  readonly settings: Settings;
  readonly model: Model;
  /** The largest first. That is the order of their steps, and roughly the order in which they finish. */
  readonly jobs: Job[];
  readonly pieces = new Map<Job, Piece>();
  /** Some group was too large for `whole`, so its regions have seams. */
  readonly hasSeams: boolean;
  /** How many jobs were taken from the earlier overlay. */
  reused = 0;

  private readonly frame: Frame;
  private readonly isLean: boolean;
  /** The jobs in the model's order, which is the order of a result's pieces and faults. */
  private readonly division: Job[];
  private readonly reusable: Map<Job, Piece>;
  private readonly failed = new Map<Job, Fault>();
  private readonly points: number;
  /** Present if pieces are packed. */
  private readonly open?: OpenPieces;
  /** In the jobs that have ended. */
  private pointsDone = 0;
  /** With the done part of the jobs that are under way, or were when a run was stopped. */
  private pointsReached = 0;
  private started = { at: 0, pointsDone: 0 };

  /** Arranges, snaps and repairs the layers, and divides them into jobs. Input that cannot be used is refused here. */
  static async prepare(read: Layer[], settings: Settings = {}, preparation: Preparation = {}): Promise<Driver> {
    return Driver.ofArrangement(await arrangeLayers(read), settings, preparation);
  }

  /** As `prepare`, for layers that are arranged already. */
  static ofArrangement(arrangement: Arrangement, given: Settings, preparation: Preparation): Driver {
    const { layers } = arrangement;
    const { earlier, keepGrid, isLean } = preparation;
    const tile = layers[0]?.tileModel?.tile;
    const settings = tile ? { ...given, bbox: given.bbox ?? tile.bbox } : given;
    const frame = chooseFrame(layers, settings, keepGrid ? earlier?.frame : undefined);
    const reach = preparation.reach ?? (isLean && settings.bbox ? { rectangles: [settings.bbox] } : undefined);
    const model = modelInFrame(arrangement, frame, reach);
    return new Driver(isLean ? [] : layers, settings, frame, model, preparation);
  }

  private constructor(layers: Layer[], settings: Settings, frame: Frame, model: Model, preparation: Preparation) {
    const { earlier, mostPoints = Infinity, wantsCells, keepChronicle } = preparation;
    this.layers = layers;
    this.settings = settings;
    this.frame = frame;
    this.isLean = preparation.isLean ?? false;
    this.model = model;

    const wanted = { ...settings, keepCells: settings.keepCells || wantsCells?.(model) };
    const division = divideIntoJobs(model, wanted);
    this.hasSeams = !!settings.whole && division.some((job) => pointsIn(job) > mostPoints);
    this.division = this.hasSeams ? divideIntoJobs(model, { ...wanted, whole: false }) : division;
    if (keepChronicle) for (const job of this.division) job.keepChronicle = true;
    const sized = this.division.map((job) => ({ job, points: pointsIn(job) }));
    this.jobs = sized.sort((a, b) => b.points - a.points).map(({ job }) => job);
    this.points = sized.reduce((sum, { points }) => sum + points, 0);
    if (this.isLean && this.points + POINTS_A_PIECE * this.jobs.length > WORTH_PACKING) this.open = [];
    this.reusable = reusablePieces(this.jobs, earlier?.pieces ?? new Map());
  }

  /** The part of the work that is done, from 0 to 1. */
  get share(): number {
    return this.points > 0 ? this.pointsReached / this.points : 1;
  }

  /** At the pace of the latest run. Undefined until that has got somewhere. */
  get secondsLeft(): number | undefined {
    const pace = (this.pointsReached - this.started.pointsDone) / (performance.now() - this.started.at);
    return pace > 0 ? (this.points - this.pointsReached) / pace / 1000 : undefined;
  }

  get isDone(): boolean {
    return this.pieces.size + this.failed.size === this.jobs.length;
  }

  get faults(): Fault[] {
    return this.failed.size > 0 ? this.division.flatMap((job) => this.failed.get(job) ?? []) : [];
  }

  /** Does the jobs that are left. Rejects with the signal's reason if that stops it. */
  async run({ onPiece, onProgress, onTick, ...pool }: RunOptions = {}): Promise<this> {
    const reach = (points: number) => {
      if (points <= this.pointsReached) return;
      this.pointsReached = points;
      onProgress?.(this.share);
    };
    const finish = (job: number, outcome: Piece | Fault) => {
      this.pointsDone += pointsIn(this.jobs[job]);
      if ('reproduction' in outcome) this.failed.set(this.jobs[job], outcome);
      else
        this.pieces.set(
          this.jobs[job],
          this.open ? new PackedPiece(outcome, this.model.dimension, this.open) : outcome,
        );
      reach(this.pointsDone);
      if (!('reproduction' in outcome)) onPiece?.(outcome, job);
    };

    const pause = pacer();
    for (const [index, job] of this.jobs.entries()) {
      const piece = this.reusable.get(job);
      if (!piece) continue;
      this.reusable.delete(job);
      this.reused++;
      finish(index, piece);
      await pause();
      pool.signal?.throwIfAborted();
    }

    this.started = { at: performance.now(), pointsDone: this.pointsDone };
    const left = [...this.jobs.keys()].filter((i) => !this.pieces.has(this.jobs[i]) && !this.failed.has(this.jobs[i]));
    const onEnd = (outcome: Piece | Fault, i: number) => finish(left[i], outcome);
    const jobs = left.map((job) => this.jobs[job]);
    const before = this.pointsDone;
    const onShare = (share: number) => {
      if (share < 1) reach(before + share * (this.points - before));
      onTick?.();
    };
    await streamJobs(this.model, jobs, { ...pool, onPiece: onEnd, onFault: onEnd, onProgress: onShare });
    return this;
  }

  /** What has finished so far. */
  overlaid(): Overlaid {
    const pieces = this.division.flatMap((job) => this.pieces.get(job) ?? []);
    return { model: this.model, pieces, faults: this.faults };
  }

  /** The answers' code is loaded only now, since a viewer shows the regions without it. */
  async result(): Promise<Result> {
    const { Result } = await import('../result/result.ts');
    const overlaid = this.overlaid();
    if (this.isLean) {
      this.jobs.length = this.division.length = 0;
      this.pieces.clear();
    }
    return new Result(overlaid, this.settings.bbox);
  }
}

/** Prepares and runs in one go. */
export async function overlayLayers(layers: Layer[], options: Settings & RunOptions = {}): Promise<Overlaid> {
  const driver = await Driver.prepare(layers, options);
  return (await driver.run(options)).overlaid();
}
