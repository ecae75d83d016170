import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circle } from '../../shapes/figures.ts';
import { mapped, moved } from '../../shapes/mesh.ts';
import { prism, tetrahedron } from '../../shapes/solids.ts';
import { add, dot, length, scale, subtract } from '../../src/geometry/vector.ts';
import { overlay } from '../../src/index.ts';
import { BoxTree } from '../../src/result/gaps/box-tree.ts';
import { nearestPoints } from '../../src/result/gaps/nearest-points.ts';
import { turnedBoxOf, TurnedBoxTree } from '../../src/result/gaps/turned-boxes.ts';
import { mergeReports } from '../merge/plain.ts';
import { box, cube, obj, overlayFiles, overlayOf, planOf } from './support.ts';

const SEEDED = { seed: 14, numRuns: 60 };
const upTo = (max) => fc.integer({ min: 0, max });
const pointUpTo = (max) => fc.tuple(upTo(max), upTo(max), upTo(max));
const round = (value) => Number(value.toFixed(9));
const distances = (gaps) => Object.fromEntries(gaps.map((gap) => [gap.features.join(' '), round(gap.distance)]));

/**
 * The distance between two convex hulls is that from the origin to the hull of all differences of their points. This
 * tries every point, segment and triangle of those. It is not 0 where one hull goes through the other.
 */
function bruteDistance(first, second) {
  const all = first.flatMap((p) => second.map((q) => subtract(p, q)));
  let least = Math.min(...all.map(length));
  all.forEach((a, i) => {
    all.slice(0, i).forEach((b, j) => {
      const u = subtract(b, a);
      const t = -dot(a, u) / dot(u, u);
      if (t > 0 && t < 1) least = Math.min(least, length(add(a, scale(u, t))));
      for (const v of all.slice(0, j).map((c) => subtract(c, a))) {
        const determinant = dot(u, u) * dot(v, v) - dot(u, v) ** 2;
        const s = (dot(a, v) * dot(u, v) - dot(a, u) * dot(v, v)) / determinant;
        const r = (dot(a, u) * dot(u, v) - dot(a, v) * dot(u, u)) / determinant;
        if (s > 0 && r > 0 && s + r < 1) least = Math.min(least, length(add(a, add(scale(u, s), scale(v, r)))));
      }
    });
  });
  return least;
}

const boxes = fc
  .array(fc.tuple(pointUpTo(7), pointUpTo(3)), { minLength: 2, maxLength: 8 })
  .map((all) => all.map(([min, size]) => ({ min, max: add(min, add(size, [1, 1, 1])) })));
const objectsOf = (all) => Object.fromEntries(all.map(({ min, max }, i) => [`f${i}`, box(...min, ...max)]));

function gapsOfBoxes(all, clearance, dimension = 3) {
  const pairs = all.flatMap((a, i) =>
    all.slice(i + 1).map((b, j) => {
      const apart = a.min.map((_, k) => Math.max(a.min[k] - b.max[k], b.min[k] - a.max[k])).slice(0, dimension);
      const distance = apart.every((one) => one < 0) ? NaN : Math.hypot(...apart.map((one) => Math.max(one, 0)));
      return { features: [`a/f${i}`, `a/f${i + j + 1}`], distance };
    }),
  );
  return distances(pairs.filter(({ distance }) => distance <= clearance));
}

describe('against brute force', () => {
  test('a box tree finds just the boxes that meet', () => {
    const property = fc.property(fc.array(boxes, { maxLength: 12 }), boxes, (groups, [query]) => {
      const all = groups.flat();
      const tree = new BoxTree(all.flatMap(({ min, max }) => [...min, ...max]));
      const meets = ({ min, max }) => min.every((low, k) => low <= query.max[k] && max[k] >= query.min[k]);
      expect(tree.meeting(query).sort((a, b) => a - b)).toEqual([...all.keys()].filter((i) => meets(all[i])));
    });
    fc.assert(property, SEEDED);
  });

  test('a tree of turned boxes misses no triangle that is within reach, also far from the origin', () => {
    const triangles = fc.array(fc.array(pointUpTo(40), { minLength: 1, maxLength: 3 }), {
      minLength: 2,
      maxLength: 30,
    });
    const property = fc.property(triangles, fc.constantFrom(0, 2 ** 40), (small, far) => {
      const [first, ...others] = small.map((corners) => corners.map((corner) => add(corner, [far, -far, 0])));
      const tree = new TurnedBoxTree(others.map((corners) => turnedBoxOf(corners.flat())));
      others.forEach((_, item) => {
        const { distance } = nearestPoints(small[0], small[item + 1]);
        expect(tree.near(turnedBoxOf(first.flat()), distance)).toContain(item);
      });
    });
    fc.assert(property, SEEDED);
  });

  test('of many long pipes that run askew, only the neighbours are measured', () => {
    const pipeAt = (i) => turnedBoxOf([-40 * i, 30 * i, 0, 6e5 - 40 * i, 8e5 + 30 * i, 1e4]);
    const tree = new TurnedBoxTree(Array.from({ length: 500 }, (_, i) => pipeAt(i)));
    expect(tree.near(pipeAt(250), 60).sort()).toEqual([249, 250, 251]);
  });

  test('points, segments and triangles, also without length or area, are 0 apart just when they meet', () => {
    const simplex = fc.array(pointUpTo(3), { minLength: 1, maxLength: 3 });
    const property = fc.property(simplex, simplex, (first, second) => {
      const { distance, from, to } = nearestPoints(first, second);
      expect(bruteDistance([from], first) + bruteDistance([to], second)).toBeLessThan(1e-7);
      expect(length(subtract(to, from))).toBeCloseTo(distance, 12);
      if (distance === 0) return;
      expect(distance).toBeGreaterThan(1e-3);
      expect(distance).toBeCloseTo(bruteDistance(first, second), 9);
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });

  test('boxes, in space and in plan', async () => {
    const property = fc.asyncProperty(boxes, upTo(4), async (all, clearance) => {
      expect(distances((await overlayOf(objectsOf(all))).gaps({ clearance }).gaps)).toEqual(
        gapsOfBoxes(all, clearance),
      );
      const plan = await planOf(
        Object.fromEntries(all.map(({ min, max }, i) => [`f${i}`, [min[0], min[1], max[0], max[1]]])),
      );
      expect(distances(plan.gaps({ clearance }).gaps)).toEqual(gapsOfBoxes(all, clearance, 2));
    });
    await fc.assert(property, SEEDED);
  });

  test('tetrahedra, whose gap is 0 just when the network says that they touch', async () => {
    const solid = fc
      .tuple(pointUpTo(2), fc.array(pointUpTo(3), { minLength: 4, maxLength: 4 }))
      .map(([at, corners]) => tetrahedron(corners.map((corner) => add(at, corner))));
    const property = fc.asyncProperty(fc.array(solid, { minLength: 3, maxLength: 6 }), async (solids) => {
      const result = await overlayOf(Object.fromEntries(solids.map((mesh, i) => [`f${i}`, mesh])));
      const usable = [...solids.keys()].filter((i) => result.feature(`a/f${i}`).size > 0);
      const { gaps } = result.gaps({ clearance: 1.3 });
      const found = new Map(gaps.map((gap) => [gap.features.join(), gap]));
      for (const [i, j] of usable.flatMap((i) => usable.filter((j) => j > i).map((j) => [i, j]))) {
        const [relation, gap] = [result.relation(`a/f${i}`, `a/f${j}`), found.get(`a/f${i},a/f${j}`)];
        const distance = bruteDistance(solids[i].points, solids[j].points);
        if (relation.startsWith('touches')) expect(gap.distance).toBe(0);
        else if (relation !== 'disjoint' || distance > 1.3) expect(gap).toBeUndefined();
        else
          expect([gap.distance, length(subtract(gap.to, gap.from))].map(round)).toEqual(
            [distance, distance].map(round),
          );
      }
    });
    await fc.assert(property, SEEDED);
  });

  test('the gaps of adjacent rectangles merge to those of the whole', async () => {
    const property = fc.asyncProperty(boxes, upTo(3), fc.integer({ min: 1, max: 9 }), async (all, clearance, x) => {
      const halves = [
        [-1, -1, x, 20],
        [x, -1, 20, 20],
      ].map(async (bbox) => ({
        name: String(bbox),
        report: (await overlayOf(objectsOf(all), { bbox })).report({ clearance }),
      }));
      expect(distances(mergeReports(await Promise.all(halves)).gaps)).toEqual(gapsOfBoxes(all, clearance));
    });
    await fc.assert(property, SEEDED);
  });
});

test('the first feature and point are those of the first side', async () => {
  const files = {
    'a.obj': obj({ p: cube(0, 0, 0, 1), q: cube(0, 0, 1.1, 1) }),
    'b.obj': obj({ r: cube(1.3, 1.4, -1, 1) }),
  };
  const { gaps } = (await overlayFiles(files)).gaps({ between: 'b', and: 'a', clearance: 0.5 });
  expect(gaps).toMatchObject([{ features: ['b/r', 'a/p'], distance: 0.5, from: [1.3, 1.4, 0], to: [1, 1, 0] }]);
});

test('two long slanted pipes are measured between their faces, far from the origin', async () => {
  const pipe = mapped(prism(circle(48, 0.1), 0, 40), ([x, y, z]) => [0.6 * x + 0.8 * z, y, 0.6 * z - 0.8 * x]);
  const far = [500000, 5000000, 0];
  const result = await overlayOf({ p: moved(pipe, far), q: moved(pipe, add(far, [0, 0.39, 0])) }, { grid: 1e-6 });
  expect(result.gaps({ clearance: 0.2 }).gaps[0].distance).toBeCloseTo(0.19, 5);
  expect(result.gaps({ clearance: 0.18 }).gaps).toEqual([]);
});

test('a solid in the cavity of another is as far from it as from the cavity’s wall', async () => {
  const hollow = [cube(0, 0, 0, 9), mapped(cube(1, 1, 1, 7), ([x, y, z]) => [9 - x, y, z])];
  const result = await overlayOf({ shell: hollow, core: cube(3, 4, 4, 1) });
  expect(distances(result.gaps({ clearance: 5 }).gaps)).toEqual({ 'a/shell a/core': 2 });
});

describe('with a rectangle', () => {
  const walls = { p: box(0, 0, 0, 30, 1, 1), q: box(0, 1.5, 0, 30, 2, 1), r: cube(0, -1.2, 0, 1) };

  test('a pair counts wherever it comes near enough, and not elsewhere', async () => {
    const result = await overlayOf(walls, { bbox: [10, -5, 12, 5] });
    expect(distances(result.gaps({ clearance: 1 }).gaps)).toEqual({ 'a/p a/q': 0.5 });
  });

  test('a pair that shares volume beyond it is no gap', async () => {
    const result = await overlayOf({ ...walls, q: [walls.q, box(0, 0.5, 0, 1, 1.5, 1)] }, { bbox: [10, -5, 12, 5] });
    expect(result.gaps({ clearance: 1 }).gaps).toEqual([]);
  });
});

describe('lines and points', () => {
  const line = (...coordinates) => ({ type: 'LineString', coordinates });
  const point = (...coordinates) => ({ type: 'Point', coordinates });

  test('in plan', async () => {
    const result = await planOf({
      plot: [0, 0, 4, 4],
      well: point(1, 1),
      road: line([5, -9], [5, 9]),
      path: line([4.5, 9], [9, 0]),
    });
    expect(distances(result.gaps({ clearance: 1 }).gaps)).toEqual({
      'a/plot a/well': 0,
      'a/plot a/road': 1,
      'a/road a/path': 0,
    });
  });

  test('with heights', async () => {
    const shapes = {
      over: line([-5, 1, 2.25], [5, 1, 2.25]),
      within: line([0.5, 0.5, 1], [1.5, 0.5, 1]),
      through: line([1, 1.8, -3], [1, 1.8, 9]),
      under: point(1, 1, -0.3),
      inside: point(1, 1, 1),
    };
    const features = Object.entries(shapes).map(([id, geometry]) => ({
      type: 'Feature',
      id,
      properties: {},
      geometry,
    }));
    const result = await overlay([
      { name: 'a.obj', data: obj({ p: cube(0, 0, 0, 2) }) },
      { name: 'b.geojson', data: { type: 'FeatureCollection', features }, settings: { crs: 'local' } },
    ]);
    expect(distances(result.gaps({ between: 'a', clearance: 1 }).gaps)).toEqual({
      'a/p b/over': 0.25,
      'a/p b/within': 0,
      'a/p b/through': 0,
      'a/p b/under': 0.3,
      'a/p b/inside': 0,
    });
    expect(distances(result.gaps({ between: '"b/over"', and: 'b', clearance: 1 }).gaps)).toEqual({
      'b/over b/through': 0.8,
    });
  });
});

test('a hole that pokes out of its polygon is no part of it', async () => {
  const ring = (x0, y0, x1, y1) => [
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
    [x0, y0],
  ];
  const notched = { type: 'Polygon', coordinates: [ring(0, 0, 4, 4), ring(3, 1, 6, 3).toReversed()] };
  const result = await planOf({ p: notched, q: [6, 0, 7, 4] });
  expect(distances(result.gaps({ clearance: 3 }).gaps)).toEqual({ 'a/p a/q': 2 });
});
