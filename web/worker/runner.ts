/** Runs a model's jobs unobserved and tells the page as they finish. It can be cancelled, and carries on from there. */
import type { Model } from '../../src/features/body.ts';
import { emptyStats, type Job, pointsIn, type Stats } from '../../src/overlay/job.ts';
import { runJobs } from '../../src/pipeline/pool.ts';
import { spawn } from '../../src/pipeline/web-spawn.ts';
import type { Fault, Piece } from '../../src/result/piece.ts';
import type { ModelSummary, Progress, WorkerEvent } from './messages.ts';
import { pacer } from '../../src/pipeline/pacer.ts';
import { RegionStream } from './region-stream.ts';
import { outlineOf } from './replay.ts';
import { giveAway } from './transfer.ts';

/** Reports come this often at first, and less often as they grow. */
const REPORT_MILLISECONDS = 300;
const MOST_THREADS = 8;

export class Runner {
  readonly regions: RegionStream;
  /** By job. */
  readonly pieces = new Map<Job, Piece>();
  readonly faults: Fault[] = [];
  private readonly model: Model;
  private readonly jobs: Job[];
  private readonly emit: (event: WorkerEvent) => void;
  private readonly reusable: Map<Job, Piece>;
  private readonly steps: (number | undefined)[] = [];
  private readonly stats = emptyStats();
  private readonly points: number;
  private pointsDone = 0;
  private reused = 0;
  private running?: { controller: AbortController; done: Promise<void>; began: number; pointsBefore: number };
  private reported = 0;

  /** `reusable` has the pieces that some of the jobs gave in an earlier run. */
  constructor(model: Model, summary: ModelSummary, jobs: Job[], reusable: Map<Job, Piece>, emit: Runner['emit']) {
    this.model = model;
    this.jobs = jobs;
    this.emit = emit;
    this.reusable = reusable;
    this.points = jobs.reduce((sum, job) => sum + pointsIn(job), 0);
    this.regions = new RegionStream(summary, (surfaces) =>
      emit(giveAway({ type: 'surfaces', of: 'regions', surfaces })),
    );
  }

  /** Resolves when every job is done, or the run is cancelled. */
  start(): Promise<void> {
    if (this.running) return this.running.done;
    const controller = new AbortController();
    const done = Promise.resolve()
      .then(() => this.run(controller.signal))
      .catch((error) => {
        if (!controller.signal.aborted) reportError(error);
      });
    this.running = { controller, done, began: performance.now(), pointsBefore: this.pointsDone };
    return done;
  }

  get isDone(): boolean {
    return this.jobs.every((_, job) => this.steps[job] !== undefined);
  }

  cancel(): void {
    this.running?.controller.abort();
    this.running = undefined;
    this.report(this.isDone ? 'done' : 'cancelled');
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { jobs, reusable } = this;
    this.report('running');
    const pause = pacer();
    for (const [number, job] of jobs.entries()) {
      const piece = reusable.get(job);
      if (!piece) continue;
      reusable.delete(job);
      this.reused++;
      this.accept(piece, number);
      await pause();
      signal.throwIfAborted();
    }

    const left = [...jobs.keys()].filter((job) => this.steps[job] === undefined);
    const workers = Math.min(navigator.hardwareConcurrency || 1, MOST_THREADS);
    const onPiece = (piece: Piece, i: number) => this.accept(piece, left[i]);
    const { faults } = await runJobs(
      this.model,
      left.map((job) => jobs[job]),
      { workers, spawn, signal, onPiece },
    );
    signal.throwIfAborted();
    this.faults.push(...faults);
    for (const job of left) this.steps[job] ??= outlineOf(jobs[job]).kinds.length;
    this.report('done');
  }

  private accept(piece: Piece, job: number): void {
    this.pieces.set(this.jobs[job], piece);
    this.steps[job] = piece.steps;
    this.pointsDone += pointsIn(this.jobs[job]);
    for (const name of Object.keys(this.stats) as (keyof Stats)[]) this.stats[name] += piece.stats[name];
    this.regions.add(piece, job);
    // Each report makes the page sort and draw all regions again, so they come more slowly as the regions grow.
    if (performance.now() - this.reported > REPORT_MILLISECONDS + this.regions.count / 8) this.report('running');
  }

  private report(state: Progress['state']): void {
    const { steps, stats, faults, reused, points, pointsDone, running } = this;
    const starts = [0];
    for (let job = 0; steps[job] !== undefined; job++) starts.push(starts[job] + (steps[job] ?? 0));
    const pace = running && (pointsDone - running.pointsBefore) / (performance.now() - running.began);
    const secondsLeft = pace ? (points - pointsDone) / pace / 1000 : undefined;
    const share = state === 'done' ? 1 : pointsDone / points || 0;
    const progress = { state, share, secondsLeft, starts: Float64Array.from(starts), stats, reused, faults };
    this.emit(giveAway({ type: 'progress', progress, ...this.regions.flush() }));
    this.reported = performance.now();
  }
}
