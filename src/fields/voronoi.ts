/**
 * The Voronoi diagram of sites on the grid, within a box. It is the dual of their Delaunay network: a site's cell has a
 * face for each of the site's edges, in the plane halfway along it.
 * Invariant: corners are exact until they are rounded, so all the cells at a corner round it to the same grid point.
 */
import { delaunay } from '../delaunay/delaunay.ts';
import { pulse } from '../features/pulse.ts';
import { type Box, boxAround, boxOf, extentOf, widened } from '../geometry/box.ts';
import { type ExactPlane, type ExactPoint, roundedPlane } from '../geometry/exact.ts';
import { pointAt } from '../geometry/vector.ts';
import { behind, facesOfBox } from './convex-cell.ts';
import { type Tiling, welded } from './tiling.ts';

/**
 * A site has no cell if it repeats an earlier one, or if all of the box is nearer to others.
 * @param sites x, y, z in grid steps, with z = 0 in 2D
 */
export function voronoi(sites: Float64Array, dimension: 2 | 3, box: Box): Tiling {
  const whole = facesOfBox(box, dimension);
  const count = sites.length / 3;
  const exact = Array.from({ length: count }, (_, site) => pointAt(sites, site).map(BigInt));
  const coordinates: number[] = [];
  const onWalls: number[] = [];
  const round = (point: ExactPoint): number => {
    const rounded = [0, 1, 2].map((axis) => Number(-roundedPlane(point, axis, 0)[3]));
    coordinates.push(...rounded);
    return onWalls.push(rounded.filter((value, axis) => value === box.min[axis] || value === box.max[axis]).length) - 1;
  };
  const cells = neighboursOf(sites, dimension, box).map((neighbours, site) => {
    pulse('Making Voronoi cells', site / count);
    let faces = neighbours.size > 0 ? whole : [];
    for (const other of neighbours) {
      if (other < count) faces = behind(faces, bisector(exact[site], exact[other]), dimension);
    }
    const numbers = new Map<ExactPoint, number>();
    const numberOf = (point: ExactPoint) =>
      numbers.get(point) ?? (numbers.set(point, round(point)), onWalls.length - 1);
    return faces.map(({ ring }) => ring.map(({ point }) => numberOf(point)));
  });
  return welded({ points: Float64Array.from(coordinates), cells }, (point) => onWalls[point]);
}

/** Its front is nearer to `q`: there |x - p|² - |x - q|² = 2 (q - p) · x + |p|² - |q|² is positive. */
function bisector([px, py, pz]: bigint[], [qx, qy, qz]: bigint[]): ExactPlane {
  const squares = px * px + py * py + pz * pz - qx * qx - qy * qy - qz * qz;
  return [2n * (qx - px), 2n * (qy - py), 2n * (qz - pz), squares];
}

/**
 * For each site, the far ends of its Delaunay edges. The corners of a wider box follow the sites, so that there is a
 * network also for one site, or for sites on a line or a plane. They are farther from the box than any site is, and so
 * change nothing in it.
 */
function neighboursOf(sites: Float64Array, dimension: 2 | 3, box: Box): Set<number>[] {
  const all = boxAround([box, boxOf(sites)]);
  const { min, max } = widened(all, 2 * extentOf(all));
  const coordinates = Array.from(sites.filter((_, at) => at % 3 < dimension));
  for (let corner = 0; corner < 2 ** dimension; corner++) {
    for (let axis = 0; axis < dimension; axis++) coordinates.push(((corner >> axis) & 1 ? max : min)[axis]);
  }
  const { cells } = delaunay(coordinates, dimension);
  const neighbours = Array.from({ length: sites.length / 3 }, () => new Set<number>());
  cells.forEach((site, corner) => {
    const first = corner - (corner % (dimension + 1));
    for (let other = first; other <= first + dimension; other++) {
      if (other !== corner) neighbours[site]?.add(cells[other]);
    }
  });
  return neighbours;
}
