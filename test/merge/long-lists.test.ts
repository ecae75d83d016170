import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { scratchIn } from '../../src/cli/merge-files.ts';
import { LongList, NumberedList, scratchInMemory, Sorter } from '../../src/result/merge/long-lists.ts';

test('a sort gives the order of a stable sort, however many runs it takes', () =>
  fc.assert(
    fc.property(
      fc.array(fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 1, maxLength: 3 }), {
        maxLength: 600,
        size: 'max',
      }),
      fc.constantFrom(1, 1000, Infinity),
      (keys, sortSize) => {
        const sorter = new Sorter(scratchInMemory(sortSize));
        const items = keys.map((key, at) => ({ name: key.join(''), at, text: 'a\tb\nc' }));
        items.forEach((item, at) => sorter.add(keys[at], item));
        const sorted = items.toSorted((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
        expect([...sorter]).toEqual(sorted);
        const names = [...new Set(sorted.map(({ name }) => name))];
        expect([...sorter.groups()]).toEqual(names.map((name) => sorted.filter((item) => item.name === name)));
      },
    ),
    { seed: 1, numRuns: 20 },
  ));

test('lists on the disk give back what they were given, and leave no file', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tetralay-'));
  const scratch = scratchIn(folder);
  onTestFinished(() => {
    scratch.close();
    rmSync(folder, { recursive: true });
  });
  const texts = Array.from({ length: 3000 }, (_, at) => 'é😀\ud800\n'.repeat(at === 7 ? 50_000 : at % 90));
  const [list, numbered] = [new LongList(scratch, texts), new NumberedList(scratch)];
  texts.forEach((text, at) => numbered.push(3 * at + 1, text));
  expect([...list]).toEqual(texts);
  for (const at of texts.keys()) expect(numbered.get(3 * ((at * 37) % 3000) + 1)).toBe(texts[(at * 37) % 3000]);
  expect(readdirSync(folder)).toEqual([]);
});
