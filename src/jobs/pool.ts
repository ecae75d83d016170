/** Runs jobs on this thread and on workers. Each outcome comes with its job's index, whoever finished it first. */
import type { Model } from '../features/body.ts';
import { isOutOfMemory, outOfMemory } from '../features/memory.ts';
import { type Job, pointsIn } from '../overlay/job.ts';
import { faultOf } from './fault.ts';
import { pacer } from './pacer.ts';
import type { Fault, Overlaid, Piece } from './piece.ts';
import { attemptInTurns, type Outcome, type WorkerReply } from './run-job.ts';

/** A thread that replies to each message, in order, as `answerJobs` says. */
export interface JobWorker {
  send(jobs: Job[]): void;
  terminate(): void;
}

export type Spawn = (onReply: (reply: WorkerReply) => void, onCrash: () => void) => JobWorker;

export interface PoolOptions {
  /** How many threads work, this one among them. The default is 1. */
  workers?: number;
  spawn?: Spawn;
  /** How many the machine has. If it is given, threads that would only crowd each other are not started. */
  cores?: number;
  /** Called as each job ends well, with its index in the jobs. */
  onPiece?: (piece: Piece, job: number) => void;
  /** Called for each job that fails through a fault of ours. */
  onFault?: (fault: Fault, job: number) => void;
  /** Called as each job ends and many times a second between, with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Rejects the run with the signal's reason, and stops the workers. */
  signal?: AbortSignal;
}

/** Jobs travel in batches of about this many points. */
const BATCH_POINTS = 1000;

/** A worker holds this many batches, so that it has work while this thread is busy with its own. */
const IN_FLIGHT = 3;

/** Below this many points, this thread is done before a worker has started. */
const WORTH_A_WORKER = 10_000;

/**
 * For its first seconds, each thread keeps a second core busy with compiling. So threads for more than half the cores
 * pay only when there are this many points for each.
 */
const WORTH_A_CROWDED_WORKER = 150_000;

/** This thread looks up from its own job this often: to see to the workers, to report, and to be stopped. */
const SLICE_MILLISECONDS = 20;

/** With no job left for it, it looks for the workers' outcomes this often. */
const IDLE_MILLISECONDS = 2;

/** A job whose last facet is in still has to be read, so until then it counts for no more than this. */
const ALMOST = 0.9;

interface JobQueue {
  jobs: Job[];
  /** Batches of job numbers that no thread has taken. */
  waiting: number[][];
  /** Outcomes that have not been looked at. */
  arrived: [job: number, outcome: Outcome][];
}

/** The pieces and faults are in the order of the jobs. */
export async function runJobs(
  model: Model,
  jobs: Job[],
  options: Omit<PoolOptions, 'onPiece' | 'onFault'> = {},
): Promise<Overlaid> {
  const [pieces, faults]: [Piece[], Fault[]] = [[], []];
  await streamJobs(model, jobs, {
    ...options,
    onPiece: (piece, job) => (pieces[job] = piece),
    onFault: (fault, job) => (faults[job] = fault),
  });
  return { model, pieces: pieces.filter(Boolean), faults: faults.filter(Boolean) };
}

/** Hands each outcome to `onPiece` or `onFault` as it arrives, and keeps none. */
export async function streamJobs(model: Model, jobs: Job[], options: PoolOptions = {}): Promise<void> {
  const { spawn, onPiece, onFault, onProgress, signal } = options;
  const queue: JobQueue = { jobs, waiting: batchesOf(jobs), arrived: [] };
  const points = jobs.reduce((sum, job) => sum + pointsIn(job), 0);
  const helpers = Math.min(helpersFor(points, options), queue.waiting.length - 1);
  const workers = spawn ? Array.from({ length: Math.max(helpers, 0) }, () => new Helper(queue, spawn)) : [];
  const own = new OwnWork(queue);
  const pause = pacer();
  let [done, reported] = [0, 0];
  const report = () => {
    const underWay = workers.reduce((sum, worker) => sum + worker.pointsDone, own.pointsDone);
    // Only the end of the last job makes it 1.
    reported = Math.max(reported, done + ALMOST * underWay);
    onProgress?.(reported / points);
  };

  try {
    while (done < points) {
      signal?.throwIfAborted();
      const hasWorked = own.advance();
      const arrived = queue.arrived.splice(0);
      for (const [job, outcome] of arrived) {
        if (typeof outcome === 'string' && isOutOfMemory(outcome))
          throw outOfMemory(model.layers.map(({ file }) => file).join(', '));
        const ended = typeof outcome === 'string' ? faultOf(jobs[job], outcome) : outcome;
        done += pointsIn(jobs[job]);
        report();
        if ('reproduction' in ended) onFault?.(ended, job);
        else onPiece?.(ended, job);
      }
      if (arrived.length === 0) report();
      await (hasWorked ? pause() : new Promise((resolve) => setTimeout(resolve, IDLE_MILLISECONDS)));
    }
  } finally {
    queue.waiting.length = 0;
    for (const worker of workers) worker.terminate();
  }
}

function helpersFor(points: number, { workers = 1, cores = Infinity }: PoolOptions): number {
  const uncrowded = Math.max(Math.floor(cores / 2) - 1, 0);
  return Math.floor(Math.min(workers - 1, points / WORTH_A_WORKER, uncrowded + points / WORTH_A_CROWDED_WORKER));
}

/** Job numbers in batches, to be taken from the end: the largest jobs go first, so that the threads finish together. */
function batchesOf(jobs: Job[]): number[][] {
  const sizes = jobs.map(pointsIn);
  const batches: number[][] = [];
  let room = 0;
  for (const job of [...jobs.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b)) {
    if (room <= 0) {
      batches.push([]);
      room = BATCH_POINTS;
    }
    batches[batches.length - 1].push(job);
    room -= sizes[job];
  }
  return batches.reverse();
}

/** This thread's part of the work: one job at a time, from the batch that is next. */
class OwnWork {
  /** Of the job that is under way. */
  pointsDone = 0;
  private readonly queue: JobQueue;
  private current?: { job: number; turns: Generator<number, Outcome> };

  constructor(queue: JobQueue) {
    this.queue = queue;
  }

  /** Works until a job or a slice of time ends. Returns false if there was nothing to do. */
  advance(): boolean {
    const { jobs, waiting, arrived } = this.queue;
    if (!this.current) {
      const job = waiting.at(-1)?.shift();
      if (waiting.at(-1)?.length === 0) waiting.pop();
      if (job === undefined) return false;
      this.current = { job, turns: attemptInTurns(jobs[job]) };
    }
    const { job, turns } = this.current;
    const until = performance.now() + SLICE_MILLISECONDS;
    let turn = turns.next();
    while (!turn.done && performance.now() < until) turn = turns.next();
    this.pointsDone = turn.done ? 0 : turn.value * pointsIn(jobs[job]);
    if (!turn.done) return true;
    arrived.push([job, turn.value]);
    this.current = undefined;
    return true;
  }
}

/** A worker that is kept supplied with batches. If it crashes, what it held goes back to be done by the others. */
class Helper {
  /** Of the batch that is under way. */
  pointsDone = 0;
  private readonly queue: JobQueue;
  private readonly worker: JobWorker;
  private readonly held: number[][] = [];

  constructor(queue: JobQueue, spawn: Spawn) {
    this.queue = queue;
    this.worker = spawn(
      (reply) => this.receive(reply),
      () => {
        this.pointsDone = 0;
        queue.waiting.push(...this.held.splice(0));
      },
    );
    this.supply('smallest');
  }

  terminate(): void {
    this.worker.terminate();
  }

  private receive(reply: WorkerReply): void {
    this.pointsDone = typeof reply === 'number' ? reply : 0;
    if (typeof reply === 'number') return;
    this.held.shift()?.forEach((job, i) => this.queue.arrived.push([job, reply[i]]));
    this.supply('largest');
  }

  /** A thread starts slowly, so its first work is the smallest. Otherwise the others might end up waiting for it. */
  private supply(which: 'smallest' | 'largest'): void {
    const { jobs, waiting } = this.queue;
    // Near the end, work held in advance would leave other threads idle.
    while (waiting.length > 0 && this.held.length < Math.min(IN_FLIGHT, waiting.length / 2)) {
      const [batch] = waiting.splice(which === 'smallest' ? 0 : -1, 1);
      this.held.push(batch);
      this.worker.send(batch.map((job) => jobs[job]));
    }
  }
}
