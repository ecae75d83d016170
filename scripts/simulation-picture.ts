// Draws the picture of docs/simulation.md from a .poly file, the mesh that Triangle makes of it, and voxels. It needs
// Triangle on the PATH: npx tsx scripts/simulation-picture.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rectangle } from '../shapes/figures.ts';
import { plcInPlan } from '../src/formats/write/simulation/plc-in-plan.ts';
import { voxelsOf } from '../src/formats/write/simulation/voxels.ts';
import { overlay, write } from '../src/index.ts';
import { subdivisionOf } from '../src/result/result.ts';
import { savePanels, type Shape } from './panels.ts';

const FILLS = ['#a9c3e3', '#f3a873', '#8fcfc1'];
const INK = '#1a2130';

const circle = (x: number, y: number, radius: number, count = 16) =>
  Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((angle) =>
    [x + radius * Math.cos(angle), y + radius * Math.sin(angle)].map((value) => +value.toFixed(2)),
  );
const layer = (name: string, ...rings: number[][][]) => ({
  name,
  data: { type: 'Polygon', coordinates: rings.map((ring) => [...ring, ring[0]]) },
  settings: { crs: 'local' },
});
const result = await overlay([
  layer('plate', rectangle(0, 1, 11, 9), circle(3.5, 5, 1.8, 10)),
  layer('ring', circle(11.5, 5, 4.5, 20), circle(11.5, 5, 2.3, 12)),
]);
const regions = [...result.regions().keys()];

const folder = mkdtempSync(join(tmpdir(), 'picture-'));
writeFileSync(join(folder, 'a.poly'), (await write(result, 'regions', 'a.poly')).files[0].data);
execFileSync('triangle', ['-pq30Aa0.6', join(folder, 'a.poly')]);
const [nodes, cells] = ['node', 'ele'].map((ending) =>
  readFileSync(join(folder, `a.1.${ending}`), 'utf8')
    .split('\n')
    .slice(1)
    .filter((line) => /^\s*\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number).slice(1)),
);
rmSync(folder, { recursive: true });
const meshed = (region: number) =>
  cells.filter((cell) => cell[3] === region).map((cell) => cell.slice(0, 3).map((node) => nodes[node - 1]));

const { points, faces, seeds } = plcInPlan(result, regions, 1e-5);
const segments: Shape = {
  rings: faces.map(({ corners }) => corners.map((at) => points[at])),
  stroke: INK,
  weight: 1.3,
};
const voxels = voxelsOf(subdivisionOf(result), { size: 0.5, first: [0, 0, 0], counts: [32, 20, 1] }, regions);
const squares = (region: number) =>
  [...voxels.keys()]
    .filter((at) => voxels[at] === region)
    .map((at) => [(at % 32) / 2, Math.floor(at / 32) / 2])
    .map(([x, y]) => rectangle(x, y, x + 0.5, y + 0.5));

savePanels('simulation', 'An overlay as a complex with seeds, as a mesh, and as voxels', [16, 10], 17, [
  {
    title: 'The .poly file',
    note: 'A seed in each part, and in each void',
    shapes: [
      segments,
      ...seeds.map(({ at, region }) => ({ rings: [circle(at[0], at[1], 0.3)], fill: FILLS[region], stroke: INK })),
    ],
  },
  {
    title: 'What the mesher makes of it',
    note: 'Every cell has its region’s number',
    shapes: [...regions.map((one) => ({ rings: meshed(one), fill: FILLS[one], stroke: INK, weight: 0.35 })), segments],
  },
  {
    title: 'The .vti file',
    note: 'Each voxel has the region at its centre',
    shapes: regions.map((one) => ({ rings: squares(one), fill: FILLS[one], stroke: '#f4f5f7', weight: 0.6 })),
  },
]);
