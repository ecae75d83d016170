import { expect, it } from 'vitest';
import { objText } from '../../shapes/files.ts';
import { box } from '../../shapes/solids.ts';
import { dot, normalOf, subtract, type Vec3 } from '../../src/geometry/vector.ts';
import { darts, IncrementalOverlay, overlay } from '../../src/index.ts';
import { line, mapSource, polygon } from '../2d/support.ts';

const cube = (name, low, high) => ({ name: `${name}.obj`, data: objText([box([low, low, low], [high, high, high])]) });
// prettier-ignore
const square = (low, high) => polygon([[low, low], [high, low], [high, high], [low, high]]);

/** The size of the cells in each set of features. */
function sizesOf(network) {
  const size = network.dimension + 1;
  const sizes = {};
  for (let cell = 0; cell < network.cells.length / size; cell++) {
    const [a, b, c, d] = [...network.cells.slice(size * cell, size * (cell + 1))].map(
      (vertex) => [...network.position(network.dartOf(cell, [vertex])), 0].slice(0, 3) as Vec3,
    );
    const key = network.featuresOf(network.dartOf(cell)).join();
    if (key)
      sizes[key] = (sizes[key] ?? 0) + (d ? dot(normalOf(a, b, c), subtract(d, a)) / 6 : normalOf(a, b, c)[2] / 2);
  }
  return sizes;
}

const SOLIDS = [cube('a', 0.5, 2.5), cube('b', 1.5, 4), cube('c', 100, 101)];
const MAPS = [mapSource('a', [square(0.5, 2.5), square(100, 101)]), mapSource('b', [square(1.5, 4)])];

it.each([
  ['solids', SOLIDS, {}],
  ['polygons', MAPS, {}],
  ['solids in a rectangle', SOLIDS, { bbox: [2, 0, 3, 9] }],
  ['polygons in a rectangle', MAPS, { bbox: [2, 0, 3, 9] }],
])('the cells of %s add up to the regions, which change only across marked faces', async (_name, inputs, options) => {
  const result = await overlay(inputs, options);
  const network = darts.network(result);
  const regions = result.regions().map(({ features, size }) => [features.join(), expect.closeTo(size, 9)]);
  expect(sizesOf(network)).toEqual(Object.fromEntries(regions));
  const all = darts.orbit(network, network.dartOf(0), [0, 1, 2, 3].slice(0, network.dimension + 1));
  expect(new Set(all.map((dart) => network.cellOf(dart))).size).toBe(network.cells.length / (network.dimension + 1));
  if (result.bbox) return;
  const changed = (dart) => {
    const both = [dart, network.alpha(network.dimension, dart)].flatMap((one) => network.featuresOf(one));
    return both.filter((key) => both.indexOf(key) === both.lastIndexOf(key)).sort();
  };
  expect(all.map((dart) => network.marksOf(dart))).toEqual(all.map(changed));
});

it('locates a point, with the dart on the vertex or edge that has it', async () => {
  const solids = darts.network(await overlay(SOLIDS));
  expect([2, 3, 50].map((at) => solids.featuresOf(solids.locate([at, at, at])!))).toEqual([
    ['a/0', 'b/0'],
    ['b/0'],
    [],
  ]);
  expect(solids.position(solids.locate([2.5, 2.5, 2.5])!)).toEqual([2.5, 2.5, 2.5]);
  expect(solids.marksOf(solids.locate([0.5, 0.77, 1.13])!)).toEqual(['a/0']);
  expect(solids.locate([1e6, 0, 0])).toBeUndefined();
  const map = darts.network(await overlay([mapSource('roads', [line([0, 0], [3, 0.9])])]));
  expect(map.marksOf(map.locate([0.1, 0.03])!)).toEqual(['roads/1']);
});

it('has only the features that an incremental overlay has inserted, and refuses what is no result', async () => {
  const growing = new IncrementalOverlay();
  await growing.add(SOLIDS);
  expect(darts.network(growing.result()).cells).toHaveLength(0);
  growing.insertNext();
  expect(sizesOf(darts.network(growing.result()))).toEqual({ 'a/0': expect.closeTo(8, 9) });
  expect(() => darts.network({} as never)).toThrow('result: expected what overlay() gives');
});
