import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { rectangle } from '../../shapes/figures.ts';
import { line, mapSource, point, polygon } from '../2d/support.ts';
import { tetralay, workIn } from '../cli/support.ts';
import { meshSource, rasterSource, rowsOf, sheet } from './support.ts';

const FILES = Object.fromEntries(
  [
    meshSource('slope', [sheet(2, (x) => 0.75 * x)]),
    meshSource('level', [sheet(2, () => 0.75)]),
    rasterSource(
      'peak',
      rowsOf(5, 5, (x, y) => (x === 2 && y === 2 ? 1 : 0)),
    ),
    mapSource('map', [point(1, 1), line([0, 0.5], [4, 0.5]), polygon(rectangle(0, 0, 2, 1)), point(9, 9)]),
    mapSource('next', [polygon(rectangle(2, 0, 3, 3))]),
  ].map(({ name, data }) => [name, data]),
);
const read = (name) => readFileSync(name, 'utf8');

it('drapes, and writes the report, the geometry and the profiles', async () => {
  workIn(FILES);
  const outs = '--out d.geojson --out d.obj --out d.csv --out d.svg';
  const { status, stdout, stderr } = await tetralay(`drape slope.obj map.geojson --crs local --report - ${outs}`);
  expect(status).toBe(0);
  const relief = (lowest, highest) => ({ slope: 0.75, maxSlope: 0.75, lowest, highest });
  const ofLine = { ...relief([0, 0.5, 0], [2, 0.5, 1.5]), climb: 1.5, descent: 0 };
  const ofArea = relief([0, expect.any(Number), 0], [2, expect.any(Number), 1.5]);
  expect(JSON.parse(stdout).draped).toEqual([
    { key: 'map/1', coverage: 'all', height: 0.75, ...relief([1, 1, 0.75], [1, 1, 0.75]) },
    { key: 'map/2', coverage: 'part', length: 2.5, planLength: 2, lengthOff: 2, ...ofLine },
    { key: 'map/3', coverage: 'all', area: 2.5, planArea: 2, areaOff: 0, ...ofArea },
    { key: 'map/4', coverage: 'none' },
  ]);
  expect(stderr).toContain('map/4 lies wholly off the terrain');
  const geometries = JSON.parse(read('d.geojson')).features.map(({ geometry }) => geometry);
  expect(geometries.map((geometry) => geometry?.type)).toEqual(['Point', 'LineString', 'MultiPolygon', undefined]);
  expect(geometries[1].coordinates.at(-1)).toEqual([2, 0.5, 1.5]);
  expect(
    read('d.obj')
      .match(/^[plf] /gm)!
      .join(''),
  ).toBe('p l f f f f ');
  expect(read('d.csv')).toContain('"map/2",2,0.5,1.5,1,2,2.5');
  expect(read('d.svg')).toContain('Length in 3D 2.5');
});

it('carves, and writes the sizes as a table and the new terrain with its image', async () => {
  const hill = (name) => resolve(import.meta.dirname, '../../examples/hill', name);
  const names = ['contours.geojson', 'road.geojson', 'fields.png', 'fields.pgw'];
  workIn(Object.fromEntries(names.map((name) => [name, readFileSync(hill(name))])));
  const carving = 'drape contours.geojson road.geojson --width 9 --carve road=0 --side-slope 1 --image fields.png';
  const { stdout } = await tetralay(`${carving} --tin after.obj --tin after.glb --report sizes.csv`);
  expect(stdout).toMatch(/cut 10216\.\d+, fill 173\.\d+\n +lowest 102, highest 112, climb 10, descent 10, slope 7.48%/);
  expect(read('sizes.csv')).toMatch(/"?fill"?,"?lowestX[^]*,189868,[\d.]+,102,190000,314938,112\s*$/);
  expect(read('after.glb')).toContain('image/png');
  expect((await tetralay('tin contours.geojson after.obj')).stdout).toMatch(/cut 10216\.\d+, fill 173\./);
  expect((await tetralay(carving)).refusal).toContain('write the TIN as .glb');
});

it('writes levels of detail, an attribute, and two TINs in one', async () => {
  workIn(FILES);
  const { stdout } = await tetralay('tin peak.asc --levels 2,0 --out peak.obj --report -');
  expect(JSON.parse(stdout).tins).toMatchObject([{ triangles: 2, error: 1 }, { error: 0 }]);
  expect([read('peak-2.obj'), read('peak-0.obj')].map((text) => text.includes('v 2 2 1'))).toEqual([false, true]);

  await tetralay('tin slope.obj --attribute peak.asc --classes --out soil.ply');
  expect(read('soil.ply')).toMatch(/property double value\nend_header[^]*\n3 \d \d \d 0\n/);

  expect((await tetralay('tin slope.obj level.obj --out both.ply --out both.geojson')).stdout).toContain(
    'cut 0.75, fill 0.75',
  );
  expect(read('both.ply')).toContain('\n2 0 1.5 1.5 0.75\n');
  expect(JSON.parse(read('both.geojson')).features[0].properties.second).toEqual([0.75, 0.75, 0.75]);
});

it('selects without regularising', async () => {
  workIn(FILES);
  const command =
    'overlay map.geojson next.geojson --crs local --select map&next --no-regularise --report - --out s.geojson';
  expect(JSON.parse((await tetralay(command)).stdout).selection).toMatchObject({ area: 0, length: 2 });
  expect(JSON.parse(read('s.geojson')).features.map(({ geometry }) => geometry.type)).toEqual([
    'LineString',
    'LineString',
  ]);
});

it.each([
  ['drape slope.obj map.geojson --out d.stl', 'use one of .geojson, .obj, .csv, .svg'],
  ['drape slope.obj map.geojson --out slope.obj', 'would overwrite the input'],
  ['drape slope.obj map.geojson --crs local --attribute level.obj', 'level.obj: an attribute must be a raster'],
  ['tin slope.obj --classes', 'needs a raster'],
  ['tin slope.obj level.obj peak.asc', 'At most two'],
  ['tin slope.obj level.obj --levels 1', 'for one terrain'],
])('refuses %s', async (command, message) => {
  workIn(FILES);
  expect((await tetralay(command)).refusal).toContain(message);
});

it('lets --strict pass the terrain that is stood on, and not a footprint that is off it', async () => {
  workIn(FILES);
  const terrain = Object.keys(FILES)[0];
  const strictly = async (...footprints) => {
    const { name, data } = mapSource('homes', footprints);
    writeFileSync(name, data);
    return (await tetralay(`overlay ${name} ${terrain} --crs local --stand homes=slope --height homes=3 --strict`))
      .status;
  };
  const near = polygon(rectangle(0, 0, 1, 1));
  expect([await strictly(near), await strictly(near, polygon(rectangle(8, 8, 9, 9)))]).toEqual([0, 1]);
});
