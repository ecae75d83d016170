/** The terrain calls: a layer as a TIN, features draped on it, and two TINs overlaid. All give plain data. */
import type { Body, Prepared } from '../features/body.ts';
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { usedPoints } from '../features/mesh/equal-points.ts';
import type { TriangleMesh } from '../features/mesh/mesh.ts';
import { prepareFeature } from '../features/prepare.ts';
import { PALETTE_AS_HEIGHTS } from '../features/wording.ts';
import { cutIntoChambers } from '../overlay/chambers.ts';
import type { Grid } from '../geometry/grid.ts';
import { pointAt, type Vec3 } from '../geometry/vector.ts';
import { alignLayers } from '../model/crs/align.ts';
import { findSystem } from '../model/crs/system.ts';
import { chooseFrame, gridOf, snapper } from '../model/frame.ts';
import { placeLayer } from '../model/placement.ts';
import type { Settings } from '../model/settings.ts';
import { worldOf } from '../result/2d/world.ts';
import { mapOnto, samplesOf, summarise } from './attribute.ts';
import type { Carved } from './carve/carve.ts';
import { Draper } from './drape.ts';
import { asLattice, imageOver } from './image.ts';
import { surfaceOfLayer, withoutRasters } from './layer-surface.ts';
import { overlayTerrains } from './overlay-tins.ts';
import { placedTerrain } from './placed-terrain.ts';
import { Terrain } from './terrain.ts';
import type { Drape, Draped, Statistic, Tin, TinOverlay } from './types.ts';

export interface LayerDrapeOptions extends Pick<Settings, 'grid'> {
  /** A raster whose values are mapped onto the terrain's triangles. */
  attribute?: Layer;
  /** A colour image to lay over the terrain. */
  image?: Layer;
  /** The default is the mean. */
  statistic?: Statistic;
  /** The height errors of a hierarchy's levels. Features are found from its top down, and lie on its finest level. */
  levels?: number[];
}

type Placed = Pick<Drape, 'crs' | 'lonLat' | 'transformations' | 'warnings'>;

const metresIn = (crs?: string) => async () => (crs ? (await findSystem(crs))?.heightMetres : undefined);

function unusedOfPoints({ file, settings: { above, voronoi } }: Layer): string[] {
  if ((above ?? voronoi) === undefined) return [];
  const what = above === undefined ? 'Voronoi cells' : 'the solid above a threshold';
  return [`${file}: its points are used as they are, since only an overlay makes ${what}`];
}

/**
 * Layers in one coordinate system, each moved and turned as its settings say.
 * @param terrains how many of the first layers are terrains. Those that are surveys are triangulated
 * @returns with them, the height error of the first if it was thinned
 */
export async function arrange(read: Layer[], terrains = 1): Promise<Placed & { layers: Layer[]; error?: number }> {
  const { layers: aligned, warnings, ...system } = await alignLayers(read);
  const surfaces = await Promise.all(aligned.slice(0, terrains).map((one) => placedTerrain(one, metresIn(system.crs))));
  const layers = [...surfaces.map(({ layer }) => layer), ...aligned.slice(terrains).map(placeLayer)];
  const all = new Set([...layers.flatMap((layer) => [...layer.warnings, ...unusedOfPoints(layer)]), ...warnings]);
  const { error } = surfaces[0];
  return { ...system, layers, warnings: [...all], ...(error !== undefined && { error }) };
}

/** The terrain with the layers carved into it, and the layers with their widths. The code is loaded only when used. */
async function shaped(ground: Layer, layers: Layer[], { crs, warnings }: Placed): Promise<Carved> {
  const has = (setting: 'carve' | 'width') => layers.some(({ settings }) => settings[setting] !== undefined);
  const carved: Carved = has('carve')
    ? await (await import('./carve/carve.ts')).carveLayers(ground, layers, metresIn(crs))
    : { ground, layers, volumes: new Map() };
  // The terrain is among them, since a width that is given to all layers is meant only for those with lines.
  const all = [{ ...carved.ground, features: [] }, ...carved.layers];
  const wide = has('width') ? await (await import('./width.ts')).withWidths(all, metresIn(crs), true) : all;
  warnings.push(...new Set(wide.flatMap((layer) => layer.warnings).filter((one) => !warnings.includes(one))));
  return { ...carved, layers: wide.slice(1) };
}

/** An image or a map of classes may well have a palette. */
const notAsHeights = (layer: Layer): Layer => ({
  ...layer,
  warnings: layer.warnings.filter((warning) => !warning.endsWith(PALETTE_AS_HEIGHTS)),
});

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
  const { layer: triangulated, error: ofRaster } = withoutRasters(surface);
  const samples = options.attribute && asSamples(options.attribute);
  const lattice = options.image && asLattice(options.image);
  const rasters = [lattice, samples].flatMap((raster) => (raster ? notAsHeights(raster.layer) : []));
  const { layers: all, error = ofRaster, ...placed } = await arrange([triangulated, ...layers, ...rasters]);
  const { ground, layers: draped, volumes } = await shaped(all[0], all.slice(1, 1 + layers.length), placed);
  const { mesh, terrain, grid, snapperOf, levels } = await surfaceFor(ground, draped, options, placed.warnings);
  const values = samples && mapOnto(terrain, stepsOf(all[all.length - 1], grid), samples.values, statistic);
  if (values?.every(Number.isNaN)) placed.warnings.push(`${options.attribute?.file}: it has no values on the terrain`);
  const tin: Tin = { name: ground.name, ...tinOf(mesh, grid), error, values: values && onMesh(mesh, terrain, values) };
  if (levels)
    Object.assign(tin, { levels, error: error === undefined ? error : error + levels[levels.length - 1].error });
  if (lattice) {
    tin.image = await imageOver(tin.points, all[1 + layers.length], lattice.picture);
    if (!tin.image) placed.warnings.push(`${lattice.layer.file}: the image lies beside the terrain, and is not used`);
  }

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
      const more = { ...volumes.get(key), ...(!Number.isNaN(value) && { value }) };
      result.draped.push({ key, attributes: feature.attributes, ...found, ...more });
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
 * A raster, or a survey with lines, as TINs within each of the height errors, in their order. A finer one has all the vertices of a
 * coarser one. Any other terrain is the same at every level.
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
  const {
    layers,
    error: _,
    ...placed
  } = await arrange(
    [first, second].map((layer) => withoutRasters(layer).layer),
    2,
  );
  const frame = chooseFrame(layers, { grid });
  const terrains = layers.map((layer) => new Terrain(surfaceOfLayer(layer, frame, placed.warnings).mesh));
  return { ...placed, names: [first.name, second.name], ...overlayTerrains(terrains, gridOf(frame)) };
}
