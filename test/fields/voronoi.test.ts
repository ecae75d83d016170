import { describe, expect, it } from 'vitest';
import { write } from '../../src/index.ts';
import { box, cube, obj, tetrahedron } from '../result/support.ts';
import { geoJson, lattice, random, run, sum, table } from './support.ts';

const sitesOf = (points, voronoi, settings = {}) => ({
  name: 's.csv',
  data: table(points, points[0].length === 2 ? 'x,y' : 'x,y,z'),
  settings: { voronoi, ...settings },
});
const areas = (name, polygons) => ({
  name: `${name}.geojson`,
  data: geoJson(
    Object.entries(polygons).map(([id, rings]) => ({
      id,
      geometry: { type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) },
    })),
  ),
  settings: { crs: 'local' },
});
const cellsOf = (result) => result.features().filter(({ layer }) => layer === 's');
const sizesOf = async (points, clip) =>
  cellsOf(await run([sitesOf(points, clip)], { check: true })).map(({ size }) => size);

// prettier-ignore
const YARD = [[[0, 0], [10, 1], [9, 10], [5, 4], [1, 9]], [[2, 2], [2, 4], [4, 3]]];
const YARD_AREA = 57;

/** Cells fill the clip once, and each place lies in the cell of its nearest site. */
function expectDiagram(result, points, size, next) {
  expect(result.regions().filter(({ features }) => features.length > 1)).toEqual([]);
  expect(sum(cellsOf(result)) / size).toBeCloseTo(1, 8);
  expect(cellsOf(result).filter(({ status }) => status === 'repaired')).toEqual([]);
  const places = Array.from({ length: 40 }, () => points[0].map(() => Number((10 * next()).toFixed(6))));
  const found = places
    .map((place) => ({ place, inside: result.featuresAt(place).inside }))
    .filter(({ inside }) => inside.length > 0);
  expect(found.length).toBeGreaterThan(0);
  for (const { place, inside } of found) {
    const distances = points.map((point) => Math.hypot(...point.map((value, axis) => value - place[axis])));
    expect(inside).toEqual([`s/${distances.indexOf(Math.min(...distances)) + 1}`]);
  }
}

describe('Voronoi cells', () => {
  it.each([
    ['one point', [[1, 1]], [0, 0, 4, 3], [12]],
    ['two points', lattice([2, 1], 2), [0, 0, 4, 3], [3, 9]],
    ['points on a line', [0, 1, 3].map((at) => [at, at]), [0, 0, 4, 4], [0.5, 7.5, 8]],
    ['a grid', lattice([3, 3], 2), [-1, -1, 5, 5], Array(9).fill(4)],
    [
      'a point far outside',
      [
        [1, 1],
        [90, 1],
      ],
      [0, 0, 4, 3],
      [12, 0],
    ],
    [
      'a point whose cell only touches the box',
      [
        [3, 1],
        [5, 1],
      ],
      [0, 0, 4, 3],
      [12, 0],
    ],
    ['one point in space', [[1, 1, 1]], [0, 0, 0, 2, 3, 4], [24]],
    ['points on a line in space', lattice([1, 1, 3], 2), [0, 0, 0, 1, 1, 4], [1, 2, 1]],
    ['points in a plane', lattice([2, 1, 2], 2), [0, 0, 0, 4, 1, 4], [1, 3, 3, 9]],
    ['points without heights, in space', lattice([2, 1], 2), [0, 0, 5, 4, 3, 7], [6, 18]],
    ['a grid in space', lattice([3, 3, 3], 2), [-1, -1, -1, 5, 5, 5], Array(27).fill(8)],
    [
      'a plane through corners of the box',
      [
        [0, 0, 0],
        [2, 2, 2],
      ],
      [0, 0, 0, 3, 3, 3],
      [4.5, 22.5],
    ],
  ])('are right for %s', async (_, points, limits, sizes) => {
    expect(await sizesOf(points, limits)).toEqual(sizes);
  });

  it('doubt a box that has none of their points, as one in degrees would', async () => {
    const { warnings } = await run([sitesOf([[85000, 447000]], [4, 51, 5, 52])]);
    expect(warnings).toEqual(['s.csv: none of its points, such as 85000 447000, lies near the clip']);
  });

  it('go to the first of equal points', async () => {
    const result = await run([
      sitesOf(
        [
          [1, 1],
          [3, 1],
          [1, 1],
        ],
        [0, 0, 4, 2],
      ),
    ]);
    expect(cellsOf(result).map(({ size }) => size)).toEqual([4, 4, 0]);
    expect(cellsOf(result)[2].issues[0].message).toBe('It is at the point of 1.');
    expect(result.warnings).toEqual([expect.stringContaining('leaves 1 point without')]);
  });

  it.each([...Array(12).keys()])('tile a box or a clip, seed %d', async (seed) => {
    const next = random(seed + 1);
    const dimension = seed % 2 ? 3 : 2;
    // Whole numbers put many sites on one circle, and many corners on the clip.
    const coordinate = () => (seed % 3 ? Number((12 * next() - 1).toFixed(3)) : Math.floor(6 * next()) * 2);
    const points = Array.from({ length: dimension === 2 ? 60 : 16 }, () =>
      Array.from({ length: dimension }, coordinate),
    );
    const solids = {
      name: 'c.obj',
      data: obj({
        p: tetrahedron([
          [0, 0, 0],
          [10, 1, 0],
          [1, 10, 0],
          [3, 3, 9],
        ]),
        q: box(6, 6, 0, 10, 10, 5),
      }),
    };
    const [clip, size] = dimension === 2 ? [areas('c', { yard: YARD }), YARD_AREA] : [solids, 148.5 + 80];
    const limits = [...Array(dimension).fill(0), ...Array(dimension).fill(10)];
    expectDiagram(await run([sitesOf(points, limits)]), points, 10 ** dimension, next);
    expectDiagram(await run([sitesOf(points, 'c'), clip]), points, size, next);
  });

  it.each([2, 3].flatMap((dimension) => [3, 6, 15].map((digits) => [dimension, digits])))(
    'tile a turned grid in %dD, written with %d decimals',
    async (dimension, digits) => {
      const turned = ([x, y, ...z]) => [
        5 + x * Math.cos(1) - y * Math.sin(1),
        1 + x * Math.sin(1) + y * Math.cos(1),
        ...z,
      ];
      const points = lattice(dimension === 2 ? [9, 9] : [4, 3, 3], 5 / (5 - dimension)).map((point) =>
        turned(point).map((value) => Number(value.toFixed(digits))),
      );
      const limits = [...Array(dimension).fill(0), ...Array(dimension).fill(10)];
      expectDiagram(await run([sitesOf(points, limits)]), points, 10 ** dimension, random(1));
    },
  );

  it('leave no gap: all that is free of a cell is the outline of the clip', async () => {
    const next = random(5);
    const points = Array.from({ length: 30 }, () => [10 * next(), 10 * next()]);
    const result = await run([sitesOf(points, 'c/yard'), areas('c', { yard: YARD })]);
    const sides = YARD.flatMap((ring) =>
      ring.map(([x, y], i) => Math.hypot(x - ring.at(i - 1)[0], y - ring.at(i - 1)[1])),
    );
    expect(result.surfaces().reduce((all, { free }) => all + free, 0)).toBeCloseTo(
      sides.reduce((a, b) => a + b),
      7,
    );
  });

  it('keep the ids and attributes of their points, and are summed and written like any feature', async () => {
    const data = 'id,x,y,rain,code\nwest,1,1,3.5,007\neast,5,1,8,012';
    const result = await run([
      { name: 's.csv', data, settings: { voronoi: true } },
      areas('farm', {
        a: [
          [
            [0, 0],
            [4, 0],
            [4, 2],
            [0, 2],
          ],
        ],
      }),
    ]);
    expect(cellsOf(result)[0]).toMatchObject({ id: 'west', attributes: { rain: 3.5, code: '007' } });
    expect(result.select('farm & s[rain > 5]').size).toBe(2);
    expect(result.warnings).toEqual([expect.stringContaining('end at the box -0.5,-0.5,5.5,2.5')]);
    const { files } = await write(result, 'regions', 'cells.geojson');
    expect(JSON.parse(Buffer.from(files[0].data).toString()).features).toHaveLength(4);
  });

  it('are prisms beside solids, or where they are given a height', async () => {
    const house = { name: 'h.obj', data: obj({ p: cube(0, 0, 50, 4) }) };
    expect((await run([sitesOf(lattice([2, 1], 2), true), house])).select('h & s/1').size).toBe(16);
    const raised = await run([sitesOf(lattice([2, 1], 2), [0, 0, 4, 4], { height: 2, base: 50 }), house]);
    expect(raised.select('h & s/1').size).toBe(8);
  });

  it('are clipped to the solid of a field, and number the points of a MultiPoint', async () => {
    const field = {
      name: 'f.xyz',
      data: table(lattice([2, 2, 2], 4).map((point) => [...point, point[2]])),
      settings: { above: 1 },
    };
    const data = geoJson([
      {
        id: 'm',
        geometry: {
          type: 'MultiPoint',
          coordinates: [
            [0, 0, 0],
            [0, 0, 4],
          ],
        },
      },
    ]);
    const result = await run([field, { name: 's.geojson', data, settings: { voronoi: 'f', crs: 'local' } }]);
    expect(cellsOf(result).map(({ id, size }) => [id, size])).toEqual([
      ['m', 16],
      ['m-2', 32],
    ]);
  });

  it.each([
    ['park', 'there is no such layer of areas or solids. The layers are c'],
    ['c/lawn', 'c has no such feature'],
  ])('cannot be clipped to %s', async (clip, message) => {
    await expect(run([sitesOf([[1, 1]], clip), areas('c', { yard: YARD })])).rejects.toThrow(message);
  });
});
