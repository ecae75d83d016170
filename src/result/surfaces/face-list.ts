/**
 * The flat faces of every solid, each with its area, slope and direction.
 * Invariant: a feature's faces of one kind add up to its area of that kind, in each of free, shared and buried.
 */
import type { Body } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { type Grid, inUnits, toWorld } from '../../geometry/grid.ts';
import { add, dot, pointAt, scale, unit, type Vec3 } from '../../geometry/vector.ts';
import type { Piece } from '../../jobs/piece.ts';
import { type Contacts, nearKey } from '../contacts.ts';
import { comesFirst } from '../rank.ts';
import type { Subdivision } from '../subdivision.ts';
import { declaredSurfaceOf, EXPOSURES, normalOfTriangle, SURFACE_KINDS, visitBoundaries } from './boundary-faces.ts';
import { flatsOf } from './flats.ts';
import { addExposed, areaOfExposure, noExposure } from './kinds.ts';
import { outliner } from './outlines.ts';
import type { Exposure, SurfaceFace, SurfaceKind } from './types.ts';

/** Angles are given to so many decimals of a degree. A face that is level to that precision has no direction. */
const ANGLE_DECIMALS = 6;

/** Under this fraction of its feature's surface, a face is one whose side the rounding of points has mistaken. */
const ROUNDING = 1e-14;

/** Areas that differ by less than this fraction differ only by how they were summed. */
const SAME_SIZE = 1e-10;

/** In grid steps. */
export interface FaceSum {
  /** The triangle of the body that names its flat, and 1 if the feature is behind that or -1 if in front. */
  flat: number;
  way: number;
  kind: SurfaceKind;
  surface?: string;
  exposure: Exposure;
  /** The sums over its triangles, each times its area, of the outward unit normal and of the middle. */
  normal: Vec3;
  moment: Vec3;
}

type WithSides = FaceSum & { sides?: Map<Piece, number[]> };

const nameOf = (flat: number, kind: SurfaceKind, way: number): string => `${flat} ${kind} ${way}`;

const inDegrees = (radians: number): number => roundTo((radians * 180) / Math.PI, ANGLE_DECIMALS);

function anglesOf([x, y, z]: Vec3): Pick<SurfaceFace, 'slope' | 'direction'> {
  const slope = inDegrees(Math.atan2(Math.hypot(x, y), z));
  // Turning by half a circle and back gives 0 up to 360, and never -0.
  return slope === 0 || slope === 180 ? { slope } : { slope, direction: inDegrees(Math.atan2(-x, -y) + Math.PI) % 360 };
}

function middleOf({ points, faces }: Piece, face: number): Vec3 {
  const corners = pointAt(faces, face).map((corner) => pointAt(points, corner));
  return scale(corners.reduce(add), 1 / 3);
}

/** For each feature, its faces. A flat gives two if the feature is on one side of it here and on the other there. */
export function sumFaces({ model, pieces }: Subdivision, { near }: Contacts, keepsSides = false): WithSides[][] {
  const flats: (ArrayLike<number> | undefined)[] = [];
  const sums = model.features.map(() => new Map<string, WithSides>());
  for (const piece of pieces) {
    const covered = near?.get(piece);
    visitBoundaries(model, piece, (side, feature, facet, kind, exposure) => {
      const [body, triangle, face] = [model.features[feature].body as Body, piece.facets[2 * facet + 1], side >> 1];
      // The body's triangle is exact, so it gives the direction. The face only says which way is out.
      const normal = unit(normalOfTriangle(body, triangle));
      const way = dot(normal, normalOfTriangle(piece, face)) > 0 === (side === 2 * face) ? 1 : -1;
      const flat = (flats[feature] ??= model.features[feature].inTile?.flats ?? flatsOf(body))[triangle];
      const name = nameOf(flat, kind, way);
      let sum = sums[feature].get(name);
      if (!sum) {
        const surface = declaredSurfaceOf(body, triangle);
        sum = { flat, way, kind, surface, exposure: noExposure(), normal: [0, 0, 0], moment: [0, 0, 0] };
        sums[feature].set(name, sum);
      }
      const area = piece.faceSizes[face];
      addExposed(sum.exposure, exposure, area, covered?.get(nearKey(model, side, feature)));
      sum.normal = add(sum.normal, scale(normal, way * area));
      sum.moment = add(sum.moment, scale(middleOf(piece, face), area));
      if (keepsSides && !(sum.sides ??= new Map()).get(piece)?.push(side)) sum.sides.set(piece, [side]);
    });
  }
  return sums.map((own) => [...own.values()]);
}

/** The faces of one feature in several rectangles together. */
export function addFaceSums(sums: FaceSum[]): FaceSum[] {
  const named = new Map<string, FaceSum>();
  for (const sum of sums) {
    const name = nameOf(sum.flat, sum.kind, sum.way);
    const earlier = named.get(name);
    named.set(name, sum);
    if (!earlier) continue;
    for (const exposure of EXPOSURES) sum.exposure[exposure] += earlier.exposure[exposure];
    sum.normal = add(sum.normal, earlier.normal);
    sum.moment = add(sum.moment, earlier.moment);
  }
  return [...named.values()];
}

/** One feature's faces, in order. */
export function facesOf<Sum extends FaceSum>(
  grid: Grid,
  feature: string,
  sums: Sum[],
  polygonsOf?: (sum: Sum) => SurfaceFace['polygons'],
): SurfaceFace[] {
  const areaOf = ({ exposure }: FaceSum) => areaOfExposure(exposure);
  const least = ROUNDING * sums.reduce((total, sum) => total + areaOf(sum), 0);
  let size = Infinity;
  // Faces of one size go round the compass.
  return sums
    .filter((sum) => areaOf(sum) > least)
    .sort((a, b) => areaOf(b) - areaOf(a))
    .map((sum) => {
      if (areaOf(sum) < size * (1 - SAME_SIZE)) size = areaOf(sum);
      const { direction = 0 } = anglesOf(sum.normal);
      return { sum, order: [SURFACE_KINDS.indexOf(sum.kind), -size, direction, sum.flat, sum.way] };
    })
    .sort((a, b) => (comesFirst(a.order, b.order) ? -1 : 1))
    .map(({ sum }, index) => ({
      feature,
      face: index + 1,
      kind: sum.kind,
      ...(sum.surface && { surface: sum.surface }),
      area: inUnits(grid, areaOf(sum), 2),
      free: inUnits(grid, sum.exposure.free, 2),
      shared: inUnits(grid, sum.exposure.shared, 2),
      buried: inUnits(grid, sum.exposure.buried, 2),
      ...anglesOf(sum.normal),
      centre: toWorld(grid, sum.moment.map((value) => roundTo(value / areaOf(sum), 6)) as Vec3),
      ...(polygonsOf && { polygons: polygonsOf(sum) }),
    }));
}

/** In the order of the features. 3D only. */
export function surfaceFacesOf(subdivision: Subdivision, contacts: Contacts, withShapes = false): SurfaceFace[] {
  const { model } = subdivision;
  if (model.dimension !== 3) throw new InputError('A 2D overlay has no roofs and walls, so it has no faces to list.');
  const outline = outliner(model);
  const polygonsOf = ({ sides = new Map() }: WithSides) =>
    [...sides].flatMap(([piece, own]) => outline(piece, own, true));
  return sumFaces(subdivision, contacts, withShapes).flatMap((sums, feature) =>
    facesOf(model.grid, model.features[feature].key, sums, withShapes ? polygonsOf : undefined),
  );
}
