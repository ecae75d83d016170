import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mergeReports } from '../merge/plain.ts';
import { boxesAt, CENTRES, latticeBoxes, objectsOf } from './lattice.ts';
import {
  box,
  cityJson,
  cube,
  inThrees,
  overlayFiles,
  overlayOf,
  planOf,
  tetrahedron,
  volumeWithin,
} from './support.ts';

const SEEDED = { seed: 5, numRuns: 40 };
const round = (value) => Number(value.toFixed(9));
const table = (items, size = 'size') =>
  Object.fromEntries(items.map((item) => [item.features.join(), round(item[size])]));

/** Contacts and surfaces by counting the faces of unit cubes. */
function counted(boxes) {
  const contacts = {};
  const surfaces = boxes.map((_, i) => ({ key: `a/f${i}`, free: 0, shared: 0, buried: 0 }));
  for (const centre of CENTRES) {
    for (const axis of [0, 1, 2]) {
      const sides = [boxesAt(boxes, centre), boxesAt(boxes, centre.with(axis, centre[axis] + 1))];
      const ending = sides.map((here, i) => here.filter((feature) => !sides[1 - i].includes(feature)));
      ending.forEach((features, i) => {
        const kind = sides[1 - i].length === 0 ? 'free' : ending[1 - i].length > 0 ? 'shared' : 'buried';
        for (const feature of features) surfaces[feature][kind]++;
      });
      for (const pair of ending[0].flatMap((a) => ending[1].map((b) => [`a/f${a}`, `a/f${b}`].sort().join()))) {
        contacts[pair] = (contacts[pair] ?? 0) + 1;
      }
    }
  }
  return { contacts, surfaces };
}

function relationOf(a, b) {
  const shared = a.map(([low, high], axis) => Math.min(high, b[axis][1]) - Math.max(low, b[axis][0]));
  if (shared.some((length) => length < 0)) return 'disjoint';
  const flat = shared.filter((length) => length === 0).length;
  if (flat > 0) return ['touches-face', 'touches-edge', 'touches-point'][flat - 1];
  const [aInB, bInA] = [a, b].map((one) => one.every(([low, high], axis) => high - low === shared[axis]));
  return aInB && bInA ? 'equal' : aInB ? 'inside' : bInA ? 'contains' : 'overlaps';
}

describe('lattice boxes', () => {
  test('have the contacts and surfaces of their unit cubes, with or without a small tolerance', () =>
    fc.assert(
      fc.asyncProperty(latticeBoxes, async (boxes) => {
        const result = await overlayOf(objectsOf(boxes));
        const { contacts, surfaces } = counted(boxes);
        for (const tolerance of [0, 0.01]) {
          expect(table(result.contacts({ tolerance }))).toEqual(contacts);
          const sizes = ({ free, shared, buried }) => [free, shared, buried].map(round);
          expect(result.surfaces({ tolerance }).map(sizes)).toEqual(surfaces.map(sizes));
        }
      }),
      SEEDED,
    ));

  test('have the relations and clashes of their intervals', () =>
    fc.assert(
      fc.asyncProperty(latticeBoxes, async (boxes) => {
        const result = await overlayOf(objectsOf(boxes));
        boxes.forEach((a, i) =>
          boxes.forEach((b, j) => expect(result.relation(`a/f${i}`, `a/f${j}`)).toBe(relationOf(a, b))),
        );
        for (const { features, size, thickness, box } of result.clashes().clashes) {
          const [a, b] = features.map((key) => boxes[Number(key.slice(3))]);
          const min = a.map(([low], axis) => Math.max(low, b[axis][0]));
          const [x, y, z] = a.map(([, high], axis) => Math.min(high, b[axis][1]) - min[axis]);
          expect(box).toEqual({ min, max: [min[0] + x, min[1] + y, min[2] + z] });
          expect(size).toBeCloseTo(x * y * z, 9);
          expect(thickness).toBeCloseTo((x * y * z) / (x * y + y * z + z * x), 9);
        }
      }),
      { ...SEEDED, numRuns: 100 },
    ));

  test('are found at points inside them and on their faces, edges and corners', () => {
    const halves = fc.integer({ min: 0, max: 8 }).map((half) => half / 2);
    return fc.assert(
      fc.asyncProperty(
        latticeBoxes,
        fc.array(fc.tuple(halves, halves, halves), { minLength: 8 }),
        async (boxes, points) => {
          const result = await overlayOf(objectsOf(boxes));
          for (const point of points) {
            const inside = boxesAt(boxes, point);
            const closed = boxesAt(
              boxes.map((one) => one.map(([low, high]) => [low - 0.1, high + 0.1])),
              point,
            );
            const keys = (list) => list.map((i) => `a/f${i}`);
            expect(result.featuresAt(point)).toEqual({
              inside: keys(inside),
              boundary: keys(closed.filter((i) => !inside.includes(i))),
            });
          }
        },
      ),
      SEEDED,
    );
  });

  test('give reports that add up across rectangles, also where a cut runs along a wall', () =>
    fc.assert(
      fc.asyncProperty(
        latticeBoxes,
        fc.constantFrom(1, 1.5, 2),
        fc.constantFrom(0, 0.01),
        async (boxes, cut, tolerance) => {
          const reportOf = async (bbox) =>
            (await overlayOf(objectsOf(boxes), { bbox })).report({ select: 'atleast(2)', tolerance });
          const rectangles = [
            [-1, -1, cut, 2],
            [cut, -1, 5, 2],
            [-1, 2, 5, 5],
          ];
          const parts = await Promise.all(
            rectangles.map(async (bbox) => ({ name: `${bbox}`, report: await reportOf(bbox) })),
          );
          const [merged, whole] = [mergeReports(parts), await reportOf(undefined)];
          expect(table(merged.regions, 'volume')).toEqual(table(whole.regions, 'volume'));
          expect(table(merged.contacts, 'area')).toEqual(table(whole.contacts, 'area'));
          expect(merged.selection.volume).toBeCloseTo(whole.selection.volume, 9);
          const sizes = ({ volume, surface }) => [volume, ...Object.values(surface)].map(round);
          expect(merged.features.map(sizes)).toEqual(whole.features.map(sizes));
        },
      ),
      SEEDED,
    ));
});

describe('a tolerance', () => {
  const wallsWith = (gap) => overlayOf({ p: box(0, 0, 0, 5, 4, 3), q: box(5 + gap, 1, 0, 9, 6, 2) });

  test.each([0.004, 0.005, -0.004])('counts walls that miss each other by %f', async (gap) => {
    const result = await wallsWith(gap);
    expect(result.contacts()).toEqual([]);
    expect(table(result.contacts({ tolerance: 0.005 }))).toEqual({ 'a/p,a/q': 6 });
    const [{ free, shared, buried }] = result.surfaces({ tolerance: 0.005 });
    expect([shared, free + buried].map(round)).toEqual([6, 88]);
    expect(result.contacts({ tolerance: 0.003 })).toEqual([]);
  });

  test('counts a slanted wall only as far as it is within the gap', async () => {
    const slanted = box(5, 0, 0, 9, 4, 3);
    for (const vertex of slanted.points) if (vertex[0] === 5 && vertex[1] === 4) vertex[0] = 5.02;
    const [contact] = (await overlayOf({ p: box(0, 0, 0, 5, 4, 3), slanted })).contacts({ tolerance: 0.005 });
    expect(contact.size).toBeCloseTo(3, 3);
  });

  test('counts a wall once though it faces several', async () => {
    const leaves = [box(1.001, 0, 0, 1.002, 1, 1), box(1.003, 0, 0, 2, 1, 1)];
    const result = await overlayOf({ p: cube(0, 0, 0, 1), leaves, r: box(1.004, 0, 0, 3, 1, 1) });
    expect(result.surfaces({ tolerance: 0.01 })[0]).toMatchObject({
      free: expect.closeTo(5, 9),
      shared: expect.closeTo(1, 9),
    });
    expect(table(result.contacts({ tolerance: 0.01 }))['a/p,a/r']).toBe(1);
  });

  test('must be a size', async () => {
    const result = await wallsWith(0);
    for (const tolerance of [-1, NaN]) expect(() => result.contacts({ tolerance })).toThrow(/tolerance/);
  });
});

describe('clashes', () => {
  test('are as thick as their thickest lump, so a sliver does not hide a real clash', async () => {
    const result = await overlayOf({
      hall: box(0, 0, 0, 20, 20, 10),
      both: [box(19.999, 0, 0, 25, 20, 10), cube(5, 5, 9.7, 0.6)],
      sliver: box(-5, 0, 0, 0.002, 20, 10),
    });
    const { clashes, hidden } = result.clashes({ minThickness: 0.01 });
    expect(clashes.map(({ features }) => features)).toEqual([['a/hall', 'a/both']]);
    expect(hidden).toBe(1);
    const [largest] = result.clashes().clashes;
    expect(largest.thickness).toBeCloseTo(0.002, 5);
    expect(largest.shares[0]).toBeCloseTo(0.0001, 12);
    expect(result.clashes({ minSize: 0.35 }).clashes).toEqual([largest]);
  });

  test('are searched by key, type and attribute', async () => {
    const result = await overlayFiles({
      'a.json': cityJson('p', cube(0, 0, 0, 2), { street: 'Oude Delft' }),
      'b.json': cityJson('q', cube(1, 1, 1, 2)),
    });
    const found = ['oude d', 'B/Q', 'building', 'markt'].map((search) => result.clashes({ search }).clashes.length);
    expect(found).toEqual([1, 1, 1, 0]);
  });
});

test('edges that cross, and a tip on a face, touch at a point', async () => {
  const result = await overlayOf({
    below: tetrahedron([
      [-3, 0, 0],
      [3, 0, 0],
      [0, -1, -2],
      [0, 1, -2],
    ]),
    above: tetrahedron([
      [1, -2, 0],
      [0, 5, 0],
      [-1, 0, 2],
      [1, 0, 2],
    ]),
    slab: box(10, 0, 0, 14, 4, 1),
    tip: tetrahedron([
      [11, 2, 1],
      [10, 0, 3],
      [13, 0, 3],
      [11, 4, 3],
    ]),
  });
  expect(result.relations()).toEqual([
    { features: ['a/below', 'a/above'], kind: 'touches-point' },
    { features: ['a/slab', 'a/tip'], kind: 'touches-point' },
  ]);
  expect(() => result.relation('a/tip', 'a/none')).toThrow('There is no feature "a/none".');
});

test('a point is taken as its decimals, and a wall within a feature is no boundary', async () => {
  const result = await overlayOf({
    slope: tetrahedron([
      [85000, 0, 0],
      [85001, 0, 0],
      [85000, 1, 0],
      [85000, 0, 1],
    ]),
    twin: [cube(0, 0, 0, 2), cube(1, 1, 1, 2)],
  });
  expect(result.featuresAt([85000.1, 0.2, 0.7]).boundary).toEqual(['a/slope']);
  expect(result.featuresAt([85000.1, 0.2, 0.699999999999999]).inside).toEqual(['a/slope']);
  expect(result.featuresAt([85000.1, 0.2, 0.700000000000001])).toEqual({ inside: [], boundary: [] });
  expect(result.featuresAt([2, 1.5, 1.5]).inside).toEqual(['a/twin']);
  expect(() => result.featuresAt([NaN, 0, 0])).toThrow('expected [x, y, z] or [x, y], but got [NaN, 0, 0]');
});

test('the boundary of several regions leaves out the sides between them', async () => {
  const result = await overlayOf({ p: cube(0, 0, 0, 2), q: cube(1, 1, 1, 2) });
  const volumeOf = (regions) => volumeWithin(inThrees(inThrees(result.boundary(regions).positions)));
  expect([[0], [1], [0, 1, 2]].map(volumeOf).map(round)).toEqual([7, 1, 15]);
  const sizes = [[0], [1], [0, 1]].map((regions) => result.boundary(regions).positions.length);
  expect(sizes[2]).toBeLessThan(sizes[0] + sizes[1]);
});

test('a 2D overlay gives the same answers in areas and lengths', async () => {
  const result = await planOf({
    p: [0, 0, 4, 4],
    q: [3, 1, 6, 3],
    side: [-2, 1, 0, 9],
    near: [1, -2, 4, -0.01],
    tip: [6, 3, 7, 4],
  });
  const report = result.report({ select: 'atleast(2)', tolerance: 0.02 });
  expect(report).toMatchObject({ dimension: 2, selection: { area: expect.closeTo(2, 9) } });
  expect(table(report.contacts, 'length')).toEqual({ 'a/p,a/side': 3, 'a/p,a/near': 3 });
  expect(report.features[0].surface).toEqual({
    free: expect.closeTo(8),
    shared: expect.closeTo(6),
    buried: expect.closeTo(2),
  });
  expect(result.clashes().clashes[0].thickness).toBeCloseTo(2 / 3, 9);
  expect(result.relations().map(({ kind }) => kind)).toEqual(['overlaps', 'touches-edge', 'touches-point']);
  expect(result.featuresAt([4, 2])).toEqual({ inside: ['a/q'], boundary: ['a/p'] });
  expect(result.featuresAt([0, 4])).toEqual({ inside: [], boundary: ['a/p', 'a/side'] });
});

test('lines and points have relations too, and are all boundary', async () => {
  const line = (...coordinates) => ({ type: 'LineString', coordinates });
  const dot = (...coordinates) => ({ type: 'Point', coordinates });
  const result = await planOf({
    lot: [0, 0, 4, 4],
    road: line([-1, 1], [5, 1]),
    path: line([1, 0.5], [1, 3]),
    fence: line([4, 2], [4, 6]),
    spur: line([0, 4], [-1, 5]),
    mast: dot(3, 1),
    far: dot(9, 9),
  });
  expect(result.relations().map(({ features: [a, b], kind }) => `${a} ${kind} ${b}`)).toEqual([
    'a/lot overlaps a/road',
    'a/lot contains a/path',
    'a/lot touches-edge a/fence',
    'a/lot touches-point a/spur',
    'a/lot contains a/mast',
    'a/road touches-point a/path',
    'a/road contains a/mast',
  ]);
  expect(result.featuresAt([3, 1])).toEqual({ inside: ['a/lot'], boundary: ['a/road', 'a/mast'] });
  expect(result.featuresAt([5.5, 1])).toEqual({ inside: [], boundary: [] });
});

test('a point in a hole that pokes out of its polygon is in no feature', async () => {
  const square = (low, high) => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
    [low, low],
  ];
  const result = await planOf({ p: { type: 'Polygon', coordinates: [square(0, 4), square(3, 5)] } });
  expect(result.regions()[0].size).toBeCloseTo(15, 9);
  expect([1, 3.5, 4.5].map((at) => result.featuresAt([at, at]).inside)).toEqual([['a/p'], [], []]);
});
