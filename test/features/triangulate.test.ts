import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { triangulate } from '../../src/features/triangulate.ts';
import { boundaryOf, inThrees } from './solids.ts';

const SEEDED = { seed: 2004, numRuns: 400 };

/** Twice the area in plan, exactly. */
function twiceArea(points, ring) {
  const at = (i, axis) => BigInt(points[3 * ring[i % ring.length] + axis]);
  return ring.reduce((sum, _, i) => sum + at(i, 0) * at(i + 1, 1) - at(i + 1, 0) * at(i, 1), 0n);
}

/** Columns of the given heights side by side, with a vertex at every unit of the bottom: simple, and very collinear. */
const skyline = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 12 }).map((heights) => {
  const bottom = [...heights.keys(), heights.length].map((x) => [x, 0]);
  const top = heights.flatMap((y, x) =>
    y === heights[x - 1]
      ? [[x + 1, y]]
      : [
          [x, y],
          [x + 1, y],
        ],
  );
  return [...bottom, ...top.reverse()];
});

describe('triangulate', () => {
  it.each([1, 2 ** 35 + 1])('covers a simple polygon with triangles that all have area, at scale %d', (scale) => {
    fc.assert(
      fc.property(skyline, (outline) => {
        const points = outline.flatMap(([x, y]) => [(2 * x + y) * scale, (x + 3 * y) * scale, 7]);
        const ring = [...outline.keys()];
        const triangles = inThrees(triangulate(points, [ring]));
        expect(triangles).toHaveLength(ring.length - 2);
        expect(boundaryOf(triangles)).toEqual(boundaryOf([ring]));
        expect(triangles.filter((triangle) => twiceArea(points, triangle) <= 0n)).toEqual([]);
      }),
      SEEDED,
    );
  });

  it('keeps the boundary of any ring, however tangled', () => {
    const points = Array.from({ length: 25 }, (_, i) => [i % 5, Math.floor(i / 5), i % 3]).flat();
    fc.assert(
      fc.property(fc.array(fc.nat(24), { maxLength: 14 }), (ring) => {
        const triangles = inThrees(triangulate(points, [ring]));
        expect(boundaryOf(triangles)).toEqual(boundaryOf([ring]));
        expect(triangles.filter((triangle) => new Set(triangle).size < 3)).toEqual([]);
      }),
      SEEDED,
    );
  });

  it('gives a warped face the same triangles from either side and any start', () => {
    const sorted = (corners) =>
      inThrees(corners)
        .map((triangle) => triangle.sort().join())
        .sort();
    fc.assert(
      fc.property(skyline, fc.nat(), (outline, start) => {
        const points = outline.flatMap(([x, y], i) => [1000 * x, (i * i + start) % 7, 1000 * y]);
        const ring = [...outline.keys()];
        const back = ring.map((i) => (i + start) % ring.length).reverse();
        expect(sorted(triangulate(points, [back]))).toEqual(sorted(triangulate(points, [ring])));
      }),
      SEEDED,
    );
  });

  it.each([
    ['against the outer ring', [4, 6, 5], 168n - 4n],
    ['with the outer ring', [4, 5, 6], 168n - 4n],
    ['that touches a corner', [0, 6, 5], 168n - 10n],
  ])('leaves out a hole %s', (_, hole, area) => {
    const points = [0, 0, 0, 12, 0, 0, 12, 7, 0, 0, 7, 0, 2, 1, 0, 4, 1, 0, 2, 3, 0];
    const areas = inThrees(triangulate(points, [[0, 1, 2, 3], hole])).map((triangle) => twiceArea(points, triangle));
    expect(areas.every((one) => one > 0n)).toBe(true);
    expect(areas.reduce((a, b) => a + b)).toBe(area);
  });

  it('takes the short diagonal', () => {
    expect(inThrees(triangulate([0, 0, 0, 9, -1, 0, 18, 0, 0, 9, 1, 0], [[0, 1, 2, 3]])).map((t) => t.sort())).toEqual(
      expect.arrayContaining([
        [0, 1, 3],
        [1, 2, 3],
      ]),
    );
  });
});
