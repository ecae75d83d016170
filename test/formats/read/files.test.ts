/** Names of layers, archives, encodings and limits. */
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readLayers } from '../../../src/formats/read.ts';
import { bytesOf, idsOf, read, square, volumeOf } from './support.ts';
import { cityJson, cube, obj } from './writers.ts';

const data = bytesOf(obj(cube()));

test('a layer is named up to the first dot, with a number where names clash', async () => {
  const names = ['v1.2/a.city.obj', 'C:\\in\\a.obj', 'Zürich.OBJ', 'b.obj'];
  const layers = await readLayers(
    names.map((name) => ({ name, data })),
    { taken: ['b'] },
  );
  expect(layers.map(({ name }) => name)).toEqual(['a', 'a2', 'Zürich', 'b2']);
});

test('an archive gives a layer for each model, and says what it left out', async () => {
  const zip = zipSync({
    'x/a.obj': data,
    'b.obj.gz': gzipSync(data),
    'readme.txt': bytesOf('Hello'),
    'a.mtl': bytesOf('newmtl a'),
  });
  const layers = await readLayers([{ name: 'all.zip', data: zip }]);
  expect(layers.map(({ name, file }) => [name, file])).toEqual([
    ['a', 'all.zip/x/a.obj'],
    ['b', 'all.zip/b.obj.gz'],
  ]);
  expect(layers[0].warnings).toEqual([expect.stringContaining('readme.txt')]);
});

test('a type that one layer lacks is a warning, and formats without types are kept whole', async () => {
  const settings = { types: ['Road'] };
  const layers = await readLayers([
    { name: 'a.json', data: JSON.stringify(cityJson(cube())), settings },
    { name: 'b.obj', data, settings },
  ]);
  expect(layers.map(({ features, warnings }) => [features.length, warnings.length])).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test('text that is not UTF-8 is read as Windows-1252, with a warning', async () => {
  const layer = await read('a.obj', Buffer.from(obj(cube()).replace('o p', 'o caf\xe9 \x80 Zo\xc3\xab'), 'latin1'));
  expect(idsOf(layer)).toEqual(['café € Zoë']);
  expect(layer.warnings).toEqual([expect.stringContaining('Windows-1252')]);
});

test.each([4, 5, 6, 7])('a character or a line ending may straddle two chunks of text (%d)', async (short) => {
  const text = `${'#'.repeat(2 ** 22 - short)}\r\no é\r\n${obj(cube()).slice(4)}`;
  const layer = await read('a.obj', bytesOf(text));
  expect([idsOf(layer), layer.warnings, volumeOf(layer.features[0])]).toEqual([['é'], [], expect.closeTo(1)]);
  await expect(read('a.obj', bytesOf(`${text}v`))).rejects.toThrow('line 17');
});

test('an archive that claims to be enormous is refused before it is unpacked', async () => {
  const zip = Buffer.from(zipSync({ 'a.obj': [new Uint8Array(3e6), { level: 0 }] }));
  zip.writeUint32LE(3e9, zip.indexOf('PK\x01\x02') + 24);
  const gzip = Buffer.from(gzipSync(new Uint8Array(3e6), { level: 0 }));
  gzip.writeUint32LE(3e9, gzip.length - 4);
  await expect(read('a.gz', gzip)).rejects.toThrow('a.gz: it unpacks to over 2000 MB');
  await expect(read('a.zip', zip)).rejects.toThrow('a.zip: it unpacks to over 2000 MB');
});

test.each([
  ['nested more than 3 deep', gzipSync(gzipSync(gzipSync(gzipSync(data))))],
  ['gzip is damaged or cut off', gzipSync(data).subarray(0, 40)],
  ['zip is damaged', zipSync({ 'a.obj': data }).subarray(0, 60)],
  ['holds no model, only notes.txt', zipSync({ 'notes.txt': bytesOf('Hello') })],
  ['in/a.obj, line 1', zipSync({ 'a.obj': bytesOf('v 1 2') })],
  [
    'attributes are nested',
    `{"type":"Feature","geometry":${JSON.stringify(square(0, 0, 1))},"properties":{"a":${'['.repeat(1e4)}${']'.repeat(1e4)}}}`,
  ],
  ['a web page', '<!DOCTYPE html><title>Not found</title>'],
])('refuses with: %s', (message, bytes) => expect(read('in', bytes)).rejects.toThrow(message));
