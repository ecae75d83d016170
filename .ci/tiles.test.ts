/** A real city by `split`, GNU parallel and `merge`, with the commands that `split` prints, against one run. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';

const CITIES = resolve('../shared/cases/cities');
const TABLES = ['clashes', 'gaps', 'contacts', 'relations', 'features', 'totals'];

/** Runs shell commands in a new folder, with the built command on the path. */
function workplace() {
  const cwd = mkdtempSync(join(tmpdir(), 'tetralay-tiles-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  mkdirSync(join(cwd, 'bin'));
  const script = `#!/bin/sh\nexec '${process.execPath}' '${resolve('dist/cli/main.js')}' "$@"\n`;
  writeFileSync(join(cwd, 'bin/tetralay'), script, { mode: 0o755 });
  const env = { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH };
  const attempt = (command) => spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' });
  const run = (command) => {
    const { status, stdout, stderr } = attempt(command);
    expect(status, `${command}\n${stderr}`).toBe(0);
    return stdout;
  };
  return { attempt, run, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

/** Sums are taken in another order, so their last digits may differ. */
function expectSame(merged, whole, place) {
  if (typeof whole === 'number' && typeof merged === 'number')
    return expect(Math.abs(merged - whole), place).toBeLessThanOrEqual(1e-9 * Math.max(1, Math.abs(whole)));
  if (typeof whole !== 'object' || whole === null) return expect(merged, place).toBe(whole);
  expect(Object.keys(merged ?? {}).sort(), place).toEqual(Object.keys(whole).sort());
  for (const key of Object.keys(whole)) expectSame(merged[key], whole[key], `${place}.${key}`);
}

const outputs = (prefix) => TABLES.map((table) => `--${table} ${prefix}-${table}.json`).join(' ');

describe.each([
  ['delft-tunnel', 'houses', 'tunnel', '--tile 40'],
  ['bag-shifted', 'a', 'b', '--count 7'],
])('%s in tiles', (city, first, second, tiling) => {
  const files = [first, second].map((layer) => `'${join(CITIES, city, layer)}.city.json'`).join(' ');
  const questions = `--clearance 1.5 --tolerance 0.05 --section 2 --select '${first} & ${second}' --by ${first}.id`;

  it('gives the report and the tables of one run, and names a tile that is missing', () => {
    const { attempt, run, read } = workplace();
    run(`tetralay overlay ${files} ${questions} --report whole.json ${outputs('whole')}`);
    const printed = run(`tetralay split ${files} ${questions} ${tiling} --out 'my tiles'`);
    const [parallel, merge] = [/^ +parallel .*/m, /^ +tetralay merge .*/m].map((line) => line.exec(printed)?.[0]);
    run(parallel);
    run(`${merge} ${outputs('merged')}`);

    const [merged, whole] = ['report.json', 'whole.json'].map((name) => JSON.parse(read(name)));
    expect(merged.tiles.length).toBeGreaterThan(3);
    expect(whole.selection.volume).toBeGreaterThan(0);
    for (const field of ['features', 'regions', 'contacts', 'gaps', 'selection', 'totals', 'section', 'warnings'])
      expectSame(merged[field], whole[field], field);
    for (const table of TABLES)
      expectSame(JSON.parse(read(`merged-${table}.json`)), JSON.parse(read(`whole-${table}.json`)), table);

    const earlier = read('my tiles/tile-0001.json');
    run("rm 'my tiles/tile-0001.json' report.json");
    const { status, stderr } = attempt(merge);
    expect(status).not.toBe(0);
    expect(stderr).toContain('tile-0001');
    expect(attempt('test -e report.json').status).toBe(1);

    run("tetralay overlay 'my tiles/tile-0001.tetralay' --report 'my tiles/tile-0001.json'");
    expect(read('my tiles/tile-0001.json')).toBe(earlier);
  }, 300_000);
});
