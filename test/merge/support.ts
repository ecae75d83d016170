import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { tetralay } from '../cli/support.ts';

async function succeeding(command, ...more) {
  const run = await tetralay(command, ...more);
  expect(run.refusal ?? run.status, run.stderr).toBe(0);
  return run;
}

export const tilesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.tetralay'))
    .map((name) => `${folder}/${name.replace('.tetralay', '')}`)
    .sort();

export const runTile = (tile, ...words) =>
  succeeding(`overlay ${tile}.tetralay --workers 1 -q --report ${tile}.json`, ...words);

/** Splits into the folder and runs every tile. Gives the tiles' paths without an extension. */
export async function splitAndRun(folder, ...words) {
  await succeeding(`split -q --out ${folder}`, ...words);
  // A project does not hold these, so the command that split prints has them.
  const unsaved = words.filter((word, at) => /^--(at|no-regularise)$/.test(word) || words[at - 1] === '--at');
  for (const tile of tilesIn(folder)) await runTile(tile, ...unsaved);
  return tilesIn(folder);
}

export const jsonAt = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The first place at which two values differ by more than the last digits of a sum, with what each has there. */
export function differenceOf(found, expected, place = '') {
  if (typeof found === 'number' && typeof expected === 'number') {
    // The depth of a change is found by a search, and given to four digits.
    const precision = /changes.*depth$/.test(place) ? 2e-3 : 1e-8;
    if (Math.abs(found - expected) <= precision * Math.max(1, Math.abs(expected))) return undefined;
  } else if (found && expected && typeof found === 'object' && typeof expected === 'object') {
    const names = [...new Set([...Object.keys(found), ...Object.keys(expected)])];
    for (const name of names) {
      const difference = differenceOf(found[name], expected[name], `${place}.${name}`);
      if (difference)
        return { ...difference, within: difference.within ?? JSON.stringify([found, expected]).slice(0, 1500) };
    }
    if (String(Object.keys(found)) === String(Object.keys(expected))) return undefined;
  } else if (found === expected) return undefined;
  return { place, found, expected };
}

const cellsOf = (path) =>
  readFileSync(path, 'utf8')
    .split('\r\n')
    .map((line) => line.split(',').map((cell) => (cell !== '' && !isNaN(cell) ? Number(cell) : cell)));

/** Runs both ways with these words, and expects the same report, tables, warnings and exit status. */
export async function expectAsOneRun(folder, words, tables, { ofMerge = [], ofBoth = [] } = {}) {
  const outputs = (prefix) => [
    ...['report', ...tables].flatMap((table) => [`--${table}`, `${prefix}-${table}.json`]),
    ...['--out', `${prefix}-out.csv`, '-q', ...ofBoth],
  ];
  const one = await tetralay('overlay --workers 1', ...words, ...outputs('one'));
  const all = await tetralay(`merge ${folder}`, ...ofMerge, ...outputs('all'));
  expect(one.refusal).toBeUndefined();
  const said = (run) => ({ ...run, stderr: run.stderr.replaceAll(': all-', ': one-').split('\n').sort() });
  expect(said(all)).toEqual(said(one));

  const { tiles, stats: _, ...merged } = jsonAt('all-report.json');
  const { stats: __, ...whole } = jsonAt('one-report.json');
  expect(differenceOf(merged, whole, 'report')).toBeUndefined();
  for (const table of tables)
    expect(differenceOf(jsonAt(`all-${table}.json`), jsonAt(`one-${table}.json`), table)).toBeUndefined();
  expect(differenceOf(cellsOf('all-out.csv'), cellsOf('one-out.csv'), 'out')).toBeUndefined();
  return { tiles, report: whole, status: one.status };
}
