/**
 * A colour image over a terrain. The image travels as a lattice of points, so that it can be reprojected and placed like
 * any layer, and no pixel is resampled. Each vertex of the terrain then finds its place in that lattice.
 */
import type { ColourImage, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { boxOf } from '../geometry/box.ts';
import { add, between, pointAt, subtract, type Vec3 } from '../geometry/vector.ts';
import type { TinImage } from './types.ts';

/** The lattice has this many squares each way. Within one, a change of map is as good as linear. */
const SQUARES = 32;
const NEWTON_STEPS = 4;

export function asLattice(layer: Layer): { layer: Layer; picture: ColourImage } {
  const [feature] = layer.features;
  const picture = feature?.picture;
  if (!picture) {
    throw InputError.at(layer.file, undefined, 'an image must be a GeoTIFF of colours or greys, a PNG or a JPEG');
  }
  const { corner, across, down } = picture;
  const vertices = new Float64Array(3 * (SQUARES + 1) ** 2).map((_, at) => {
    const [point, axis] = [Math.floor(at / 3), at % 3];
    const [column, row] = [point % (SQUARES + 1), Math.floor(point / (SQUARES + 1))];
    return axis === 2 ? 0 : corner[axis] + (column * across[axis] + row * down[axis]) / SQUARES;
  });
  return { layer: { ...layer, features: [{ ...feature, vertices, shape: { kind: 'cloud' } }] }, picture };
}

/**
 * Undefined if the image lies beside the terrain.
 * @param lattice in the coordinate system of the points
 */
export async function imageOver(
  points: Float64Array,
  lattice: Layer,
  picture: ColourImage,
): Promise<TinImage | undefined> {
  const nodeAt = (column: number, row: number): Vec3 =>
    add(pointAt(lattice.features[0].vertices, (SQUARES + 1) * row + column), lattice.offset);
  const nodes = Array.from({ length: SQUARES + 1 }, (_, row) =>
    Array.from({ length: SQUARES + 1 }, (_, column) => nodeAt(column, row)),
  );
  const uv = new Float64Array((2 * points.length) / 3);
  for (let point = 0; 3 * point < points.length; point++) {
    let [u, v] = [SQUARES / 2, SQUARES / 2];
    for (let step = 0; step < NEWTON_STEPS; step++) {
      // Beyond the lattice, its outer squares go on.
      const [column, row] = [u, v].map((value) => Math.min(SQUARES - 1, Math.max(0, Math.floor(value))));
      const [upper, lower] = [row, row + 1].map((at) => between(nodes[at][column], nodes[at][column + 1], u - column));
      const [across, down] = [subtract(nodes[row][column + 1], nodes[row][column]), subtract(lower, upper)];
      const [x, y] = subtract(pointAt(points, point), between(upper, lower, v - row));
      const area = across[0] * down[1] - across[1] * down[0];
      [u, v] = [u + (x * down[1] - y * down[0]) / area, v + (y * across[0] - x * across[1]) / area];
    }
    uv.set([u / SQUARES, v / SQUARES], 2 * point);
  }
  const { min, max } = boxOf(points.map((_, at) => (at % 3 === 2 ? 0 : uv[at - Math.floor(at / 3)])));
  if (![0, 1].every((axis) => min[axis] < 1 && max[axis] > 0)) return undefined;
  const { type, bytes } = await picture.encode();
  return { type, data: bytes, uv };
}
