/** A large document is parsed a part at a time. It must give what the same document gives when it is parsed whole. */
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { houses } from '../../../bench/workloads.ts';
import { cityJsonOf } from '../../../shapes/files.ts';
import { unpack } from '../../../src/formats/archive/unpack.ts';
import { readCityJson } from '../../../src/formats/city/cityjson.ts';
import { fewestFeaturesIn } from '../../../src/formats/count-features.ts';
import { InputFile } from '../../../src/formats/input/input-file.ts';
import { jsonDocuments } from '../../../src/formats/input/json.ts';
import { largeJsonDocuments } from '../../../src/formats/large-json.ts';
import { readGeoJson } from '../../../src/formats/vector/geojson.ts';
import { bytesOf, read } from './support.ts';

/** Its text comes in chunks of this length, so that they end within strings, escapes and line endings. */
function fileOf(text, length) {
  const file = new InputFile('f', bytesOf(text));
  file.chunks = function* () {
    for (let at = 0; at < text.length; at += length) yield text.slice(at, at + length);
  };
  return file;
}

async function outcomeOf(text, documentsOf, reader, length) {
  const file = fileOf(text, length);
  try {
    return { ...(await reader(file, documentsOf(file))), warnings: [...file.warnings] };
  } catch (error) {
    return error.message;
  }
}

async function expectAsWhole(text, reader = readCityJson, length = 1009) {
  const whole = await outcomeOf(text, jsonDocuments, reader, 2 ** 20);
  expect(await outcomeOf(text, largeJsonDocuments, reader, length)).toEqual(whole);
  return whole;
}

function city(count) {
  const solids = houses(count, 1).map((house, at) => ({
    id: at % 3 === 0 ? `${count - at}` : `h${at} "]}\\`,
    attributes: { note: '{[,\\"', vertices: [at] },
    semantics: {
      surfaces: [{ type: 'RoofSurface', slope: 3 }, {}],
      values: [house.faces.map((_, i) => [0, null, 1][i % 3])],
    },
    ...house,
  }));
  return JSON.parse(cityJsonOf(solids, { epsg: 7415, translate: [85000, 446000, 0] }));
}

test('objects keep their order, parts, attributes and surfaces, however the text is laid out', async () => {
  const document = city(60);
  const ids = Object.keys(document.CityObjects);
  document.CityObjects.parent = { type: 'Building', attributes: { use: 'shop' }, children: [ids[0], ids[50]] };
  document.appearance = { textures: [{ image: 'a.png' }] };
  const { vertices, ...rest } = document;
  const whole = await expectAsWhole(JSON.stringify(document));
  expect(whole.features).toHaveLength(60);
  expect(whole.features[50].attributes.use).toBe('shop');
  await expectAsWhole(`\n ${JSON.stringify({ vertices, ...rest }, null, 1).replaceAll('\n', '\r\n')}\r\n`);
  await expectAsWhole(JSON.stringify(city(2)), readCityJson, 1);
  await expectAsWhole(JSON.stringify({ ...document, vertices: vertices.with(9, [0.5, 2 ** 40, 0]) }));
  await expectAsWhole([document, city(3)].map((one) => JSON.stringify(one)).join('\n'));
});

test('a fault is told with the same line and cause', async () => {
  const document = city(30);
  const text = JSON.stringify(document, null, 1).replaceAll('\n', '\r\n');
  const late = (from, to) => text.slice(0, -9000) + text.slice(-9000).replace(from, to);
  const damaged = [
    text.slice(0, text.length >> 1),
    text.slice(0, -1),
    late('],', '] 7,'),
    late(/\d+,/, '"x",'),
    text.replace(/\]\s*\}$/, '], "extra": 1 2}'),
    JSON.stringify({ ...document, vertices: document.vertices.slice(0, -1) }),
    JSON.stringify(document).replace('"boundaries":[[[[', '"boundaries":[[[[0.5,'),
  ];
  for (const one of damaged) expect(await expectAsWhole(one)).toMatch(/^f[,:] /);
  for (const one of [text.replace(/\]\s*\}$/, ',]}'), `${text} {}`])
    expect(await outcomeOf(one, largeJsonDocuments, readCityJson, 1009)).toMatch(/line \d+: not valid JSON/);
});

const points = (count) =>
  Array.from({ length: count }, (_, at) => ({
    type: 'Feature',
    properties: { at },
    geometry: { type: 'Point', coordinates: [1000 + at, 2000] },
  }));

test('a collection may name its system after its features, and have NaN in them', async () => {
  const text = JSON.stringify({ features: points(1500), type: 'FeatureCollection', crs: 'EPSG:28992' });
  const { features, crs, warnings } = await expectAsWhole(text.replace('"at":1400', '"at":NaN'), readGeoJson);
  expect([features.length, crs, warnings.length]).toEqual([1500, 'EPSG:28992', 1]);
});

test('the features of a file are counted from samples, and never too many', () => {
  const lines = points(1000).map((point) => `${JSON.stringify(point)}\n`);
  const count = fewestFeaturesIn(bytesOf(lines.join('').repeat(200)));
  expect(count).toBeGreaterThan(190_000);
  expect(count).toBeLessThanOrEqual(200_000);
  // All features are at the start, as when a terrain or textures follow the buildings.
  expect(fewestFeaturesIn(bytesOf(lines.join('') + ' '.repeat(2e7)))).toBeLessThanOrEqual(1000);
  expect(fewestFeaturesIn(bytesOf(JSON.stringify(city(30))))).toBeGreaterThan(27);
});

test('a large gzip is read without being unpacked whole, unless it has several members', async () => {
  const lines = points(300).map((point) => `${JSON.stringify({ ...point, note: 'é'.repeat(15_000) })}\n`);
  const text = lines.join('');
  const { features } = await read('a.geojsonl', text);
  const [plain] = await unpack(new InputFile('a.geojsonl.gz', gzipSync(text)));
  expect([plain.bytes.length < 1e5, plain.whole.length]).toEqual([true, bytesOf(text).length]);
  expect((await read('a.geojsonl.gz', gzipSync(text))).features).toEqual(features);
  const members = Buffer.concat([gzipSync(lines[0]), gzipSync(text)]);
  expect((await read('a.geojsonl.gz', members)).features).toHaveLength(301);
});
