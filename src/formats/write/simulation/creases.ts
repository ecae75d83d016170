/**
 * The edges that TetGen needs help with. It takes two facets with one marker for a single plane if they bend by less
 * than a degree, which would change the volumes beside them. And its version 1.5 often crashes when it joins the facets
 * of a very thin wedge. In both places, neighbours get different markers.
 */
import { edgesOfRing } from '../../../features/mesh/rings.ts';
import { dot, normalOf, unit } from '../../../geometry/vector.ts';
import { apexOf, type Complex, type SnapTriangle } from '../../../result/snap/complex.ts';

const cosine = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
const NEARLY_FLAT = cosine(178.5);
const SHARP = cosine(0.1);

export interface Creases {
  /** A small number for each triangle, which differs across every edge that must be kept. */
  variants: Map<SnapTriangle, number>;
  /** One end of each edge at which two triangles nearly coincide. */
  sharp: number[];
}

export function creasesOf(complex: Complex): Creases {
  const flat: [SnapTriangle, SnapTriangle][] = [];
  const sharp: number[] = [];
  const wedgePatches = new Set<number>();
  for (const triangle of complex.triangles) {
    for (const [a, b] of edgesOfRing(triangle.corners)) {
      const along = complex.along(a, b);
      if (along[0] !== triangle) continue;
      const ways = along.map((one) => unit(normalOf(complex.at(a), complex.at(b), complex.at(apexOf(one, a, b)))));
      if (along.length === 2 && dot(ways[0], ways[1]) < NEARLY_FLAT) flat.push([along[0], along[1]]);
      const close = along.filter((_, i) => ways.some((way, j) => i !== j && dot(way, ways[i]) > SHARP));
      if (close.length > 0) sharp.push(a);
      for (const { patch } of close) wedgePatches.add(patch);
    }
  }

  // The triangles of a planar patch stay together, but for those of a wedge.
  const groupOf = (triangle: SnapTriangle) => (wedgePatches.has(triangle.patch) ? triangle : triangle.patch);
  const beside = new Map([...complex.triangles].map((triangle) => [groupOf(triangle), [] as SnapTriangle[]]));
  for (const [one, other] of flat) {
    beside.get(groupOf(one))?.push(other);
    beside.get(groupOf(other))?.push(one);
  }
  const chosen = new Map<SnapTriangle | number, number>();
  for (const [group, others] of beside) {
    const taken = new Set(others.map((other) => chosen.get(groupOf(other))));
    let variant = 0;
    while (taken.has(variant)) variant++;
    chosen.set(group, variant);
  }
  return { variants: new Map([...complex.triangles].map((one) => [one, chosen.get(groupOf(one)) ?? 0])), sharp };
}
