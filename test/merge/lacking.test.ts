import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { reportOf, tetralay, workIn } from '../cli/support.ts';
import { box, obj } from '../result/support.ts';
import { jsonAt, runTile, splitAndRun } from './support.ts';

/** Three tiles in a row, with a cube in each and a bar through all. */
async function threeTiles() {
  const cubes = Object.fromEntries([1, 5, 9].map((x) => [`c${x}`, box(x, 1, 0, x + 1, 2, 1)]));
  workIn({ 'a.obj': obj({ ...cubes, bar: box(0.5, 1.5, 0.5, 11, 3, 2) }) });
  return await splitAndRun('tiles', 'a.obj', '--tile', '4');
}

const change = (tile, alter) => writeFileSync(`${tile}.json`, alter(readFileSync(`${tile}.json`, 'utf8')));

const DAMAGES = {
  missing: [(tile) => rmSync(`${tile}.json`), 2, /has no report: /],
  'cut off': [(tile) => change(tile, (text) => text.slice(0, -200)), 2, /cannot be read as a JSON report/],
  empty: [(tile) => change(tile, () => ''), 2, /cannot be read as a JSON report/],
  altered: [(tile) => change(tile, (text) => text.replace('"features":[1,3]', '"features":[1,9]')), 2, /tilePairs\.0/],
  failed: [
    (tile) =>
      change(tile, (text) => text.replace('"stats"', '"faults": [{"features":["a/c5"],"message":"stuck"}], "stats"')),
    3,
    /failed on a\/c5: stuck/,
  ],
};

test.each(Object.entries(DAMAGES))(
  'a tile that is %s is named, and only a part is on offer',
  async (kind, [damage, status, message]) => {
    const tiles = await threeTiles();
    damage(tiles[1]);
    const reports = tiles.map((tile) => `${tile}.json`).filter((path) => existsSync(path));
    for (const source of ['tiles', reports.join(' ')]) {
      const run = await tetralay(`merge ${source} --report all.json --clashes clashes.json`);
      expect(run).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
      expect(run.stderr).toContain(basename(tiles[1]));
      expect(readdirSync('.').sort()).toEqual(['a.obj', 'tiles']);
    }

    const run = await tetralay('merge tiles --partial --report all.json --clashes clashes.json');
    expect(run).toMatchObject({ status: kind === 'failed' ? 3 : 1, stdout: expect.stringContaining('only 2 of 3') });
    const report = jsonAt('all.json');
    expect(report.tiles.map((tile) => tile.status)).toEqual(['done', kind === 'missing' ? kind : 'failed', 'done']);
    expect([report.partial, jsonAt('clashes.json').partial]).toEqual([true, true]);
    expect(report.warnings[0]).toMatch(/only a part/);
    expect(jsonAt('clashes.json').rows).toHaveLength(kind === 'failed' ? 3 : 2);
  },
);

test('reports that do not belong together are named, and not even a part is given', async () => {
  const tiles = await threeTiles();
  const refused = async (source, message) => {
    const run = await tetralay(`merge ${source} --partial --report all.json`);
    expect([run.status, run.stderr, existsSync('all.json')]).toEqual([2, expect.stringMatching(message), false]);
  };
  const all = tiles.map((tile) => `${tile}.json`).join(' ');
  copyFileSync(`${tiles[1]}.json`, 'again.json');
  await refused(`${all} again.json`, /again\.json: the tile \S+ was given already/);

  const [foreign] = await splitAndRun('others', 'a.obj', '--tile', '8');
  await refused(`${all} ${foreign}.json`, /others.*from another split/);
  copyFileSync(`${foreign}.json`, `${tiles[0]}.json`);
  await refused('tiles', /from another split/);
  copyFileSync('again.json', `${tiles[0]}.json`);
  await refused('tiles', /it is the report of the tile/);

  await runTile(tiles[0]);
  await runTile(tiles[2], '--clearance', '0.5');
  await refused('tiles', /its clearance is 0\.5, and that of \S+ is none/);
});

test('the order of the reports, and how they are named, make no difference', async () => {
  const tiles = await threeTiles();
  const { stdout } = await tetralay('merge tiles --report -');
  const backwards = tiles.map((tile) => `${tile}.json`).reverse();
  for (const source of [backwards, ['tiles/tiles.json'], [...backwards, 'tiles/tiles.json']])
    expect((await tetralay(`merge ${source.join(' ')} --report -`)).stdout).toBe(stdout);
  const names = Object.keys(JSON.parse(stdout));
  expect(names.indexOf('tiles')).toBeLessThan(names.indexOf('features'));
  expect((await tetralay(`merge tiles --report ${tiles[0]}.json`)).refusal).toMatch(/overwrite/);
});

test('rectangles that leave a hole are warned of, until it is filled', async () => {
  workIn({ 'a.obj': obj({ p: box(0, 0, 0, 3, 1, 1) }) });
  for (const x of [0, 1, 2]) await tetralay(`overlay a.obj --bbox ${x},0,${x + 1},1 --report ${x}.json`);
  expect((await tetralay('merge 0.json 2.json --report most.json')).stderr).toMatch(/leave a hole within 0,0,3,1/);
  expect((await reportOf('merge most.json 1.json')).warnings).toEqual([]);
  expect((await tetralay('merge 0.json 1.json --clashes x.csv')).refusal).toMatch(/--clashes needs the tiles of/);
});

test('a side whose features all lie beside the rectangle is not called empty', async () => {
  workIn({ 'a.obj': obj({ p: box(0, 0, 0, 1, 1, 1) }), 'b.obj': obj({ q: box(50, 0, 0, 51, 1, 1) }) });
  const run = await tetralay('overlay a.obj b.obj --bbox 0,0,2,2 --between a --and b --strict --fail-on-clash -q');
  expect([run.status, run.stderr]).toEqual([0, '']);
});
