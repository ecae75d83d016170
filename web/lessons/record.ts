/** Runs a small job and keeps every step. It is apart from `Recording` so that the page does not load the engine. */
import type { Job } from '../../src/overlay/job.ts';
import type { Step } from '../../src/overlay/steps.ts';
import { runUntil } from '../worker/replay.ts';
import type { Records } from './recording.ts';

export function record(job: Job): Records {
  const steps: Step[] = [];
  const { centre } = runUntil(job, Infinity, (step) => steps.push(step));
  return { dimension: job.dimension, centre, steps };
}
