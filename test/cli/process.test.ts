import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { text } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { TWO_CUBES, workIn } from './support.ts';

const TSX = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
const MAIN = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));

async function run(command, { closeOutput = false, heap = undefined } = {}) {
  const child = spawn(process.execPath, [
    ...(heap ? [`--max-old-space-size=${heap}`] : []),
    '--import',
    TSX,
    MAIN,
    ...command.split(' '),
  ]);
  if (closeOutput) child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  return { status, stderr };
}

test.each([
  ['--help', 0, /^$/],
  ['overlay a.obj --chek', 2, /Did you mean --check/],
  ['overlay bad.obj', 2, /^error: bad\.obj, line 1: .*\n$/m],
])('%s ends with status %i', async (command, status, message) => {
  workIn({ ...TWO_CUBES, 'bad.obj': 'v 1 x 3\n' });
  expect(await run(command)).toEqual({ status, stderr: expect.stringMatching(message) });
});

test('a reader that goes away is no failure, and the files are still written', async () => {
  workIn(TWO_CUBES);
  expect(await run('overlay a.obj b.obj -q --report - --out o.stl', { closeOutput: true })).toEqual({
    status: 0,
    stderr: '',
  });
  expect(existsSync('o.stl')).toBe(true);
});

test('a full heap gives the name of the file and the remedy, and no dump', async () => {
  workIn({ ...TWO_CUBES, 'large.obj': `v 0 0 0\n${'f 1 1 1\n'.repeat(1e6)}` });
  expect(await run('overlay a.obj large.obj -q', { heap: 48 })).toEqual({
    status: 2,
    stderr: expect.stringMatching(
      /^error: large\.obj, a\.obj: there is not enough memory .*tetralay split.*max-old-space-size.*\n$/,
    ),
  });
});

test('work that is large enough for a second process keeps its messages and its status', async () => {
  workIn({ 'bad.obj': `${'\n'.repeat(1e5)}v 1 x 3\n` });
  expect(await run('overlay bad.obj -q', { heap: 128 })).toEqual({
    status: 2,
    stderr: 'error: bad.obj, line 100001: "x" is not a number\n',
  });
});
