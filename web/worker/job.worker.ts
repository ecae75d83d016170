/** One thread of the pool. */
import type { Job } from '../../src/overlay/job.ts';
import { answerJobs } from '../../src/pipeline/run-job.ts';

addEventListener('message', ({ data }: MessageEvent<Job[]>) => {
  const [outcomes, transfer] = answerJobs(data);
  postMessage(outcomes, { transfer });
});
