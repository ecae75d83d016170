import { WebIO } from '@gltf-transform/core';
import { unzlibSync } from 'fflate';
import { writeArrayBuffer } from 'geotiff';
import validator from 'gltf-validator';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { hillFiles } from '../../shapes/hill.ts';
import { pngOf } from '../../src/formats/write/picture/png.ts';
import { drape, overlay, writeTin } from '../../src/index.ts';
import { BITS, tiff } from '../formats/read/tiff-files.ts';
import { plane } from './support.ts';

const PIXELS = [255, 0, 0, 0, 255, 0, 0, 0, 255, 9, 9, 9];
const png = { name: 'photo.png', data: pngOf(Uint8ClampedArray.from(PIXELS), 2, 2) };
const world = (numbers, name = 'photo.pgw') => ({ name, data: numbers.join('\r\n') });

/** Where a vertex of the terrain is in its image. */
function placeOf({ terrain: { points, image } }, x, y) {
  const point = points.findIndex((value, at) => at % 3 === 0 && value === x && points[at + 1] === y) / 3;
  return [...image.uv.subarray(2 * point, 2 * point + 2)].map((value) => Number(value.toFixed(9)) + 0);
}

it('places a PNG by its world file, turned or not', async () => {
  const upright = await drape(plane(0), [], { image: [png, world([100, 0, 0, -100, -50, 50])] });
  expect([placeOf(upright, -100, 100), placeOf(upright, 100, 100)]).toEqual([
    [0, 0],
    [1, 0],
  ]);
  expect(upright.terrain.image).toMatchObject({ type: 'image/png', data: png.data });
  const turned = await drape(plane(0), [], { image: [png, world([0, 100, 50, 0, -75, -50], 'photo.wld')] });
  expect([placeOf(turned, -100, 100), placeOf(turned, 100, -100)]).toEqual([
    [1, 0],
    [0, 2],
  ]);
});

it("reads a JPEG's size, and its place from GDAL's notes", async () => {
  const data = Uint8Array.of(0xff, 0xd8, 0xff, 0xc4, 0, 3, 0, 0xff, 0xc2, 0, 8, 8, 0, 2, 0, 4, 0);
  const notes = {
    name: 'a.jpg.aux.xml',
    data: '<PAMDataset><GeoTransform> -1.0e+02, 50, 0, 100, 0, -100</GeoTransform>',
  };
  expect(placeOf(await drape(plane(0), [], { image: [{ name: 'a.jpg', data }, notes] }), 100, -100)).toEqual([1, 1]);
});

it('brings a GeoTIFF in degrees onto a terrain in metres, with its very colours', async () => {
  const tags = { width: 2, height: 2, PhotometricInterpretation: 2, GeographicTypeGeoKey: 4326, GTModelTypeGeoKey: 2 };
  const data = writeArrayBuffer(Uint8Array.from(PIXELS), {
    ...tags,
    ModelPixelScale: [1, 1, 0],
    ModelTiepoint: [0, 0, 0, 2, 1, 0],
  });
  const terrain = { name: 'land.xyz', data: '500000 0 1\n500900 0 1\n500000 900 2\n', settings: { crs: 'EPSG:32631' } };
  const draped = await drape(terrain, [], { image: { name: 'photo.tif', data } });
  // The zone's central meridian, 3° east, meets the equator in the middle of the image.
  expect(placeOf(draped, 500000, 0)).toEqual([0.5, 0.5]);
  expect([...unzlibSync(draped.terrain.image.data.slice(41, -16))]).toEqual([
    0,
    ...PIXELS.slice(0, 6),
    0,
    ...PIXELS.slice(6),
  ]);
  await expect(drape({ name: 'photo.tif', data }, [])).rejects.toThrow('a colour picture, not a raster of heights');
  expect((await overlay([{ name: 'photo.tif', data }])).report().features[0].status).toBe('skipped');
});

it('doubts a palette only in a raster of heights', async () => {
  const tags = { [BITS]: [8], 262: [3], 320: Array(768).fill(0xffff) };
  const raster = {
    name: 'uses.tif',
    data: tiff([{ strips: [Uint8Array.of(1, 2), Uint8Array.of(2, 1)], columns: 2, tags }]),
  };
  expect((await drape(raster, [])).warnings).toEqual([expect.stringContaining('taken as heights')]);
  const { terrain, warnings } = await drape(plane(1), [], { image: raster, attribute: raster });
  expect(terrain.image.type).toBe('image/png');
  expect(warnings).toEqual([]);
});

it('writes a valid GLB, whose texture ends where the image does', async () => {
  const draped = await drape(plane(5), [], { image: [png, world([50, 0, 0, -50, 25, 25])] });
  const { data } = await writeTin(draped, 'land.glb');
  expect((await validator.validateBytes(data)).issues).toMatchObject({ numErrors: 0, numWarnings: 0 });
  const [plain, painted] = (await new WebIO().readBinary(data)).getRoot().listMeshes()[0].listPrimitives();
  expect(painted.getMaterial().getBaseColorTexture().getImage()).toEqual(png.data);
  expect(painted.getAttribute('POSITION').getMin([])).toEqual([0, 0, -50]);
  expect(painted.getAttribute('POSITION').getMax([])).toEqual([100, 0, 50]);
  expect(plain.getMaterial().getBaseColorTexture()).toBeNull();
});

it('says what is wrong with an image', async () => {
  const lay = (...image) => drape(plane(1), [], { image });
  await expect(lay(png)).rejects.toThrow('together with its world file');
  await expect(lay(png, world([1, 0, 0, -1, 0]))).rejects.toThrow('photo.pgw: a world file must have six numbers');
  await expect(lay(png, world([1, 0, 0, 0, 0, 0]))).rejects.toThrow('no size');
  await expect(lay(plane(1))).rejects.toThrow('an image must be');
  expect((await lay(png, world([1, 0, 0, -1, 900, 0]))).warnings).toEqual([
    expect.stringContaining('beside the terrain'),
  ]);
});

it('has the example as its maker writes it', () => {
  for (const [name, text] of Object.entries(hillFiles()))
    expect(readFileSync(`examples/hill/${name}`, 'utf8')).toBe(text);
});
