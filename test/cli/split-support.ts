import { Command } from 'commander';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect } from 'vitest';
import { openInputs } from '../../src/cli/inputs.ts';
import { describeSplit } from '../../src/cli/split-options.ts';
import { buildModel } from '../../src/driver/arrange.ts';
import { readLayers } from '../../src/formats/read.ts';
import { boxOf } from '../../src/geometry/box.ts';
import { Chooser } from '../../src/geometry/chooser.ts';
import { tetralay, workIn } from './support.ts';

/** As `workIn`, with folders. */
export function workInTree(files) {
  workIn({});
  for (const [name, data] of Object.entries<string>(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, data);
  }
}

export const lines = (documents) => documents.map((one) => `${JSON.stringify(one)}\n`).join('');

/** Rectangles on a lattice of 50 columns, each with a random size in centimetres. Some overlap their neighbours. */
export function plots(count, [x, y] = [0, 0]) {
  const chooser = new Chooser();
  return Array.from({ length: count }, (_, at) => {
    const [west, south] = [x + 10 * (at % 50), y + 10 * Math.floor(at / 50)];
    return [west, south, ...[west, south].map((from) => (100 * from + 300 + chooser.choose(800)) / 100)];
  });
}

// prettier-ignore
export const ringOf = ([west, south, east, north]) => [[west, south], [east, south], [east, north], [west, north], [west, south]];

export const footprint = (plot, properties = {}, id?) => ({
  type: 'Feature',
  id,
  properties,
  geometry: { type: 'Polygon', coordinates: [ringOf(plot)] },
});

// prettier-ignore
const BOX_FACES = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]];
const cornersOf = (plot, height) =>
  [0, height].flatMap((z) =>
    ringOf(plot)
      .slice(0, 4)
      .map(([x, y]) => [x, y, z]),
  );

export function citySequence(all, idOf: (at) => string, translate = [85_000, 446_000, 0]) {
  const transform = { scale: [0.001, 0.001, 0.001], translate };
  const metadata = { referenceSystem: 'https://www.opengis.net/def/crs/EPSG/0/7415' };
  const geometry = [{ type: 'Solid', lod: '1', boundaries: [BOX_FACES.map((face) => [face])] }];
  return lines([
    { type: 'CityJSON', version: '2.0', transform, metadata, CityObjects: {}, vertices: [] },
    ...all.map((plot, at) => ({
      type: 'CityJSONFeature',
      CityObjects: { [idOf(at)]: { type: 'Building', attributes: { at }, geometry } },
      vertices: cornersOf(plot, 5 + (at % 7)).map((corner) => corner.map((value) => Math.round(1000 * value))),
    })),
  ]);
}

/** @param linkOf for a building, the id of a polygon that it has in place of its own floor */
export function cityGml(all, linkOf: (at) => string | undefined = () => undefined) {
  const buildings = all.map((plot, at) => {
    const corners = cornersOf(plot, 6);
    const members = BOX_FACES.map((face, index) => {
      if (index === 0 && linkOf(at)) return `<gml:surfaceMember xlink:href="#${linkOf(at)}"/>`;
      const ring = `<gml:LinearRing><gml:posList>${[...face, face[0]].flatMap((one) => corners[one]).join(' ')}</gml:posList></gml:LinearRing>`;
      return `<gml:surfaceMember><gml:Polygon gml:id="p${at}_${index}"><gml:exterior>${ring}</gml:exterior></gml:Polygon></gml:surfaceMember>`;
    });
    const solid = `<gml:Solid srsName="EPSG:7415"><gml:exterior><gml:CompositeSurface>${members.join('')}</gml:CompositeSurface></gml:exterior></gml:Solid>`;
    return `<cityObjectMember><Building gml:id="b${at}"><lod1Solid>${solid}</lod1Solid></Building></cityObjectMember>\n`;
  });
  return `<CityModel xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">\n${buildings.join('')}</CityModel>`;
}

export const listIn = (folder = 'tiles') => JSON.parse(readFileSync(`${folder}/tiles.json`, 'utf8'));

export async function modelOfTile(name, folder = 'tiles') {
  const path = `${folder}/${name}.tetralay`;
  return buildModel(await readLayers([{ name: path, data: readFileSync(path) }]));
}

const plain = (value) =>
  JSON.stringify(value, (_, one) => (ArrayBuffer.isView(one) ? [...(one as Float64Array)] : one));
const sorted = (object = {}) =>
  Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .sort();
const trianglesOf = ({ points, faces }) =>
  Array.from({ length: faces.length / 3 }, (_, face) =>
    [0, 1, 2].flatMap((corner) => [...points.subarray(3 * faces[3 * face + corner], 3 * faces[3 * face + corner] + 3)]),
  );

/** Splits, and holds every tile against the model of one run: the same head, and just the features that it must have. */
export async function splitLikeOneRun(command) {
  const run = await tetralay(`split --out tiles ${command}`);
  expect(run.refusal).toBeUndefined();
  const parsed = describeSplit(new Command()).parse(['--out', 'tiles', ...command.split(' ')], { from: 'user' });
  const { sources } = await openInputs(parsed.args, parsed.opts());
  const whole = await buildModel(await readLayers(sources), { grid: parsed.opts().grid });
  const list = listIn();
  const tiles = await Promise.all(list.tiles.map(({ name }) => modelOfTile(name)));
  const headOf = ({ dimension, grid, crs, metres, lonLat, transformations, layers, warnings }) =>
    JSON.parse(plain({ dimension, grid, crs, metres, lonLat, transformations, layers, warnings: warnings.toSorted() }));
  const textOf = ({ body, inTile: _, ...rest }, isWhole) => plain([sorted(rest), isWhole && sorted(body)]);
  const copies = whole.features.map(() => 0);
  const boxes = whole.features.map(({ body }) => body && boxOf(body.points));

  for (const model of tiles) {
    expect(headOf(model)).toEqual(headOf(whole as never));
    const [west, south, east, north] = model.tile.bbox.map(
      (at, i) => (at + (i < 2 ? -1 : 1) * list.margin - whole.grid.origin[i % 2]) / whole.grid.step,
    );
    const meets = ({ min, max }) => min[0] <= east && max[0] >= west && min[1] <= north && max[1] >= south;
    const wrong = model.features.filter((feature) => {
      const { number, whole: isWhole, box } = feature.inTile;
      copies[number]++;
      if (!isWhole) {
        const own = new Set(trianglesOf(feature.body).map(String));
        if (trianglesOf(whole.features[number].body as never).some((one) => meets(boxOf(one)) && !own.has(String(one))))
          return true;
      }
      return (
        textOf(feature, isWhole) !== textOf(whole.features[number] as never, isWhole) ||
        plain(box) !== plain(boxes[number])
      );
    });
    expect(wrong.slice(0, 1)).toEqual([]);
    const held = new Set(model.features.map(({ inTile }) => inTile.number));
    const isSmall = (at) => (whole.features[at].body?.points.length ?? 0) < 100;
    expect(boxes.findIndex((box, at) => box && isSmall(at) && meets(box) && !held.has(at))).toBe(-1);
  }
  expect(list.features).toBe(whole.features.length);
  expect(whole.features.filter(({ body }, at) => (body ? copies[at] === 0 : copies[at] !== 1)).slice(0, 1)).toEqual([]);
  return { whole, tiles, list, run };
}
