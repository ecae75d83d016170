import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { reportOf, tetralay, workIn } from '../cli/support.ts';
import { box, obj, planOf, tetrahedron } from '../result/support.ts';
import { tunnel } from './scenes.ts';
import { expectAsOneRun, jsonAt, runTile, splitAndRun } from './support.ts';

const near = (value) => expect.closeTo(value, 9);

describe('walls that face each other across a border', () => {
  const files = { 'a.obj': obj({ p: box(0, 0, 0, 3.998, 3, 2), q: box(4.002, 1, 0, 7, 4, 3) }) };

  test('are a contact in tiles', async () => {
    workIn(files);
    await splitAndRun('tiles', 'a.obj', '--tile', '4', '--tolerance', '0.01');
    const { contacts, features } = await reportOf('merge tiles');
    expect(contacts).toEqual([{ features: ['a/p', 'a/q'], area: near(4) }]);
    expect(features.map(({ surface }) => surface.shared)).toEqual([near(4), near(4)]);
  });

  test.each([3.998, 4, 4.002])('are a contact in rectangles that meet at %f', async (cut) => {
    workIn(files);
    await tetralay(`overlay a.obj --tolerance 0.01 --bbox -1,-1,${cut},9 --report west.json`);
    await tetralay(`overlay a.obj --tolerance 0.01 --bbox ${cut},-1,9,9 --report east.json`);
    const { contacts, warnings } = await reportOf('merge west.json east.json');
    expect([contacts, warnings]).toEqual([[{ features: ['a/p', 'a/q'], area: near(4) }], []]);
  });

  test('are a contact in plan, and through the library', async () => {
    const shapes = { p: [0, 0, 3.998, 3], q: [4.002, 1, 7, 4] };
    const west = await planOf(shapes, { bbox: [-1, -1, 4, 9] });
    expect(west.contacts({ tolerance: 0.01 })).toEqual([{ features: ['a/p', 'a/q'], size: near(1) }]);
  });
});

test('a clash over the corner of four tiles is one row, measured whole', async () => {
  workIn({ 'a.obj': obj({ slab: box(1, 1, 0, 7, 7, 1), block: box(2, 2, 0.5, 6, 6, 3) }) });
  expect(await splitAndRun('tiles', 'a.obj', '--tile', '4')).toHaveLength(4);
  const { rows } = JSON.parse((await tetralay('merge tiles --clashes -')).stdout);
  const measures = { volume: near(8), thickness: near(16 / 40), depth: near(0.5), share_of_a: near(8 / 36) };
  expect(rows).toMatchObject([{ ...measures, kind: 'penetration', min_x: 2, max_y: 6 }]);
});

test('a clash that is deepest between its corners has that depth, wherever tiles cut it', async () => {
  // They share a bar of 10 by 1 with a thin tail. The bar's top is the first's, and its ends are the second's.
  const hook = 'POLYGON((-5 0,15 0,15 1,0.001 1,0.001 20,-5 20,-5 0))';
  workIn({ 'a.wkt': `${hook}\nPOLYGON((0 0,10 0,10 25,0 25,0 0))\n` });
  await splitAndRun('tiles', 'a.wkt', '--tile', '6');
  for (const command of ['overlay a.wkt', 'merge tiles'])
    expect(JSON.parse((await tetralay(`${command} --clashes -`)).stdout).rows[0].depth).toBeCloseTo(5, 3);
});

test('solids that touch only along an edge in a border, or only at a corner of tiles, are related', async () => {
  workIn({
    'a.obj': obj({
      p: box(3, 3, 0, 4, 4, 1),
      q: box(4, 4, 0, 5, 5, 1),
      r: box(4, 3, -1, 5, 4, -0.5),
      s: box(4, 2, 1, 5, 3, 2),
    }),
  });
  await splitAndRun('tiles', 'a.obj', '--tile', '4');
  expect(JSON.parse((await tetralay('merge tiles --relations -')).stdout).rows).toEqual([
    { a: 'a/p', relation: 'touches-edge', b: 'a/q' },
    { a: 'a/p', relation: 'touches-point', b: 'a/s' },
  ]);
});

test('a line that passes outside the corner of a tile has no stretch in it', async () => {
  const line = { type: 'LineString', coordinates: [[3, 7, 0.5], [7, 3, 0.5]] }; // prettier-ignore
  workIn({
    'a.obj': obj({ p: box(1, 1, 0, 2, 2, 1), q: box(3.2, 6.2, 0, 3.8, 6.8, 1) }),
    'cable.geojson': JSON.stringify({ type: 'Feature', properties: {}, geometry: line }),
  });
  const words = ['a.obj', 'cable.geojson', '--crs', 'local'];
  await splitAndRun('tiles', ...words, '--tile', '4');
  await expectAsOneRun('tiles', words, ['passages', 'relations']);
  expect(jsonAt('all-passages.json').rows.map(({ length }) => length / Math.SQRT2)).toEqual([0.2, 0.6, 3.2].map(near));
});

test('a solid that encloses nothing has no gaps, also if it crosses a border', async () => {
  const flat = tetrahedron([[1, 1, 0], [7, 1, 0], [1, 3, 0], [6, 3, 0]]); // prettier-ignore
  workIn({ 'a.obj': obj({ flat, p: box(2, 1, 0.25, 3, 2, 1) }) });
  const words = ['a.obj', '--clearance', '0.5'];
  await splitAndRun('tiles', ...words, '--tile', '4');
  expect((await expectAsOneRun('tiles', words, ['gaps'])).report.gaps).toEqual([]);
});

test('a tunnel that tiles have only in part is measured, compared and looked into as a whole', async () => {
  const line = { type: 'LineString', coordinates: [[-3, 1.5, 0.5], [9, 1.5, 0.5]] }; // prettier-ignore
  workIn({
    'old.obj': tunnel([1, 0, 0]),
    'new.obj': tunnel([1.2, 0, 0]),
    // The first clashes in one tile and is near in the next. The second is equally near all along.
    'houses.obj': obj({ p: box(-2, 0, 1.25, 6, 0.8, 2), q: box(-3, 2.5, 0, 9, 3, 1), r: box(-1, 0, 0.5, 0, 1.1, 2) }),
    'cable.geojson': JSON.stringify({ type: 'Feature', properties: {}, geometry: line }),
  });
  const words = 'old.obj new.obj houses.obj cable.geojson --crs local --clearance 0.6 --compare old,new --at 5,1.5,0.5';
  const tiles = await splitAndRun('tiles', ...words.split(' '), '--tile', '4');
  expect(tiles.some((tile) => readFileSync(`${tile}.json`, 'utf8').includes('"isPart":true'))).toBe(true);
  const tables = ['clashes', 'gaps', 'faces', 'changes', 'passages', 'relations'];
  const { report } = await expectAsOneRun('tiles', words.split(' '), tables);
  expect(report.changes.rows).toMatchObject([{ kind: 'changed', depth: 0.2 }]);
  expect(report.points[0].inside).toEqual(['old/tunnel', 'new/tunnel']);
});

describe('questions', () => {
  const row = (y, z) => Object.fromEntries([0, 3, 6, 9].map((x) => [`n${x}`, box(x, y, z, x + 2.5, y + 2, z + 2)]));
  const files = { 'a.obj': obj(row(0, 0)), 'b.obj': obj({ ...row(1, 1), film: box(0, 0, -1, 9, 1, 0.005) }) };

  test('named checks, marks and the baseline of a project come through', async () => {
    workIn(files);
    await tetralay('overlay a.obj b.obj --between a --and b --save-check across --save-project p.tetralay');
    await tetralay(
      'overlay p.tetralay --between a --and a --clearance 0.5 --save-check within --save-project p.tetralay',
    );
    await tetralay('overlay p.tetralay --search n3 --accept fine --save-project p.tetralay');
    await splitAndRun('tiles', 'p.tetralay', '--tile', '4');
    const { report, status } = await expectAsOneRun('tiles', ['p.tetralay'], ['clashes', 'gaps'], {
      ofBoth: ['--fail-on-clash'],
    });
    expect([status, ...report.checks]).toEqual([
      4,
      { name: 'across', clashes: 7, open: 5 },
      { name: 'within', clashes: 0, gaps: 3, open: 1 },
    ]);
    await expectAsOneRun('tiles', ['p.tetralay'], ['clashes'], { ofBoth: ['--run-check', 'within'] });
  });

  test('those that need no new measuring can be asked of merge itself', async () => {
    workIn(files);
    await splitAndRun('tiles', 'a.obj', 'b.obj', '--tile', '4', '--clearance', '1');
    const ofBoth = '--select a&"b/n9" --by b.id --between b --clearance 0.5 --min-thickness 0.1 --group-by element';
    await expectAsOneRun('tiles', ['a.obj', 'b.obj'], ['clashes', 'gaps', 'totals'], { ofBoth: ofBoth.split(' ') });
    const refusals = {
      '--clearance 2': /not measured all gaps up to 2/,
      '--tolerance 0.1': /tolerance is 0, and not 0\.1/,
      '--changes x.csv': /--compare/,
      '--totals x.csv': /--by/,
      '--out x.obj': /no shapes/,
      '--clashes x.bcf': /no shapes/,
      '--report x.html': /no shapes/,
    };
    for (const [words, message] of Object.entries(refusals))
      expect((await tetralay(`merge tiles ${words}`)).refusal).toMatch(message);
  });

  test('a name that no tile has is refused by merge, in the words of one run', async () => {
    workIn(files);
    await splitAndRun('tiles', 'a.obj', 'b.obj', '--tile', '4');
    for (const words of ['--select a[hieght>2]', '--by a.di', '--between "b/nothing"']) {
      const { refusal } = await tetralay(`overlay a.obj b.obj ${words}`);
      expect([refusal, (await tetralay(`merge tiles ${words}`)).refusal]).toEqual([expect.any(String), refusal]);
    }
    const ofBoth = ['--between', 'a[id="n7"]', '--strict', '--fail-on-clash'];
    expect((await expectAsOneRun('tiles', ['a.obj', 'b.obj'], [], { ofBoth })).status).toBe(1);
  });

  test('a tile refuses what reaches beyond its margin, and gives the same bytes every time', async () => {
    workIn(files);
    const [tile] = await splitAndRun('tiles', 'a.obj', 'b.obj', '--tile', '4', '--margin', '0.5');
    for (const words of ['--clearance 0.6', '--tolerance 0.6'])
      expect((await tetralay(`overlay ${tile}.tetralay ${words}`)).refusal).toMatch(/only what lies within 0\.5/);
    expect((await tetralay(`overlay ${tile}.tetralay --bbox 0,0,1,1`)).refusal).toMatch(/rectangle/);
    const before = readFileSync(`${tile}.json`, 'utf8');
    await runTile(tile, '--workers', '2');
    expect(readFileSync(`${tile}.json`, 'utf8')).toBe(before);
    expect(jsonAt(`${tile}.json`)).toMatchObject({ version: 1, tile: { index: 0 } });
  });
});
