/**
 * An overlay that is held to a rectangle knows nothing of what lies just beyond it. The answers that depend on that, such
 * as contacts within a tolerance, overlay narrow strips along the border when they are asked for. All is in grid steps.
 */
import type { Model, ModelFeature } from '../features/body.ts';
import { stillWorking } from '../features/pulse.ts';
import { type Box, boxOf, type Rectangle } from '../geometry/box.ts';
import { toWorld } from '../geometry/grid.ts';
import { divideIntoJobs } from '../jobs/divide.ts';
import type { Piece } from '../jobs/piece.ts';
import { runJob } from '../jobs/run-job.ts';
import type { Subdivision } from './subdivision.ts';

const LEFT_OUT: ModelFeature = { key: '', id: '', layer: 0, attributes: {}, status: 'skipped', issues: [] };

export const boxOver = ([minX, minY, maxX, maxY]: Rectangle): Box => ({
  min: [minX, minY, -Infinity],
  max: [maxX, maxY, Infinity],
});

/** The pieces of an overlay of these features alone, within the strip. */
export function piecesIn(model: Model, strip: Rectangle, chosen: Iterable<number>): Piece[] {
  const features = model.features.map(() => LEFT_OUT);
  for (const feature of chosen) features[feature] = model.features[feature];
  if (features.every((feature) => feature === LEFT_OUT)) return [];
  const bbox = [0, 2].flatMap((at) => toWorld(model.grid, [strip[at], strip[at + 1], 0]).slice(0, 2)) as Rectangle;
  return divideIntoJobs({ ...model, features }, { bbox }).map((job) => {
    stillWorking();
    return runJob(job);
  });
}

/** The pieces of the band around the overlay's rectangle. They join on to its own as the pieces of adjacent tiles do. */
export function piecesAround(subdivision: Subdivision, wanted: number): Piece[] {
  const { model, window } = subdivision;
  // Past a tile's margin, its part of a large solid is not closed.
  const width = Math.min(wanted, Math.ceil((model.tile?.margin ?? Infinity) / model.grid.step) + 2);
  const [[x0, y0], [x1, y1]] = [window.min, window.max];
  if (!Number.isFinite(x0)) return [];
  model.prepareWithin?.(boxOver([x0 - width, y0 - width, x1 + width, y1 + width]));
  const boxes = model.features.map(({ body }) => boxOf(body?.points ?? []));
  const strips: Rectangle[] = [
    [x0 - width, y0 - width, x0, y1 + width],
    [x1, y0 - width, x1 + width, y1 + width],
    [x0, y0 - width, x1, y0],
    [x0, y1, x1, y1 + width],
  ];
  return strips.flatMap((strip) => piecesIn(model, strip, meeting(boxes, strip)));
}

/** The indices of the boxes that meet the rectangle. */
export const meeting = (boxes: Box[], [minX, minY, maxX, maxY]: Rectangle): number[] =>
  [...boxes.keys()].filter((at) => {
    const { min, max } = boxes[at];
    return min[0] <= maxX && max[0] >= minX && min[1] <= maxY && max[1] >= minY;
  });
