/** Runs a lesson's input as the viewer's worker does, and measures what comes of it. */
import { buildModel } from '../../src/driver/arrange.ts';
import { record } from '../../src/driver/replay/record.ts';
import { readLayers } from '../../src/formats/read.ts';
import { toWorld } from '../../src/geometry/grid.ts';
import { dot, length, normalOf, subtract, type Vec3 } from '../../src/geometry/vector.ts';
import { divideIntoJobs } from '../../src/jobs/divide.ts';
import { runJob } from '../../src/jobs/run-job.ts';
import { Result } from '../../src/result/result.ts';
import type { LessonInput } from '../../web/lessons/inputs.ts';
import { Recording } from '../../web/lessons/recording.ts';
import { phasesOf } from '../../web/worker/phases.ts';

export async function recordInput({ files, tell }: LessonInput) {
  const model = await buildModel(await readLayers(files));
  const jobs = divideIntoJobs(model, { whole: true, check: true });
  const run = new Recording(record(jobs[0]));
  const phases = async (expression, points) => {
    const inWorld = points.map((point) => toWorld(model.grid, point));
    return phasesOf(new Result({ model, pieces: [runJob(jobs[0])], faults: [] }), expression, inWorld);
  };
  if (tell) run.pages = await tell(run, phases);
  return { model, jobs, run };
}

/** Signed: twice a triangle's area, or six times a tetrahedron's volume. */
export const sizeOf = ([a, b, c, d]: Vec3[]): number => dot(normalOf(a, b, c), d ? subtract(d, a) : [0, 0, 1]);

/** 1 for a regular triangle or tetrahedron, and 0 for a flat one. */
export function plumpness(corners: Vec3[]): number {
  const squares = corners.flatMap((a, i) => corners.slice(0, i).map((b) => length(subtract(a, b)) ** 2));
  const side = Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
  return Math.abs(sizeOf(corners)) / (corners.length === 3 ? (Math.sqrt(3) / 2) * side ** 2 : side ** 3 / Math.SQRT2);
}
