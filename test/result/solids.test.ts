import fc from 'fast-check';
import { expect, test } from 'vitest';
import { latticeBoxes, latticeTetrahedra, objectsOf } from './lattice.ts';
import {
  box,
  cityJson,
  cube,
  inThrees,
  obj,
  openEdges,
  overlayFiles,
  overlayOf,
  tetrahedron,
  volumeWithin,
} from './support.ts';

const countsOf = ({ vertices, shells }) => ({
  vertices: vertices.length / 3,
  faces: shells.map((shell) => shell.length),
});

/** Every shell is closed and turned the right way, and each group has its size. */
function expectSound({ groups, step }) {
  for (const { solids, size } of groups) {
    let total = 0;
    for (const { vertices, shells } of solids) {
      expect(vertices.every(Number.isInteger)).toBe(true);
      const points = inThrees(vertices);
      shells.forEach((shell, place) => {
        const rings = shell.flatMap((face) => face.rings);
        expect(openEdges(rings)).toEqual([]);
        expect(rings.every((ring) => ring.length > 2 && new Set(ring).size === ring.length)).toBe(true);
        const volume = volumeWithin(rings.map((ring) => ring.map((vertex) => points[vertex]))) * step ** 3;
        expect(volume > 0).toBe(place === 0);
        total += volume;
      });
    }
    expect(total).toBeCloseTo(size, 4);
  }
}

test('two offset cubes share a solid of 6 faces and 8 vertices', async () => {
  const result = await overlayOf({ p: cube(0, 0, 0, 2), q: cube(1, 0.5, 0.25, 2) });
  const { groups } = result.solids();
  expect(groups.map(({ name, solids }) => [name, ...solids.map(countsOf)])).toEqual([
    ['region-0', { vertices: 14, faces: [9] }],
    ['region-1', { vertices: 8, faces: [6] }],
    ['region-2', { vertices: 14, faces: [9] }],
  ]);
});

test('coplanar faces of different features merge, although their vertices are rounded', async () => {
  const ramp = (from, to) =>
    tetrahedron([
      [from, 0, 0],
      [to, 0, 0],
      [7, 3, 0],
      [5, 1, 11],
    ]);
  const cutter = tetrahedron([
    [-1, 0.3, 1],
    [13, -1, 2],
    [6, 7, 3],
    [4, -3, 7],
  ]);
  const result = await overlayOf({ p: ramp(0, 7), q: ramp(3, 10), cutter });
  const { groups, step } = result.solids({ select: '"a/p" | "a/q"' });
  expect(groups.map(({ solids }) => solids.map(countsOf))).toEqual([[{ vertices: 4, faces: [4] }]]);
  expect(step).toBe(0.1);
});

test('a cavity is an inner shell, also where it touches the outer one along an edge', async () => {
  const wedge = tetrahedron([
    [1, 2, 4],
    [3, 2, 4],
    [2, 1, 3],
    [2, 3, 3],
  ]);
  const result = await overlayOf({ p: cube(0, 0, 0, 4), hollow: cube(1, 1, 1, 1), wedge });
  const solids = result.solids({ select: '"a/p" - "a/hollow" - "a/wedge"' });
  expect(solids.groups[0].solids.map(countsOf)).toEqual([{ vertices: 20, faces: [6, 4, 6] }]);
  expectSound(solids);
});

test('a pierced face has a hole, and a region in two places has two solids', async () => {
  const result = await overlayOf({ plate: box(0, 0, 1, 3, 3, 2), rod: box(1, 1, 0, 2, 2, 3) });
  const [plate, , rod] = result.solids().groups;
  expect(plate.solids[0].shells[0].map(({ rings }) => rings.length).sort()).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 2, 2]);
  expect(rod.solids.map(countsOf)).toEqual(Array(2).fill({ vertices: 8, faces: [6] }));
});

test('faces keep their semantics, and coplanar faces of different kinds stay apart', async () => {
  const result = await overlayFiles({
    'house.json': cityJson('p', cube(0, 0, 0, 2)),
    'shed.obj': obj({ q: box(85002, 446000, 0, 85003, 446002, 2) }),
  });
  const [{ solids, features }] = result.solids({ select: '*' }).groups;
  const surfaces = solids[0].shells[0].map(({ surface }) => surface ?? 'none').sort();
  expect(surfaces).toEqual(['GroundSurface', 'RoofSurface', ...Array(3).fill('WallSurface'), ...Array(5).fill('none')]);
  expect(countsOf(solids[0]).vertices).toBe(12);
  expect(features).toEqual(['house/p', 'shed/q']);
});

test('digits are added until a thin part survives, and one too thin for any file is reported', async () => {
  const far = 1e11;
  const pokingBy = (reach) => {
    const slope = tetrahedron([
      [0, 0, 0],
      [reach, 0, 1],
      [0, reach, 0],
      [0, 0, -reach],
    ]);
    return overlayOf({ slope, block: box(0, 0, 0, 1, 1, 1) });
  };
  const thin = (await pokingBy(1000)).solids();
  expect([thin.groups.length, thin.warnings]).toEqual([3, []]);
  expect(thin.step).toBeLessThan(0.01);

  const result = await pokingBy(far);
  const { groups, warnings } = result.solids();
  expect(result.regions()).toHaveLength(3);
  expect(groups.map(({ name }) => name)).toEqual(['region-0', 'region-2']);
  expect(warnings).toEqual([expect.stringMatching(/^region-1 \(a\/slope, a\/block\): it is too thin/)]);
  for (const { solids } of groups) expect(openEdges(solids[0].shells[0].flatMap(({ rings }) => rings))).toEqual([]);
});

test('regions and selections of lattice solids are sound, whole or cut by a rectangle', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(latticeTetrahedra, latticeBoxes.map(objectsOf)),
      fc.constantFrom(undefined, [1, 0.5, 3, 2]),
      fc.constantFrom('*', 'atleast(2)', '* - atleast(2)', '"a/f0" ^ "a/f1"'),
      async (objects, bbox, select) => {
        const result = await overlayOf(objects, { bbox });
        const [regions, selection] = [result.solids(), result.solids({ select })];
        expectSound(regions);
        expectSound(selection);
        expect(regions.groups).toHaveLength(result.regions().length);
        expect(selection.groups.reduce((sum, { size }) => sum + size, 0)).toBeCloseTo(result.select(select).size, 9);
      },
    ),
    { seed: 3, numRuns: Number(process.env.RUNS ?? 60) },
  ));

test('any lattice box comes back with 6 faces and 8 vertices, whatever cuts it', () =>
  fc.assert(
    fc.asyncProperty(latticeTetrahedra, async (objects) => {
      const result = await overlayOf({ ...objects, block: box(0, 1, 0, 3, 2, 2) });
      const { groups } = result.solids({ select: '"a/block"' });
      expect(groups.map(({ solids }) => solids.map(countsOf))).toEqual([[{ vertices: 8, faces: [6] }]]);
    }),
    { seed: 4, numRuns: 30 },
  ));
