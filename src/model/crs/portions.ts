/** A file may hold features in several systems. Each system's portion is dealt with as a layer of its own. */
import type { Feature, Layer } from '../../features/feature.ts';
import { roundTo } from '../../geometry/decimal.ts';
import { subtract } from '../../geometry/vector.ts';

/** The portion in the layer's own system comes first. */
export function portionsOf(layer: Layer): Layer[] {
  if (layer.features.every(({ crs }) => crs === undefined)) return [layer];
  const portions = new Map<string | undefined, Feature[]>([[layer.crs, []]]);
  for (const { crs = layer.crs, ...feature } of layer.features) {
    if (!portions.has(crs)) portions.set(crs, []);
    portions.get(crs)?.push(feature);
  }
  return [...portions]
    .filter(([, features]) => features.length > 0)
    .map(([crs, features]) => ({ ...layer, crs, features }));
}

/** The layer again, in its own order, from portions that are now in one system. */
export function joined(layer: Layer, portions: Layer[]): Layer {
  const [first] = portions;
  if (portions.length === 1) return first;
  const byId = new Map<string, Feature>();
  for (const { features, offset, heightScale = 1 } of portions) {
    const move = subtract(offset, first.offset);
    const moved = (value: number, at: number) => (move[at % 3] === 0 ? value : roundTo(value + move[at % 3], 6));
    const own = heightScale !== (first.heightScale ?? 1) && { heightScale };
    for (const feature of features) byId.set(feature.id, { ...feature, ...own, vertices: feature.vertices.map(moved) });
  }
  return { ...first, features: layer.features.flatMap(({ id }) => byId.get(id) ?? []) };
}
