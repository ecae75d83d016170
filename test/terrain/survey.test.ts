import { incircle } from 'robust-predicates';
import { expect, it } from 'vitest';
import { Random } from '../../fuzz/random.ts';
import { drape, overlay } from '../../src/index.ts';
import { areaOf } from '../2d/support.ts';
import { cornersOf, geoJson, heightsAt, lineThrough, spot } from './support.ts';

const corners = [-30, 30].flatMap((x) => [-30, 30].map((y) => spot(x, y, 0)));
const dyke = [...corners, spot(0, -2, 0), spot(0, 2, 0), lineThrough([-20, 0, 4], [20, 0, 4])];
const ring = (radius, ...z) =>
  lineThrough(...[0, 1, 2, 3, 0].map((i) => [[1, -1, -1, 1][i] * radius, [1, 1, -1, -1][i] * radius, ...z]));

it('keeps a crest, in a drape, as ground and under what stands on it', async () => {
  expect(await heightsAt(geoJson('survey', dyke), [0, 0], [0, 1])).toEqual([4, 2]);

  const hut = {
    type: 'Polygon',
    coordinates: [
      [
        [-1, -0.5],
        [1, -0.5],
        [0, 0.5],
        [-1, -0.5],
      ],
    ],
  };
  const stood = await overlay([
    geoJson('survey', dyke, { ground: true }),
    geoJson('hut', [hut], { stand: 'survey', top: 10 }),
  ]);
  // The lowest ground under it is 3 at its tip, and a little less at its other corners.
  expect(stood.select('hut').size).toBeCloseTo(7, 1);
  const tin = await drape(geoJson('survey', dyke), []);
  const above = cornersOf(tin.terrain).reduce(
    (sum, [a, b, c]) => sum + (Math.abs(areaOf([a, b, c])) * (a[2] + b[2] + c[2])) / 3,
    0,
  );
  expect(stood.select('survey').size).toBeCloseTo(3600 + above, 6);
});

it('is Delaunay but for its lines, which are all edges, and covers the hull', async () => {
  const random = new Random(3);
  for (let run = 0; run < 40; run++) {
    // A small lattice makes lines cross, overlap and pass through points. One plane keeps their heights in agreement.
    const somewhere = () => ((x, y) => [x, y, 1 + x + 2 * y])(random.integer(-6, 6) * 5, random.integer(-6, 6) * 5);
    const lines = Array.from({ length: 5 }, () => [somewhere(), somewhere(), somewhere()]);
    const spots = [
      ...Array.from({ length: 20 }, somewhere),
      ...corners.map(({ coordinates: [x, y] }) => [x, y, 1 + x + 2 * y]),
    ];
    const { terrain, warnings } = await drape(
      geoJson('survey', [...lines.map((line) => lineThrough(...line)), ...spots.map((at) => spot(...at))]),
      [],
    );
    expect(warnings).toEqual([]);
    const triangles = cornersOf(terrain);
    expect(triangles.reduce((sum, triangle) => sum + Math.abs(areaOf(triangle)), 0)).toBeCloseTo(3600, 6);
    for (const [x, y, z] of triangles.flat()) expect(z).toBeCloseTo(1 + x + 2 * y, 5);

    const segments = lines.flatMap(([a, b, c]) => [
      [a, b],
      [b, c],
    ]);
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const liesOn = ([a, b], ends) => ends.every((at) => apart(a, at) + apart(at, b) - apart(a, b) < 1e-9);
    const edges = new Map(
      triangles.flatMap((t) =>
        [0, 1, 2].map((i) => [`${t[i]} ${t[(i + 1) % 3]}`, [t[i], t[(i + 1) % 3], t[(i + 2) % 3]]]),
      ),
    );
    for (const segment of segments) {
      const along = [...edges.values()].filter(
        ([a, b]) => liesOn(segment, [a, b]) && (String(a) < String(b) || !edges.has(`${b} ${a}`)),
      );
      expect(along.reduce((sum, [a, b]) => sum + apart(a, b), 0)).toBeCloseTo(apart(...segment), 4);
    }
    for (const [a, b, c] of edges.values()) {
      const far = edges.get(`${b} ${a}`)?.[2];
      if (!far || segments.some((segment) => liesOn(segment, [a, b]))) continue;
      expect(incircle(...[a, b, c, far].flatMap((at) => at.slice(0, 2)))).toBeLessThan(0.5);
    }
  }
});

it('reports breaklines that cross or touch at different heights, and points on them', async () => {
  const survey = geoJson('survey', [
    lineThrough([-9, 0, 4], [9, 0, 4]),
    lineThrough([0, -2, 1], [1, 1, 1]),
    lineThrough([5, 0, 3], [5, 9, 3]),
    spot(-5, 0, 0),
    ...corners,
  ]);
  expect((await drape(survey, [])).warnings).toEqual([
    expect.stringMatching(/over or under a breakline.*\(1\)/),
    expect.stringMatching(/in 2 places.*by 3, at 0.666667, 0 \(survey\/1 and survey\/2\)/),
  ]);
  expect(await heightsAt(survey, [-5, 0], [5, 0])).toEqual([4, 4]);
});

it('takes the heights of contours from an attribute', async () => {
  const contours = (name, settings) =>
    geoJson(
      'map',
      [30, 20, 10].map((radius) => ({ ...ring(radius), properties: { [name]: 50 - radius } })),
      settings,
    );
  expect(await heightsAt(contours('m', { base: 'm' }), [25, 0], [0, -12], [0, 0])).toEqual([25, 38, 40]);
  expect(
    await heightsAt(contours('m', { base: 'm', placement: { move: [0, 0, 5], turn: [0, 0, 0] } }), [25, 0]),
  ).toEqual([30]);
  expect((await drape(contours('ELEV'), [])).warnings).toEqual([expect.stringContaining('from the attribute "elev"')]);
  expect((await drape(contours('m'), [])).warnings).toEqual([expect.stringContaining('it has no heights')]);
  await expect(drape(contours('m', { base: 'n' }), [])).rejects.toThrow('the attribute "n"; there are m');
});

it('leaves out a line without heights, which would be a trench down to 0', async () => {
  const survey = geoJson('survey', [...[ring(30, 7), lineThrough([0, 0], [5, 5])]]);
  expect(await heightsAt(survey, [0, 0])).toEqual([7]);
  expect((await drape(survey, [])).warnings).toEqual([expect.stringMatching(/without heights are left out.*\(1\)/)]);
});

it('lets a valley fall between its contours, and leaves the top of a dyke level', async () => {
  const vee = (z) => lineThrough(...[-4, -3, -2, -1, 0, 1, 2, 3, 4].map((y) => [20 * z - 10 * Math.abs(y), 2 * y, z]));
  const floor = await heightsAt(geoJson('valley', [1, 2, 3].map(vee)), [22, 0], [28, 0], [34, 0], [40, 0]);
  expect(floor).toEqual(floor.toSorted((a, b) => a - b));
  expect(new Set(floor).size).toBe(4);
  expect(floor[0]).toBeGreaterThan(1);

  const along = (y, z) => lineThrough([-20, y, z], [0, y, z], [20, y, z]);
  expect(
    await heightsAt(geoJson('dyke', [along(-5, 0), along(-1, 4), along(1, 4), along(5, 0), spot(30, 0, 0)]), [19, 0]),
  ).toEqual([4]);
});

it('thins its points to a height error, keeping its lines and the vertices of coarser levels', async () => {
  const random = new Random(5);
  const spots = Array.from({ length: 600 }, () => [random.integer(-290, 290) / 10, random.integer(-290, 290) / 10])
    .filter(([, y]) => y !== 0)
    .map(([x, y]) => [x, y, Number((3 * Math.sin(x / 9) * Math.cos(y / 7)).toFixed(2))]);
  const all = [lineThrough([-20, 0, 9], [20, 0, 9]), ...corners, ...spots.map((at) => spot(...at))];
  let coarser = [];
  for (const maxError of [1, 0.2]) {
    const survey = geoJson('survey', all, { maxError });
    const { terrain } = await drape(survey, []);
    const heights = await heightsAt(survey, ...spots.map((at) => at.slice(0, 2)));
    expect(Math.max(...heights.map((height, i) => Math.abs(height - spots[i][2])))).toBeCloseTo(terrain.error, 6);
    expect(terrain.error).toBeLessThanOrEqual(maxError);
    expect(await heightsAt(survey, [-7, 0], [3, 0])).toEqual([9, 9]);
    const vertices = [...new Set(cornersOf(terrain).flat().map(String))];
    expect(vertices.length).toBeLessThan(250);
    expect(vertices).toEqual(expect.arrayContaining(coarser));
    coarser = vertices;
  }
});

it('keeps all of a layer of points alone, whatever the height error', async () => {
  const { terrain, warnings } = await drape(geoJson('points', [...corners, spot(0, 0, 0.1)], { maxError: 5 }), []);
  expect(terrain.points).toHaveLength(15);
  expect(warnings).toEqual([expect.stringContaining('its height error is not used')]);
});

it('takes closed contours as polygons, or says that they make terraces', async () => {
  const hollow = (hasHeights) =>
    [1, 2, 3].map((elev) => ({
      type: 'Polygon',
      coordinates: [ring(10 * elev, ...(hasHeights ? [elev] : [])).coordinates],
      properties: { elev },
    }));
  expect(await heightsAt(geoJson('lake', hollow(false)), [15, 0])).toEqual([1.5]);
  expect(await heightsAt(geoJson('lake', hollow(true), { base: 'elev' }), [15, 0])).toEqual([1.5]);
  const { warnings } = await drape(geoJson('lake', hollow(true)), []);
  expect(warnings).toEqual([expect.stringContaining('its level polygons make terraces')]);
});
