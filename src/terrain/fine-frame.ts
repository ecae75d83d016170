/** A grid for new points of a terrain, such as crossings, which the input's own grid would move too far. */
import type { Layer } from '../features/feature.ts';
import { boxAround, extentOf } from '../geometry/box.ts';
import { decimalsWithin } from '../geometry/decimal.ts';
import { add } from '../geometry/vector.ts';
import { boxOfLayer, chooseFrame, type Frame } from '../model/frame.ts';

/** Six decimals, or two more than the input has, as far as the extent allows. */
export function fineFrame(layers: Layer[]): Frame {
  const frame = chooseFrame(layers, {});
  const boxes = layers.map((layer) => {
    const { min, max } = boxOfLayer(layer);
    return { min: add(min, layer.offset), max: add(max, layer.offset) };
  });
  const finest = decimalsWithin(extentOf(boxAround(boxes)), 2 ** 40);
  return { ...frame, decimals: Math.max(frame.decimals, Math.min(finest, Math.max(6, frame.decimals + 2))) };
}
