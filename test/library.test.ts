import { describe, expect, it } from 'vitest';
import { objText } from '../shapes/files.ts';
import { box } from '../shapes/solids.ts';
import * as inNode from '../src/cli/library.ts';
import * as tetralay from '../src/index.ts';

const { overlay, IncrementalOverlay, InputError } = tetralay;
const cube = (low, high) => box([low, low, low], [high, high, high]);
const asMesh = ({ points, faces }) => ({ vertices: points.flat(), faces });
const methodsOf = (object) =>
  Object.getOwnPropertyNames(Object.getPrototypeOf(object)).filter((name) => name !== 'constructor');

// Names may be added to these lists, but never taken away.
describe('the public face', () => {
  it('exports these names, in browsers and in Node', () => {
    const names =
      'IncrementalOverlay InputError SelectionError codeOf darts delaunay drape overlay overlayTins terrainHierarchy trace validate write writeDrape writeTin';
    expect(Object.keys(tetralay).sort().join(' ')).toBe(names);
    expect(Object.keys(inNode).sort().join(' ')).toBe(names);
    expect(Object.keys(tetralay.darts).sort().join(' ')).toBe(
      'boundary degree editable incident insertNode isOnBoundary kOrbit locate network orbit removeBoundaryTriangle removeNode splitTriangle swapEdge',
    );
  });

  it('has these members', async () => {
    expect(methodsOf(new IncrementalOverlay()).sort().join(' ')).toBe('add insertAll insertNext result');
    const result = await overlay([]);
    expect([...Object.keys(result), ...methodsOf(result)].sort().join(' ')).toBe(
      'bbox boundary cells changes checks clashes contactShapes contacts crs dimension faces faults feature features featuresAt figures gaps layers lineLogs lonLat mesh passages planeMap regions relation relations report review section select solids stats surfaces totals transformations warnings',
    );
  });
});

describe('overlay', () => {
  it('takes files and meshes together, and reports its progress', async () => {
    const shares = [];
    const flat = { ...asMesh(cube(1, 3)), id: 'q', faces: Uint32Array.from(cube(1, 3).faces.flat()) };
    const inputs = [
      { name: 'a.obj', data: objText([cube(0, 2)]) },
      { name: 'a', meshes: [flat, asMesh(cube(8, 9))] },
    ];
    const result = await overlay(inputs, { onProgress: (share) => shares.push(share) });
    expect(result.features().map(({ key, size }) => `${key} ${size}`)).toEqual(['a/0 8', 'a2/q 8', 'a2/2 1']);
    expect(result.select('a & a2').size).toBe(1);
    // A slow job also reports from within.
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares).toContain(2 / 3);
    expect(shares.at(-1)).toBe(1);
  });

  it.each([
    [{ vertices: [0, 0], faces: [] }, /^m, mesh 1: .*triples/],
    [{ vertices: [0, 0, 0], faces: [0, 0] }, /whole triangles/],
    [{ vertices: [0, 0, 0], faces: [[0, 0, 7]] }, /face 0 has vertex 7, but there are 1/],
    [{ vertices: [0, 0, NaN], faces: [] }, /NaN cannot be a coordinate/],
  ])('refuses the mesh %j', async (mesh, message) => {
    const error = await overlay([{ name: 'm', meshes: [mesh] }]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

it('keeps an incremental overlay whole when an input is refused, and takes additions in turn', async () => {
  const growing = new IncrementalOverlay({ check: true });
  const adds = [objText([cube(0, 2)]), 'f 1 2 3', objText([cube(1, 3)])].map((data) =>
    growing.add([{ name: 'a.obj', data }]),
  );
  expect((await Promise.allSettled(adds)).map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  growing.insertAll();
  expect(growing.result().select('a & a2').size).toBe(1);
});
