/**
 * A face is named after where it is: `E12.5N7.3` has its centroid at (12.5, 7.3). So it keeps its id whatever the
 * order and direction of the lines, and whatever happens to other faces.
 */
import { roundTo } from '../../geometry/decimal.ts';
import { ratio } from '../../geometry/exact.ts';
import { type Grid, inUnits, toWorld } from '../../geometry/grid.ts';
import type { Vec3 } from '../../geometry/vector.ts';

export interface FacePlace {
  id: string;
  area: number;
  /** Rounded as it is in the id. */
  centroid: number[];
}

/** More decimals than this would show the rounding of crossings, which depends on the extent of the whole layer. */
const MOST_DECIMALS = 9;

/** @param rings grid points, with the face on their left */
export function placeOfFace(rings: Vec3[][], grid: Grid): FacePlace {
  // In BigInt, so that the sums are the same wherever a ring starts.
  let [twice, sumX, sumY] = [0n, 0n, 0n];
  for (const ring of rings) {
    ring.forEach((from, i) => {
      const to = ring[(i + 1) % ring.length];
      const [x0, y0, x1, y1] = [from[0], from[1], to[0], to[1]].map(BigInt);
      const cross = x0 * y1 - x1 * y0;
      twice += cross;
      sumX += cross * (x0 + x1);
      sumY += cross * (y0 + y1);
    });
  }
  const area = inUnits(grid, Number(twice) / 2, 2);
  // A tenth of the face's width or finer. The extra 0.1 keeps round areas away from a change of decimals.
  const decimals = Math.min(Math.max(Math.ceil(1.1 - Math.log10(area) / 2), 0), MOST_DECIMALS);
  const exact = toWorld(grid, [ratio(sumX, 3n * twice), ratio(sumY, 3n * twice), 0]);
  // Rounding to more decimals first settles a centroid that is halfway, but for the rounding of crossings.
  const centroid = exact.slice(0, 2).map((value) => roundTo(roundTo(value, decimals + 2), decimals));
  const part = (value: number, letters: string) => letters[Number(value < 0)] + Math.abs(value).toFixed(decimals);
  return { id: part(centroid[0], 'EW') + part(centroid[1], 'NS'), area, centroid };
}
