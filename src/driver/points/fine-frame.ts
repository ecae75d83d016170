/** The grid on which solids and cells are made from points, and the way from there back to a layer. */
import type { Feature, Layer, Shell } from '../../features/feature.ts';
import { usedPoints } from '../../features/mesh/equal-points.ts';
import { nestShells } from '../../fields/nest-shells.ts';
import { type Box, boxAround, extentOf } from '../../geometry/box.ts';
import { decimalsWithin, shift } from '../../geometry/decimal.ts';
import { add } from '../../geometry/vector.ts';
import { boxOfLayer, chooseFrame, type Frame, gridOf } from '../../model/frame.ts';

/** A tenth of what a model's grid may have, which leaves room for other layers and for the digits of exports. */
const STEPS_ACROSS = 1e11;

export const boxOfLayers = (layers: Layer[]): Box =>
  boxAround(
    layers.map((layer) => {
      const { min, max } = boxOfLayer(layer);
      return { min: add(min, layer.offset), max: add(max, layer.offset) };
    }),
  );

/** It holds the layers as a model's grid would, and is fine enough for the points that are made between theirs. */
export function fineFrame(layers: Layer[]): Frame {
  const frame = chooseFrame(layers, {});
  const fine = decimalsWithin(extentOf(boxOfLayers(layers)) || 1, STEPS_ACROSS);
  return { ...frame, decimals: Math.max(frame.decimals, fine) };
}

/** The layer with other features, whose vertices come from `verticesOn` with the same frame. */
export function layerOn(frame: Frame, layer: Layer, features: Feature[], warnings: string[] = []): Layer {
  const said = [...layer.warnings, ...warnings.map((warning) => `${layer.file}: ${warning}`)];
  return { ...layer, offset: gridOf(frame).origin, precision: undefined, features, warnings: said };
}

export const verticesOn = (frame: Frame, points: Float64Array): Float64Array =>
  points.map((steps) => shift(steps, -frame.decimals));

/** @param triangles point numbers of triangles that are closed and point outward */
export function solidOn(frame: Frame, all: Float64Array, triangles: number[]): Pick<Feature, 'vertices' | 'shape'> {
  const { points, lists } = usedPoints(all, triangles);
  const [corners] = lists;
  let solids: Shell[][] | undefined;
  return {
    vertices: verticesOn(frame, points),
    shape: {
      kind: 'solids',
      packed: { corners, others: [], rounded: true },
      get solids() {
        return (solids ??= nestShells(points, corners));
      },
    },
  };
}
