/** The layers of a tile are arranged and on their grid already. Whatever would need that done again is refused. */
import type { Model } from '../features/body.ts';
import type { Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import type { Arrangement } from './arrangement.ts';
import type { Frame } from './frame.ts';
import type { Settings } from './settings.ts';

/** Undefined if no layer is a tile's. */
export function tileArrangement(layers: Layer[]): Arrangement | undefined {
  const model = layers.find(({ tileModel }) => tileModel)?.tileModel;
  if (!model) return undefined;
  const fail = (cause: string) => InputError.at(model.tile?.name ?? '', undefined, cause);
  if (layers.length !== model.layers.length || layers.some(({ tileModel }) => tileModel !== model))
    throw fail('a tile is overlaid by itself. To add a file, split it together with the others');
  if (
    layers.some(({ settings }, at) => settings.placement && settings.placement !== model.layers[at].settings?.placement)
  )
    throw fail("a tile's layers cannot be moved");
  const { crs, metres, lonLat, transformations, warnings } = model;
  return { layers, crs, metres, lonLat, transformations, warnings };
}

export function tileFrame({ grid, tile }: Model, settings: Settings): Frame {
  const fail = (cause: string) => InputError.at(tile?.name ?? '', undefined, cause);
  if (settings.grid !== undefined && settings.grid !== grid.step)
    throw fail(`all tiles have the grid ${grid.step}; another must be chosen when splitting`);
  const [asked, own] = [settings.bbox, tile?.bbox];
  if (asked && own && asked.some((value, at) => (at < 2 ? value < own[at] : value > own[at])))
    throw fail(`the tile is complete only within the rectangle ${own.join(',')}`);
  return { whole: grid.origin, fraction: [0, 0, 0], decimals: 0, step: grid.step };
}
