/** What `--bbox` leaves out, and what is refused for its size. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { houses } from '../../bench/workloads.ts';
import { cityJsonOf } from '../../shapes/files.ts';
import { limitOfControlGroups } from '../../src/cli/capacity.ts';
import { Forecast } from '../../src/cli/forecast.ts';
import { driverFor } from '../../src/cli/prepare-driver.ts';
import { Driver } from '../../src/driver/driver.ts';
import { fewestFeaturesIn } from '../../src/formats/count-features.ts';
import { readLayers } from '../../src/formats/read.ts';
import { overlay } from '../../src/index.ts';
import { reportOf, tetralay, workIn } from './support.ts';

/** 400 houses on plots of 24 m. The last has lost its floor, and has the only vertex that needs a finer grid. */
function town() {
  const solids = houses(400, 1).map((house, at) => ({ id: `h${at}`, attributes: { at }, ...house }));
  solids[399].faces.shift();
  const document = JSON.parse(cityJsonOf(solids, { translate: [1000, 2000, 0] }));
  document.vertices.at(-1)[0] += 0.5;
  return JSON.stringify(document);
}
const TOWN = town();
const BBOX = [1100, 2100, 1160, 2160];

/** The reference repairs every feature. */
async function expectAsWithAll(settings, flags = {}) {
  const source = { name: 'town.json', data: new TextEncoder().encode(TOWN), settings };
  const lean = await driverFor({ sources: [source], settings: {} }, { bbox: BBOX }, { quiet: true, ...flags });
  const full = await Driver.prepare(await readLayers([source]), { bbox: BBOX });
  const [ours, theirs] = await Promise.all([lean, full].map(async (one) => (await one.run()).result()));
  const labelsOf = (result) => result.features().map(({ key, attributes, size }) => [key, attributes, size]);
  expect(lean.model.grid).toEqual(full.model.grid);
  expect(lean.model.box).toEqual(full.model.box);
  expect(labelsOf(ours)).toEqual(labelsOf(theirs));
  expect(ours.regions().length).toBeGreaterThan(0);
  expect(lean.model.features.filter(({ body }) => body).length).toBeLessThan(50);
  return [ours, theirs];
}

test.each([
  ['as it is', {}],
  ['moved', { placement: { move: [-200, -100, 3], turn: [0, 0, 0] } }],
  ['turned', { placement: { move: [0, 0, 0], turn: [0, 0, 30] } }],
  ['in another unit', { unit: 0.9 }],
])('a rectangle keeps the grid, keys and sizes of a layer %s, and repairs only what reaches it', (_, settings) =>
  expectAsWithAll(settings),
);

test('gaps across the border and points beyond it find the features there', async () => {
  const at = [1444, 2444, 1];
  const [ours, theirs] = await expectAsWithAll({}, { clearance: 13, at: [at] });
  expect(ours.gaps({ clearance: 13 })).toEqual(theirs.gaps({ clearance: 13 }));
  expect(ours.featuresAt(at)).toEqual({ inside: ['town/h378'], boundary: [] });
  expect(() => ours.featuresAt([1012, 2012, 1])).toThrow('was dropped');
});

test('the library prepares what a later question reaches', async () => {
  const result = await overlay([{ name: 'town.json', data: TOWN }], { bbox: BBOX });
  const full = await Driver.prepare(await readLayers([{ name: 'town.json', data: TOWN }]), { bbox: BBOX });
  expect(result.feature('town/h399')).toMatchObject({ outside: true, size: 0 });
  expect(result.gaps({ clearance: 25 })).toEqual((await (await full.run()).result()).gaps({ clearance: 25 }));
  expect(result.featuresAt([1468, 2468, 1]).inside).toEqual(['town/h399']);
  expect(result.feature('town/h399').status).toBe('repaired');
  expect(result.feature('town/h399')).not.toHaveProperty('outside');
});

test('the table of features does not pass off one that was not examined as sound', async () => {
  workIn({ 'town.json': TOWN });
  const { rows } = JSON.parse((await tetralay(`overlay town.json --bbox ${BBOX} --features -`)).stdout);
  expect(rows[399].issues).toContain('not examined');
  expect(rows.filter(({ volume }) => volume > 0).map(({ issues }) => issues)).toEqual(Array(9).fill(''));
});

test('a layer that turns out to be in another system is read again', async () => {
  const inSystem = (code) => JSON.stringify({ ...JSON.parse(TOWN), metadata: { referenceSystem: `EPSG:${code}` } });
  const place = (text, x) => text.replace('"translate":[1000,2000,0]', `"translate":[${x},5700000,0]`);
  const one = cityJsonOf([{ id: 'one', ...houses(1, 1)[0] }], { epsg: 25831, translate: [710_000, 5_700_000, 0] });
  workIn({ 'one.json': one, 'town.json': place(inSystem(25832), 292_000) });
  await reportOf('overlay one.json town.json --out all.obj --select town/h0');
  const [x, y] = /^v (\S+) (\S+)/m.exec(readFileSync('all.obj', 'utf8')).slice(1).map(Math.round);
  const { features } = await reportOf(`overlay one.json town.json --bbox ${[x - 20, y - 20, x + 20, y + 20]}`);
  expect(features.find(({ key }) => key === 'town/h0').volume).toBeGreaterThan(300);
  expect(features.at(-1)).toMatchObject({ key: 'town/h399', volume: 0, outside: true });
});

const ALL = { hasRectangle: false, isReported: true };
const MEGABYTE = 2 ** 20;
const LINE = '{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[1000,2000]}}\n';
const many = (settings) => [{ name: 'many.geojsonl', data: new TextEncoder().encode(LINE.repeat(50_000)), settings }];

test('what cannot fit is refused before it is read, unless only part of it is wanted', () => {
  const small = { heap: 40 * MEGABYTE, total: Infinity, swap: 0 };
  expect(() => new Forecast(many(), ALL, small)).toThrow(
    /^many.geojsonl: there is not enough memory for this \(about 50,000 features .* Node may use 40 MB\) \[needs-memory\]/,
  );
  expect(() => new Forecast(many(), ALL, { heap: Infinity, total: 100 * MEGABYTE, swap: 0 })).toThrow(
    'there are 100 MB',
  );
  expect(
    () => new Forecast(many(), ALL, { heap: Infinity, total: 100 * MEGABYTE, swap: 100 * MEGABYTE }),
  ).not.toThrow();
  expect(() => new Forecast(many(), { ...ALL, hasRectangle: true }, small)).not.toThrow();
  expect(() => new Forecast(many({ types: ['Bridge'] }), ALL, small)).not.toThrow();
});

test('features without geometry, which are only listed, are not forecast as overlaid', () => {
  const line = (geometry) => `{"type":"Feature","properties":{},"geometry":${geometry}}\n`;
  const text = line('null').repeat(900) + line('{"type":"Point","coordinates":[0,0]}').repeat(100);
  expect(fewestFeaturesIn(Buffer.from(text))).toBe(100);
});

test('a format that cannot be sampled is refused as its features come in', async () => {
  const source = { name: 'many.wkt', data: new TextEncoder().encode('POINT (1 2)\n'.repeat(20_000)) };
  const forecast = new Forecast([source], ALL, { heap: MEGABYTE, total: Infinity, swap: 0 });
  let read = 0;
  const onKept = (features, file) => {
    read += features.length;
    forecast.add(features, file);
  };
  await expect(readLayers([{ ...source, keeping: { onKept } }])).rejects.toThrow('not enough memory');
  expect(read).toBeLessThan(2000);
});

test('the limit of a control group above the own one counts', () => {
  const limitIn = (files) => limitOfControlGroups((path) => files[path] ?? '');
  const v2 = { '/proc/self/cgroup': '0::/job/step/task\n', '/sys/fs/cgroup/job/step/task/memory.max': 'max\n' };
  expect(limitIn(v2)).toBe(Infinity);
  expect(limitIn({ ...v2, '/sys/fs/cgroup/job/memory.max': '4096\n' })).toBe(4096);
  expect(
    limitIn({ '/proc/self/cgroup': '5:cpu:/a\n4:memory:/b\n', '/sys/fs/cgroup/memory/memory.limit_in_bytes': '8192' }),
  ).toBe(8192);
  expect(limitIn({})).toBe(Infinity);
});
