/**
 * A survey as a surface. Its lines, and the outlines of its polygons, are breaklines and stay edges of the triangles.
 * Lines and points without heights take them from an attribute, as the contours of a map do.
 */
import { orient2d } from 'robust-predicates';
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { isNoData, LayerLengths, noSuchAttribute, tidy } from '../features/layer-lengths.ts';
import { hasOwnHeights, liesAtZero } from '../features/lines-in-space.ts';
import { firstEqualPoints, usedPoints } from '../features/mesh/equal-points.ts';
import { isFlatLine, isFootprint } from '../features/shapes.ts';
import { Tags } from '../features/tags.ts';
import { counted } from '../features/wording.ts';
import { inUnits } from '../geometry/grid.ts';
import { add, type Vec3 } from '../geometry/vector.ts';
import { gridOf, snapper } from '../model/frame.ts';
import { placeLayer } from '../model/placement.ts';
import { worldOf } from '../result/2d/world.ts';
import { areContours, slopeTerraces } from './contours.ts';
import { fineFrame } from './fine-frame.ts';
import { USUAL_NAMES } from './height-names.ts';
import { joined, surfaceOfTriangles, usable } from './layer-surface.ts';
import { SurveyNetwork } from './survey-network.ts';

/** @param metres those in the unit of height of the layer's coordinate system, if that is known */
function withLevels(layer: Layer, metres?: number): Layer {
  const { file, offset, settings } = layer;
  const all = usable(layer);
  const isAtZero = all.every((one) => liesAtZero(one, layer));
  const lacking = all.filter(
    (one) => isAtZero || (isFlatLine(one) ? !hasOwnHeights(one) : isFootprint(one) && liesAtZero(one, layer)),
  );
  const tags = new Map(lacking.map((one) => [one, new Tags(one)]));
  const isGiven = (name: string) => [...tags.values()].some((own) => own.get(name) !== undefined);
  const base = settings.base ?? USUAL_NAMES.find(isGiven);
  const warnings = [...layer.warnings];
  if (base === undefined && isAtZero) {
    return { ...layer, warnings: [...warnings, `${file}: it has no heights, so the terrain is level`] };
  }
  if (typeof base === 'string' && lacking.length > 0) {
    if (!isGiven(base)) throw noSuchAttribute(layer, lacking, 'line or point', base);
    if (settings.base === undefined) warnings.push(`${file}: its heights were taken from the attribute "${base}"`);
  }

  const lengths = new LayerLengths(layer, metres);
  const features = all.flatMap((feature) => {
    const own = tags.get(feature);
    // A polygon does not say whether its heights of 0 were in the file.
    if (!own || (base === undefined && isFootprint(feature))) return feature;
    const level = base === undefined || isNoData(own, base) ? NaN : (lengths.measure(own, base) ?? NaN);
    if (Number.isNaN(level)) return [];
    return {
      ...feature,
      vertices: feature.vertices.map((value, at) => (at % 3 === 2 ? tidy(level - offset[2]) : value)),
    };
  });
  const unused = layer.features.length - features.length;
  if (unused > 0) warnings.push(`${file}: features without heights are left out of the terrain (${unused})`);
  return { ...layer, features, warnings };
}

/** The corners of the convex hull, counter-clockwise, by Andrew's monotone chain. No two points may be equal in plan. */
function hullOf(points: Float64Array, members: number[]): number[] {
  const x = (point: number) => points[3 * point];
  const y = (point: number) => points[3 * point + 1];
  const halfOf = (sorted: number[]) => {
    const half: number[] = [];
    const turnsLeft = (a: number, b: number, c: number) => orient2d(x(a), y(a), x(b), y(b), x(c), y(c)) < 0;
    for (const point of sorted) {
      while (half.length >= 2 && !turnsLeft(half[half.length - 2], half[half.length - 1], point)) half.pop();
      half.push(point);
    }
    return half.slice(0, -1);
  };
  const sorted = members.toSorted((a, b) => x(a) - x(b) || y(a) - y(b));
  return [...halfOf(sorted), ...halfOf(sorted.reverse())];
}

/** The two ends of each segment that has a length in plan, and the feature that it is of. */
function breaklinesOf(features: Feature[], first: Int32Array): { ends: number[]; owners: Feature[] } {
  const ends: number[] = [];
  const owners: Feature[] = [];
  let start = 0;
  for (const feature of features) {
    const { shape } = feature;
    const lines =
      shape.kind === 'flat' ? [...shape.lines, ...shape.polygons.flat().map((ring) => [...ring, ring[0]])] : [];
    for (const line of lines) {
      for (let at = 1; at < line.length; at++) {
        const [from, to] = [start + line[at - 1], start + line[at]];
        if (first[from] !== first[to]) owners[ends.push(from, to) / 2 - 1] = feature;
      }
    }
    start += feature.vertices.length / 3;
  }
  return { ends, owners };
}

/**
 * The layer, placed, as one surface. With lines and a `maxError`, only as many lone points are kept as that needs.
 * @returns with it, the greatest height error at a point that was left out
 */
export function triangulatedSurvey(given: Layer, metres?: number): { layer: Layer; error?: number } {
  const layer = placeLayer(withLevels(given, metres));
  const { file, name, features, offset, settings } = layer;
  // The offset is kept out of the grid, so that the measured points come back as the very numbers that they were.
  const local = { ...layer, offset: [0, 0, 0] as Vec3, precision: undefined };
  const frame = fineFrame([local]);
  const grid = gridOf(frame);
  const points = joined(features.map(snapper(frame, local)));
  const first = firstEqualPoints(points.map((value, at) => (at % 3 === 2 ? 0 : value)));
  const { ends, owners } = breaklinesOf(features, first);
  const distinct = [...first.keys()].filter((point) => first[point] === point);
  const hull = hullOf(points, distinct);
  if (hull.length < 3) throw InputError.at(file, undefined, 'it is no terrain: nothing in it covers any area in plan');

  const survey = new SurveyNetwork(points, hull, ends);
  const taken = new Set([...hull, ...ends]);
  const spots = distinct.filter((point) => !taken.has(point));
  // Thinning comes last, so that its error is that of the finished surface.
  const maxError = ends.length > 0 ? settings.maxError : undefined;
  if (!maxError) survey.addAll(spots);
  const between = areContours(points, ends) ? slopeTerraces(survey) : 0;
  const error = maxError ? inUnits(grid, survey.addWithin(spots, maxError / grid.step)) : undefined;

  const { network, heights, conflicts } = survey;
  const world = worldOf(grid);
  const positionOf = (vertex: number) =>
    network.points
      .position(vertex)
      .map((steps, axis) => world(Math.round(axis === 2 ? heights[vertex] : steps), axis)) as Vec3;
  const all = new Float64Array(3 * network.points.count);
  for (let vertex = 0; vertex < network.points.count; vertex++) all.set(positionOf(vertex), 3 * vertex);
  const mesh = usedPoints(
    all,
    survey.cells().flatMap((cell) => network.verticesOfCell(cell)),
  );

  const warnings = [...layer.warnings];
  const isHidden = (point: number) => !taken.has(point) && points[3 * point + 2] !== points[3 * first[point] + 2];
  const doubled = survey.doubled + first.filter((_, point) => isHidden(point)).length;
  if (doubled > 0) {
    warnings.push(`${file}: points that lie over or under a breakline or an earlier point are left out (${doubled})`);
  }
  if (conflicts.length > 0) {
    const { vertex, segments, difference } = conflicts.reduce((a, b) => (b.difference > a.difference ? b : a));
    const places = counted(new Set(conflicts.map((one) => one.vertex)).size, 'place');
    const who = [...new Set(segments.map((segment) => `${name}/${owners[segment].id}`))].join(' and ');
    const where = add(positionOf(vertex), offset).slice(0, 2).map(tidy).join(', ');
    const most = Number(inUnits(grid, difference).toPrecision(6));
    warnings.push(
      `${file}: breaklines cross or touch at different heights in ${places}, and the earlier line's height is used. They differ most, by ${most}, at ${where} (${who})`,
    );
  }
  if (between > 0) {
    warnings.push(
      `${file}: its lines are contours, so ${counted(between, 'point was', 'points were')} added where triangles would lie flat`,
    );
  }
  const { id, attributes } = features.length === 1 ? features[0] : { id: 'ground', attributes: {} };
  const surface = { id, attributes, vertices: mesh.points, shape: surfaceOfTriangles({ triangles: mesh.lists[0] }) };
  return { layer: { ...layer, features: [surface], warnings }, error };
}
