/** A damaged file gives layers or an InputError that names it, and nothing else. The damage is seeded. */
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/features/input-error.ts';
import { writeProject } from '../../../src/formats/project.ts';
import { readLayers } from '../../../src/formats/read.ts';
import { bytesOf, facesOf, geoJson, joinBytes, square, squareRing } from './support.ts';
import { cube, dbf, everyFormat, HOUSE, obj, shp } from './writers.ts';

const RUNS = Number(process.env.MUTATIONS ?? 200);
const WORDS = [
  '-1',
  '0',
  '99999999999',
  '1e999',
  'nan',
  '0.5',
  'null',
  '[]',
  '{}',
  '[[',
  '"',
  '(',
  ')',
  '<',
  '\n',
  '',
  '__proto__',
  '\xff',
];
const POLYGONS = shp(5, [[squareRing(0, 0, 9).reverse(), squareRing(1, 1, 1)]]);

const SAMPLES = Object.entries({
  ...everyFormat(HOUSE),
  'map.geojson': JSON.stringify(
    geoJson([square(0, 0, 1), { type: 'GeometryCollection', geometries: [{ type: 'Point', coordinates: [1, 2] }] }]),
  ),
  'map.wkt':
    'SRID=28992;GEOMETRYCOLLECTION(POINT(1 2),MULTIPOINT(1 2,3 4),LINESTRING EMPTY)\nPOLYGON((0 0,1 0,0 1,0 0))',
  'map.shp': POLYGONS,
  'map.dbf': dbf([['one', '1.5']]),
  'nodes.txt': '0 0 1\n8 0 2\n0 4 1\n4 4 1\n1 1 1\n',
  'points.xyz': 'x,y,z\n0,0,1\n1,0,2\n0,1,3\n',
  'grid.asc': 'ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -1\n1 2\n3 -1\n',
  'a.zip': zipSync({ 'a.obj': bytesOf(obj(cube())) }, { mtime: '2020-01-01T12:00:00' }),
  'a.obj.gz': gzipSync(bytesOf(obj(cube())), { mtime: 0 }),
  'a.tetralay': await writeProject({
    sources: [{ name: 'a.tetralay.obj', data: obj(cube()), settings: { unit: 2 } }],
    settings: { grid: 1 },
  }),
  // IFC is parsed by web-ifc, and starting that takes too long to do hundreds of times.
}).filter(([name]) => name !== 'a.ifc');

const mutation = fc.record({
  kind: fc.constantFrom('byte', 'word', 'word', 'delete', 'repeat', 'cut'),
  place: fc.noBias(fc.nat()),
  size: fc.integer({ min: 1, max: 40 }),
  byte: fc.integer({ min: 0, max: 255 }),
  word: fc.constantFrom(...WORDS),
});

function mutated(
  bytes: Uint8Array,
  { kind, place, size, byte, word }: typeof mutation extends fc.Arbitrary<infer T> ? T : never,
) {
  const at = place % (bytes.length || 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  if (kind === 'byte') return joinBytes(before, Uint8Array.of(byte), after.subarray(1));
  if (kind === 'delete') return joinBytes(before, after.subarray(size));
  if (kind === 'repeat') return joinBytes(before, after.subarray(0, size), after);
  if (kind === 'cut') return before;
  const text = Buffer.from(bytes).toString('latin1');
  const [count, token] = [text.match(/"\w+"|[\w.]+|\[[^[\]]*\]/g)?.length ?? 1, { seen: 0 }];
  return Buffer.from(
    text.replace(/"\w+"|[\w.]+|\[[^[\]]*\]/g, (old) => (token.seen++ === place % count ? word : old)),
    'latin1',
  );
}

test.each(SAMPLES)('%s', async (name, data) => {
  let refusals = 0;
  const owner = name === 'map.dbf' ? [{ name: 'map.shp', data: POLYGONS }] : [];
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    const outcome = await readLayers([...owner, { name, data: mutations.reduce(mutated, bytesOf(data)) }]).catch(
      (error) => error,
    );
    if (!Array.isArray(outcome)) {
      if (!(outcome instanceof InputError)) throw outcome;
      if (name !== 'a.tetralay') expect(outcome.message).toContain(name);
      refusals++;
      return;
    }
    for (const feature of outcome.flatMap(({ features }) => features)) {
      expect(feature.vertices.every(Number.isFinite)).toBe(true);
      const used = facesOf(feature).flatMap(({ rings }) => rings.flat());
      expect(used.every((vertex) => 3 * vertex + 2 in feature.vertices)).toBe(true);
    }
  });
  await fc.assert(property, { seed: 2004, numRuns: RUNS });
  expect(refusals).toBeGreaterThan(0);
});
