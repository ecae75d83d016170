/**
 * The one source of a tile's project: a mark, a JSON head that says all of the model but its features, and then a record
 * for each of those. It gives all the layers of the whole input, also those that have no feature here.
 */
import type { Model, ModelFeature } from '../../features/body.ts';
import type { Feature, Layer } from '../../features/feature.ts';
import type { Tile } from '../../features/tile.ts';
import { boxAround, boxOf } from '../../geometry/box.ts';
import { inUnits } from '../../geometry/grid.ts';
import type { InputFile } from '../input/input-file.ts';
import { TILE_MARK } from '../project-version.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import { readFeature } from './feature-record.ts';

const VERSION = 1;

export type TileHead = Omit<Model, 'features' | 'box' | 'tile' | 'prepareWithin'> & { tile: Tile };

/** @param records in the order of their numbers */
export function writeTileFile(head: TileHead, records: Uint8Array[]): Uint8Array {
  const out = new ByteWriter();
  out.raw(new TextEncoder().encode(TILE_MARK));
  out.count(VERSION);
  out.text(JSON.stringify(head));
  out.count(records.length);
  for (const record of records) out.block(record);
  return out.bytes;
}

function modelIn(file: InputFile): Model {
  const from = new ByteReader(file.bytes.subarray(TILE_MARK.length + 1));
  const head: TileHead = JSON.parse(from.text());
  const features = Array.from({ length: from.count() }, () => readFeature(from.block(), head.layers));
  const { bbox, margin, grid } = head.tile;
  const box = boxAround(features.flatMap(({ body }) => (body ? boxOf(body.points) : [])));
  // A face of a large solid may reach far beyond the tile.
  for (const axis of [0, 1]) {
    const whole = features.flatMap(({ body, inTile }) => (body && inTile.whole ? (inTile.box ?? []) : []));
    const { min, max } = boxAround(whole);
    const [low, high] = [bbox[axis] - margin, bbox[axis + 2] + margin].map(
      (at) => (at - grid.origin[axis]) / grid.step,
    );
    box.min[axis] = Math.min(min[axis], Math.max(box.min[axis], Math.floor(low)));
    box.max[axis] = Math.max(max[axis], Math.min(box.max[axis], Math.ceil(high)));
  }
  return { ...head, box, features };
}

const NO_SHAPE = { kind: 'unusable', reason: 'a tile has its features only as they were repaired' } as const;

export function readTileFile(file: InputFile): Layer[] {
  if (file.bytes[TILE_MARK.length] > VERSION)
    throw file.error(undefined, 'this tile was written by a newer Tetralay. Update Tetralay to open it');
  const given = Object.entries(file.settings).find(([name, value]) => name !== 'name' && value !== undefined);
  if (given) {
    throw file.error(undefined, `a tile's layers are read and placed already; set "${given[0]}" when splitting`);
  }
  let model: Model;
  try {
    model = modelIn(file);
  } catch (error) {
    throw file.error(undefined, `the tile is damaged (${(error as Error).message})`);
  }
  const { grid, crs } = model;
  const layers = model.layers.map(({ name, file: from, settings = {} }): Layer => {
    const offers = { lods: [], types: [] };
    return {
      name,
      file: from,
      crs,
      offset: grid.origin,
      features: [],
      offers,
      settings,
      warnings: [],
      tileModel: model,
    };
  });
  const featureOf = ({ id, type, attributes, inTile }: ModelFeature): Feature => {
    const corners = inTile?.box && inTile.whole ? [...inTile.box.min, ...inTile.box.max] : [];
    return { id, type, attributes, vertices: Float64Array.from(corners, (at) => inUnits(grid, at)), shape: NO_SHAPE };
  };
  for (const feature of model.features) layers[feature.layer].features.push(featureOf(feature));
  return layers;
}
