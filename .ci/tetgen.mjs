/**
 * Writes reference cases as `.poly` with the built command, has `tetgen -pqA` mesh each, and adds up the tetrahedra of
 * each region. They must have the report's volumes, no tetrahedron may be in an unknown region, and a region may be
 * missing only if the command said so. Where the command warned of thin wedges, TetGen gets the switches
 * that it advised, and a region may differ by what the command says that snapping moved.
 *
 * Arguments are groups or cases of `../shared/cases`. SWITCHES, SNAP and SECONDS_EACH change how each is run.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import process from 'node:process';

const CASES = resolve('../shared/cases');
const COMMAND = resolve('dist/cli/main.js');
const USUAL = ['cities', 'solids', 'bim'];

/** These have so many thin parts that `-q` makes them too large for a routine check, so they are meshed without it. */
const UNREFINED = /bag-|delft-turned|spun-cubes|forty-deep|kinds-of-shape/;

/** A region may differ by this share of its own volume, and this share of all. */
const [OWN_SHARE, TOTAL_SHARE] = [1e-6, 1e-8];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const run = (program, args, cwd) =>
  spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    timeout: 1000 * (process.env.SECONDS_EACH ?? 600),
  });

const rowsOf = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .slice(1)
    .filter((line) => /^\s*\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));

function meshedVolumes(stem) {
  const points = rowsOf(`${stem}.1.node`);
  const volumes = new Map();
  const cells = rowsOf(`${stem}.1.ele`);
  for (const [, apex, ...rest] of cells) {
    const [a, b, c] = rest.slice(0, 3).map((at) => [1, 2, 3].map((i) => points[at - 1][i] - points[apex - 1][i]));
    const volume = sum(
      [0, 1, 2].map((i) => a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])),
    );
    volumes.set(rest[3], (volumes.get(rest[3]) ?? 0) + volume / 6);
  }
  return { volumes, cells: cells.length };
}

/** Gives whether the case holds, and its figures. */
function judge(name, stem) {
  const cwd = join(CASES, name);
  const { args, exit } = JSON.parse(readFileSync(join(cwd, 'expected.json'), 'utf8'));
  if (exit || args[0] !== 'overlay') return [true, 'no overlay to mesh'];
  const words = args.map((word) => word.replace('OUT/', `${stem}-`));
  const more = process.env.SNAP ? ['--snap', process.env.SNAP] : [];
  const made = run(process.execPath, [COMMAND, ...words, ...more, '--out', `${stem}.poly`, '--report', '-'], cwd);
  if (made.status !== 0) return [false, `tetralay ended with ${made.status}: ${made.stderr.trim()}`];
  const warned = /may refuse/.test(made.stderr) ? ', as the command warned' : '';
  const switches =
    (process.env.SWITCHES ?? (UNREFINED.test(name) ? '-pA' : '-pqA')) + (made.stderr.includes('-O0') ? 'O0T1e-12' : '');
  const meshed = run('tetgen', [switches, `${stem}.poly`]);
  if (meshed.status !== 0)
    return [false, `tetgen ended with ${meshed.error?.code ?? meshed.signal ?? meshed.status}${warned}`];

  const { regions } = JSON.parse(made.stdout);
  const { volumes, cells } = meshedVolumes(stem);
  const listed = [...readFileSync(`${stem}.poly`, 'utf8').matchAll(/^# \{"region":(\d+)/gm)].map((match) => +match[1]);
  const total = sum(listed.map((region) => regions[region].volume));
  const differences = listed.map((region) => Math.abs((volumes.get(region) ?? 0) - regions[region].volume));
  const moved = warned ? Number(/moved a volume of ([\d.e-]+),/.exec(made.stderr)?.[1] ?? 0) : 0;
  const wrong = listed.filter(
    (region, i) => differences[i] > OWN_SHARE * regions[region].volume + TOTAL_SHARE * total + moved,
  );
  const unknown = [...volumes.keys()].filter((region) => !listed.includes(region));
  const missing = listed.filter((region) => !volumes.has(region)).length;
  const told = Number(/(\d+) objects? (?:is|are) too thin/.exec(made.stderr)?.[1] ?? 0);
  const figures = `${switches}, ${listed.length} regions, ${missing} too thin, ${cells} tetrahedra, ${(sum(differences) / total).toPrecision(2)} of the volume differs`;
  const faults = [
    wrong.length > 0 && `wrong volume in regions ${wrong.slice(0, 5).join(', ')}`,
    unknown.length > 0 && `${unknown.length} unknown regions`,
    missing !== told && `the command told of ${told} too thin`,
  ].filter(Boolean);
  return [faults.length === 0, [figures, ...faults].join('; ') + warned];
}

const asked = process.argv.length > 2 ? process.argv.slice(2) : USUAL;
const names = asked.flatMap((name) =>
  name.includes('/') ? name : readdirSync(join(CASES, name)).map((one) => `${name}/${one}`),
);
const folder = mkdtempSync(join(tmpdir(), 'tetgen-'));
for (const name of names) {
  const [holds, figures] = judge(name, join(folder, name.replace('/', '-')));
  process.stdout.write(`${holds ? 'ok  ' : 'FAIL'} ${name}: ${figures}\n`);
  if (!holds) process.exitCode = 1;
}
rmSync(folder, { recursive: true });
