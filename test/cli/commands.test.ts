import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { writeOutputs } from '../../src/cli/files.ts';
import { box, cube, obj } from '../result/support.ts';
import { reportOf, tetralay, TWO_CUBES, workIn } from './support.ts';

const near = (value) => expect.closeTo(value, 9);
const SHEET = 'o sheet\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n';

describe('overlay', () => {
  test('prints a summary with the largest clashes, and writes every output', async () => {
    workIn(TWO_CUBES);
    const outputs =
      '--out o.obj --out o.city.json --network n.node --clashes c.csv --relations r.json --report all.csv';
    const { status, stdout } = await tetralay(`overlay a.obj b.obj --select a-b --at 1.5,1.5,2 ${outputs}`);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Selection +a-b, volume 7\.000\nAt 1.5,1.5,2 +in b\/q, on the boundary of a\/p/);
    expect(stdout).toMatch(/1\.000 +0\.333 +12\.5% +12\.5% +a\/p +b\/q/);
    expect(readdirSync('.').join(' ')).toBe('a.obj all.csv b.obj c.csv n.ele n.node o.city.json o.obj r.json');
    expect((await tetralay('overlay a.obj b.obj --min-thickness 0.5')).stdout).toContain('0 clashes; 1 more hidden');
  });

  test('lists a skipped feature, and fails on it only with --strict', async () => {
    workIn({ ...TWO_CUBES, 'c.obj': SHEET });
    expect(await tetralay('overlay a.obj c.obj -q')).toMatchObject({
      status: 0,
      stdout: '',
      stderr: expect.stringContaining('c/sheet was skipped'),
    });
    expect((await tetralay('overlay a.obj c.obj --strict')).status).toBe(1);
  });

  test("gives each layer its own settings, before every layer's", async () => {
    workIn({ ...TWO_CUBES, 'bolt.obj': obj({ m: cube(0, 0, 0, 500) }), 'bar.obj': obj({ r: box(-3, 0, 0, 5, 2, 2) }) });
    const moved = await reportOf(
      'overlay a.obj b.obj bolt.obj --unit bolt=mm --unit m --move b=-1,-1,-1 --select atleast(3)',
    );
    expect(moved.regions.map(({ volume }) => volume)).toEqual([near(7.875), near(0.125)]);
    expect(
      (await reportOf('overlay a.obj bar.obj --turn bar=90 --move bar=0,4 --select a&bar')).selection.volume,
    ).toEqual(near(4));
    const projected = await reportOf('overlay a.obj', '--crs', '+proj=utm +zone=31 +units=m');
    expect(projected.crs).toContain('+proj=utm');
  });

  test('saves a project that opens without its files, and that flags overrule', async () => {
    workIn(TWO_CUBES);
    const saved = await reportOf(
      'overlay a.obj b.obj --move b=0.5,0,0 --select a&b --tolerance 0.01 --save-project w.tetralay',
    );
    workIn({ 'w.tetralay': readFileSync('w.tetralay') });
    expect(await reportOf('overlay w.tetralay')).toEqual(saved);
    expect((await reportOf('overlay w.tetralay --move b=0,0,0')).selection).toEqual({
      expression: 'a&b',
      volume: near(1),
    });
  });

  test('the flags for tables and storeys take effect, and a project keeps them', async () => {
    const row = 'Łódź;POINT (9 9);POLYGON ((0 0,1 0,1 1,0 1,0 0));1,500;1';
    workIn({ 'a.csv': iconv.encode(`id;centre;outline;building:levels;gap\n${row}`, 'cp1250') });
    const flags = '--encoding 1250 --columns outline --decimal comma --level-height 4 --min-height gap';
    const saved = await reportOf(`overlay a.csv --crs local ${flags} --save-project w.tetralay`);
    expect(saved).toMatchObject({ regions: [{ features: ['a/Łódź'], volume: near(5) }], warnings: [] });
    expect(await reportOf('overlay w.tetralay')).toEqual(saved);
  });

  test.each([
    ['missing.obj', /missing\.obj: it cannot be read: no such file/],
    ['--report .', /it is a folder/],
    ['--out o.dwg', /o\.dwg: .* use one of \.city\.json/],
    ['--out none/o.obj', /none\/o\.obj: it cannot be written/],
    ['--out o.obj --out ./o.obj', /two outputs/],
    ['--report - --clashes -', /Only one output/],
    ['--out o.obj --select a&c', /no layer or feature "c"/],
    ['--crs ab=local', /no layer "ab"\. Did you mean a\?/],
    ['--ground terrain', /The layers are a, b/],
    ['--unit b=parsec', /--unit b=parsec: It must be/],
    ['--bbox 2,0,1,1', /minimum below its maximum/],
    ['--tolerance -1', /0 or more/],
    ['--workers 1.5', /whole number/],
    ['--save-project work.zip', /ends in \.tetralay/],
  ])('refuses %s and writes nothing', async (flags, message) => {
    workIn(TWO_CUBES);
    const { refusal, stdout } = await tetralay(`overlay a.obj b.obj ${flags}`);
    expect(refusal).toMatch(message);
    expect([stdout, readdirSync('.')]).toEqual(['', ['a.obj', 'b.obj']]);
  });
});

describe('files', () => {
  test('an input is not overwritten under any of its names', async () => {
    workIn({ ...TWO_CUBES, 'mesh.poly': '0\n', 'mesh.node': '' });
    symlinkSync('a.obj', 'soft.obj');
    linkSync('a.obj', 'hard.obj');
    symlinkSync('.', 'here');
    for (const name of ['a.obj', 'soft.obj', 'hard.obj', 'here/a.obj']) {
      expect((await tetralay(`overlay a.obj --out ${name}`)).refusal).toBe(
        `${name}: this would overwrite the input a.obj`,
      );
    }
    expect((await tetralay('validate soft.obj --report a.obj')).refusal).toMatch(/overwrite/);
    expect((await tetralay('overlay mesh.poly --network mesh.ele')).refusal).toMatch(/overwrite the input mesh\.node/);
    expect(readFileSync('a.obj', 'utf8')).toBe(TWO_CUBES['a.obj']);
  });

  test('an output that is a link stays one', async () => {
    workIn(TWO_CUBES);
    mkdirSync('out');
    symlinkSync('out/real.json', 'link.json');
    await tetralay('overlay a.obj --report link.json');
    expect([lstatSync('link.json').isSymbolicLink(), existsSync('out/real.json')]).toEqual([true, true]);
  });

  test('files that belong together are written together or not at all', () => {
    workIn({ 'n.node': 'earlier' });
    const data = new Uint8Array(3);
    expect(() =>
      writeOutputs([
        { name: 'n.node', data },
        { name: 'none/n.ele', data },
      ]),
    ).toThrow(/cannot be written/);
    expect([readdirSync('.'), readFileSync('n.node', 'utf8')]).toEqual([['n.node'], 'earlier']);
  });
});

test('validate gives the codes and fails on an invalid feature', async () => {
  const { points, faces } = cube(0, 0, 0, 1);
  workIn({ ...TWO_CUBES, 'open.obj': obj({ '\x1b[2Jlid': { points, faces: faces.slice(1) } }) });
  expect(await tetralay('validate a.obj')).toMatchObject({ status: 0, stdout: '1 feature: 1 valid, 0 invalid\n' });
  const { status, stdout } = await tetralay('validate a.obj open.obj --report v.csv');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^open\/\?\[2Jlid: 302 /)]);
  expect(readFileSync('v.csv', 'utf8')).toMatch(/"a\/p",,true.*\r\n.*false,302,/);
  expect((await reportOf('validate a.obj open.obj')).features.map(({ valid }) => valid)).toEqual([true, false]);
});

describe('merge', () => {
  async function tiles() {
    workIn(TWO_CUBES);
    const boxes = { sw: '-1,-1,1.5,1.5', se: '1.5,-1,4,1.5', nw: '-1,1.5,1.5,4', ne: '1.5,1.5,4,4' };
    for (const [name, bbox] of Object.entries(boxes))
      await tetralay(`overlay a.obj b.obj --bbox ${bbox} --report ${name}.json`);
  }

  test('adds up tiles, also in stages', async () => {
    await tiles();
    expect((await tetralay('merge sw.json se.json nw.json --report most.json')).status).toBe(0);
    const { regions, features } = await reportOf('merge most.json ne.json');
    expect([...regions, ...features].map(({ volume }) => volume)).toEqual([7, 1, 7, 8, 8].map(near));
  });

  test('refuses reports that do not add up', async () => {
    await tiles();
    await tetralay('overlay a.obj b.obj --report whole.json');
    await tetralay('overlay a.obj b.obj --bbox 5,5,6,6 --tolerance 1 --report loose.json');
    const text = readFileSync('ne.json', 'utf8');
    writeFileSync('newer.json', text.replace('"version": 1', '"version": 2'));
    writeFileSync('broken.json', text.replace('"volume"', '"size"'));
    const refusals = {
      'sw.json': /count twice/,
      'whole.json': /--bbox/,
      'loose.json': /its tolerance is 1/,
      'a.obj': /a\.obj: .*JSON/,
      'newer.json': /newer Tetralay/,
      'broken.json': /features\.0\.volume/,
    };
    for (const [name, message] of Object.entries(refusals))
      expect((await tetralay(`merge sw.json ${name}`)).refusal).toMatch(message);
  });
});
