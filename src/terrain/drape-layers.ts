/** The terrain calls: a layer as a TIN, features draped on it, and two TINs overlaid. All give plain data. */
import type { Body, Prepared } from '../features/body.ts';
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { usedPoints } from '../features/mesh/equal-points.ts';
import type { TriangleMesh } from '../features/mesh/mesh.ts';
import { prepareFeature } from '../features/prepare.ts';
import { cutIntoChambers } from '../overlay/chambers.ts';
import type { Grid } from '../geometry/grid.ts';
import { pointAt, type Vec3 } from '../geometry/vector.ts';
import { alignLayers } from '../model/crs/align.ts';
import { chooseFrame, gridOf, snapper } from '../model/frame.ts';
import { placeLayer } from '../model/placement.ts';
import type { Settings } from '../model/settings.ts';
import { worldOf } from '../result/2d/world.ts';
import { mapOnto, samplesOf, summarise } from './attribute.ts';
import { Draper } from './drape.ts';
import { surfaceOfLayer, withoutRasters } from './layer-surface.ts';
import { overlayTerrains } from './overlay-tins.ts';
import { Terrain } from './terrain.ts';
import type { Drape, Draped, Statistic, Tin, TinOverlay } from './types.ts';

export interface LayerDrapeOptions extends Pick<Settings, 'grid'> {
  /** A raster whose values are mapped onto the terrain's triangles. */
  attribute?: Layer;
  /** The default is the mean. */
  statistic?: Statistic;
  /** The height errors of a hierarchy's levels. Features are found from its top down, and lie on its finest level. */
  levels?: number[];
}

type Placed = Pick<Drape, 'crs' | 'lonLat' | 'transformations' | 'warnings'>;

/** Layers in one coordinate system, each moved and turned as its settings say. */
export async function arrange(read: Layer[]): Promise<Placed & { layers: Layer[] }> {
  const { layers, warnings, ...system } = await alignLayers(read);
  const all = new Set([...layers.flatMap((layer) => layer.warnings), ...warnings]);
  return { ...system, layers: layers.map(placeLayer), warnings: [...all] };
}

function asSamples(layer: Layer): { layer: Layer; values: Float64Array } {
  const [feature] = layer.features;
  if (feature?.shape.kind !== 'raster') throw InputError.at(layer.file, undefined, 'an attribute must be a raster');
  const { centres, values } = samplesOf(feature.shape);
  return { layer: { ...layer, features: [{ ...feature, vertices: centres, shape: { kind: 'cloud' } }] }, values };
}

/** In the grid's steps, but not rounded to them: a raster's cells need not be on the grid. */
function stepsOf({ offset, features }: Layer, { origin, step }: Grid): Float64Array {
  return features[0].vertices.map((value, i) => (value + (offset[i % 3] - origin[i % 3])) / step);
}

/** The surface that features are laid on, and the grid that both are on. */
async function surfaceFor(ground: Layer, draped: Layer[], { grid, levels }: LayerDrapeOptions, warnings: string[]) {
  if (levels) return (await import('./hierarchy/level.ts')).levelOf(ground, draped, levels, grid, warnings);
  const frame = chooseFrame([ground, ...draped], { grid });
  const { mesh } = surfaceOfLayer(ground, frame, warnings);
  const snapperOf = (layer: Layer) => snapper(frame, layer);
  return { mesh, terrain: new Terrain(mesh), grid: gridOf(frame), snapperOf, levels: undefined };
}

/** Lays the points, lines and areas of the layers on a terrain. With no layers, it gives just the terrain's TIN. */
export async function drapeLayers(surface: Layer, layers: Layer[], options: LayerDrapeOptions = {}): Promise<Drape> {
  const { statistic = 'mean' } = options;
  const { layer: triangulated, error } = withoutRasters(surface);
  const samples = options.attribute && asSamples(options.attribute);
  const { layers: all, ...placed } = await arrange([triangulated, ...layers, ...(samples ? [samples.layer] : [])]);
  const [ground, ...draped] = all.slice(0, 1 + layers.length);
  const { mesh, terrain, grid, snapperOf, levels } = await surfaceFor(ground, draped, options, placed.warnings);
  const values = samples && mapOnto(terrain, stepsOf(all[all.length - 1], grid), samples.values, statistic);
  if (values?.every(Number.isNaN)) placed.warnings.push(`${options.attribute?.file}: it has no values on the terrain`);
  const tin: Tin = { name: ground.name, ...tinOf(mesh, grid), error, values: values && onMesh(mesh, terrain, values) };
  if (levels)
    Object.assign(tin, { levels, error: error === undefined ? error : error + levels[levels.length - 1].error });

  const draper = new Draper(terrain, grid);
  const result: Drape = { ...placed, terrain: tin, features: [], draped: [] };
  for (const layer of draped) {
    const snap = snapperOf(layer);
    for (const feature of layer.features) {
      const key = `${layer.name}/${feature.id}`;
      const vertices = snap(feature);
      const { status, issues, body } =
        notFlat(feature) ?? prepareFeature(feature.shape, vertices, grid, cutIntoChambers);
      result.features.push({ key, status, issues });
      if (!body) continue;
      const { beneath, ...found } = draper.drape(body, dotsOf(feature, vertices, body));
      const weighted = values ? beneath.map(([triangle, size]): [number, number] => [values[triangle], size]) : [];
      const value = summarise(weighted, statistic);
      result.draped.push({ key, attributes: feature.attributes, ...found, ...(Number.isNaN(value) ? {} : { value }) });
    }
  }
  result.warnings.push(...coverageWarnings(result.draped));
  return result;
}

function tinOf(mesh: TriangleMesh, grid: Grid): Pick<Tin, 'points' | 'triangles'> {
  const { points, lists } = usedPoints(mesh.points, mesh.corners);
  const world = worldOf(grid);
  return { points: points.map((steps, i) => world(steps, i % 3)), triangles: lists[0] };
}

/** Values on the terrain's triangles as values on the mesh's, whose upright ones have none. */
function onMesh(mesh: TriangleMesh, terrain: Terrain, values: Float64Array): Float64Array {
  const all = new Float64Array(mesh.faces.length).fill(NaN);
  terrain.mesh.faces.forEach((source, triangle) => (all[source] = values[triangle]));
  return all;
}

/** The feature's points as it lists them, repeats too. If it has none, its lines that have no length. */
function dotsOf({ shape }: Feature, vertices: Float64Array, { points, dots = new Uint32Array() }: Body): Vec3[] {
  if (shape.kind === 'flat' && shape.points.length > 0) return shape.points.map((point) => pointAt(vertices, point));
  return Array.from(dots, (dot) => pointAt(points, dot));
}

function notFlat({ shape }: Feature): Prepared | undefined {
  if (shape.kind === 'flat' || shape.kind === 'unusable') return undefined;
  return { status: 'skipped', issues: [{ message: 'Only points, lines and polygons in plan can be draped.' }] };
}

function coverageWarnings(draped: Draped[]): string[] {
  return (['part', 'none'] as const).flatMap((coverage) => {
    const off = draped.filter((feature) => feature.coverage === coverage);
    if (off.length === 0) return [];
    const who = off.length === 1 ? `${off[0].key} lies` : `${off[0].key} and ${off.length - 1} more lie`;
    return [`${who} ${coverage === 'part' ? 'partly' : 'wholly'} off the terrain`];
  });
}

/**
 * A raster as TINs within each of the height errors, in their order. A finer one has all the vertices of a coarser one.
 * Any other terrain is the same at every level.
 */
export async function tinLevels(
  surface: Layer,
  maxErrors: number[],
  options: LayerDrapeOptions = {},
): Promise<Drape[]> {
  const levels = new Map<number, Drape>();
  for (const maxError of maxErrors.toSorted((a, b) => b - a)) {
    levels.set(maxError, await drapeLayers({ ...surface, settings: { ...surface.settings, maxError } }, [], options));
  }
  return maxErrors.map((maxError) => levels.get(maxError) as Drape);
}

/** Overlays two terrains into one triangulation that carries the heights of both. */
export async function overlayTins(
  first: Layer,
  second: Layer,
  { grid }: Pick<Settings, 'grid'> = {},
): Promise<TinOverlay & Placed> {
  const { layers, ...placed } = await arrange([first, second].map((layer) => withoutRasters(layer).layer));
  const frame = chooseFrame(layers, { grid });
  const terrains = layers.map((layer) => new Terrain(surfaceOfLayer(layer, frame, placed.warnings).mesh));
  return { ...placed, names: [first.name, second.name], ...overlayTerrains(terrains, gridOf(frame)) };
}
