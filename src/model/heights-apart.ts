/** Layers that share a plan but no heights cannot meet. Mostly one counts from the sea, and the other from the ground. */
import type { Layer } from '../features/feature.ts';
import { coded } from '../features/remedy.ts';
import { type Box, isEmptyBox } from '../geometry/box.ts';
import { type Grid, toWorld } from '../geometry/grid.ts';

/** A city may come as thousands of layers that lie side by side. The first few show whether there is such a fault. */
const MOST_LAYERS = 200;

/**
 * One warning for each layer that lies over or under others, and shares heights with none of them.
 * @param boxes around each layer's bodies, in grid steps
 */
export function heightsApart(layers: Layer[], boxes: Box[], grid: Grid): string[] {
  const extents = boxes.slice(0, MOST_LAYERS);
  const heights = ({ min, max }: Box) =>
    [min, max].map((corner) => Number(toWorld(grid, corner)[2].toPrecision(6))).join(' to ');

  const warnings: string[] = [];
  const told = new Set<number>();
  // The later layer of a pair is the one to move, since it is usually the zone or the design.
  for (let at = extents.length - 1; at >= 0; at--) {
    const box = extents[at];
    if (isEmptyBox(box) || told.has(at)) continue;
    const others = [...extents.keys()].filter((other) => other !== at && sharesPlan(box, extents[other]));
    if (others.length === 0 || others.some((other) => sharesHeights(box, extents[other]))) continue;
    const [other] = others;
    told.add(other);
    const [mover, stayer] = isFromZero(extents[other], grid) && !isFromZero(box, grid) ? [other, at] : [at, other];
    const side = extents[mover].max[2] < extents[stayer].min[2] ? 'below' : 'above';
    const [first, second] = [mover, stayer].map((one) => `${layers[one].name} (${heights(extents[one])})`);
    const text = `Layer ${first} lies wholly ${side} ${second}: they share a plan but no heights`;
    warnings.push(coded('needs-move', text, layers[mover].name));
  }
  return warnings;
}

const sharesPlan = (a: Box, b: Box): boolean =>
  [0, 1].every((axis) => a.min[axis] < b.max[axis] && b.min[axis] < a.max[axis]);

const sharesHeights = (a: Box, b: Box): boolean => a.min[2] <= b.max[2] && b.min[2] <= a.max[2];

/** As footprints are that were extruded without a base. */
const isFromZero = ({ min }: Box, grid: Grid): boolean => Math.abs(toWorld(grid, min)[2]) < grid.step;
