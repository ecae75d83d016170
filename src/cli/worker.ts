/** What a worker thread runs, in Node. */
import { parentPort } from 'node:worker_threads';
import type { Job } from '../overlay/job.ts';
import { answerJobs } from '../pipeline/run-job.ts';

parentPort?.on('message', (jobs: Job[]) => parentPort?.postMessage(...answerJobs(jobs)));
