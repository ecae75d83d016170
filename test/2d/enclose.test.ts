import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drape, overlay, validate } from '../../src/index.ts';
import { line, mapSource, overlayMaps, overlaySources, point, polygon } from './support.ts';

const ENCLOSE = { crs: 'local', enclose: true };
const enclose = (geometries, settings = {}) =>
  overlaySources([mapSource('a', geometries, { ...ENCLOSE, ...settings })]);
// prettier-ignore
const ring = (low, high) => [[low, low], [high, low], [high, high], [low, high]];
const loop = (corners) => line(...corners, corners[0]);
const facesOf = (result) => result.features().filter(({ status }) => status !== 'skipped');
const sizesOf = (result) => Object.fromEntries(facesOf(result).map(({ key, size }) => [key, size]));
const skippedOf = (result) =>
  result
    .report()
    .features.filter(({ status }) => status === 'skipped')
    .map(({ key, issues: [{ message, at }] }) => [key, message, at]);
const withAttributes = (geometries, attributes, settings) => {
  const features = geometries.map((geometry, i) => ({ type: 'Feature', properties: attributes[i] ?? {}, geometry }));
  return { ...mapSource('a', [], settings), data: JSON.stringify({ type: 'FeatureCollection', features }) };
};

/** Every face is a region of its own, and together they have as many holes as `holes`. */
function expectPartition(result, holes?) {
  expect(facesOf(result).map(({ status }) => status)).not.toContain('repaired');
  expect(result.regions().map(({ features }) => features)).toEqual(facesOf(result).map(({ key }) => [key]));
  if (holes === undefined) return;
  const uncovered = result.planeMap({ enclose: true }).faces.filter(({ selected }) => !selected);
  expect(uncovered).toHaveLength(1 + holes);
}

describe('the faces that lines bound', () => {
  it('have holes and islands, also where a hole touches the outside or hangs on a line', async () => {
    // prettier-ignore
    const touching = [[0, 0], [1, 3], [3, 1]];
    const result = await enclose([
      loop(ring(0, 10)),
      polygon(ring(4, 8)),
      loop(ring(5, 6)),
      loop(touching),
      line([8, 8], [10, 10]),
    ]);
    expect(sizesOf(result)).toEqual({ 'a/E1.3N1.3': 4, 'a/E5.0N5.0': 80, 'a/E5.50N5.50': 1, 'a/E6.0N6.0': 15 });
    expect(result.warnings).toEqual([]);
    expectPartition(result, 0);
  });

  it('keep their ids when the lines are reordered, reversed and cut, and when others are added', async () => {
    const lines = [loop(ring(-3, 7)), line([-3, -1], [7, 2]), line([0, -3], [1, 7])];
    const before = Object.keys(sizesOf(await enclose(lines)));
    const again = [loop(ring(500, 510)), line([1, 7], [0.5, 2], [0, -3]), lines[1], loop(ring(-3, 7).reverse())];
    expect(Object.keys(sizesOf(await enclose(again)))).toEqual([...before, 'a/E505.0N505.0']);
    expect(before[0]).toBe('a/W1.3S1.7');
    expect(Object.keys(sizesOf(await enclose([loop(ring(-4, 4)), loop(ring(-3, 3))])))).toEqual([
      'a/E0.0N0.0',
      'a/E0.0N0.0_2',
    ]);
  });

  it('come with their loose ends, each at its place', async () => {
    const result = await enclose([loop(ring(0, 10)), line([5, -1], [5, 9.99])], {
      placement: { move: [100, 0, 0], turn: [0, 0, 0] },
    });
    expect(skippedOf(result)).toEqual([
      ['a/2.end', 'Line 2 has a loose end at 5, -1.', [105, -1, 0]],
      ['a/2.end_2', 'Line 2 has a loose end at 5, 9.99.', [105, 9.99, 0]],
    ]);
    expect(result.warnings).toEqual(['a.geojson: its lines bound 1 face, and have 2 loose ends']);
    expect((await enclose([line([0, 0], [1, 1])])).warnings[0]).toContain('bound no face');
    await expect(enclose([point(0, 0)])).rejects.toThrow('a.geojson: it cannot enclose faces: it has no lines');
  });

  it('take the attributes of their points, and can be extruded by those', async () => {
    const shapes = [
      point(1, 1),
      point(7, 1),
      point(8, 1),
      point(4, 1),
      point(20, 0),
      loop(ring(0, 10)),
      line([4, 0], [4, 10]),
    ];
    const result = await overlay([withAttributes(shapes, [{ height: 2 }, { height: 3 }], ENCLOSE)]);
    expect(sizesOf(result)).toEqual({ 'a/E2.0N5.0': 80, 'a/E7.0N5.0': 180 });
    expect(result.contacts().map(({ size }) => size)).toEqual([20]);
    expect(skippedOf(result).map(([, message]) => message.replace('This point labels no face: ', ''))).toEqual([
      'point 2 is in the same one, so a line may be missing.',
      'it lies on a line.',
      'the lines do not close around it.',
    ]);
  });

  it('are not pulled down to 0 by a line that has no heights', async () => {
    const lines = [loop(ring(0, 4).map((corner) => [...corner, 7])), line([2, 0], [3, 2], [2, 4])];
    const prisms = await overlay([mapSource('a', lines, { ...ENCLOSE, height: 2 })]);
    expect([1, 8].map((z) => prisms.featuresAt([1, 2, z]).inside.length)).toEqual([0, 1]);
  });

  it('keep the heights of their lines, and can be draped and validated', async () => {
    const raised = [loop(ring(1, 3).map((corner) => [...corner, 7]))];
    const prism = await overlay([mapSource('a', raised, { ...ENCLOSE, height: 2 })]);
    expect([6, 8].map((z) => prism.featuresAt([2, 2, z]).inside.length)).toEqual([0, 1]);
    const source = mapSource('a', [loop(ring(1, 3))], ENCLOSE);
    const { draped } = await drape({ name: 'slope.xyz', data: '0 0 0\n4 0 3\n0 4 0\n4 4 3\n' }, [source]);
    expect(draped.map(({ area }) => area)).toEqual([expect.closeTo(5, 9)]);
    expect((await validate([source])).features).toMatchObject([{ key: 'a/E2.0N2.0', issues: [] }]);
  });

  it('close where a line ends on another in longitude and latitude', async () => {
    const lines = [
      loop([
        [4, 52],
        [4.02, 52.01],
        [4.02, 52.03],
        [4, 52.02],
      ]),
      line([4.01, 52.005], [4.01, 52.025]),
    ];
    const result = await enclose(lines, { crs: 'EPSG:4326' });
    expect([facesOf(result).length, skippedOf(result)]).toEqual([2, []]);
    expect(facesOf(result)[0].size / 1e6).toBeCloseTo(1.53, 2);
    expectPartition(result, 0);
  });
});

describe('crossings off the grid', () => {
  it('leave a face of a millionth of a square millimetre, on a national map', async () => {
    const far = (path) => line(...path.map(([x, y]) => [85000 + x, 447000 + y]));
    // prettier-ignore
    const result = await enclose([[[0, 0], [100, 0]], [[50, -1], [50, 1]], [[0, 49.95], [50.001, -0.001]]].map(far));
    expect(facesOf(result).map(({ size }) => size / 5e-13)).toEqual([expect.closeTo(1, 1)]);
  });

  it('are rounded without overlap or gap where many lines nearly meet, and say what that changed', async () => {
    const spokes = Array.from({ length: 24 }, (_, i) =>
      line(...[7, -9].map((reach) => [Math.PI + reach * Math.cos(i / 7.7), Math.E + reach * Math.sin(i / 7.7)])),
    );
    const result = await enclose([loop(ring(0, 6)), ...spokes]);
    expectPartition(result, 0);
    expect(facesOf(result).filter(({ size }) => size > 1e-6)).toHaveLength(48);
    expect(result.select('a').size).toBeCloseTo(36, 8);
    expect(result.warnings[1]).toMatch(/bound \d+ faces and not \d+, since some pass within 1e-10 of a vertex/);
  });

  const pathsOf = (coordinate) =>
    fc.array(fc.array(fc.tuple(coordinate, coordinate), { minLength: 2, maxLength: 4 }), {
      minLength: 1,
      maxLength: 7,
      size: 'max',
    });

  it('give the faces of the exact plane map', () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(4, 40).chain((reach) => pathsOf(fc.nat(reach))),
        async (paths) => {
          const lines = [line([0, 0], [1, 0]), ...paths.map((path) => line(...path))];
          const result = await enclose(lines);
          const exact = (await overlayMaps(lines)).planeMap({ enclose: true });
          const ascending = (sizes) => sizes.sort((a, b) => a - b);
          expect(ascending(Object.values(sizesOf(result)))).toEqual(
            ascending(exact.faces.slice(1).map(({ area }) => area)).map((area) => expect.closeTo(area, 7)),
          );
          expectPartition(result);
        },
      ),
      { seed: 18, numRuns: 40 },
    ));

  it('partition the plane when all of them lie within a few grid steps', () =>
    fc.assert(
      fc.asyncProperty(pathsOf(fc.nat(9).map((steps) => 5 + steps / 1e11)), async (paths) => {
        expectPartition(await enclose([loop(ring(0, 10)), ...paths.map((path) => line(...path))]), 0);
      }),
      { seed: 18, numRuns: 40 },
    ));
});
