import { existsSync, readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Random } from '../../fuzz/random.ts';
import { rectangle } from '../../shapes/figures.ts';
import { objText } from '../../shapes/files.ts';
import { convexHull } from '../../shapes/solids.ts';
import { dot, normalOf, subtract } from '../../src/geometry/vector.ts';
import { overlay, write } from '../../src/index.ts';
import { cross, line, mapSource, polygon, textOf } from '../2d/support.ts';
import { tetralay, TWO_CUBES, workIn } from '../cli/support.ts';
import { cube, obj } from '../result/support.ts';

const cubes = (name, ...all) => ({ name: `${name}.obj`, data: obj(Object.fromEntries(all.map((one, i) => [i, one]))) });
const hull = (name, points) => ({ name: `${name}.obj`, data: objText([convexHull(points)]) });

async function polyOf(result, options = {}) {
  const { files, warnings } = await write(result, 'regions', 'a.poly', options);
  const lines = textOf(files[0]).trim().split('\n');
  const legend = lines.filter((one) => one.startsWith('# {')).map((one) => JSON.parse(one.slice(2)));
  const rows = lines.filter((one) => !one.startsWith('#')).map((one) => one.split(' ').map(Number));
  const { dimension } = result;
  const take = (each = 1) => rows.splice(0, each * rows.shift()![0]);
  const points = take().map((row) => row.slice(1));
  const faces = take(dimension - 1).flatMap((row, i, all) => {
    if (dimension === 3 && i % 2 === 0) return [];
    const { between } = legend.find(({ marker }) => marker === (dimension === 3 ? all[i - 1][2] : row[3]));
    const corners = row.slice(1, 1 + dimension).map((point) => points[point - 1]);
    return { corners, between, marker: dimension === 3 ? all[i - 1][2] : row[3] };
  });
  const holes = take().map((row) => row.slice(1));
  const seeds = take().map((row) => ({ at: row.slice(1, 1 + dimension), region: row[1 + dimension] }));
  expect(rows).toEqual([]);
  const sizeOf = (region) =>
    faces.reduce((sum, { corners: [a, b, c], between }) => {
      const size = c ? dot(normalOf(a, b, c), subtract(a, points[0])) / 6 : cross(points[0], a, b) / 2;
      return sum + size * (Number(between[0] === region) - Number(between[1] === region));
    }, 0);
  return { points, faces, holes, seeds, legend, sizeOf, warnings };
}

/** Each region has its size, and each seed lies in its region. */
function expectSound(result, { seeds, holes, sizeOf, legend }) {
  result.regions().forEach(({ features, size }, region) => {
    expect(sizeOf(region)).toBeCloseTo(size, 4);
    expect(legend[region].features).toEqual(features);
  });
  for (const { at, region } of seeds) {
    expect(result.featuresAt(at)).toEqual({ inside: result.regions()[region].features, boundary: [] });
  }
  for (const at of holes) expect(result.featuresAt(at)).toEqual({ inside: [], boundary: [] });
}

describe('a .poly file', () => {
  it('has a seed in each part of random solids, and their volumes', async () => {
    const random = new Random(5);
    for (let run = 0; run < 8; run++) {
      const corner = () => [0, 1, 2].map(() => random.integer(0, 40) / 10);
      const result = await overlay(['a', 'b', 'c'].map((name) => hull(name, random.several(5, 8, corner))));
      const poly = await polyOf(result);
      expectSound(result, poly);
      const parts = result.solids().groups.flatMap(({ name, solids }) => solids.map(() => Number(name.slice(7))));
      expect(poly.seeds.map(({ region }) => region).sort()).toEqual(parts.sort());
    }
  });

  it('has a hole in a void that several features close, and in what a selection leaves out', async () => {
    const around = [0, 1, 2].flatMap((axis) => [-1, 1].map((way) => cube(...[0, 0, 0].with(axis, way), 1)));
    const walls = await overlay([cubes('a', ...around)]);
    const poly = await polyOf(walls);
    expectSound(walls, poly);
    // The cubes touch along edges, which stay as they are.
    expect([poly.holes.length, poly.seeds.length, poly.points.length, poly.warnings]).toEqual([1, 6, 32, []]);

    const nested = await overlay([cubes('a', cube(0, 0, 0, 3)), cubes('b', cube(1, 1, 1, 1))]);
    const { holes, seeds } = await polyOf(nested, { select: 'a - b' });
    expect(holes.map((at) => nested.featuresAt(at).inside)).toEqual([['a/0', 'b/0']]);
    expect(seeds.map(({ region }) => region)).toEqual([0]);
    await expect(polyOf(nested, { select: 'b - a' })).rejects.toThrow('a.poly: the selection has no region to write');
  });

  it('gives the faces of a nearly flat crease different markers', async () => {
    const base = rectangle(0, 0, 100, 100).flatMap((corner) => [0, 9].map((z) => [...corner, z]));
    const { faces } = await polyOf(await overlay([hull('a', [...base, [50, 50, 9.1]])]));
    const roof = faces.filter(({ corners }) => corners.some(([, , z]) => z > 9));
    const shared = (a, b) => a.corners.filter((corner) => b.corners.includes(corner)).length;
    expect(roof).toHaveLength(4);
    expect(roof.filter((a) => roof.some((b) => shared(a, b) === 2 && a.marker === b.marker))).toEqual([]);
  });

  it('tells of a region that is lost, and of a wedge that TetGen may spoil', async () => {
    const film = await overlay([cubes('a', cube(0, 0, 0, 1)), cubes('b', cube(0.999999999, 0, 0, 1))]);
    const { warnings, seeds } = await polyOf(film);
    expect(seeds.map(({ region }) => region).sort()).toEqual([0, 2]);
    expect(warnings.join()).toMatch(/1 object is too thin.*region-1/);
    // prettier-ignore
    const wedge = await overlay([hull('a', [[0, 0, 0], [0, 9, 0], [9, 0, 0], [9, 0, 0.001]])]);
    expect((await polyOf(wedge)).warnings.join()).toContain('under a tenth of a degree');
  });

  it('is Triangle’s in 2D, where an edge is split at a neighbour’s corner', async () => {
    const frame = polygon(rectangle(0, 0, 9, 9), rectangle(3, 3, 6, 6));
    // prettier-ignore
    const others = [polygon([[-1, 1], [11, 2], [-1, 2.5]]), polygon(rectangle(9, 4, 12, 5)), line([0, 20], [5, 20])];
    const result = await overlay([mapSource('a', [frame]), mapSource('b', others)]);
    const poly = await polyOf(result);
    expectSound(result, poly);
    expect([poly.holes.length, poly.seeds.length]).toEqual([1, 6]);
    expect(poly.faces.filter(({ corners }) => corners.every(([x]) => x === 9))).toHaveLength(5);
    expect(poly.warnings.join()).toContain('the lines and points of 1 feature');

    const sliver = await overlay([mapSource('a', [polygon(rectangle(0, 0, 1, 1), rectangle(0.5, 0.5, 0.5001, 0.9))])]);
    expect((await polyOf(sliver)).warnings).toEqual([]);
  });
});

function unpacked(text) {
  const count = Buffer.from(text.slice(0, 8), 'base64').readUInt32LE();
  const headLength = 4 * Math.ceil((4 * (3 + count)) / 3);
  const [head, data] = [text.slice(0, headLength), text.slice(headLength)].map((part) => Buffer.from(part, 'base64'));
  let at = 0;
  const blocks = Array.from({ length: count }, (_, i) => data.subarray(at, (at += head.readUInt32LE(12 + 4 * i))));
  return new Uint8Array(Buffer.concat(blocks.map((block) => inflateSync(block))));
}

function gridOf(text) {
  const numbers = (name) => new RegExp(`${name}="([^"]*)"`).exec(text)![1].split(' ').map(Number);
  const [legend, regions] = [...text.matchAll(/format="binary">\n(.*)/g)].map(([, data]) => unpacked(data));
  const counts = [1, 3, 5].map((i) => numbers('WholeExtent')[i]);
  const lines = new TextDecoder().decode(legend).split('\0').slice(0, -1);
  const [origin, [size]] = [numbers('Origin'), numbers('Spacing')];
  return { counts, origin, size, regions: new Int32Array(regions.buffer), legend: lines.map((one) => JSON.parse(one)) };
}

const vtiOf = async (result, options = {}) =>
  gridOf(textOf((await write(result, 'regions', 'a.vti', options)).files[0]));

/** Every voxel has the features that a point query finds just beyond its centre. */
async function expectExact(result, voxel) {
  const { counts, origin, regions, legend } = await vtiOf(result, { voxel });
  const found = Array.from(regions, (_, at) => {
    const indices = [at % counts[0], Math.floor(at / counts[0]) % counts[1], Math.floor(at / counts[0] / counts[1])];
    const beyond = indices.map((i, axis) => +(origin[axis] + (i + 0.5) * voxel + 1e-4 ** (axis + 1)).toFixed(12));
    return result.featuresAt(beyond).inside.join();
  });
  expect(new Set(found).size).toBeGreaterThan(1);
  expect(Array.from(regions, (region) => legend[region]?.features.join() ?? '')).toEqual(found);
}

describe('a .vti file', () => {
  it('labels each voxel by its centre, also where that is on faces, edges and vertices', async () => {
    const random = new Random(7);
    const centre = () => (2 * random.integer(-2, 3) + 1) / 10;
    for (let run = 0; run < 8; run++) {
      const solids = ['a', 'b', 'c'].map((name) =>
        hull(
          name,
          random.several(8, 10, () => [0, 1, 2].map(centre)),
        ),
      );
      await expectExact(await overlay(solids), 0.2);
      // These rings cross themselves and each other.
      const ring = () => random.several(4, 7, () => [centre(), centre()]);
      await expectExact(await overlay([mapSource('a', [polygon(ring(), ring()), polygon(ring())])]), 0.2);
    }
  });

  it('follows a solid whose faces overhang', async () => {
    const squares = [0, 1, 2].flatMap((axis) =>
      [0.5, 2.5].flatMap((level) => rectangle(0, 0, 3, 3).map((corner) => corner.toSpliced(axis, 0, level))),
    );
    const faces = [0, 4, 8, 12, 16, 20].map((first) => [0, 1, 2, 3].map((i) => first + i));
    const result = await overlay([{ name: 'a.obj', data: objText([{ points: squares, faces }]) }]);
    expect(result.regions()[0].size).toBe(8);
    expect([...(await vtiOf(result, { voxel: 1 })).regions].filter((region) => region === 0)).toHaveLength(8);
    await expectExact(result, 1);
  });

  it('keeps to a rectangle and a selection, and has a usual size', async () => {
    const inputs = [cubes('a', cube(0, 0, 0, 4)), cubes('b', cube(2, 2, 2, 4))];
    const count = ({ regions }) => regions.filter((region) => region >= 0).length;
    expect(count(await vtiOf(await overlay(inputs, { bbox: [0.5, 0.6, 1.5, 3.6] }), { voxel: 1 }))).toBe(1 * 3 * 4);
    const result = await overlay(inputs);
    expect(await vtiOf(result, { voxel: 1, select: 'a & b' })).toMatchObject({ counts: [2, 2, 2], origin: [2, 2, 2] });
    const usual = await vtiOf(result);
    expect([usual.size, usual.counts, count(usual)]).toEqual([0.05, [120, 120, 120], 120 * 20 ** 3]);
  });

  it('keeps a name that would end a comment as text', async () => {
    const result = await overlay([{ name: 'a.obj', data: obj({ 'é---><b>': cube(0, 0, 0, 1) }) }]);
    const text = textOf((await write(result, 'regions', 'a.vti', { voxel: 1 })).files[0]);
    expect(text.match(/--/g)).toHaveLength(2);
    expect(gridOf(text).legend).toEqual([{ region: 0, features: ['a/é---><b>'], volume: 1 }]);
  });

  it('takes its size from the command or a project, and refuses too many voxels', async () => {
    workIn(TWO_CUBES);
    await tetralay('overlay a.obj b.obj --voxel 0.5 --save-project p.tetralay');
    await tetralay('overlay p.tetralay --out a.vti --out a.poly');
    expect([gridOf(readFileSync('a.vti', 'utf8')).counts, existsSync('a.poly')]).toEqual([[6, 6, 6], true]);
    expect((await tetralay('overlay p.tetralay --voxel 0.001 --out b.vti')).refusal).toBe(
      'b.vti: 3000 × 3000 × 3000 voxels of 0.001 are more than the limit of 100 million. A size of 0.01 would do',
    );
    expect((await tetralay('overlay p.tetralay --voxel 0 --out b.vti')).refusal).toContain('above 0');
    expect((await tetralay('overlay p.tetralay --voxel 3 --out b.vti')).stderr).toContain('its centre in 2 regions');
  });
});
