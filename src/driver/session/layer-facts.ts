/** What a session knows of layers as they were read, before any setting made them solids. */
import { extrudeLayer } from '../../features/extrude.ts';
import type { Layer, Shape } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { lengthOf } from '../../features/lengths.ts';
import { hasOwnHeights } from '../../features/lines-in-space.ts';
import { alignLayers } from '../../model/crs/align.ts';
import { measuredIn } from '../points/measured.ts';
import type { Session } from './session.ts';
import type { WorkSource } from './work-source.ts';

export interface LayerFacts extends Pick<Layer, 'name' | 'crs'> {
  source: string;
  kind: 'solids' | 'surface' | 'footprints' | 'lines' | 'raster' | 'cloud' | 'image';
  /** It is flat, and its settings leave it so. */
  flat: boolean;
  /** Some of its lines or points have heights of their own. */
  hasHeights: boolean;
  /** It can be laid over a terrain as an image. So can some rasters. */
  hasImage: boolean;
  /** Those of the features that were read. */
  types: string[];
  /** For footprints and lines: the attributes that hold numbers. */
  numbers: string[];
  /** It has lone points, or is a cloud of them. */
  hasPoints: boolean;
  /** What could be the value of a field at those. A cloud does not know the lowest and the highest. */
  measured: { name: string; range?: [number, number] }[];
}

/** What must be settled before some layers can be overlaid. */
export type Question =
  | { about: 'systems'; layers: LayerFacts[] }
  /** `terrain` is a layer that the flat one might be draped on. */
  | { about: 'heights'; layer: LayerFacts; terrain?: LayerFacts };

const has = ({ features }: Layer, kind: Shape['kind']) => features.some(({ shape }) => shape.kind === kind);

const isTerrain = (kind: LayerFacts['kind']) => kind === 'raster' || kind === 'cloud';

function kindOf(layer: Layer): LayerFacts['kind'] {
  const kind = (['solids', 'surface', 'raster', 'cloud'] as const).find((one) => has(layer, one));
  if (kind || !has(layer, 'flat')) return kind ?? (layer.features[0]?.picture ? 'image' : 'solids');
  return layer.settings.width !== undefined ||
    layer.features.some(({ shape }) => shape.kind === 'flat' && shape.polygons.length > 0)
    ? 'footprints'
    : 'lines';
}

function numberAttributes({ features }: Layer): string[] {
  const names = new Set<string>();
  for (const { attributes } of features) {
    for (const [name, value] of Object.entries(attributes)) {
      if (lengthOf(value)) names.add(name);
    }
  }
  return [...names].sort();
}

/** Heights that cannot be used, such as those of a misspelt attribute, leave it flat too. */
function staysFlat(layer: Layer): boolean {
  try {
    return has(extrudeLayer(layer), 'flat');
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function factsOf(layer: Layer, source: string): LayerFacts {
  const kind = kindOf(layer);
  const inPlan = kind === 'footprints' || kind === 'lines';
  const { ground, height, base, stand, radius, above } = layer.settings;
  const isRaised = kind === 'lines' && height !== false && (base ?? stand ?? radius) !== undefined;
  const flat = inPlan && !ground && !isRaised && above === undefined && staysFlat(layer);
  const hasHeights = kind === 'lines' && layer.features.some(hasOwnHeights);
  const hasImage = layer.features[0]?.picture !== undefined;
  const numbers = inPlan ? numberAttributes(layer) : [];
  const types = [...new Set(layer.features.flatMap(({ type }) => type ?? []))];
  const hasPoints = layer.features.some(
    ({ shape }) => shape.kind === 'cloud' || (shape.kind === 'flat' && shape.points.length > 0),
  );
  const measured = hasPoints ? measuredIn(layer) : [];
  return {
    name: layer.name,
    crs: layer.crs,
    source,
    kind,
    flat,
    hasHeights,
    hasImage,
    types,
    numbers,
    hasPoints,
    measured,
  };
}

export async function layerFacts(session: Session, sources: WorkSource[]): Promise<LayerFacts[]> {
  const { layers, owners } = await session.reader.read(sources);
  return layers.map((layer, i) => factsOf(layer, owners[i]));
}

/** For sources that were refused: the question whose answer would let them in, if there is one. */
export async function openQuestion(session: Session, sources: WorkSource[]): Promise<Question | undefined> {
  const { layers, owners } = await session.reader.read(sources);
  const facts = layers.map((layer, i) => factsOf(layer, owners[i]));
  try {
    await alignLayers(layers);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { about: 'systems', layers: facts };
  }
  const layer = facts.find(({ flat, hasHeights }, i) => flat && !hasHeights && layers[i].settings.height !== false);
  const ground = facts.find((_, i) => layers[i].settings.ground);
  if (
    !layer ||
    facts.every(({ flat, kind }, i) => flat || kind === 'image' || (isTerrain(kind) && !layers[i].settings.ground))
  )
    return undefined;
  const terrain = ground ?? facts.find(({ kind }) => kind === 'surface' || isTerrain(kind));
  return { about: 'heights', layer, terrain };
}
