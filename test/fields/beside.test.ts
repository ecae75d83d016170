/** Fields and Voronoi cells beside other layers, settings and commands. */
import { expect, it } from 'vitest';
import { drape, validate } from '../../src/index.ts';
import { tetralay, workIn } from '../cli/support.ts';
import { lattice, random, run, table } from './support.ts';

const source = (name, data, settings = {}) => ({ name, data, settings: { crs: 'local', ...settings } });
const PROBES = 'id,x,y,z\nupper,1,1,-1\nlower,1,1,-5';
const WELLS = 'id,x,y\nwest,1,1\neast,5,1';
const FARM = 'POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0))';
const SLOPE = '0 0 0\n8 0 6\n0 8 0\n8 8 6\n';

it.each([
  ['a box', source('s.csv', PROBES, { voronoi: [0, 0, -10, 2, 2, 0] }), { 's/lower': 5, 's/upper': 2 }],
  ['a height', source('s.csv', WELLS, { voronoi: [0, 0, 6, 2], base: -10, height: 6 }), { 's/west': 4 }],
])('a pipe keeps its heights in cells that %s makes solids', async (_, sites, lengths) => {
  const result = await run([sites, source('pipe.wkt', 'LINESTRING Z (1 1 -8, 1 1 -1)')]);
  const inside = result.passages().filter(({ features }) => features.length > 0);
  expect(Object.fromEntries(inside.map(({ features, length }) => [features[0], length]))).toEqual(lengths);
});

it('a clip is not missing, for --strict or for validation', async () => {
  workIn({ 'wells.csv': WELLS, 'farm.wkt': FARM });
  const flags = 'wells.csv farm.wkt --crs local --voronoi wells=farm';
  expect((await tetralay(`overlay ${flags} --strict`)).status).toBe(0);
  expect(await tetralay(`validate ${flags}`)).toMatchObject({ status: 0, stdout: expect.stringContaining('2 valid') });
});

it('a height is not used by cells that fill a solid, and says so', async () => {
  const result = await run([
    source('s.csv', WELLS, { voronoi: 'farm', height: 1 }),
    source('farm.wkt', FARM, { height: 10 }),
  ]);
  expect(result.select('s').size).toBe(80);
  expect(result.warnings).toEqual(['s.csv: its height is not used, since its points make cells that fill a solid']);
});

it('a drape says that it makes no cells', async () => {
  const { warnings } = await drape(source('t.xyz', SLOPE), [source('s.csv', WELLS, { voronoi: true })]);
  expect(warnings).toEqual(['s.csv: its points are used as they are, since only an overlay makes Voronoi cells']);
});

it('an option that would do nothing says so', async () => {
  workIn({ 't.xyz': SLOPE, 'farm.wkt': FARM });
  expect((await tetralay('overlay farm.wkt --value v')).refusal).toContain('--value needs a threshold');
  expect((await tetralay('drape t.xyz farm.wkt --side-slope 2')).refusal).toContain('--side-slope needs a depth');
  expect((await tetralay('overlay farm.wkt --voxel 2')).stderr).toContain('--voxel is not used');
});

it('validation tells why a solid touches itself, and how to avoid that', async () => {
  const next = random(1);
  const data = table(lattice([5, 5, 5]).map((point) => [...point, Math.floor(3 * next())]));
  const at = (above) => validate([source('f.xyz', data, { above })]);
  const pinched = await at(1);
  expect(pinched.features[0].issues.map(({ code }) => code)).toContain(303);
  expect(pinched.warnings).toEqual([expect.stringContaining('its solid touches itself')]);
  expect(await at(0.999)).toMatchObject({ features: [{ issues: [] }], warnings: [] });
});

it.each([
  [8, true],
  [3, false],
])(
  'cells of points on a sphere, with %d decimals, say whether rounding made them overlap',
  async (digits, overlaps) => {
    const next = random(1);
    const points = Array.from({ length: 30 }, () => {
      const way = [next() - 0.5, next() - 0.5, next() - 0.5];
      return way.map((part) => (5 + (4 * part) / Math.hypot(...way)).toFixed(digits));
    });
    const result = await run([source('s.csv', table(points, 'x,y,z'), { voronoi: [0, 0, 0, 10, 10, 10] })]);
    expect(result.regions().some(({ features }) => features.length > 1)).toBe(overlaps);
    expect(result.warnings).toEqual(
      overlaps ? [expect.stringContaining('Clashes between its cells are not real')] : [],
    );
  },
);
