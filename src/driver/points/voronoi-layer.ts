/** From a layer of points to a layer of their Voronoi cells, each with the id and attributes of its point. */
import type { Feature, Layer, Ring } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { tidy } from '../../features/layer-lengths.ts';
import { Chain } from '../../features/mesh/chain.ts';
import { firstEqualPoints } from '../../features/mesh/equal-points.ts';
import { coded } from '../../features/remedy.ts';
import { hasFacesInSpace, isFootprint, skipped } from '../../features/shapes.ts';
import { counted } from '../../features/wording.ts';
import { type Tiling, trianglesOf } from '../../fields/tiling.ts';
import { voronoi } from '../../fields/voronoi.ts';
import { type FeatureGeometry, plainFeature, unusable } from '../../formats/input/vertices.ts';
import { UniqueNames } from '../../formats/layer.ts';
import { nestRings } from '../../formats/vector/nest-rings.ts';
import { boxOf, extentOf, widened } from '../../geometry/box.ts';
import { decimalsWithin, shift } from '../../geometry/decimal.ts';
import { toWorld } from '../../geometry/grid.ts';
import { pointAt } from '../../geometry/vector.ts';
import { type Frame, gridOf, snapper } from '../../model/frame.ts';
import { clipCells } from './clip-cells.ts';
import { boxOfLayers, fineFrame, layerOn, solidOn, verticesOn } from './fine-frame.ts';
import { hasHeight, type Points, pointsOf } from './points-of.ts';

/** The layer with just the features that clip the cells of `sites`. Undefined if a box does. */
export function clipOf({ file, settings: { voronoi: wanted } }: Layer, others: Layer[]): Layer | undefined {
  if (typeof wanted !== 'string') return undefined;
  const fail = (cause: string) =>
    InputError.at(file, undefined, `its cells cannot be clipped to "${wanted}": ${cause}`);
  const layer = others.find(({ name }) => name === wanted) ?? others.find(({ name }) => wanted.startsWith(`${name}/`));
  const names = others.map(({ name }) => name).join(', ');
  if (!layer) throw fail(`there is no such layer of areas or solids${names && `. The layers are ${names}`}`);
  const named = layer.features.filter(({ id }) => wanted === layer.name || wanted === `${layer.name}/${id}`);
  if (named.length === 0) throw fail(`${layer.name} has no such feature`);
  const features = named.filter(named.some(hasFacesInSpace) ? hasFacesInSpace : isFootprint);
  if (features.length === 0) throw fail('it has no area and no solid');
  return { ...layer, features };
}

/**
 * @param others the rest of the overlay, shaped
 * @param metres those in the unit of height of the layer's coordinate system, if that is known
 */
export function voronoiCells(given: Layer, clip: Layer | undefined, others: Layer[], metres?: number): Layer {
  const points = pointsOf(given, metres);
  const { layer, owners } = points;
  const dimension = dimensionOf(points, clip, others);
  const limits = Array.isArray(layer.settings.voronoi) ? layer.settings.voronoi : undefined;
  // Points without heights all count as level, so their cells are upright prisms.
  const isLevel = dimension === 2 || !owners.some(hasHeight);
  if (!isLevel && !owners.every(hasHeight)) {
    throw InputError.at(
      layer.file,
      undefined,
      coded('needs-level', 'only some of its points have heights', layer.name),
    );
  }
  const corners = cornersAround(clip ? [clip] : [layer, ...others], limits);
  const walls: Layer = { ...layer, offset: [0, 0, 0], features: [plainFeature('', corners, { kind: 'cloud' })] };
  const frame = fineFrame([layer, walls, ...(clip ? [clip] : others)]);
  const sites = snapper(frame, layer)(layer.features[0]).map((value, at) => (isLevel && at % 3 === 2 ? 0 : value));
  const box = boxOf(snapper(frame, walls)(walls.features[0]));

  const ids = idsOf(owners);
  const first = firstEqualPoints(sites);
  const featuresOf = (tiling: Tiling) =>
    owners.map(({ type, attributes }, site): Feature => {
      const rings = tiling.cells[site];
      const geometry = rings.length > 0 ? geometryOf(rings, tiling.points, frame, dimension) : undefined;
      const why =
        first[site] === site ? 'Its cell lies outside the clip.' : `It is at the point of ${ids[first[site]]}.`;
      return { id: ids[site], ...(type && { type }), attributes, ...(geometry ?? unusable(why)) };
    });
  const inBox = featuresOf(voronoi(sites, dimension, box));
  const clipped = clip && clipCells(layerOn(frame, layer, inBox), clip, frame);

  const warnings = [...(clipped?.warnings ?? [])];
  const repeats = first.filter((other, site) => other !== site).length;
  if (repeats > 0)
    warnings.push(`of points at one spot only the first has a cell, which leaves ${counted(repeats, 'point')} without`);
  const isInBox = (site: number) =>
    pointAt(sites, site).every((value, axis) => axis === 2 || (box.min[axis] <= value && value <= box.max[axis]));
  if (!owners.some((_, site) => isInBox(site))) {
    const example = toWorld(gridOf(frame), pointAt(sites, 0)).slice(0, 2).map(tidy).join(' ');
    warnings.push(`none of its points, such as ${example}, lies near the clip`);
  }
  if (!clip && !limits) {
    const used = corners.filter((_, at) => at % 3 < dimension).join();
    warnings.push(coded('needs-clip', `its outer cells end at the box ${used}, which decides their size`, layer.name));
  }
  const rest = points.others.map((one) => (one.shape.kind === 'unusable' ? one : skipped(one, 'It is not a point.')));
  const noCells = rest.map((one) => ({ ...one, vertices: new Float64Array() }));
  return layerOn(frame, layer, [...(clipped ? featuresOf(clipped) : inBox), ...noCells], warnings);
}

/** That of the clip, else that of the other layers, else 3 if the points differ in height. */
function dimensionOf({ layer }: Points, clip: Layer | undefined, others: Layer[]): 2 | 3 {
  const { voronoi: limits, height, top } = layer.settings;
  if (clip) return clip.features.some(hasFacesInSpace) ? 3 : 2;
  if (Array.isArray(limits) && limits.length === 6) return 3;
  if ((height ?? top) !== undefined) return 2;
  const kinds = new Set(others.flatMap(({ features }) => features.map(({ shape }) => shape.kind)));
  if (kinds.has('solids') || kinds.has('surface') || kinds.has('lines')) return 3;
  const { min, max } = boxOfLayers([layer]);
  return kinds.has('flat') || Array.isArray(limits) || min[2] === max[2] ? 2 : 3;
}

/** The lowest and the highest corner of a box. Where no limits are given, it is round and a tenth wider than the layers. */
function cornersAround(layers: Layer[], limits: number[] = []): Float64Array {
  const tight = boxOfLayers(layers);
  const margin = extentOf(tight) / 10 || 1;
  const decimals = decimalsWithin(margin, 10);
  const { min, max } = widened(tight, margin);
  const corners = Float64Array.from([...min, ...max], (value, at) =>
    shift((at < 3 ? Math.floor : Math.ceil)(shift(value, decimals)), -decimals),
  );
  corners.set(limits.slice(0, limits.length / 2), 0);
  corners.set(limits.slice(limits.length / 2), 3);
  return corners;
}

/** The points of a cloud or of a MultiPoint are numbered. */
function idsOf(owners: Feature[]): string[] {
  const names = new UniqueNames(
    owners.map(({ id }) => id),
    '-',
  );
  return owners.map((owner, at) => (owner === owners[at - 1] ? names.claim(owner.id) : owner.id));
}

function geometryOf(rings: Ring[], all: Float64Array, frame: Frame, dimension: 2 | 3): FeatureGeometry | undefined {
  // Numbering a cell's points by themselves spares a pass over all points for each cell.
  const corners = dimension === 3 ? trianglesOf(rings) : rings.flat();
  const numbers = new Map([...new Set(corners)].map((point, number) => [point, number]));
  const own = (point: number) => numbers.get(point) ?? 0;
  const points = Float64Array.from([...numbers.keys()].flatMap((point) => pointAt(all, point)));
  if (dimension === 3) return solidOn(frame, points, corners.map(own));

  const chain = new Chain();
  for (const ring of rings) chain.addRing(ring.map(own));
  const closed = new Map(
    chain.takeRings().map((ring) => [[...ring, ring[0]].flatMap((at) => pointAt(points, at)), ring]),
  );
  if (closed.size === 0) return undefined;
  const polygons = nestRings([...closed.keys()]).map((polygon) =>
    polygon.map((ring) => closed.get(ring as number[]) ?? []),
  );
  return { vertices: verticesOn(frame, points), shape: { kind: 'flat', polygons, lines: [], points: [] } };
}
