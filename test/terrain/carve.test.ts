import { expect, it } from 'vitest';
import { Random } from '../../fuzz/random.ts';
import { drape, overlayTins, writeTin } from '../../src/index.ts';
import { cornersOf, geoJson, lineThrough, meshSource, plane, rasterSource, rowsOf, spot } from './support.ts';

const DISC = 48 * Math.sin(Math.PI / 48);
const carve = (terrain, geometries, settings) => drape(terrain, [geoJson('map', geometries, settings)]);

/** The length in plan of the edges that have no triangle across them. */
function rimLength(terrain) {
  const edges = new Map();
  for (const triangle of cornersOf(terrain)) {
    triangle.forEach((from, at) => {
      const to = triangle[(at + 1) % 3];
      const [key, sign] = String(from) < String(to) ? [`${from} ${to}`, 1] : [`${to} ${from}`, -1];
      edges.set(key, (edges.get(key) ?? 0) + sign * Math.hypot(to[0] - from[0], to[1] - from[1]));
    });
  }
  return [...edges.values()].reduce((sum, length) => sum + Math.abs(length), 0);
}

const straight = (...z) => lineThrough([0, 0, ...z.slice(0, 1)], [30, 40, ...z.slice(-1)]);
const square = lineThrough([0, 0], [40, 0], [40, 40], [0, 40], [0, 0]);

it.each([
  ['an upright trench', plane(10), straight(), { carve: 2 }, 50 * 4 * 2, 0],
  ['a ditch with banks', plane(10), straight(), { carve: 2, sideSlope: 1.5 }, 50 * (8 + 6), 0],
  ['a dyke', plane(10), straight(), { carve: -3, sideSlope: 2 }, 0, 50 * (12 + 18)],
  ['a road at its own heights', plane(10), straight(7, 13), { carve: 0 }, (25 * 4 * 3) / 2, (25 * 4 * 3) / 2],
  ['a ramp with banks', plane(10), straight(10, 16), { carve: 0, sideSlope: 2 }, 0, 50 * (4 * 3 + (2 * 36) / 3)],
  ['a trench below a pipe', plane(10), straight(9), { carve: 0.5 }, 50 * 4 * 1.5, 0],
  // Each side is a triangle with the base 2, whose tip lies 0.5 / (1 - 0.25 * 2) above the road.
  ['a bench on a hillside', plane(10, 0.25), lineThrough([0, 0], [0, 50]), { carve: 0, sideSlope: 2 }, 50, 50],
  ['a round pit', plane(10), spot(3, 3), { carve: 3, sideSlope: 1 }, (DISC * (125 - 8)) / 3, 0],
  ['a moat', plane(10), square, { carve: 1 }, 160 * 4 - 16 + 4 * DISC, 0],
  ['a moat with banks', plane(10), square, { carve: 1, sideSlope: 1 }, 160 * 5 + ((DISC - 4) * (27 - 8)) / 3, 0],
])('carves %s', async (_, ground, geometry, settings, cut, fill) => {
  const { draped, terrain, warnings } = await carve(ground, [geometry], { width: 4, ...settings });
  expect([draped[0].cut, draped[0].fill]).toEqual([expect.closeTo(cut, 3), expect.closeTo(fill, 3)]);
  expect(rimLength(terrain)).toBeCloseTo(800, 6);
  expect(warnings).toEqual([]);
});

it('digs a crossing once, and lays other features on the new terrain', async () => {
  const ditches = geoJson('ditches', [lineThrough([-9, 0], [9, 0]), lineThrough([0, -9], [0, 9])], {
    width: 2,
    carve: 1,
  });
  const { draped } = await drape(plane(10), [ditches, geoJson('path', [lineThrough([5, -5], [5, 5])])]);
  expect(draped.map(({ cut }) => cut)).toEqual([expect.closeTo(36, 6), expect.closeTo(32, 6), undefined]);
  expect(draped[0]).toMatchObject({ area: 36, climb: 0, highest: [-9, 0, 9] });
  expect(draped[2]).toMatchObject({ length: 12, climb: 1, descent: 1 });
});

it('does not dam a ditch with a shallower one', async () => {
  const ditches = [
    { ...lineThrough([-9, 0], [9, 0]), properties: { deep: 2 } },
    { ...lineThrough([0, -9], [0, 9]), properties: { deep: 1 } },
  ];
  const { draped } = await carve(plane(10), ditches, { width: 2, carve: 'deep' });
  expect(draped).toMatchObject([
    { cut: expect.closeTo(72, 6), climb: 0 },
    { cut: expect.closeTo(32, 6), fill: 0 },
  ]);
});

it('ends a bank where it first meets the ground, and not at a cliff behind that', async () => {
  const ground = rasterSource(
    'land',
    rowsOf(30, 12, (x) => (x < 14 ? 10 : 90)),
  );
  const { draped } = await carve(ground, [lineThrough([10, 1], [10, 11])], { width: 2, carve: 1.5, sideSlope: 1 });
  expect(draped[0].cut).toBeCloseTo(10 * (3 + 2.25), 4);
});

it('says when a bank never meets the ground', async () => {
  const { draped, warnings } = await carve(plane(0, 1), [lineThrough([0, 0], [0, 10])], {
    width: 2,
    carve: 0,
    sideSlope: 2,
  });
  expect(draped[0].cut).toBeCloseTo(10 * (0.5 + (99 * (1 + 50.5)) / 2), 1);
  expect(warnings).toEqual([expect.stringContaining("map/1 reach the terrain's edge")]);
});

it('keeps a cliff that it passes through', async () => {
  const points = [
    [0, 0],
    [10, 0],
    [10, 4],
    [20, 4],
  ].flatMap(([x, z]) => [0, 10].map((y) => [x, y, z]));
  const faces = [0, 2, 4].map((i) => [i, i + 2, i + 3, i + 1]);
  const { draped, terrain } = await carve(
    meshSource('quay', [{ points, faces }]),
    [lineThrough([5, 5, 1], [15, 5, 1])],
    { width: 2, carve: 0 },
  );
  expect([draped[0].cut, draped[0].fill]).toEqual([expect.closeTo(30, 6), expect.closeTo(10, 6)]);
  expect(rimLength(terrain)).toBeCloseTo(60, 6);
});

it('leaves a whole surface, which differs from the old one by the cut and fill', async () => {
  const random = new Random(7);
  for (let run = 0; run < 12; run++) {
    const ground = rasterSource(
      'land',
      rowsOf(9, 9, () => random.integer(0, 12) / 10),
    );
    const hasHeights = run % 2 === 0;
    const somewhere = () => [
      random.integer(-4, 36) / 4,
      random.integer(4, 28) / 4,
      ...(hasHeights ? [random.integer(0, 12) / 10] : []),
    ];
    const line = lineThrough(somewhere(), somewhere(), somewhere(), somewhere());
    const carved = await carve(ground, [line], { width: 0.75, carve: 0.1, sideSlope: [0, 0.5, 2][run % 3], sides: 12 });
    expect(rimLength(carved.terrain)).toBeCloseTo(32, 4);
    const { cut, fill } = await overlayTins(ground, await writeTin(carved, 'after.obj'));
    expect([carved.draped[0].cut, carved.draped[0].fill]).toEqual([expect.closeTo(cut, 4), expect.closeTo(fill, 4)]);
  }
});

it('needs a width, and skips what has no depth', async () => {
  await expect(carve(plane(0), [straight()], { carve: 1 })).rejects.toThrow('it needs a width');
  const { draped, features } = await carve(plane(0), [{ ...straight(), properties: { deep: '50 cm' } }, straight()], {
    width: 2,
    carve: 'deep',
  });
  expect(draped.map(({ cut }) => cut)).toEqual([expect.closeTo(50, 4)]);
  expect(features[1].issues[0].message).toContain('no number in "deep"');
});

it('comes to an end where the banks of several legs cross each other', async () => {
  const ground = {
    name: 'land.xyz',
    data: [...'3114413411134431431114311434221314434341322332231']
      .map((z, i) => `${4 * Math.floor(i / 7)} ${4 * (i % 7)} ${z}\n`)
      .join(''),
  };
  const lines = [lineThrough([8, 17, 2], [13, 17, 1], [4, 16, 1]), lineThrough([18, 11, 1], [3, 16, 2])];
  const carved = await carve(ground, lines, { width: 1, carve: -1, sideSlope: 2, sides: 16 });
  const { cut, fill } = await overlayTins(ground, await writeTin(carved, 'after.obj'));
  expect(carved.draped.reduce((sum, one) => sum + one.fill - one.cut, 0)).toBeCloseTo(fill - cut, 3);
});

it('says that a line at height 0 is carved from the ground', async () => {
  const { draped, warnings } = await carve(plane(-3), [straight(0, 0)], { width: 4, carve: 1 });
  expect(draped[0].cut).toBeCloseTo(200, 3);
  expect(warnings).toEqual([expect.stringContaining('its heights are all 0')]);
});

it('blames the carving, and not the terrain, for faces that levels of detail cannot have', async () => {
  const ditch = geoJson('map', [straight()], { width: 4, carve: 1 });
  await expect(drape(plane(10), [ditch], { levels: [1] })).rejects.toThrow('as carved, it has upright faces');
});
