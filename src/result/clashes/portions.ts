/** The portions into which the borders of tiles cut a lump of a clash, and which of them belong together. */
import { BoxIndex } from '../../features/mesh/box-index.ts';
import { boxOf, extentOf, widened } from '../../geometry/box.ts';
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import { cross, normalOf, subtract, type Vec3 } from '../../geometry/vector.ts';
import { areaOfConvex, partWithin } from '../convex.ts';
import { polygonOfFace } from '../faces.ts';
import type { ClashLump, Skin } from './lumps.ts';

export type Portion = Pick<ClashLump, 'size' | 'surface' | 'box' | 'skin'>;

/** Faces that only meet along an edge seem to overlap by rounding, up to this fraction of a face's span squared. */
const ROUNDING = 1e-9;

/** The lump with a copy of just its own faces, in plain lists, so that it outlasts its piece and can be written as JSON. */
export function detached({ size, surface, box, skin }: ClashLump, dimension: number): Portion {
  const { points, faces, faceMarks, faceSizes } = skin.piece;
  const copy: Record<keyof Skin['piece'], number[]> = { points: [], faces: [], faceMarks: [], faceSizes: [] };
  const numbers = new Map<number, number>();
  const copyOf = (face: number) => {
    for (let corner = dimension * face; corner < dimension * (face + 1); corner++) {
      const point = faces[corner];
      if (!numbers.has(point)) {
        numbers.set(point, numbers.size);
        copy.points.push(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
      }
      copy.faces.push(numbers.get(point) as number);
    }
    copy.faceMarks.push(faceMarks[face]);
    return copy.faceSizes.push(faceSizes[face]) - 1;
  };
  const own = skin.faces.map((list) => list.map(copyOf)) as Skin['faces'];
  return { size, surface, box, skin: { piece: copy, faces: own, sides: skin.sides, cut: skin.cut.map(copyOf) } };
}

/** Whether two faces of the borders of tiles lie in one wall, and overlap there. */
function overlap(own: Vec3[], other: Vec3[]): boolean {
  const isInWall = (axis: number) =>
    [...own, ...other].every((corner) => Math.abs(corner[axis] - own[0][axis]) < 1 / 2);
  if (!isInWall(0) && !isInWall(1)) return false;
  const across = normalOf(other[0], other[1], other[2]);
  const prism = other.map((through, i) => {
    const edge = subtract(other[(i + 1) % other.length], through);
    return { normal: cross(edge, across), through, slack: 0 };
  });
  const area = areaOfConvex(partWithin(own, prism));
  return area > ROUNDING * Math.min(areaOfConvex(own), extentOf(boxOf(other.flat())) ** 2) && areaOfConvex(other) > 0;
}

/** The lumps that the portions make up. Two are joined where they lie on both sides of one spot of a border. */
export function rejoined(portions: Portion[], dimension: number): Portion[][] {
  if (portions.length < 2) return portions.map((portion) => [portion]);
  const cuts = portions.flatMap(({ skin }, portion) =>
    skin.cut.map((face) => {
      const polygon = polygonOfFace(skin.piece, dimension, face);
      return { portion, polygon, box: widened(boxOf(polygon.flat()), 1 / 4) };
    }),
  );
  const joined = new DisjointSets(portions.length);
  const index = new BoxIndex(cuts.map(({ box }) => box));
  for (const own of cuts) {
    for (const other of index.meeting(own.box).map((at) => cuts[at])) {
      const isApart = joined.find(own.portion) !== joined.find(other.portion);
      if (isApart && overlap(own.polygon, other.polygon)) joined.join(own.portion, other.portion);
    }
  }
  return joined.sets().map((set) => set.map((portion) => portions[portion]));
}
