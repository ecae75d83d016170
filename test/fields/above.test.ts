import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { noiseFiles, rainFiles } from '../../shapes/fields.ts';
import { delaunay, validate } from '../../src/index.ts';
import { box, cityJson, cube, obj } from '../result/support.ts';
import { geoJson, lattice, random, run, sum, table } from './support.ts';

const sampled = (points, field) => points.map((point) => [...point, field(...point)]);
const samples = (rows, settings, header = 'x,y,z,level') => ({ name: 'f.csv', data: table(rows, header), settings });
const fieldOf = (rows, above, options) => run([samples(rows, { above })], options);
const volumeOf = async (rows, above) => sum((await fieldOf(rows, above, { check: true })).regions());
const sizeOf = async (input) => sum((await run([input])).regions());
const GRID = lattice([5, 5, 5]);
const RISING = sampled(GRID, (_x, _y, z) => z);

/** The share of a tetrahedron in which a linear function is at least 0, from its values at the corners. */
function shareAbove(values) {
  const [a, b, c, d] = values.toSorted((p, q) => q - p);
  const corner = (tip, others) => others.reduce((share, other) => (share * tip) / (tip - other), 1);
  if (d >= 0 || a <= 0) return Number(d >= 0);
  if (b <= 0) return corner(a, [b, c, d]);
  if (c >= 0) return 1 - corner(d, [a, b, c]);
  return (
    (a * a * b * b - a * b * (a + b) * (c + d) + (a * a + a * b + b * b) * c * d) /
    ((a - c) * (a - d) * (b - c) * (b - d))
  );
}

function sumOfClipped(rows, above) {
  const { cells } = delaunay(
    rows.flatMap((row) => row.slice(0, 3)),
    3,
  );
  let total = 0;
  for (let at = 0; at < cells.length; at += 4) {
    const corners = [...cells.subarray(at, at + 4)].map((corner) => rows[corner]);
    const [u, v, w] = corners.slice(1).map((row) => row.map((value, axis) => value - corners[0][axis]));
    const six = [0, 1, 2].reduce(
      (det, i) => det + u[i] * (v[(i + 1) % 3] * w[(i + 2) % 3] - v[(i + 2) % 3] * w[(i + 1) % 3]),
      0,
    );
    total += (six / 6) * shareAbove(corners.map((row) => row[3] - above));
  }
  return total;
}

describe('the solid above a threshold', () => {
  it.each([
    ['between samples', 1.25, 44],
    ['at samples', 3, 16],
    ['below all', -7, 64],
    ['at the lowest', 0, 64],
  ])('ends at a plane in a linear field, with the threshold %s', async (_, above, volume) => {
    expect(await volumeOf(RISING, above)).toBe(volume);
  });

  it('is right for a slope whose cuts are on no decimal grid', async () => {
    expect(
      await volumeOf(
        sampled(GRID, (x, y, z) => 3 * x + 7 * y + 11 * z),
        10,
      ),
    ).toBeCloseTo(64 - 1000 / (6 * 231), 8);
  });

  it('has a plateau at the threshold, but no face or point that only reaches it', async () => {
    expect(
      await volumeOf(
        sampled(GRID, (x) => Math.min(x, 2)),
        2,
      ),
    ).toBe(32);
    expect(
      await volumeOf(
        sampled(GRID, () => 2),
        2,
      ),
    ).toBe(64);
    expect(
      await volumeOf(
        sampled(GRID, (x) => [0, 2, 0, 2, 3][x]),
        2,
      ),
    ).toBe(16);
  });

  it.each([4, 9])('is empty, and says so, at %d', async (above) => {
    const result = await run([samples(RISING, { above }), { name: 'a.obj', data: obj({ p: cube(1, 1, 1, 1) }) }]);
    expect(result.select('f & a').size).toBe(0);
    expect(result.warnings.join()).toContain(`in no volume is the field ${above} or more; its highest value is 4`);
  });

  it('has cavities, islands in them, and parts beside them, and is valid', async () => {
    const ring = (...point) => Math.max(...point.map((value) => Math.abs(value - 3)));
    const rows = sampled(lattice([10, 7, 7]), (x, y, z) => Number(x === 9 || [0, 2].includes(ring(x, y, z))));
    const result = await fieldOf(rows, 0.6);
    expect(result.features()[0]).toMatchObject({ key: 'f/above', status: 'ok' });
    expect(
      result
        .solids()
        .groups[0].solids.map(({ shells }) => shells.length)
        .sort(),
    ).toEqual([1, 1, 2]);
    expect((await validate([samples(rows, { above: 0.6 })])).features[0].issues).toEqual([]);
  });

  it.each([...Array(12).keys()])('is the sum of its clipped tetrahedra, seed %d', async (seed) => {
    const next = random(seed + 1);
    const whole = (limit) => Math.floor(next() * limit);
    const points =
      seed % 2 ? lattice([4, 4, 3]) : Array.from({ length: 40 }, () => [whole(999), whole(999), whole(99)]);
    // Few different values make plateaus, and parts that touch at edges and points.
    const rows = sampled(points, () => (seed % 3 ? whole(3) : 2 * next()));
    const result = await fieldOf(rows, 1, { check: seed % 4 < 2 });
    expect(result.features()[0].status).toBe('ok');
    expect(sum(result.regions()) / sumOfClipped(rows, 1)).toBeCloseTo(1, 8);
  });

  it('does not depend on the order of the samples, although a grid has many Delaunay networks', async () => {
    const rows = sampled(GRID, (x, y, z) => x * y * z);
    expect(await volumeOf(rows.toReversed(), 7)).toBe(await volumeOf(rows, 7));
  });

  it('stays sound where values all but equal the threshold, and on a coarse grid', async () => {
    const next = random(3);
    const rows = sampled(GRID, (x) => x - 2 + (next() - 0.5) * 1e-9);
    for (const grid of [undefined, 0.01]) {
      const [feature] = (await fieldOf(rows, 0, { grid, check: true })).features();
      expect(feature.status).toBe('ok');
      expect(feature.size).toBeCloseTo(32, 6);
    }
  });

  it('is right for a turned grid, whose faces are flat only to a millimetre', async () => {
    const turned = ([x, y, z]) => [
      85e3 + 10 * (x * Math.cos(1) - y * Math.sin(1)),
      446e3 + 10 * (x * Math.sin(1) + y * Math.cos(1)),
      z,
    ];
    const rows = GRID.map((point) => [...turned(point).map((value) => value.toFixed(3)), point[0] + point[2]]);
    expect((await volumeOf(rows, 4)) / 3200).toBeCloseTo(1, 3);
  });
});

describe('samples', () => {
  it.each([
    ['f.xyz', RISING.map((row) => row.join(' ')).join('\n'), {}],
    ['f.csv', table(RISING), {}],
    ['f.csv', table(RISING.map((row, i) => [i + 1, ...row])), {}],
    ['f.csv', table(RISING.map(([x, y, z, value]) => [value, x, y, z])), { value: '1' }],
    ['f.csv', table(RISING.map((row) => [...row.slice(0, 3), 0, row[3]])), { value: '5' }],
    [
      'f.csv',
      table(
        RISING.map((row, i) => [i, 'a', ...row]),
        'id,kind,X,Y,Z,dB',
      ),
      {},
    ],
    [
      'f.csv',
      table(
        RISING.map((row) => [...row, 0]),
        'x,y,z,Lden,Lnight',
      ),
      { value: 'lden' },
    ],
    [
      'f.csv',
      table(
        RISING.map((row) => [...row, 0]),
        'x,y,z,Lden,Lnight',
      ),
      { value: '4' },
    ],
    [
      'f.csv',
      table(
        RISING.map((row) => row.toReversed()),
        'a,b,c,d',
      ),
      { columns: ['d', 'c', 'b'] },
    ],
    ['f.csv', ['x;y;z;v', ...RISING.map((row) => row.map((value) => `${value},0`).join(';'))].join('\r\n'), {}],
  ])('are read from table %#', async (name, data, settings) => {
    expect(await sizeOf({ name, data, settings: { above: 1.5, ...settings } })).toBe(40);
  });

  it('are points with an attribute, and may have their height in another', async () => {
    const points = (size) =>
      geoJson(
        RISING.map((row) => ({
          properties: { h: row[2], ppm: String(row[3]) },
          geometry: { type: 'Point', coordinates: row.slice(0, size) },
        })),
      );
    const input = (size, settings) => ({
      name: 'f.geojson',
      data: points(size),
      settings: { above: 1, crs: 'local', ...settings },
    });
    expect(await sizeOf(input(3, { value: 'ppm' }))).toBe(48);
    expect(await sizeOf(input(2, { base: 'h' }))).toBe(48);
    await expect(run([input(2, {})])).rejects.toThrow('f.geojson: its samples have no heights');
    await expect(run([input(3, {})])).rejects.toThrow('any of "h", "ppm" could be the value [needs-value: f]');
  });

  it('are left out where they have no value', async () => {
    const gaps = { 31: '', 32: 'NaN', 62: -9999, 63: 'NA', 92: '3.4e38' };
    const result = await fieldOf(
      RISING.map((row, i) => row.with(3, gaps[i] ?? row[3])),
      1.5,
    );
    expect(sum(result.regions())).toBeCloseTo(40, 8);
    expect(result.warnings).toEqual([expect.stringContaining('left out 5 samples with no value')]);
  });

  it('are averaged where they disagree', async () => {
    const result = await fieldOf([...RISING, ...RISING.map((row) => row.with(3, row[3] + 2))], 2);
    expect(sum(result.regions())).toBe(48);
    expect(result.warnings).toEqual([
      'f.csv: duplicate samples disagree at 125 points, such as 0 0 0; their mean was taken',
    ]);
    expect((await fieldOf([...RISING, ...RISING], 2)).warnings).toEqual([]);
  });

  it.each([
    [samples(RISING.with(7, [0, 1, 2, '<0.1'])), 'f.csv, line 9: the value "<0.1" is not a number'],
    [
      samples(
        sampled(
          lattice([3, 3]).map(([x, y]) => [x, y, (x + y) / 10]),
          () => 1,
        ),
      ),
      'all lie in one plane',
    ],
    [samples(RISING.slice(0, 3)), 'it has 3 samples with a value'],
    [samples(GRID, {}, 'x,y,z'), 'samples need x, y, z and a value'],
    [samples(RISING, { value: 'dB' }), 'there is no column "dB"; the columns are "x", "y", "z", "level"'],
    [samples(RISING, { value: '9' }), 'there is no column 9; the table has 4'],
    [samples(RISING, { voronoi: true }), 'but not both'],
    [{ name: 'a.obj', data: obj({ p: cube(0, 0, 0, 1) }) }, 'a.obj: a field needs samples'],
  ])('are refused with a cause, %#', async (input, message) => {
    await expect(run([{ ...input, settings: { above: 1, ...input.settings } }])).rejects.toThrow(message);
  });

  it('ask for a threshold if they have none, unlike a scan', async () => {
    const issueOf = async (header) =>
      (await run([samples(RISING, {}, header), { name: 'a.obj', data: obj({ p: cube(0, 0, 0, 1) }) }])).features()[0]
        .issues[0].message;
    expect(await issueOf('x,y,z,dB')).toContain('[needs-threshold]');
    expect(await issueOf('x,y,z,intensity')).toContain('[needs-ground]');
  });

  it('follow their unit and placement, and their values do not', async () => {
    const placement = { move: [0, 0, 10], turn: [180, 0, 0] };
    const result = await run([samples(RISING, { above: 3, unit: 0.5, placement })]);
    expect(sum(result.regions())).toBe(2);
    expect(result.featuresAt([1, 1, 10.25]).inside).toEqual(['f/above']);
  });

  it('are brought to the system of the other layers', async () => {
    const rows = lattice([4, 4, 3]).map(([x, y, z]) => [4.365 + x / 500, 51.996 + y / 500, 10 * z, z]);
    const result = await run([
      { name: 'h.city.json', data: cityJson('p', cube(0, 0, 0, 10)) },
      samples(rows, { above: 0.4 }, 'lon,lat,z,v'),
    ]);
    expect(result.select('f & h').size).toBeCloseTo(600, 5);
  });

  it('say which of their settings are not used', async () => {
    const { warnings } = await run([samples(RISING, { above: 1, radius: 2 })]);
    expect(warnings).toEqual(['f.csv: its radius is not used, since its points make a field']);
  });

  it('tell of features that reach beyond their hull, and of no others', async () => {
    const rows = RISING.filter(([x, y]) => x + y <= 4);
    const data = obj({ flush: box(0, 0, 0, 2, 2, 4), out: cube(2, 2, 0, 1) });
    const { warnings } = await run([samples(rows, { above: 1 }), { name: 'a.obj', data }]);
    expect(warnings).toEqual([expect.stringMatching(/nothing is known outside the hull.* 1 feature \(a\/out\)/)]);
  });
});

it.each([
  ['noise', noiseFiles()],
  ['rain', rainFiles()],
])('examples/%s is what its maker writes', (folder, files) => {
  for (const [name, text] of Object.entries(files))
    expect(readFileSync(`examples/${folder}/${name}`, 'utf8')).toBe(text);
});
