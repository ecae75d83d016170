import { expect, test } from 'vitest';
import { extrudeLayer } from '../../src/features/extrude.ts';
import type { LayerSettings } from '../../src/features/feature.ts';
import { validateFeature } from '../../src/features/validate/validate.ts';
import { boundsOf, geoJson, read, square, squareRing, volumeOf } from '../formats/read/support.ts';

async function extruded(properties: object[], settings: LayerSettings = {}, geometry: object = square(0, 0, 2)) {
  const map = geoJson(
    properties.map(() => geometry),
    properties,
  );
  return extrudeLayer(await read('a.geojson', map, { crs: 'local', ...settings })).features;
}

test('rings that run either way, with a repeated point, give a valid solid with a courtyard', async () => {
  const coordinates = [[[0, 0], ...squareRing(0, 0, 4).reverse()], squareRing(1, 1, 1)];
  const [feature] = await extruded([{ height: 3 }], {}, { type: 'Polygon', coordinates });
  expect(volumeOf(feature)).toBeCloseTo(45);
  expect(validateFeature(feature, [0, 0, 0])).toEqual([]);
});

test.each([
  [{ HEIGHT: '12.5 m' }, {}, [0, 12.5]],
  [{ height: '12,5' }, {}, [0, 12.5]],
  [{ height: 0.2, base: 0.1 }, {}, [0.1, 0.3]],
  [{ height: -4 }, { base: 1 }, [-3, 1]],
  [{ h: 3, ground: 2, height: 9 }, { height: 'h', base: 'ground' }, [2, 5]],
  [{}, { height: 7 }, [0, 7]],
  [{ height: 3000 }, { unit: 0.001 }, [0, 3]],
])('%j with %j reaches over %j', async (properties, settings, levels) => {
  const [feature] = await extruded([properties], settings);
  expect(boundsOf(feature).filter((_, at) => at % 3 === 2)).toEqual(levels);
  expect(volumeOf(feature)).toBeGreaterThan(0);
});

test('a footprint with heights starts at its lowest point', async () => {
  const coordinates = [squareRing(0, 0, 2).map(([x, y]) => [x, y, 5 + x])];
  expect(boundsOf((await extruded([{ height: 1 }], {}, { type: 'Polygon', coordinates }))[0])).toEqual([
    0, 0, 5, 2, 2, 6,
  ]);
});

test('a layer stays flat without heights, or when told to', async () => {
  expect((await extruded([{ height: null }]))[0].shape.kind).toBe('flat');
  expect((await extruded([{ height: 3 }], { height: false }))[0].shape.kind).toBe('flat');
});

test('a footprint without a usable height says why', async () => {
  const [, ...others] = await extruded([{ height: 3 }, {}, { height: 'tall' }, { height: 0 }]);
  expect(others.map(({ shape }) => shape.kind === 'unusable' && shape.reason)).toEqual([
    'it has no "height" to be extruded by',
    'its height, "tall", is not a number',
    'its height is 0',
  ]);
  await expect(extruded([{ top: 3 }], { height: 'tpo' })).rejects.toThrow(
    'no footprint has the attribute "tpo"; there are top',
  );
});
