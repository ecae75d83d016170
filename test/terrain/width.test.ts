import { Clipper, FillRule } from 'clipper2-ts';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { Random } from '../../fuzz/random.ts';
import { drape, overlay } from '../../src/index.ts';
import { areaOf } from '../2d/support.ts';
import { geoJson, lineThrough, plane, spot } from './support.ts';

/** The area of a disc of radius 1, as a polygon of 96 sides. */
const DISC = 48 * Math.sin(Math.PI / 48);
const sizeOf = async (geometry, settings = {}) =>
  (await overlay([geoJson('map', [geometry], { width: 2, ...settings })])).select('map').size;

it.each([
  ['a straight line', lineThrough([0, 0], [3, 4], [3, 4], [6, 8]), 20],
  ['a right angle', lineThrough([0, 0], [10, 0], [10, 10]), 40 - 1 + DISC / 4],
  ['a closed ring', lineThrough([0, 0], [10, 0], [10, 10], [0, 10], [0, 0]), 80 - 4 + DISC],
  ['a ring too small for a hole', lineThrough([0, 0], [1, 0], [1, 1], [0, 1], [0, 0]), 5 + DISC],
  ['a line that runs back', lineThrough([0, 0], [10, 0], [4, 0]), 20 + DISC / 2],
  ['a line that ends where it began', lineThrough([0, 0], [0, 10], [0, 0]), 20 + DISC],
  [
    'lines that cross',
    {
      type: 'MultiLineString',
      coordinates: [
        [
          [-5, 0],
          [5, 0],
        ],
        [
          [0, -5],
          [0, 5],
        ],
      ],
    },
    36,
  ],
  [
    'parts that meet',
    {
      type: 'MultiLineString',
      coordinates: [
        [
          [0, 0],
          [10, 0],
        ],
        [
          [10, 10],
          [10, 0],
        ],
      ],
    },
    39 + DISC / 4,
  ],
  ['a point', spot(155000.1, 463000.2), DISC],
])('gives %s its area, and extruded its volume', async (_, geometry, area) => {
  expect(await sizeOf(geometry)).toBeCloseTo(area, 4);
  expect(await sizeOf(geometry, { height: 3 })).toBeCloseTo(3 * area, 4);
});

it('is the union of rectangles and sectors, however tangled the line', async () => {
  const random = new Random(2);
  for (let run = 0; run < 40; run++) {
    const line = Array.from({ length: 6 }, () => [random.integer(0, 5000) / 1000, random.integer(0, 5000) / 1000]);
    const headings = line.slice(1).map((to, i) => Math.atan2(to[1] - line[i][1], to[0] - line[i][0]));
    const beside = ([x, y], angle) => [x + Math.cos(angle), y + Math.sin(angle)];
    const rectangles = headings.map((heading, i) =>
      [
        [i, 1],
        [i, -1],
        [i + 1, -1],
        [i + 1, 1],
      ].map(([at, side]) => beside(line[at], heading + (side * Math.PI) / 2)),
    );
    const sectors = headings.slice(1).map((heading, i) => {
      const turn =
        Math.asin(Math.sin((heading - headings[i]) / 2)) * 2 * Math.sign(Math.cos((heading - headings[i]) / 2));
      const arc = Array.from({ length: 41 }, (_, at) =>
        beside(line[i + 1], headings[i] - (Math.sign(turn) * Math.PI) / 2 + (turn * at) / 40),
      );
      return [line[i + 1], ...arc];
    });
    const paths = [...rectangles, ...sectors].map((ring) =>
      (areaOf(ring) > 0 ? ring : ring.toReversed()).map(([x, y]) => ({
        x: Math.round(x * 1e6),
        y: Math.round(y * 1e6),
      })),
    );
    const area = Clipper.areaPaths(Clipper.union(paths, FillRule.NonZero)) / 1e12;
    expect(Math.abs((await sizeOf(lineThrough(...line))) / area - 1)).toBeLessThan(5e-4);
  }
});

it('takes a closed polyline in a DXF as a ring', async () => {
  const corners = [0, 0, 10, 0, 10, 10, 0, 10].map((value, at) => `${at % 2 ? 20 : 10}\n${value}\n`).join('');
  const data = `0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n90\n4\n70\n1\n${corners}0\nENDSEC\n0\nEOF\n`;
  const result = await overlay([{ name: 'ring.dxf', data, settings: { width: 2 } }]);
  expect(result.select('ring').size).toBeCloseTo(76 + DISC, 4);
});

it('takes the width from an attribute, and says what has none', async () => {
  const roads = ['4', '300 cm', undefined, -1].map((wide, y) => ({
    ...lineThrough([0, 10 * y], [10, 10 * y]),
    properties: { wide },
  }));
  const { draped, features } = await drape(plane(0, 0.75), [geoJson('roads', roads, { width: 'wide' })]);
  expect(draped.map(({ planArea, area, length }) => [planArea, area, length])).toEqual([
    [40, 50, 12.5],
    [30, 37.5, 12.5],
  ]);
  expect(features.slice(2).map(({ issues }) => issues[0].message)).toEqual([
    expect.stringContaining('no "wide"'),
    expect.stringContaining('-1, is not a number above 0'),
  ]);
  await expect(drape(plane(0), [geoJson('roads', roads, { width: 'w' })])).rejects.toThrow('the attribute "w"');
});

it('measures slope, climb, and the lowest and highest point', async () => {
  const field = {
    type: 'Polygon',
    coordinates: [
      [
        [0, 0],
        [8, 1],
        [4, 9],
        [0, 0],
      ],
    ],
  };
  const river = lineThrough([20, 0], [4, 0], [4, 10], [8, 10], [0, 10]);
  const { draped } = await drape(plane(10, 0.25), [geoJson('map', [river, field, spot(4, 4), spot(900, 0)])]);
  expect(draped[0]).toMatchObject({ climb: 1, descent: 6, maxSlope: 0.25, lowest: [0, 10, 10], highest: [20, 0, 15] });
  expect(draped[0].slope).toBeCloseTo(7 / 38, 12);
  expect(draped[1]).toMatchObject({ slope: 0.25, maxSlope: 0.25, lowest: [0, 0, 10], highest: [8, 1, 12] });
  expect(draped[2]).toMatchObject({ slope: 0.25, lowest: [4, 4, 11] });
  expect(draped[3].slope).toBeUndefined();
});

it.each([
  ['a column', 'x,y,crown\n0,0,2\n9,0,4', 'crown', [DISC, 4 * DISC]],
  ['a number', 'id,x,y,z\na,0,0,3\nb,9,0,3', 2, [DISC, DISC]],
  ['a number, with no heights', 'x,y\n0,0\n9,0', 2, [DISC, DISC]],
])('gives each row of a table of points its footprint, by %s', async (_, data, width, sizes) => {
  const result = await overlay([{ name: 'trees.csv', data, settings: { width } }]);
  expect(result.features().map(({ size }) => size)).toEqual(sizes.map((size) => expect.closeTo(size, 4)));
  expect(result.warnings).toEqual([]);
});

it('drapes a table of only x and y, and says that it has no heights', async () => {
  const { draped, warnings } = await drape(plane(10, 0.5), [{ name: 'wells.csv', data: 'id,x,y\na,2,0\nb,4,0' }]);
  expect(draped).toMatchObject([
    { key: 'wells/a', height: 11 },
    { key: 'wells/b', height: 12 },
  ]);
  expect(warnings).toEqual([expect.stringContaining('so its points are taken in plan')]);
});

it('leaves a table of only x and y out of an archive that has a model', async () => {
  const files = { 'plot.wkt': 'POLYGON ((0 0, 2 0, 0 2, 0 0))', 'centres.csv': 'id,x,y\na,1,1\nb,2,2' };
  const data = zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
  expect((await overlay([{ name: 'plots.zip', data }])).features().map(({ size }) => size)).toEqual([2]);
});
