import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it, vi } from 'vitest';
import { commandsFor } from '../../src/cli/split/commands.ts';
import { readProject } from '../../src/formats/project.ts';
import { overlay } from '../../src/index.ts';
import { box, obj } from '../result/support.ts';
import { citySequence, footprint, lines, listIn, plots, splitLikeOneRun, workInTree } from './split-support.ts';
import { reportOf, tetralay, TWO_CUBES } from './support.ts';

vi.setConfig({ testTimeout: 60_000 });

/** A slanting bar of 808 triangles, with a square section of 1 by 1 across x. */
function tunnel() {
  const ring = (x) => [0, 1, 1, 0].map((dy, at) => [x, x + 0.25 + dy, at >> 1]);
  const vertices = Array.from({ length: 102 }, (_, x) => ring(x)).flat();
  const sides = Array.from({ length: 404 }, (_, at) => {
    const next = (at & ~3) + ((at + 1) & 3);
    return [at, next, next + 4, at + 4];
  });
  return { points: vertices, faces: [[3, 2, 1, 0], [404, 405, 406, 407], ...sides] };
}

const HOUSES = Object.fromEntries(
  Array.from({ length: 20 }, (_, at) => [`h${at}`, box(5 * at, 5 * at, 0.5, 5 * at + 5, 5 * at + 3, 4)]),
);
const TOWN = {
  'houses.obj': `${obj(HOUSES)}\no roof\nv 7 7 9\nv 30 7 9\nv 7 30 9\nf -3 -2 -1\n`,
  'tunnel.obj': obj({ t: tunnel() }),
};
const contentsOf = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`).toString('hex')]);

it.each(['--tile 10', '--count 7'])('with %s, gives tiles whose regions add up to those of one run', async (how) => {
  workInTree(TOWN);
  const { list, tiles } = await splitLikeOneRun(`houses.obj tunnel.obj ${how}`);
  const sums = new Map();
  for (const { name } of list.tiles) {
    for (const { features, volume } of (await reportOf(`overlay tiles/${name}.tetralay --check --workers 1`)).regions)
      sums.set(String(features), (sums.get(String(features)) ?? 0) + volume);
  }
  const { regions } = await reportOf('overlay houses.obj tunnel.obj --workers 1');
  expect(Object.fromEntries(sums)).toEqual(
    Object.fromEntries(regions.map(({ features, volume }) => [String(features), expect.closeTo(volume, 9)])),
  );
  const parts = tiles.flatMap(({ features }) => features.filter(({ key }) => key === 'tunnel/t'));
  expect(parts.every(({ inTile }) => !inTile.whole)).toBe(true);
  expect(parts.reduce((sum, { body }) => sum + body.faces.length / 3, 0)).toBeLessThan(3 * 812);
  // Of the 121 squares around the tunnel, only those along it are written.
  expect(list.count).toBeLessThan(35);
  const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  expect(list.tiles.filter((a) => list.tiles.some((b) => a !== b && overlap(a.bbox, b.bbox)))).toEqual([]);
});

it('keeps a solid whose faces cross as repair has left it', async () => {
  const pot = box(0, 0, 0, 3, 3, 3);
  const lid = {
    points: [
      [-1, -1, 2],
      [9, -1, 2],
      [-1, 9, 3],
    ],
    faces: [[0, 1, 2]],
  };
  workInTree({ 'a.obj': obj({ p: [{ ...pot, faces: pot.faces.slice(0, -1) }, lid] }) });
  const { whole } = await splitLikeOneRun('a.obj --tile 2');
  expect(whole.features[0].body?.trimmed?.points.some((value) => value % 1 !== 0)).toBe(true);
});

it('balances tiles by work, wherever it lies', async () => {
  const all = [...plots(900), ...plots(100, [5000, 9000])];
  workInTree({ 'a.city.jsonl': citySequence(all, (at) => `b${at}`) });
  await tetralay('split a.city.jsonl --out tiles --count 10 --margin 0');
  const counts = listIn().tiles.map(({ features }) => features);
  expect([counts.length, Math.min(...counts) >= 95, Math.max(...counts) <= 140]).toEqual([10, true, true]);
});

it('stores the questions, with a margin that is wide enough, in a project that older releases refuse', async () => {
  workInTree(TWO_CUBES);
  await tetralay('overlay a.obj b.obj --save-check near --between a --clearance 2.5 --save-project p.tetralay');
  await tetralay('split p.tetralay --out tiles --select a-b --tolerance 0.1 --section 1');
  const data = readFileSync('tiles/tile-0000.tetralay');
  expect(await readProject({ name: 't.tetralay', data })).toMatchObject({
    settings: { bbox: listIn().tiles[0].bbox, tolerance: 0.1, section: 1 },
    selection: 'a-b',
    review: { checks: [{ name: 'near', clearance: 2.5 }] },
    tile: { set: listIn().set, index: 0, count: 1, margin: 2.5 },
  });
  await tetralay('split a.obj --out plain');
  expect(JSON.parse(strFromU8(unzipSync(readFileSync('plain/tile-0000.tetralay'))['project.json'])).version).toBe(2);
});

it('refuses to sum by an attribute that no feature has, and takes one that only the last has', async () => {
  const all = plots(600, [900, 900]).map((plot, at) => footprint(plot, at === 599 ? { use: 'shop' } : { floors: 1 }));
  workInTree({ 'a.geojsonl': lines(all) });
  expect((await tetralay('split a.geojsonl --out tiles --by a.flors')).refusal).toContain('Did you mean a.floors?');
  expect((await tetralay('split a.geojsonl --out tiles --by a.use')).status).toBe(0);
});

it('opens a tile through the library within its rectangle, and refuses what would make it wrong', async () => {
  workInTree(TWO_CUBES);
  await tetralay('split a.obj b.obj --out tiles --tile 2');
  const tile = { name: 't.tetralay', data: readFileSync('tiles/tile-0000.tetralay') };
  expect((await overlay([tile])).select('a | b').size).toBe(9);
  await expect(overlay([tile], { bbox: [0, 0, 3, 3] })).rejects.toThrow('complete only within the rectangle 0,0,2,2');
  const refusalOf = async (more) => (await tetralay(`overlay tiles/tile-0000.tetralay ${more}`)).refusal;
  expect(await refusalOf('a.obj')).toContain('a tile is overlaid by itself');
  expect(await refusalOf('tiles/tile-0001.tetralay')).toContain('only one project');
  expect(await refusalOf('--move 1,0,0')).toContain('when splitting');
  expect(await refusalOf('--grid 0.5')).toContain('all tiles have the grid 1');
  expect((await tetralay('split tiles/tile-0000.tetralay --out again')).refusal).toContain('a tile already');
  expect((await tetralay('validate tiles/tile-0000.tetralay')).refusal).toContain('as they were repaired');
});

it('gives the same bytes twice, and moves aside what another split has left', async () => {
  workInTree({ ...TWO_CUBES, 'tiles/notes.txt': 'mine' });
  for (const out of ['tiles', 'twin']) await tetralay(`split a.obj b.obj --tile 2 --out ${out}`);
  expect(contentsOf('tiles').slice(1)).toEqual(contentsOf('twin'));

  writeFileSync('tiles/tile-0001.json', 'a report');
  await tetralay('split a.obj b.obj --tile 2 --out tiles');
  expect(readdirSync('tiles')).toHaveLength(7);
  const { set } = listIn();
  const { stderr } = await tetralay('split a.obj b.obj --out tiles --tolerance 0.1');
  expect(stderr).toContain('moved to tiles/earlier-1');
  expect(readdirSync('tiles')).toEqual(['earlier-1', 'notes.txt', 'tile-0000.tetralay', 'tiles.json']);
  expect([listIn('tiles/earlier-1').set, readdirSync('tiles/earlier-1').length]).toEqual([set, 6]);
  expect(listIn().set).not.toBe(set);
});

it('refuses bad input with its place, and leaves nothing behind', async () => {
  const good = lines(plots(3000).map((plot) => footprint(plot)));
  const noise = lines(plots(9000).map((plot, at) => footprint(plot, { noise: Math.sin(at), more: Math.cos(at) })));
  workInTree({
    ...TWO_CUBES,
    'cut.geojsonl': good.slice(0, -20),
    'cut.geojsonl.gz': gzipSync(noise).subarray(0, -99),
    'notes/a.md': 'a',
  });
  const refusalOf = async (words) => (await tetralay(`split ${words}`)).refusal;
  expect(await refusalOf('cut.geojsonl --out tiles')).toMatch(/^cut.geojsonl, line 3000: the JSON stops/);
  expect(await refusalOf('cut.geojsonl.gz --out tiles')).toBe('cut.geojsonl.gz: the gzip is damaged or cut off');
  expect(await refusalOf('notes --out tiles')).toBe('notes: the folder holds no model, only a.md');
  expect(await refusalOf('notes --out notes/tiles')).toContain('would become part of the input');
  expect(await refusalOf('a.obj --out b.obj')).toContain('it is a file');
  expect(await refusalOf('a.obj --out tiles --select c')).toContain('"c"');
  expect(await refusalOf('a.obj --out tiles --grid 1e-6 --tile 1e-5')).toContain('Choose a larger --tile');
  expect([existsSync('tiles'), existsSync('notes/tiles')]).toEqual([false, false]);
});

it('removes what a split that was killed has left of an unpacked gzip', async () => {
  workInTree({ ...TWO_CUBES, 'tiles/tetralay-unpacking.part': '{"type":' });
  await tetralay('split a.obj --out tiles');
  expect(readdirSync('tiles').sort()).toEqual(['tile-0000.tetralay', 'tiles.json']);
});

it.each([3, 1200])(
  'prints a job array that a shell runs for each of %i tiles once, whatever the folder is called',
  (count) => {
    workInTree({
      tetralay: '#!/bin/sh\nprintf "%s|" "$@"; echo',
      sbatch: '#!/bin/sh\necho "$1"; for i in 0 2; do SLURM_ARRAY_TASK_ID=$i sh -c "${4#--wrap=}"; done',
    });
    for (const name of ['tetralay', 'sbatch']) chmodSync(name, 0o755);
    const folder = `it's $a "b"`;
    mkdirSync(folder);
    const [, , , sbatch] = commandsFor(`${folder}/`, count, ['--run-check=a b']);
    const output = execFileSync('sh', ['-c', sbatch], { env: { PATH: `.:${process.env.PATH}` }, encoding: 'utf8' });
    const run = (number) =>
      `overlay|${folder}/tile-${number}.tetralay|--workers|1|-q|--run-check=a b|--report|${folder}/tile-${number}.json|`;
    expect(output.trim().split('\n')).toEqual(
      count === 3
        ? ['--array=0-2', run('0000'), run('0002')]
        : ['--array=0-999', ...['0000', '1000', '0002', '1002'].map(run)],
    );
  },
);
