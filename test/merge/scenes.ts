/** Random files on a lattice whose even lines are the borders of tiles, so that much lies exactly on borders and corners. */
import fc from 'fast-check';
import { box, obj, tetrahedron } from '../result/support.ts';

const SIDE = 6;

const whole = (max = SIDE) => fc.integer({ min: 0, max });

/** Mostly on the lattice, and else just beside it or halfway. */
const coordinate = fc.tuple(whole(), fc.constantFrom(0, 0, 0, 0, 0.004, -0.004, 0.5)).map(([at, off]) => at + off);

const interval = fc
  .tuple(coordinate, fc.constantFrom(1, 1, 2, 3, SIDE))
  .map(([low, length]) => [low, Number((low + length).toFixed(3))]);

const properties = fc.record({ use: fc.constantFrom('home', 'shop'), floors: whole(3) }, { requiredKeys: [] });

const geoJson = (features) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: features.map(([geometry, own], at) => ({ type: 'Feature', id: `f${at}`, properties: own, geometry })),
  });

const polygon = (...ring) => ({ type: 'Polygon', coordinates: [[...ring, ring[0]]] });

const rectangle = fc
  .tuple(interval, interval)
  .map(([[x0, x1], [y0, y1]]) => polygon([x0, y0], [x1, y0], [x1, y1], [x0, y1]));

/** What two of these share, or one and a rectangle, may be several lumps that a border does or does not join. */
const horseshoe = fc.tuple(whole(3), whole(3), fc.boolean()).map(([x, y, isTurned]) => {
  const corners = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]]; // prettier-ignore
  return polygon(...corners.map(([u, v]) => (isTurned ? [x + 3 - v, y + u] : [x + u, y + v])));
});

const point = (dimension) => fc.tuple(whole(), whole(), ...(dimension === 3 ? [whole(3)] : []));

const triangle = fc.tuple(point(2), point(2), point(2)).map((corners) => polygon(...corners));

const thin = (dimension) =>
  fc.oneof(
    {
      weight: 3,
      arbitrary: fc
        .array(point(dimension), { minLength: 2, maxLength: 4 })
        .map((coordinates) => ({ type: 'LineString', coordinates })),
    },
    { weight: 1, arbitrary: point(dimension).map((coordinates) => ({ type: 'Point', coordinates })) },
  );

const layerOf = (geometry, own = properties) =>
  fc
    .array(fc.tuple(geometry, own), { minLength: 1, maxLength: 5 })
    .map(([[first, itsOwn], ...rest]) => geoJson([[first, { ...itsOwn, use: 'home' }], ...rest]));

const footprint = fc.oneof({ weight: 3, arbitrary: rectangle }, horseshoe, triangle);

const heights = fc
  .tuple(properties, whole(1), whole(2))
  .map(([own, base, height]) => ({ ...own, base, height: height + 1 }));

/** A bar of 500 triangles and more that runs far beyond the rest, so that tiles have it only in part. */
export function tunnel([y, z, slant]) {
  const count = 70;
  const sections = Array.from({ length: count + 1 }, (_, at) => {
    const [x, low] = [-4 + at / 5, y + (slant * (at - 20)) / 20];
    return [[x, low, z], [x, low + 1, z], [x, low + 1, z + 1], [x, low, z + 1]]; // prettier-ignore
  });
  const sides = sections
    .slice(1)
    .flatMap((_, at) =>
      [0, 1, 2, 3].map((side) => [
        4 * at + side,
        4 * at + ((side + 1) % 4),
        4 * at + 4 + ((side + 1) % 4),
        4 * at + 4 + side,
      ]),
    );
  const lines = [
    ...sections.flat().map((corner) => `v ${corner.map((value) => value.toFixed(3)).join(' ')}`),
    ...[...sides, [3, 2, 1, 0], [0, 1, 2, 3].map((side) => 4 * count + side)].map(
      (face) => `f ${face.map((at) => at + 1).join(' ')}`,
    ),
  ];
  return ['o tunnel', ...lines].join('\n');
}

const solids = fc
  .array(
    fc.oneof(
      fc.array(point(3), { minLength: 4, maxLength: 4 }).map(tetrahedron),
      fc.tuple(interval, interval, whole(2)).map(([x, y, z]) => box(x[0], y[0], z, x[1], y[1], z + 1)),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((all) => obj(Object.fromEntries(all.map((mesh, at) => [`s${at}`, mesh]))));

const someOf = (...choices) => fc.subarray(choices).map((chosen) => chosen.flat());

const questions = (...own) =>
  fc
    .tuple(
      fc.constantFrom([], ['--select', 'a & b'], ['--select', 'a[use = "home"] ^ "b/f0"'], ['--select', 'atleast(2)']),
      fc.constantFrom([], [], ['--between', 'a', '--and', 'b'], ['--between', 'b[use != "shop"]']),
      fc.constantFrom([], ...['element', 'type', 'alike'].map((by) => ['--group-by', by])),
      fc.constantFrom('0', '0.5', '1').map((clearance) => ['--clearance', clearance]),
      someOf(['--tolerance', '0.01'], ['--min-size', '0.5'], ['--search', 'home'], ['--by', 'b.id'], ...own),
    )
    .map((words) => [...words.flat(), '--by', 'a.use', '--compare', 'a,b', '--at', '2,2,1', '--at', '3.5,1,0.5']);

export const sceneInSpace = fc.record({
  files: fc.record(
    {
      'a.geojson': layerOf(footprint, heights),
      'b.geojson': layerOf(footprint, heights),
      'c.obj': solids,
      'lines.geojson': layerOf(thin(3)),
      'tunnel.obj': fc.tuple(whole(4), fc.constantFrom(-1.5, -1, 0, 0.5), whole(1)).map(tunnel),
    },
    { requiredKeys: ['a.geojson', 'b.geojson'] },
  ),
  words: questions(['--section', '1']).map((words) => [
    ...words,
    ...['a', 'b'].flatMap((layer) => ['--height', `${layer}=height`, '--base', `${layer}=base`]),
  ]),
});

export const sceneInPlan = fc.record({
  files: fc.record(
    {
      'a.geojson': layerOf(footprint),
      'b.geojson': layerOf(fc.oneof(footprint, thin(2))),
      'lines.geojson': layerOf(thin(2)),
    },
    { requiredKeys: ['a.geojson', 'b.geojson'] },
  ),
  words: questions(['--no-regularise']),
});
