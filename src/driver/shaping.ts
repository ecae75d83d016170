/**
 * Makes of each layer what its settings say: prisms of footprints, lines in space, tubes, and all of it placed and put
 * on its terrain. The layers are in one coordinate system. The code for widths, tubes and standing is loaded only when
 * used.
 */
import { extruded, heightsOf } from '../features/extrude.ts';
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { statesUnit } from '../features/layer-lengths.ts';
import { flatInSpace, hasOwnHeights, liesAtZero, withLinesInSpace } from '../features/lines-in-space.ts';
import { coded } from '../features/remedy.ts';
import { hasFacesInSpace, isClosedSolid, isFlatLine, isFootprint } from '../features/shapes.ts';
import { Tags } from '../features/tags.ts';
import { unusable } from '../formats/input/vertices.ts';
import { placeLayer } from '../model/placement.ts';

/** The name of the layer that this one stands on. One setting may be given to all layers, the terrain among them. */
function terrainOf({ name, settings }: Layer): string | undefined {
  return settings.stand === name || settings.ground || settings.height === false ? undefined : settings.stand;
}

/** Whether the layer is a surface that is used as ground, or that another stands on. */
export const isTerrain = (layer: Layer, all: Layer[]): boolean =>
  layer.settings.ground === true || (!terrainOf(layer) && all.some((other) => terrainOf(other) === layer.name));

/** A map of footprints with heights is stood on as the solids that it makes. A terrain has its heights in its points. */
const isExtrudedFirst = (layer: Layer): boolean =>
  layer.features.every(
    (one) => one.shape.kind === 'unusable' || (one.shape.kind === 'flat' && liesAtZero(one, layer)),
  ) && heightsOf(layer) !== undefined;

/** The layers with areas for the lines and points that have a width. */
async function withAreas(layers: Layer[], metresInUnit: () => Promise<number | undefined>): Promise<Layer[]> {
  const drawn = layers.filter((layer) => !isTerrain(layer, layers));
  if (drawn.every(({ settings }) => settings.width === undefined)) return layers;
  const wide = await (await import('../terrain/width.ts')).withWidths(drawn, metresInUnit);
  return layers.map((layer) => wide[drawn.indexOf(layer)] ?? layer);
}

/**
 * @param metresInUnit gives the metres in the system's unit of height. It is asked only if a length states a unit
 * @param only the index of the one layer to shape. The others help to decide how, and come back as they are
 */
export async function shapeLayers(
  given: Layer[],
  metresInUnit: () => Promise<number | undefined>,
  only?: number,
): Promise<Layer[]> {
  const layers = await withAreas(given, metresInUnit);
  const standing = layers.filter(terrainOf);
  const terrains = new Set(layers.filter((layer) => isTerrain(layer, standing) && !isExtrudedFirst(layer)));
  const shapeable = layers.filter((layer) => !terrains.has(layer) && layer.settings.height !== false);
  const all = new Map(shapeable.map((layer) => [layer, heightsOf(layer)]));
  const needsUnit = shapeable.some((layer) => all.get(layer)?.statesUnits || linesStateUnit(layer));
  const metres = needsUnit ? await metresInUnit() : undefined;

  const hasTubes = (layer: Layer) =>
    all.has(layer) && layer.settings.radius !== undefined && layer.features.some(isFlatLine);
  const hasSolids = layers.some(
    (layer) =>
      isTerrain(layer, standing) ||
      layer.features.some(hasFacesInSpace) ||
      all.get(layer)?.isIndirect === false ||
      hasTubes(layer) ||
      (all.has(layer) && staysInSpace(layer)),
  );
  // Beside a map that stays flat, footprints that have only storeys stay flat too.
  const isMap = (layer: Layer) =>
    !terrains.has(layer) && !all.get(layer) && layer.features.some((one) => isOnMap(one, layer, hasSolids));
  const hasMap = layers.some(isMap);
  const isSpatial = hasSolids || (!hasMap && [...all.values()].some(Boolean));

  const standOn = standing.length > 0 ? (await import('../terrain/stand.ts')).standOn : undefined;
  const withTubes = layers.some(hasTubes) ? (await import('../features/tubes/tubes.ts')).withTubes : undefined;
  const shaped = new Map<Layer, Layer>();
  const isWanted = (terrain: Layer) => only === undefined || terrain === layers[only] || terrainOf(layers[only]);
  for (const terrain of [...terrains].filter(isWanted)) {
    const { placedTerrain } = await import('../terrain/placed-terrain.ts');
    shaped.set(terrain, (await placedTerrain(terrain, metresInUnit)).layer);
  }
  const shape = (layer: Layer, above: Layer[] = []): Layer => {
    const known = shaped.get(layer);
    if (known) return known;
    const found = all.get(layer);
    const heights = hasMap && found?.isIndirect ? undefined : found && metres ? heightsOf(layer, metres) : found;
    const ownMetres = metres ?? (layer.settings.unit === undefined ? undefined : 1);
    const lifted = isSpatial && all.has(layer) ? withLinesInSpace(layer, ownMetres) : layer;
    const terrain = terrainUnder(layer, layers, above);
    if (terrain && !heights && layer.features.some(isFootprint) && !layer.features.some(hasFacesInSpace)) {
      throw flatInSpace(layer, `they are to stand on ${terrain.name}`);
    }
    let result =
      terrain && standOn
        ? standOn(lifted, shape(terrain, [...above, layer]), (levels) => extruded(lifted, heights, levels))
        : placeLayer(extruded(lifted, heights));
    const { radius } = layer.settings;
    if (withTubes && radius !== undefined && hasTubes(layer)) result = withTubes(result, radius, ownMetres);
    shaped.set(layer, result);
    return result;
  };
  // One radius may be given to all layers, and is then meant for those that have lines.
  const isMeantForOthers = ({ settings: { radius } }: Layer) =>
    layers.some(hasTubes) && layers.every(({ settings }) => settings.radius === radius);
  const lacksTubes = (layer: Layer) =>
    layer.settings.radius !== undefined && !hasTubes(layer) && !isMeantForOthers(layer);
  return layers.map((layer, at) => {
    if (only !== undefined && at !== only) return given[at];
    const result = lacksTubes(layer) ? withUnusedRadius(shape(layer)) : shape(layer);
    return terrains.has(layer) && !layer.settings.ground ? onlyStoodOn(result) : result;
  });
}

function withUnusedRadius(layer: Layer): Layer {
  const why = layer.settings.height === false ? 'it is kept flat, and tubes are solids' : 'it has no lines or points';
  return { ...layer, warnings: [...layer.warnings, `${layer.file}: its radius is not used, since ${why}`] };
}

const getsHeights = (line: Feature, { settings }: Layer): boolean =>
  hasOwnHeights(line) || settings.stand !== undefined || settings.base !== undefined;

/** Whether the layer's lines make the overlay 3D, as solids would. */
const staysInSpace = (layer: Layer): boolean =>
  layer.settings.spatial === true && layer.features.some((one) => isFlatLine(one) && getsHeights(one, layer));

/** Whether the feature stays flat, although its layer is not extruded. */
const isOnMap = (feature: Feature, layer: Layer, hasSolids: boolean): boolean =>
  isFootprint(feature) || (isFlatLine(feature) && !(hasSolids && getsHeights(feature, layer)));

function linesStateUnit({ features, settings: { radius, base } }: Layer): boolean {
  if (typeof radius !== 'string' && typeof base !== 'string') return false;
  const all = features.filter(isFlatLine).map((feature) => new Tags(feature));
  return all.length > 0 && [radius, base].some((choice) => statesUnit(choice, all));
}

/** @param above the layers that stand on this one, directly or not */
function terrainUnder(layer: Layer, layers: Layer[], above: Layer[]): Layer | undefined {
  const wanted = terrainOf(layer);
  if (wanted === undefined) return undefined;
  const fail = (cause: string) => InputError.at(layer.file, undefined, `it cannot stand on "${wanted}": ${cause}`);
  const terrain = layers.find(({ name }) => name === wanted);
  if (!terrain) throw fail(`there is no such layer. The layers are ${layers.map(({ name }) => name).join(', ')}`);
  if (above.includes(terrain)) throw fail('that layer stands on this one');
  return terrain;
}

/** A terrain that is not used as ground takes no part in the overlay, unless it is made of solids. */
function onlyStoodOn(layer: Layer): Layer {
  if (layer.features.some(isClosedSolid)) return layer;
  const { id, attributes } = layer.features.length === 1 ? layer.features[0] : { id: 'terrain', attributes: {} };
  const reason = coded('needs-ground', 'It is terrain that another layer stands on, not a solid.');
  return { ...layer, features: [{ id, attributes, ...unusable(reason) }] };
}
