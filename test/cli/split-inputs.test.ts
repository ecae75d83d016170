/** Whatever is decided for a whole layer comes out of a split as it does out of one run. Each layer is several batches. */
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { makeUnique } from '../../src/cli/split/ids.ts';
import { Spill } from '../../src/cli/split/spill.ts';
import { withDatabase } from '../../src/formats/geopackage/sqlite.ts';
import { nameFeatures } from '../../src/formats/layer.ts';
import { box, obj } from '../result/support.ts';
import {
  cityGml,
  citySequence,
  footprint,
  lines,
  listIn,
  plots,
  ringOf,
  splitLikeOneRun,
  workInTree,
} from './split-support.ts';
import { reportOf, tetralay } from './support.ts';

vi.setConfig({ testTimeout: 120_000 });

const COUNT = 2600;
const RD: [number, number] = [85_000, 446_000];

it('makes ids unique on the disk exactly as in memory', () => {
  workInTree({});
  const id = fc.constantFrom('', 'a', 'a-2', 'a-3', 'a-2-2', 'a-02', '1', '2', '3', '2-2', '3-2', '-2', 'b');
  const agrees = (ids: string[]) => {
    const features = ids.map((one) => ({ id: one }));
    const repeat = nameFeatures(features as never);
    const [spill, named] = [new Spill('.'), ids.map((one, at) => one || String(at + 1))];
    expect(makeUnique([ids], ids.length, spill, (position, name) => (named[position] = name))).toBe(repeat);
    spill.close();
    expect(named).toEqual(features.map((one) => one.id));
  };
  fc.assert(fc.property(fc.array(id, { maxLength: 12 }), agrees), { seed: 17, numRuns: 300 });
  agrees(Array.from({ length: 120_000 }, (_, at) => (at % 3 ? `h-${at % 70_000}` : at % 2 ? 'h' : '')));
});

it('numbers repeated ids across batches, and joins a folder of files with their own offsets', async () => {
  workInTree({
    'city/a.city.jsonl': citySequence(plots(1500), (at) => `b${at % 1400}`),
    'city/more/b.city.jsonl.gz': gzipSync(
      citySequence(plots(1100), (at) => (at ? `b${at}` : 'b0-2'), [85_500.123, 446_000.1, 0.5]),
    ),
    'city/empty.city.jsonl': citySequence([], String),
    'city/README.md': 'Buildings',
  });
  const { whole, list } = await splitLikeOneRun('city/ --count 5');
  expect([whole.grid.step, list.count, list.layers]).toEqual([0.001, 5, ['city']]);
  expect([0, 1400, 1500].map((at) => whole.features[at].key)).toEqual(['city/b0', 'city/b0-3', 'city/b0-2']);
  expect(whole.warnings.join()).toContain('README.md, empty.city.jsonl');
});

const mapIn = (crs, ...features) => JSON.stringify({ type: 'FeatureCollection', crs, features });

it.each(['a', 'c'])('takes the heights of each file of a folder in its own unit, with feet in %s', async (name) => {
  workInTree({
    [`city/${name}.geojson`]: mapIn('EPSG:2263', footprint([1e6, 2e5, 1e6 + 100, 2e5 + 100], { height: 30 }, 'ft')),
    'city/b.geojson': mapIn('EPSG:32118', footprint([304_900, 60_960, 304_910, 60_970], { height: 30 }, 'm')),
  });
  const foot = 1200 / 3937;
  const cubicMetres = name === 'a' ? foot ** 3 : 1;
  const { features } = await reportOf('overlay city');
  const volumeOf = (key) => features.find((one) => one.key === key).volume * cubicMetres;
  expect(volumeOf('city/m')).toBeCloseTo(3000, 0);
  expect(volumeOf('city/ft')).toBeCloseTo(300_000 * foot ** 3, 0);
  await splitLikeOneRun('city --count 2');
});

it("says which system it has assumed for a folder's files that name none", async () => {
  workInTree({
    'city/a.geojson': mapIn(undefined, footprint([5, 52, 5.001, 52.001], { height: 3 })),
    'city/b.obj': obj({ p: box(0, 0, 0, 1, 1, 1) }),
  });
  expect((await splitLikeOneRun('city')).whole.warnings).toContain(
    'city/b.obj: it names no coordinate system, unlike city/a.geojson, and was taken to be in EPSG:4326',
  );
});

it('splits input of which every feature is skipped', async () => {
  workInTree({ 'a.geojsonl': lines([footprint([0, 0, 0, 0])]) });
  expect((await splitLikeOneRun('a.geojsonl --crs local')).list.count).toBe(1);
});

it('counts skipped features as work, so that they do not all go to one tile', async () => {
  const empty = Array(30_000).fill({ type: 'Feature', geometry: null });
  workInTree({ 'a.geojsonl': lines([...plots(20).map((plot) => footprint(plot, { height: 3 })), ...empty]) });
  await tetralay('split a.geojsonl --crs local --out tiles');
  expect(Math.max(...listIn().tiles.map(({ features }) => features))).toBeLessThan(10_000);
});

it('saves a folder in a project as the one layer that it is', async () => {
  workInTree({ 'city/1.obj': obj({ p: box(0, 0, 0, 2, 2, 2) }), 'city/a/1.obj': obj({ p: box(1, 1, 1, 3, 3, 3) }) });
  const { regions } = await reportOf('overlay city --save-project city.tetralay');
  expect(regions).toContainEqual({ features: ['city/p', 'city/p-2'], volume: 1 });
  expect((await reportOf('overlay city.tetralay')).regions).toEqual(regions);
  await splitLikeOneRun('city.tetralay --tile 2');
});

it('extrudes a layer whose only height is on its last line, on a grid that its middle needs', async () => {
  const all = plots(COUNT, RD).map((plot, at) => footprint(at === 1700 ? plot.with(2, plot[2] + 2 ** -6) : plot));
  all[COUNT - 1].properties = { height: 4 };
  workInTree({ 'a.geojsonl': lines(all) });
  const { whole } = await splitLikeOneRun('a.geojsonl --count 3');
  expect([whole.dimension, whole.features.filter(({ body }) => body).length]).toEqual([3, 1]);
  expect(whole.grid.step).toBeLessThan(0.001);
});

it('projects degrees into the zone of the whole layer, and counts storeys in all of it', async () => {
  const inDegrees = (plot, at) =>
    plot.map((value, i) => Number((i % 2 ? 52 + value / 1e5 : (at < 2000 ? 5.9 : 6.3) + value / 1e5).toFixed(7)));
  const properties = (at) => (at % 3 ? { 'building:levels': 2 } : { height: at % 2 ? '30 ft' : -2 });
  workInTree({ 'a.geojsonl': lines(plots(COUNT).map((plot, at) => footprint(inDegrees(plot, at), properties(at)))) });
  const { whole } = await splitLikeOneRun('a.geojsonl --count 4');
  expect(whole.crs).toBe('EPSG:32632');
  expect(whole.warnings.join()).toMatch(/for 1733 of 2600 footprints.*downward \(434\)/);
});

it.each(['30', '5,10,30'])('turns a layer by %s about the centre of all of it', async (turn) => {
  workInTree({
    'a.geojsonl': lines(plots(COUNT, RD).map((plot, at) => footprint(plot, { height: at === 1500 ? 90 : 5 }))),
  });
  const { whole } = await splitLikeOneRun(`a.geojsonl --turn ${turn} --move 1,2,3 --count 2`);
  expect(whole.layers[0].turnedAbout?.[2]).toBe(45);
});

const sheet = (west) => {
  const rows = Array.from({ length: 20 }, (_, y) =>
    Array.from({ length: 20 }, (__, x) => ((x * 7 + y * y + west) % 13) / 4).join(' '),
  );
  return `ncols 20\nnrows 20\nxllcorner ${RD[0] + west}\nyllcorner ${RD[1] - 3}\ncellsize 12\n${rows.join('\n')}`;
};

it('stands footprints on a folder of raster sheets, and gives each tile only its part of the ground', async () => {
  workInTree({
    'a.geojsonl': lines(plots(1400, RD).map((plot) => footprint(plot, { height: 5 }))),
    'dem/1.asc': sheet(-5),
    'dem/2.asc': sheet(235),
  });
  const { whole, tiles } = await splitLikeOneRun('a.geojsonl dem --stand a=dem --ground dem --tile 100');
  const faces = tiles.map(({ features }) => features.find(({ layer }) => layer === 1)?.body.faces.length ?? 0);
  expect(Math.max(...faces)).toBeLessThan((whole.features.at(-1)?.body?.faces.length ?? 0) / 4);
  expect(whole.warnings.join()).toContain('wholly off the terrain');
});

it('joins raster sheets that line up, and says so if they do not', async () => {
  const level = (west, south) => `ncols 3\nnrows 2\nxllcorner ${west}\nyllcorner ${south}\ncellsize 2\n1 1 1\n1 1 1`;
  const sheets = {
    'dem/a.asc': level(6, 4),
    'dem/b.asc': level(0, 0),
    'dem/c.asc': level(6, 0),
    'dem/d.asc': level(0, 4),
  };
  workInTree({ ...sheets, 'odd/a.asc': level(0, 0), 'odd/b.asc': level(6.5, 0) });
  // Between the outer centres it is 10 by 6, and the base is 1 below.
  expect((await reportOf('overlay dem --ground dem')).regions).toEqual([{ features: ['dem/1'], volume: 60 }]);
  await splitLikeOneRun('dem --ground dem --tile 5');
  expect((await splitLikeOneRun('odd --ground odd')).whole.warnings.join()).toContain('its rasters stay apart');
});

it('takes a flat map as 2D, and makes tubes of lines beside solids', async () => {
  const line = (plot, at) => ({
    ...footprint(plot, { r: 0.2 }),
    geometry: {
      type: 'LineString',
      coordinates: ringOf(plot)
        .slice(0, 2)
        .map((point) => [...point, at % 4]),
    },
  });
  workInTree({
    'a.geojsonl': lines(plots(COUNT, RD).map((plot) => footprint(plot))),
    'b.geojsonl': lines(plots(1500, RD).map(line)),
  });
  expect((await splitLikeOneRun('a.geojsonl b.geojsonl --count 3')).list.dimension).toBe(2);
  expect(
    (await splitLikeOneRun('a.geojsonl b.geojsonl --height a=3 --radius b=r --sides 3 --count 3')).list.dimension,
  ).toBe(3);
  expect((await tetralay('split a.geojsonl b.geojsonl --radius b=r --out flat')).refusal).toContain(
    'its features are flat',
  );
});

it('follows xlinks from one batch of a GML to another, forward and back', async () => {
  const all = plots(1800, RD);
  [all[1], all[1799]] = [all[1798], all[0]];
  const links = { 1: 'p1798_0', 1799: 'p0_0', 900: 'nowhere' };
  workInTree({ 'a.gml': cityGml(all, (at) => links[at]) });
  const { whole } = await splitLikeOneRun('a.gml --count 2');
  expect(whole.features.filter(({ status }) => status !== 'ok').map(({ id }) => id)).toEqual(['b900']);
  expect(whole.warnings).toEqual(['a.gml: xlinks to what is not in the file were left out: 1, such as "nowhere"']);
});

it.each([1, 2])('reads a GeoPackage in journal mode %i from the disk as it does from memory', async (mode) => {
  workInTree({
    'a.geojsonl': lines(plots(COUNT, RD).map((plot) => footprint([plot[0], plot[1], plot[0] + 3, plot[1] + 3]))),
  });
  await tetralay('overlay a.geojsonl --crs EPSG:28992 --out b.gpkg -q');
  const data = await withDatabase(readFileSync('b.gpkg'), (database) => {
    database.run(
      'ALTER TABLE regions ADD big INTEGER DEFAULT 9007199254740993; ALTER TABLE regions ADD "9" BOOLEAN DEFAULT 1',
    );
    return database.export().fill(mode, 18, 20);
  });
  writeFileSync('b.gpkg', data);
  expect(data.length).toBeGreaterThan(2 ** 18);
  const { whole } = await splitLikeOneRun('b.gpkg --height 3 --count 2');
  expect(whole.features).toHaveLength(COUNT);
  expect(whole.features[0].attributes).toMatchObject({ big: '9007199254740993', 9: true, area: 9 });
});

it('clips Voronoi cells to a box around all of a streamed layer', async () => {
  const site = ([x, y]) => ({
    type: 'Feature',
    properties: {},
    geometry: { type: 'Point', coordinates: [x + 0.5, y] },
  });
  workInTree({
    'a.geojsonl': lines(plots(1500, RD).map((plot) => footprint(plot))),
    'b.geojsonl': lines(
      plots(300, RD)
        .filter((_, at) => at % 37 === 0)
        .map(site),
    ),
  });
  const { whole } = await splitLikeOneRun('a.geojsonl b.geojsonl --voronoi b --count 3');
  expect(whole.features.filter(({ layer, body }) => layer === 1 && body?.faces.length)).toHaveLength(9);
});
