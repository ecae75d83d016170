/**
 * How far two features reach into each other. For a lump that is about convex, that is its least width: a column 6 cm
 * inside a tank shares a lump 6 cm wide, however tall. A film that bends around a corner or lines a hole is wide in
 * every direction, so there the depth is the greatest distance between the two features' faces.
 * Depths are in grid steps, and measured from rounded points.
 */
import { boxAround } from '../../geometry/box.ts';
import { add, dot, length, normalOf, pointAt, subtract, unit, type Vec3 } from '../../geometry/vector.ts';
import { Farthest } from '../changes/farthest.ts';
import { polygonOfFace } from '../faces.ts';
import { largestFirst } from '../rank.ts';
import type { Skin } from './lumps.ts';
import type { Portion } from './portions.ts';

/** The width is taken square to the lump's largest facets, in this many directions. */
const MOST_DIRECTIONS = 32;

/**
 * A convex lump of inradius r has a volume of r/3 times its surface at least, and a width of 2√3 r at most (Steinhagen).
 * So its width is under 3√3 times its `mean`. A lump that is wider than this many times is not convex.
 */
const CONVEX = 6;

/** Of one face. In a film that is no thicker than the rounding of its points, the search would chase that rounding. */
const MOST_PARTS = 1000;

export interface Penetration {
  depth: number;
  /**
   * The volume over the smaller of the two features' surfaces within each other. It is small for a film between two
   * faces, and large for a thin thing that goes a long way in, such as a wire through a wall.
   */
  mean: number;
  /** Each goes in at one side of the other and out at the opposite one, as a pipe does through a sheet. */
  isThrough: boolean;
}

/** Faces whose outward normals add up to less than this share of their area lie all around, or on opposite sides. */
const ONE_SIDED = 1 / 4;

/** Whether one feature's faces around a lump push it no one way. Those of a film all look across it. */
function isOnAllSides(skins: Skin[], which: number, dimension: number): boolean {
  let [sum, area] = [[0, 0, 0] as Vec3, 0];
  for (const { piece, faces, sides } of skins) {
    faces[which].forEach((face, at) => {
      const [a, b, c] = polygonOfFace(piece, dimension, face);
      const normal = normalOf(a, b, c);
      sum = (sides[which][at] === 0 ? add : subtract)(sum, normal);
      area += length(normal);
    });
  }
  return length(sum) < ONE_SIDED * area;
}

/** The normal of each facet, taken from its largest face. */
function facetsOf({ piece, faces }: Skin, dimension: number): { direction: Vec3; size: number }[] {
  const { faceMarks, faceSizes } = piece;
  const byMark = new Map<number, { face: number; size: number }>();
  for (const face of faces.flat()) {
    const facet = byMark.get(faceMarks[face]) ?? { face, size: 0 };
    byMark.set(faceMarks[face], facet);
    facet.size += faceSizes[face];
    if (faceSizes[face] > faceSizes[facet.face]) facet.face = face;
  }
  return [...byMark.values()].flatMap(({ face, size }) => {
    const [a, b, c] = polygonOfFace(piece, dimension, face);
    const direction = unit(normalOf(a, b, c));
    return direction.some((value) => value !== 0) ? [{ direction, size }] : [];
  });
}

/** A direction that no normal of a modelled face is square to. It gives parallel facets one number. */
const ASKEW: Vec3 = [Math.SQRT1_2, Math.LN2 / 7, Math.LOG10E];

/** Parallel facets count as one, so that the choice is the same wherever tiles have cut the lump. */
function directionsOf(skins: Skin[], dimension: number): Vec3[] {
  const facets = skins.flatMap((skin) => facetsOf(skin, dimension));
  if (facets.length <= MOST_DIRECTIONS) return facets.map(({ direction }) => direction);
  const parallel = new Map<number, { direction: Vec3; size: number }>();
  for (const facet of facets.sort((a, b) => b.size - a.size)) {
    const name = Math.round(Math.abs(dot(facet.direction, ASKEW)) * 1e7);
    const same = parallel.get(name);
    if (same) same.size += facet.size;
    else parallel.set(name, facet);
  }
  const inOrder = [...parallel].sort(([a], [b]) => a - b).map(([, facet]) => facet);
  return largestFirst(inOrder, ({ size }) => size)
    .slice(0, MOST_DIRECTIONS)
    .map(({ direction }) => direction);
}

/** x, y, z of each corner once, from the first of them. */
function cornersOf(skins: Skin[], dimension: number): number[] {
  const corners: number[] = [];
  let origin: Vec3 | undefined;
  for (const { piece, faces, cut } of skins) {
    const points = new Set<number>();
    for (const list of [...faces, cut])
      for (const face of list) for (let i = 0; i < dimension; i++) points.add(piece.faces[dimension * face + i]);
    for (const point of points) {
      origin ??= pointAt(piece.points, point);
      for (let axis = 0; axis < 3; axis++) corners.push(piece.points[3 * point + axis] - origin[axis]);
    }
  }
  return corners;
}

function widthAlong([x, y, z]: Vec3, corners: number[]): number {
  let [least, most] = [0, 0];
  for (let i = 0; i < corners.length; i += 3) {
    const height = x * corners[i] + y * corners[i + 1] + z * corners[i + 2];
    if (height < least) least = height;
    if (height > most) most = height;
  }
  return most - least;
}

/** From each feature's faces to the other's, however they are divided. It stops on passing `enough`. */
function greatestDistance(skins: Skin[], dimension: number, enough: number): number {
  const sides = [0, 1].map((which) =>
    skins.flatMap(({ piece, faces }) => faces[which].map((face) => polygonOfFace(piece, dimension, face).slice(0, 3))),
  );
  let greatest = 0;
  // The corners of both come first: the further they reach, the less is left to search.
  const searches = sides.map((own, which) => {
    const farthest = new Farthest(sides[1 - which], greatest);
    const faces =
      greatest < enough ? own.map((face) => face.slice(0, dimension).map((one) => farthest.measure(one))) : [];
    greatest = farthest.distance;
    return { farthest, faces };
  });
  for (const { farthest, faces } of searches) {
    farthest.distance = greatest;
    for (const face of faces) if (farthest.distance < enough) farthest.search(face, MOST_PARTS);
    greatest = farthest.distance;
  }
  return Math.min(greatest, enough);
}

/** @param lumps one lump, or the portions into which tiles have cut one */
export function penetrationOf(lumps: Portion[], dimension: number): Penetration {
  const skins = lumps.map(({ skin }) => skin);
  const surfaceOf = (which: number) =>
    skins.reduce((sum, { piece, faces }) => faces[which].reduce((own, face) => own + piece.faceSizes[face], sum), 0);
  const mean = lumps.reduce((sum, { size }) => sum + size, 0) / Math.min(surfaceOf(0), surfaceOf(1));
  const corners = cornersOf(skins, dimension);
  const widths = directionsOf(skins, dimension).map((direction) => widthAlong(direction, corners));
  const { min, max } = boxAround(lumps.map(({ box }) => box));
  const extent = Math.min(...subtract(max, min).slice(0, dimension));
  const width = Math.min(extent, ...widths);
  // A film that lines a hole lies all around too, but it is not convex.
  if (width > CONVEX * mean) return { depth: greatestDistance(skins, dimension, width), mean, isThrough: false };
  return { depth: width, mean, isThrough: [0, 1].every((which) => isOnAllSides(skins, which, dimension)) };
}
