/** Point location over darts, in any map of triangles or tetrahedra. Every test is exact for the positions given. */
import { Chooser } from '../../geometry/chooser.ts';
import { orientation2d, orientation3d } from '../../geometry/orientation.ts';
import { type PointSearch, walkToPoint } from '../locate.ts';
import { cells, type DartMap, isFixed } from './darts.ts';

export interface EmbeddedDartMap<Dart> extends DartMap<Dart> {
  /** x, y and, in 3D, z of the dart's vertex. */
  position(dart: Dart): ArrayLike<number>;
  /** The cells fill a convex shape, so a walk that meets the boundary need look no further. */
  readonly convex?: boolean;
}

/** Enough for any walk through cells that do not overlap. Cells that do could lead a walk round for ever. */
const LONGEST_WALK = 1e6;

/** A dart at each face of the cell. Applying α0, α1, ... in turn gives a dart whose face is opposite the old dart's vertex. */
function facesOf<Dart>(map: DartMap<Dart>, dart: Dart): Dart[] {
  const faces = [dart];
  while (faces.length <= map.dimension) {
    for (let k = 0; k < map.dimension; k++) dart = map.alpha(k, dart);
    faces.push(dart);
  }
  return faces;
}

function orientation(corners: ArrayLike<number>[]): number {
  const xyz = corners.flatMap((corner) => [corner[0], corner[1], corner[2]]);
  return Math.sign(corners.length === 3 ? orientation2d(xyz, 0, 1, 2) : orientation3d(xyz, 0, 1, 2, 3));
}

/** A cell as the walk needs it. Face `i` is opposite corner `i - 1`, and `sense` is the orientation of the corners. */
interface DartCell<Dart> {
  faces: Dart[];
  corners: ArrayLike<number>[];
  sense: number;
}

function cellAt<Dart>(map: EmbeddedDartMap<Dart>, dart: Dart): DartCell<Dart> {
  const faces = facesOf(map, dart);
  const corners = faces.map((face) => map.position(face));
  return { faces, corners, sense: orientation(corners) };
}

/** A degenerate cell holds no point, so every point counts as beyond each of its faces. */
const isBeyond = ({ corners, sense }: DartCell<unknown>, slot: number, point: ArrayLike<number>): boolean =>
  sense === 0 || orientation(corners.with(slot - 1, point)) === -sense;

/** Walks to a dart of the cell that has the point, or else to a dart of the boundary that has the point beyond it. */
export function walkUntil<Dart>(
  map: EmbeddedDartMap<Dart>,
  start: Dart,
  point: ArrayLike<number>,
): { found?: Dart; stop?: Dart } {
  let steps = 0;
  let stop: Dart | undefined;
  const search: PointSearch<DartCell<Dart>> = {
    size: map.dimension + 1,
    isBeyond: (cell, slot) => isBeyond(cell, slot, point),
    cross({ faces }, slot) {
      if (isFixed(map, faces[slot])) stop = faces[slot];
      else if (++steps < LONGEST_WALK) return cellAt(map, map.alpha(map.dimension, faces[slot]));
      return undefined;
    },
  };
  const found = walkToPoint(search, cellAt(map, start), new Chooser())?.faces[0];
  return { found, stop };
}

/** Walks to a dart of the cell that has the point. Undefined if the boundary stops the walk. */
export const walk = <Dart>(map: EmbeddedDartMap<Dart>, start: Dart, point: ArrayLike<number>): Dart | undefined =>
  walkUntil(map, start, point).found;

/** A dart of a cell that has the point inside or on it, among the cells that can be reached from `start`. */
export function locate<Dart>(map: EmbeddedDartMap<Dart>, start: Dart, point: ArrayLike<number>): Dart | undefined {
  const found = walk(map, start, point);
  return found !== undefined || map.convex ? found : searchAll(map, start, point);
}

/** Like `locate`, by trying every cell. */
export function searchAll<Dart>(map: EmbeddedDartMap<Dart>, start: Dart, point: ArrayLike<number>): Dart | undefined {
  return cells(map, start).find((dart) => {
    const cell = cellAt(map, dart);
    return cell.faces.every((_, slot) => !isBeyond(cell, slot, point));
  });
}
