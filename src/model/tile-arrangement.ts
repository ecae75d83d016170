/** The layers of a tile are arranged and on their grid already. Whatever would need that done again is refused. */
import type { Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import type { Arrangement } from './arrangement.ts';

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
