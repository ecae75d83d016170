import { mkdirSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workIn } from '../cli/support.ts';
import { sceneInPlan, sceneInSpace } from './scenes.ts';
import { expectAsOneRun, jsonAt, splitAndRun } from './support.ts';

const TABLES = ['clashes', 'gaps', 'contacts', 'relations', 'features', 'totals', 'changes'];

/** For a longer search: MERGE_RUNS=500 MERGE_SEED=7 */
const RUNS = {
  seed: Number(process.env.MERGE_SEED ?? 1),
  numRuns: Number(process.env.MERGE_RUNS ?? 12),
  endOnFailure: true,
};

const sumOf = (items, name) => items.reduce((sum, item) => sum + item[name], 0);

test.each([
  ['3D', sceneInSpace, [...TABLES, 'faces', 'passages']],
  ['2D', sceneInPlan, TABLES],
])(
  'a %s scene that is split, run and merged gives the report and every table of one run',
  async (_, scenes, tables) => {
    workIn({});
    const top = process.cwd();
    let count = 0;
    const divisions = fc.constantFrom('--tile 4', '--tile 4', '--tile 2', '--count 3');
    const property = fc.asyncProperty(scenes, divisions, async ({ files, words }, division) => {
      mkdirSync(`${top}/${++count}`);
      process.chdir(`${top}/${count}`);
      for (const [name, data] of Object.entries(files)) writeFileSync(name, data);
      const all = [...Object.keys(files), '--crs', 'local', ...words];
      await splitAndRun('tiles', ...all, ...division.split(' '));
      const { tiles, report } = await expectAsOneRun('tiles', all, tables, { ofBoth: ['--fail-on-clash'] });

      const clashes = jsonAt('one-clashes.json').rows;
      const counts = ['features', 'contacts', 'gaps'];
      expect(counts.map((name) => sumOf(tiles, name))).toEqual(counts.map((name) => report[name].length));
      expect(sumOf(tiles, 'clashes')).toBe(clashes.length);
      expect(sumOf(tiles, 'clashSize')).toBeCloseTo(sumOf(clashes, report.dimension === 3 ? 'volume' : 'area'), 8);
    });
    await fc.assert(property, RUNS);
  },
  600_000,
);
