/**
 * A layer with `enclose`: the faces that its lines bound become its features. The rings of polygons count as lines,
 * and a point gives its attributes to the face that it lies in. Each loose end stays, as a skipped feature at its place.
 * Invariant: neighbours have the same vertices along their common edges, so they neither overlap nor leave a gap.
 */
import type { Feature, Layer, Ring } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { hasOwnHeights, liesAtZero } from '../../features/lines-in-space.ts';
import { skipped } from '../../features/shapes.ts';
import { counted } from '../../features/wording.ts';
import { extentOf } from '../../geometry/box.ts';
import { decimalsWithin } from '../../geometry/decimal.ts';
import { type Grid, inUnits, toWorld } from '../../geometry/grid.ts';
import { dot, pointAt, subtract, type Vec3 } from '../../geometry/vector.ts';
import { facesBetween, ringsOfFaces, UNBOUNDED } from '../../overlay/2d/faces.ts';
import { boxOfLayer, chooseFrame, type Frame, gridOf, snapper } from '../frame.ts';
import { placeOfFace } from './face-id.ts';
import { type LineSegment, node, type Noded, snapRounded } from './noding.ts';

/** A segment of a feature, in grid steps and with its heights. */
interface GivenSegment {
  feature: Feature;
  from: Vec3;
  to: Vec3;
  hasHeights: boolean;
}

interface Corner {
  /** At the height of the lowest line there. */
  point: Vec3;
  /** That of the lowest line that has heights. Infinite if none has. */
  height: number;
  edges: LineSegment[][];
}

const inPlan = ([x, y]: Vec3): Vec3 => [x, y, 0];

/** The finest grid that an overlay of this layer could have, since crossings need more decimals than the input. */
function finestFrame(layer: Layer): Frame {
  const frame = chooseFrame([layer], {});
  const extent = extentOf(boxOfLayer(layer));
  const finest = Math.min(decimalsWithin(extent, 2 ** 40), decimalsWithin(extent + 1, 2 ** 46));
  return { ...frame, decimals: Math.max(frame.decimals, finest) };
}

function segmentsOf(feature: Feature, hasHeights: boolean): GivenSegment[] {
  const { shape, vertices } = feature;
  if (shape.kind !== 'flat') return [];
  return [...shape.lines, ...shape.polygons.flat().map((ring) => [...ring, ...ring.slice(0, 1)])]
    .flatMap((line) => line.slice(1).map((to, i) => [pointAt(vertices, line[i]), pointAt(vertices, to)]))
    .filter(([from, to]) => from[0] !== to[0] || from[1] !== to[1])
    .map(([from, to]) => ({ feature, from, to, hasHeights }));
}

/** One for each vertex of an edge. */
function cornersOf({ network, ends, along }: Noded, given: GivenSegment[]) {
  const corners = new Map<number, Corner>();
  ends.forEach((vertex, end) => {
    const [x, y] = network.points.position(vertex);
    const corner = corners.get(vertex) ?? { point: [x, y, Infinity] as Vec3, height: Infinity, edges: [] };
    corners.set(vertex, corner);
    corner.edges.push(along[end >> 1]);
    for (const { from, to, hasHeights } of along[end >> 1].map(({ source }) => given[source])) {
      const way = inPlan(subtract(to, from));
      const share = Math.min(Math.max(dot(subtract([x, y, 0], from), way) / dot(way, way), 0), 1);
      const z = Math.round(from[2] + share * (to[2] - from[2]));
      corner.point[2] = Math.min(corner.point[2], z);
      if (hasHeights) corner.height = Math.min(corner.height, z);
    }
  });
  return corners;
}

/** A line without heights does not pull a face down to 0: its corners lie as low as the lowest of the face's others. */
function pointsOf(rings: Corner[][]): Vec3[][] {
  const lowest = rings.flat().reduce((least, { height }) => Math.min(least, height), Infinity);
  return rings.map((ring) =>
    ring.map(({ point: [x, y, z], height }) => [x, y, [height, lowest].find(Number.isFinite) ?? z]),
  );
}

function polygonOf(id: string, rings: Vec3[][]): Feature {
  let count = 0;
  const numbered = rings.map((ring): Ring => ring.map(() => count++));
  const shape = { kind: 'flat' as const, polygons: [numbered], lines: [], points: [] };
  return { id, attributes: {}, vertices: Float64Array.from(rings.flat(2)), shape };
}

const skippedAt = (feature: Feature, point: Vec3, reason: string): Feature =>
  skipped({ ...feature, vertices: Float64Array.from(point) }, reason);

const byPlace = (a: number[], b: number[]): number => a[0] - b[0] || a[1] - b[1];

/** In grid steps: the faces, the loose ends, and the points that give their attributes to no face. */
function subdivide(features: Feature[], given: GivenSegment[], grid: Grid) {
  const labels = features.flatMap((feature) =>
    feature.shape.kind === 'flat'
      ? feature.shape.points.map((point) => ({ feature, point: pointAt(feature.vertices, point) }))
      : [],
  );
  const exact = node(
    given.map(({ from, to }, source) => ({ from: inPlan(from), to: inPlan(to), source })),
    labels.map(({ point }) => inPlan(point)),
  );
  const noded = snapRounded(exact);
  const { count, faceOfCell, edges } = facesBetween(noded.network, noded.ends);
  const corners = cornersOf(noded, given);

  const faces = ringsOfFaces(edges, count).map((rings, face) => {
    if (face === UNBOUNDED) return undefined;
    const points = pointsOf(rings.map((ring) => ring.map((vertex) => corners.get(vertex) as Corner)));
    const place = placeOfFace(points, grid);
    return { ...place, polygon: polygonOf(place.id, points), label: undefined as string | undefined };
  });
  const unused = labels.flatMap(({ feature, point }, i) => {
    const vertex = noded.dots[i];
    const face = faces[faceOfCell[noded.network.homes[vertex]]];
    const skip = (reason: string) => skippedAt(feature, point, `This point labels no face: ${reason}.`);
    if (corners.has(vertex)) return skip('it lies on a line');
    if (!face) return skip('the lines do not close around it');
    if (face.label === feature.id) return [];
    if (face.label !== undefined) return skip(`point ${face.label} is in the same one, so a line may be missing`);
    face.label = feature.id;
    face.polygon.attributes = feature.attributes;
    return [];
  });
  const looseEnds = [...corners.values()]
    .filter(({ edges }) => edges.length === 1)
    .sort((a, b) => byPlace(a.point, b.point))
    .map(({ point, edges }) => {
      const { feature } = given[edges[0][0].source];
      const [x, y] = toWorld(grid, point).map((value) => Number(value.toPrecision(12)));
      const reason = `Line ${feature.id} has a loose end at ${x}, ${y}.`;
      return skippedAt({ ...feature, id: `${feature.id}.end` }, point, reason);
    });
  return {
    faces: faces
      .filter((face) => face !== undefined)
      .sort((a, b) => byPlace(a.centroid, b.centroid) || b.area - a.area)
      .map(({ polygon }) => polygon),
    looseEnds,
    unused,
    exactCount: noded === exact ? count - 1 : facesBetween(exact.network, exact.ends).count - 1,
  };
}

/** The layer's coordinates must be the file's own: once they are projected, a line no longer ends exactly on another. */
export function enclosed(read: Layer): Layer {
  const layer = { ...read, precision: undefined };
  const fail = (cause: string) => InputError.at(layer.file, undefined, `it cannot enclose faces: ${cause}`);
  const frame = finestFrame(layer);
  const [grid, snap] = [gridOf(frame), snapper(frame, layer)];
  const features = layer.features.map((feature) => ({ ...feature, vertices: snap(feature) }));
  const given = features.flatMap((one, at) =>
    segmentsOf(one, hasOwnHeights(one) || !liesAtZero(layer.features[at], layer)),
  );
  if (given.length === 0) throw fail('it has no lines');
  const [crs, ...others] = new Set(features.map((feature) => feature.crs));
  if (others.length > 0) throw fail('its features are in different coordinate systems');

  const { faces, looseEnds, unused, exactCount } = subdivide(features, given, grid);
  const strangers = features
    .filter(({ shape }) => shape.kind !== 'flat')
    .map((feature) => (feature.shape.kind === 'unusable' ? feature : skipped(feature, 'It is not a line in plan.')));
  const repeats = new Map<string, number>();
  const made = [...faces, ...looseEnds, ...unused, ...strangers].map((feature): Feature => {
    let { id } = feature;
    while (repeats.has(id)) {
      repeats.set(feature.id, (repeats.get(feature.id) ?? 1) + 1);
      id = `${feature.id}_${repeats.get(feature.id)}`;
    }
    repeats.set(id, 1);
    return { ...feature, id, ...(crs && { crs }), vertices: feature.vertices.map((steps) => inUnits(grid, steps)) };
  });

  const bound = `its lines bound ${faces.length > 0 ? counted(faces.length, 'face') : 'no face'}`;
  const notes = [
    looseEnds.length > 0 ? `${bound}, and have ${counted(looseEnds.length, 'loose end')}` : faces.length === 0 && bound,
    exactCount !== faces.length &&
      `${bound} and not ${exactCount}, since some pass within ${grid.step} of a vertex and were led through it`,
  ];
  return {
    ...layer,
    offset: grid.origin,
    features: made,
    settings: { ...layer.settings, enclose: undefined },
    warnings: [...layer.warnings, ...notes.flatMap((note) => (note ? `${layer.file}: ${note}` : []))],
  };
}
