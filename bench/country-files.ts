/**
 * A generated country of any size, written as it is made: towns of very different sizes on a lattice, and a tunnel along
 * each row and column of towns. Each tunnel is one feature, from border to border.
 */
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../fuzz/random.ts';
import { circle } from '../shapes/figures.ts';
import { type Mesh, moved } from '../shapes/mesh.ts';
import { loft } from '../shapes/solids.ts';
import { boxOf, middleOf } from '../src/geometry/box.ts';
import type { Vec3 } from '../src/geometry/vector.ts';
import { houses } from './workloads.ts';

/** Metres between the centres of towns, and between the rings of a tunnel. */
const [TOWN_SPACING, RING_SPACING] = [2400, 40];

const BUILDINGS_IN_TOWN = 2500;

const HEAD = {
  type: 'CityJSON',
  version: '2.0',
  metadata: { referenceSystem: 'https://www.opengis.net/def/crs/EPSG/0/7415' },
  transform: { scale: [0.001, 0.001, 0.001], translate: [100_000, 400_000, 0] },
  CityObjects: {},
  vertices: [],
};

function lineOf(id: string, type: string, attributes: object, { points, faces }: Mesh): string {
  const geometry = [{ type: 'Solid', lod: '2', boundaries: [faces.map((face) => [face])] }];
  const vertices = points.map((point) => point.map((value) => Math.round(1000 * value)));
  const CityObjects = { [id]: { type, attributes, geometry } };
  return `${JSON.stringify({ type: 'CityJSONFeature', id, CityObjects, vertices })}\n`;
}

function writeSequence(path: string, texts: Iterable<string>): void {
  const file = openSync(path, 'w');
  writeSync(file, `${JSON.stringify(HEAD)}\n`);
  for (const text of texts) writeSync(file, text);
  closeSync(file);
}

/** They add up to `buildings`. Most are villages, and the largest have about three times the mean. */
function townSizes(buildings: number): number[] {
  const random = new Random(1);
  const weights = Array.from({ length: Math.ceil(buildings / BUILDINGS_IN_TOWN) }, () => 0.02 + random.next() ** 2);
  const total = weights.reduce((sum, weight) => sum + weight);
  const sizes = weights.map((weight) => Math.floor((buildings * weight) / total));
  sizes[0] += buildings - sizes.reduce((sum, size) => sum + size);
  return sizes;
}

function* towns(sizes: number[], columns: number): Generator<string> {
  for (const [town, size] of sizes.entries()) {
    const meshes = houses(size, town);
    const middle = middleOf(boxOf(meshes.flatMap(({ points }) => points[0])));
    const [x, y] = [town % columns, Math.floor(town / columns)].map(
      (place, axis) => (place + 0.5) * TOWN_SPACING - Math.round(middle[axis]),
    );
    const lines = meshes.map((house, number) =>
      lineOf(`${town}-${number}`, 'Building', { use: number % 7 ? 'home' : 'shop' }, moved(house, [x, y, 0])),
    );
    yield lines.join('');
  }
}

/** It winds, rises and falls, so that it cuts some cellars, and passes close under or beside others. */
function tunnel(line: number, towns: number, runsNorth: boolean): Mesh {
  const rings = Array.from({ length: (towns * TOWN_SPACING) / RING_SPACING + 1 }, (_, ring) => {
    const middle = (line + 0.5) * TOWN_SPACING + 90 * Math.sin(ring / 9 + line);
    const depth = 2.5 + 1.5 * Math.sin(ring / 4 + 2 * line);
    return circle(12, 3).map(([across, z]): Vec3 => {
      const along = ring * RING_SPACING;
      return runsNorth ? [middle - across, along, z - depth] : [along, middle + across, z - depth];
    });
  });
  return loft(rings);
}

function* tunnels(rows: number, columns: number): Generator<string> {
  for (let row = 0; row < rows; row++) yield lineOf(`east-${row}`, 'Tunnel', {}, tunnel(row, columns, false));
  for (let column = 0; column < columns; column++)
    yield lineOf(`north-${column}`, 'Tunnel', {}, tunnel(column, rows, true));
}

/** Writes two CityJSONSeq files into the folder, and gives their paths. */
export function writeCountry(folder: string, buildings: number): string[] {
  const sizes = townSizes(buildings);
  const columns = Math.ceil(Math.sqrt(sizes.length));
  const paths = ['buildings', 'tunnels'].map((name) => join(folder, `${name}.city.jsonl`));
  writeSequence(paths[0], towns(sizes, columns));
  writeSequence(paths[1], tunnels(Math.ceil(sizes.length / columns), columns));
  return paths;
}
