import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Random } from '../../fuzz/random.ts';
import { rectangle } from '../../shapes/figures.ts';
import { terrainHierarchy } from '../../src/driver/library-hierarchy.ts';
import { drape, overlayTins } from '../../src/driver/library.ts';
import { areaOf, line, mapSource, point, polygon } from '../2d/support.ts';
import { tetralay, workIn } from '../cli/support.ts';
import { cornersOf, meshSource, rasterSource, rowsOf, sheet } from './support.ts';

const hills = (x, y) => Math.round(30 * Math.sin(x / 3) * Math.cos(y / 2)) / 10;

/** A raster, whole or with holes and islands, or scattered points. */
function terrainOf(random) {
  const rough = (x, y) => hills(x, y) + random.integer(0, 4) / 10;
  if (random.chance(0.25)) {
    const spots = random.several(30, 80, () => [random.integer(0, 120) / 10, random.integer(0, 120) / 10]);
    return { name: 'dem.xyz', data: spots.map(([x, y]) => `${x} ${y} ${rough(x, y).toFixed(1)}`).join('\n') };
  }
  const [gaps, moat] = [random.pick([0, 0, 0.05, 0.3]), random.pick([-1, -1, 5])];
  const height = (x, y) => (x + y > 2 && (x === moat || random.chance(gaps)) ? NaN : rough(x, y));
  return rasterSource('dem', rowsOf(random.integer(4, 13), random.integer(4, 13), height));
}

// The flat search that the hierarchy is held against: every triangle with every segment, in integers.
const exact = (position) => position.slice(0, 2).map((value) => BigInt(Math.round(value * 1e12)));
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const edgesOf = (ring) => ring.map((at, i) => [ring.at(i - 1), at]);
const holds = (triangle, at) => edgesOf(triangle).every(([a, b]) => turn(a, b, at) >= 0);
const isOn = (at, [a, b]) => turn(a, b, at) === 0n && [0, 1].every((i) => (at[i] - a[i]) * (at[i] - b[i]) <= 0);
const parts = ([a, b], [c, d]) => turn(a, b, c) * turn(a, b, d) < 0;
const meets = (triangle, segment) =>
  segment.some((end) => holds(triangle, end)) ||
  edgesOf(triangle).some((edge) => isOn(edge[0], segment) || (parts(edge, segment) && parts(segment, edge)));
const windsAround = (ring, at) =>
  edgesOf(ring).reduce((sum, [a, b]) => {
    const rise = Number(a[1] <= at[1]) - Number(b[1] <= at[1]);
    return sum + (rise === Math.sign(Number(turn(a, b, at))) ? rise : 0);
  }, 0) !== 0;
const where = (triangles, test) => [...triangles.keys()].filter((i) => test(triangles[i], i));

describe('a hierarchy', () => {
  it('has triangles that their children cover exactly', async () => {
    const random = new Random(1);
    for (let run = 0; run < 20; run++) {
      const { levels, warnings } = await terrainHierarchy(terrainOf(random), [0.1, 2, 0.5]);
      expect(levels.map(({ maxError }) => maxError)).toEqual([2, 0.5, 0.1]);
      expect(warnings.filter((warning) => warning.includes('only within'))).toEqual([]);
      const triangles = levels.map((level) => cornersOf(level).map((corners) => corners.map(exact)));
      expect(triangles.flat().every(([a, b, c]) => turn(a, b, c) > 0)).toBe(true);
      for (const level of [0, 1]) {
        triangles[level].forEach(([a, b, c], parent) => {
          const range = [...levels[level].children!.slice(parent, parent + 2)];
          const children = triangles[level + 1].slice(...range);
          expect(new Set(levels[level + 1].parents.slice(...range))).toEqual(new Set([parent]));
          expect(children.flat().every((corner) => holds([a, b, c], corner))).toBe(true);
          expect(children.reduce((sum, [p, q, r]) => sum + turn(p, q, r), 0n)).toBe(turn(a, b, c));
        });
      }
    }
  });

  it('states the greatest error that an overlay with the whole terrain finds', async () => {
    const random = new Random(2);
    for (let run = 0; run < 8; run++) {
      const terrain = terrainOf(random);
      for (const { points, triangles, error, maxError } of (await terrainHierarchy(terrain, [2, 0.5])).levels) {
        const level = { name: 'level', meshes: [{ vertices: points, faces: triangles }] };
        const { heights } = await overlayTins(terrain, level);
        const differences = Array.from(heights[0], (height, i) => Math.abs(height - heights[1][i]));
        expect(Math.max(...differences)).toBeCloseTo(error, 6);
        expect(error).toBeLessThanOrEqual(maxError);
      }
    }
  });

  it('finds the points, lines and areas that a flat search finds', async () => {
    const random = new Random(3);
    let [insides, misses] = [0, 0];
    for (let run = 0; run < 35; run++) {
      const hierarchy = await terrainHierarchy(terrainOf(random), [2, 0.8, 0.3]);
      for (let query = 0; query < 12; query++) {
        const level = random.integer(0, 2);
        const own = cornersOf(hierarchy.levels[level]);
        const triangles = own.map((corners) => corners.map(exact));
        // Many corners are vertices of the terrain or on its edges, and some are beyond its rim.
        const spot = () =>
          random.chance(0.4) ? random.pick(own.flat()) : [random.integer(-6, 30) / 2, random.integer(-6, 30) / 2];
        const ring = () =>
          random.pick([
            () => random.several(3, 9, spot),
            () => random.pick(cornersOf(random.pick(hierarchy.levels))),
            () => rectangle(random.integer(-2, 4), random.integer(-2, 4), random.integer(5, 14), random.integer(5, 14)),
          ])();

        const at = spot();
        const holders = where(triangles, (triangle) => holds(triangle, exact(at)));
        expect(holders.length > 0 ? holders : [undefined]).toContain(hierarchy.locate(at, level)?.triangle);
        misses += +(holders.length === 0);

        const path = ring();
        const met = (segments) => where(triangles, (triangle) => segments.some((one) => meets(triangle, one)));
        expect(hierarchy.along(path, level)).toEqual(met(edgesOf(path.map(exact)).slice(1)));

        const given = random.several(1, 3, ring);
        const rings = given.map((one) => one.map(exact));
        const crossed = met(rings.flatMap(edgesOf));
        const isIn = (corner) => rings.every((one, i) => windsAround(one, corner) === (i === 0));
        const inside = where(triangles, ([corner], i) => !crossed.includes(i) && isIn(corner));
        expect(hierarchy.within(given, level)).toEqual({ crossed, inside });
        insides += inside.length;
      }
    }
    expect(insides).toBeGreaterThan(1000);
    expect(misses).toBeGreaterThan(20);
  });

  it('reaches its errors on a turned grid of points, whose hull has nearly upright slivers', async () => {
    const [cos, sin] = [Math.cos(0.3), Math.sin(0.3)];
    const spots = rowsOf(20, 20, (x, y) => [85000 + cos * x - sin * y, 447000 + sin * x + cos * y, hills(x, y)]);
    const data = spots.flatMap((row) => row.map((spot) => spot.map((value) => value.toFixed(3)).join(' '))).join('\n');
    const { levels } = await terrainHierarchy({ name: 'turned.xyz', data }, [2, 0.5, 0.1]);
    expect(levels.map(({ error, maxError }) => error <= maxError)).toEqual([true, true, true]);
  });

  it('says so when a level cannot be made as fine as was asked', async () => {
    const dem = rasterSource('dem', rowsOf(10, 10, hills));
    const { levels, warnings } = await terrainHierarchy(dem, [1, 1e-10]);
    expect(levels[1].error).toBeGreaterThan(levels[1].maxError);
    expect(warnings.join()).toContain('is only within');
  });

  it('refuses what it cannot use', async () => {
    const slope = meshSource('slope', [sheet(2, (x) => x)]);
    await expect(terrainHierarchy(slope, [1, 0])).rejects.toThrow('each above 0, but got [1, 0]');
    await expect(drape(slope, [], { levels: [] })).rejects.toThrow('one or more height errors');
    const twice = meshSource('twice', [sheet(2, () => 0), sheet(2, () => 1)]);
    await expect(terrainHierarchy(twice, [1])).rejects.toThrow('twice.obj: it has cliffs or lies over itself');
    const hierarchy = await terrainHierarchy(slope, [1]);
    expect(() => hierarchy.locate([0, 0], 1)).toThrow('level: expected a level from 0 to 0, but got 1');
    expect(() => hierarchy.along([[0, NaN]])).toThrow('line: expected a list of points');
    expect([hierarchy.along([]), hierarchy.within([])]).toEqual([[], { crossed: [], inside: [] }]);
    expect(hierarchy.locate([0.3, 1])?.height).toBe(0.3);
  });
});

describe('draping on a level', () => {
  const dem = rasterSource(
    'dem',
    rowsOf(20, 20, (x, y) => (x === 9 && y === 9 ? NaN : hills(x, y))),
  );
  const area = polygon(rectangle(-2, 3, 15.5, 17), rectangle(3, 4, 5, 6));
  const map = mapSource('map', [point(4.3, 7.1), line([-1, 2], [9, 9], [19, 19]), area]);

  it.each([undefined, 0.25])('gives what draping on its triangles gives, with the grid %s', async (grid) => {
    const { terrain, draped } = await drape(dem, [map], { levels: [2, 0.5], grid });
    const level = { name: 'level', meshes: [{ vertices: terrain.points, faces: terrain.triangles }] };
    const flat = await drape(level, [mapSource('map', [point(...draped[0].points[0].slice(0, 2))]), map]);
    expect(draped[0].height).toBeCloseTo(flat.draped[0].height!, 8);
    for (const size of ['length', 'lengthOff']) expect(draped[1][size]).toBeCloseTo(flat.draped[2][size], 8);
    for (const size of ['area', 'areaOff']) expect(draped[2][size]).toBeCloseTo(flat.draped[3][size], 8);
    expect(draped[2].areaOff).toBeCloseTo(2 * 14 + 2, 10);
    expect(cornersOf(terrain).reduce((sum, corners) => sum + areaOf(corners), 0)).toBeCloseTo(19 * 19 - 2, 9);
  });

  it('is offered by the commands, with the same levels', async () => {
    workIn({ [dem.name]: dem.data, [map.name]: map.data });
    const { stdout } = await tetralay('drape dem.asc map.geojson --crs local --levels 2,0.5 --report -');
    const { levels } = JSON.parse(stdout).terrain;
    const { tins } = JSON.parse((await tetralay('tin dem.asc --levels 2,0.5 --nested --out d.obj --report -')).stdout);
    expect(tins).toEqual(
      levels.map(({ error, vertices, triangles }) => ({ layer: 'dem', error, vertices, triangles })),
    );
    expect(readFileSync('d-2.obj', 'utf8').match(/^f /gm)).toHaveLength(levels[0].triangles);
    expect((await tetralay('tin dem.asc --nested')).refusal).toContain('give them with --levels');
  });
});
