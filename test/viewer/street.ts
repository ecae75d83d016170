/** The opening sample as the worker holds it. */
import { readLayers } from '../../src/formats/read.ts';
import { buildModel } from '../../src/pipeline/model.ts';
import { planJobs } from '../../src/pipeline/plan.ts';
import { runJob } from '../../src/pipeline/run-job.ts';
import { streetFiles } from '../../web/samples/street.ts';

export const model = await buildModel(await readLayers(streetFiles()));
export const jobs = planJobs(model, { check: true });
export const piece = runJob(jobs[0]);
