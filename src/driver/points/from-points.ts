/**
 * Shapes layers of which some are made from their points. The solids of fields come first, since they decide whether the
 * overlay is 3D. Voronoi cells come last, since they are clipped to what the other layers have become.
 */
import type { Layer, LayerSettings } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { coded } from '../../features/remedy.ts';
import { hasFacesInSpace, isFootprint, skipped } from '../../features/shapes.ts';
import { type Field, fieldAbove } from './field-layer.ts';
import { hasPoints } from './points-of.ts';
import { clipOf, voronoiCells } from './voronoi-layer.ts';

/**
 * @param shape does what the other settings say, and keeps the order of its layers
 * @param metresInUnit gives the metres in the system's unit of height
 */
export async function shapeFromPoints(
  given: Layer[],
  shape: (layers: Layer[]) => Promise<Layer[]>,
  metresInUnit: () => Promise<number | undefined>,
): Promise<Layer[]> {
  const [samples, sites] = [layersWith('above', given), layersWith('voronoi', given)];
  const both = samples.find((layer) => sites.includes(layer));
  if (both) throw InputError.at(both.file, undefined, 'its points can give a field or Voronoi cells, but not both');

  const hasBase = [...samples, ...sites].some(({ settings }) => settings.base !== undefined);
  const metres = hasBase ? await metresInUnit() : undefined;

  const fields = new Map<Layer, Field>();
  for (const layer of samples) fields.set(layer, fieldAbove(layer, layer.settings.above ?? 0, metres));
  const rest = given.filter((layer) => !sites.includes(layer));
  // A field's solid is already in its place, so it goes through without its settings.
  const ready = rest.map((layer) =>
    fields.has(layer) ? { ...layer, ...fields.get(layer)?.layer, settings: {} } : layer,
  );
  const others = await shape(ready);
  const made = new Map(rest.map((layer, at) => [layer, others[at]]));

  const clips = sites.map((layer) => clipOf(layer, others));
  const unusedHeights = new Set<Layer>();
  for (const [at, layer] of sites.entries()) {
    const cells = voronoiCells(layer, clips[at], others, metres);
    const { height, top, base, decimal } = layer.settings;
    const hasHeight = (top ?? height ?? false) !== false;
    const isExtruded = hasHeight && cells.features.some(isFootprint);
    if (hasHeight && !isExtruded) unusedHeights.add(layer);
    made.set(layer, isExtruded ? (await shape([{ ...cells, settings: { height, top, base, decimal } }]))[0] : cells);
  }

  // The others were shaped before it was known that the cells are solids. Beside those, lines keep their heights.
  const solids = sites.flatMap((layer) => made.get(layer) ?? []).filter(hasSolids);
  if (solids.length > 0 && !others.some(hasSolids)) {
    const again = await shape([...ready, { ...solids[0], settings: {} }]);
    for (const [at, layer] of rest.entries()) {
      if (!clips.some((clip) => clip?.name === layer.name)) made.set(layer, again[at]);
    }
  }

  const clipping = new Set(clips.flatMap((clip) => clip?.features ?? []));
  const layers = given.map((layer): Layer => {
    const shaped = made.get(layer) ?? layer;
    const features = shaped.features.map((one) => (clipping.has(one) ? skipped(one, ONLY_CLIPS) : one));
    return { ...shaped, features, settings: layer.settings };
  });
  return layers.map((layer, at) => {
    const doubts = fields.get(given[at])?.doubtsAbout(layers.filter((other) => other !== layer)) ?? [];
    const unused = [...samples, ...sites].includes(given[at])
      ? unusedSettings(layer, given, unusedHeights.has(given[at]))
      : [];
    return { ...layer, warnings: [...layer.warnings, ...doubts, ...unused] };
  });
}

const hasSolids = ({ features }: Layer): boolean => features.some(hasFacesInSpace);

/** Cells end on it only to within rounding, so beside them it would leave slivers. */
const ONLY_CLIPS = coded('only-clips', 'It is the clip of Voronoi cells, which take its place.');

/** One setting may be given to all layers, and is then meant for those that have points. */
function layersWith(setting: keyof LayerSettings & ('above' | 'voronoi'), all: Layer[]): Layer[] {
  const asked = all.filter(({ settings }) => settings[setting] !== undefined);
  const isUsable = (layer: Layer) => hasPoints(layer) && !layer.settings.ground;
  const usable = asked.filter(isUsable);
  const useless = asked.find((layer) => !isUsable(layer));
  if (useless && (usable.length === 0 || asked.length < all.length)) {
    const needs = setting === 'above' ? 'a field needs samples' : 'Voronoi cells need points';
    throw InputError.at(
      useless.file,
      undefined,
      `${needs}, but ${useless.settings.ground ? 'it is used as ground' : 'it has no lone points'}`,
    );
  }
  return usable;
}

/**
 * A setting that all layers have is meant for the others.
 * @param fillsSolid whether its cells were given a height, although their clip is a solid
 */
function unusedSettings({ file, settings }: Layer, all: Layer[], fillsSolid: boolean): string[] {
  const made = settings.above !== undefined ? 'a field' : fillsSolid ? 'cells that fill a solid' : 'cells';
  const why = `since its points make ${made}`;
  const heights = fillsSolid || settings.above !== undefined ? { height: 'height', top: 'top' } : {};
  const isShared = (name: keyof LayerSettings) =>
    all.length > 1 && all.every((other) => other.settings[name] === settings[name]);
  return Object.entries({ stand: 'terrain', radius: 'radius', width: 'width', ...heights }).flatMap(([key, noun]) => {
    const name = key as keyof LayerSettings;
    return (settings[name] ?? false) === false || isShared(name) ? [] : `${file}: its ${noun} is not used, ${why}`;
  });
}
