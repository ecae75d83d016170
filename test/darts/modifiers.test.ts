import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { delaunay } from '../../src/delaunay/delaunay.ts';
import * as darts from '../../src/driver/library-darts.ts';
import { cells } from '../../src/network/darts/darts.ts';
import { halfEdgeMesh } from './half-edges.ts';

/** The tests' own arithmetic, in BigInt. Every coordinate here is a multiple of 2^-60. */
const whole = (value) => BigInt(value * 2 ** 60);
const from = (origin) => (point) => [0, 1].map((axis) => whole(point[axis]) - whole(origin[axis]));
function twiceArea([a, b, c]) {
  const [[x, y], [u, v]] = [b, c].map(from(a));
  return x * v - y * u;
}
function isInCircle(triangle, point) {
  const rows = triangle.map(from(point));
  const minor = (i) => rows[(i + 1) % 3][0] * rows[(i + 2) % 3][1] - rows[(i + 1) % 3][1] * rows[(i + 2) % 3][0];
  return rows.reduce((sum, [x, y], i) => sum + (x * x + y * y) * minor(i), 0n) * twiceArea(triangle) > 0n;
}
const sum = (triangles) => triangles.map(twiceArea).reduce((all, one) => all + (one < 0n ? -one : one), 0n);

const STRUCTURES = {
  'our triangulation'(first) {
    const mesh = darts.editable(first.flat());
    const stored = () => [new Set(mesh.triangles()).size, mesh.triangles().length / 3];
    return { mesh, start: mesh.dartAt(), stored };
  },
  'a caller’s half-edges'(first) {
    const { mesh, start, nodes, edges } = halfEdgeMesh(first);
    return { mesh, start, stored: () => [nodes.size, edges.size / 3] };
  },
};

const cornersOf = (mesh, dart) =>
  [dart, mesh.alpha(0, dart), mesh.alpha(0, mesh.alpha(1, dart))].map((one) => [...mesh.position(one)]);
const trianglesOf = (mesh, dart) => cells(mesh, dart).map((one) => cornersOf(mesh, one));
const pointsOf = (triangles) => [...new Map(triangles.flat().map((point) => [point.join(), point])).values()];
const everyDart = (mesh, dart) => darts.orbit(mesh, dart, [0, 1, 2]);
const dartAt = (mesh, start, ...points) =>
  everyDart(mesh, start).find((dart) => points.every((point, i) => `${cornersOf(mesh, dart)[i]}` === `${point}`));
const hullOf = (points) => {
  const { cells } = delaunay(points.flat(), 2);
  return Array.from({ length: cells.length / 3 }, (_, i) => [0, 1, 2].map((slot) => points[cells[3 * i + slot]]));
};

/** A disc of triangles with areas, in which neighbours lie on opposite sides, and nothing stored is out of reach. */
function expectSound(mesh, dart, stored) {
  const all = everyDart(mesh, dart);
  const triangles = trianglesOf(mesh, dart);
  const rim = all.filter((one) => darts.isOnBoundary(mesh, one, 1));
  const inner = all.filter((one) => !rim.includes(one));
  expect(triangles.map(twiceArea)).not.toContain(0n);
  const isFolded = (one) => twiceArea(cornersOf(mesh, one)) * twiceArea(cornersOf(mesh, mesh.alpha(2, one))) > 0n;
  expect(inner.some(isFolded)).toBe(false);
  expect(stored()).toEqual([pointsOf(triangles).length, triangles.length]);
  expect(pointsOf(triangles).length - (inner.length / 4 + rim.length / 2) + triangles.length).toBe(1);
  expect(darts.boundary(mesh, rim[0])).toHaveLength(rim.length / 2);
  return { triangles, inner };
}

/** Small lattices are full of equal, collinear and cocircular points. Tenths are nearly so, which doubles get wrong. */
const runs = (...kinds) =>
  fc.record({
    scale: fc.constantFrom(1, 0.1),
    steps: fc.constantFrom(2, 4, 1000).chain((reach) => {
      const coordinate = fc.integer({ min: -reach, max: reach });
      const step = fc.tuple(fc.constantFrom(...kinds), fc.tuple(coordinate, coordinate), fc.nat());
      return fc.array(step, { maxLength: 26, size: 'max' });
    }),
  });

// prettier-ignore
const FIRST = [[0, 0], [2, 0], [0, 2]];

describe.each(Object.entries(STRUCTURES))('modifiers on %s', (_name, make) => {
  /** Calls `check` after each step, with what there was before it. */
  function forRuns(kinds, check) {
    const done = new Set();
    fc.assert(
      fc.property(runs(...kinds), ({ scale, steps }) => {
        const { mesh, start, stored } = make(FIRST.map((point) => point.map((value) => value * scale)));
        let [dart, before] = [start, trianglesOf(mesh, start)];
        for (const [kind, [x, y], pick] of steps) {
          const all = everyDart(mesh, dart);
          const [point, picked] = [[x * scale, y * scale], all[pick % all.length]];
          const chosen = kind === 'splitTriangle' ? (darts.locate(mesh, picked, point) ?? picked) : picked;
          const at = [...mesh.position(chosen)];
          const given = darts[kind](mesh, chosen, point);
          dart = given ?? dart;
          const { triangles, inner } = expectSound(mesh, dart, stored);
          if (given === undefined) expect(triangles).toEqual(before);
          else done.add(kind);
          if (given !== undefined && /insert|split/.test(kind)) expect([...mesh.position(given)]).toEqual(point);
          check({ mesh, kind, point, at, given, before, triangles, inner });
          before = triangles;
        }
      }),
      { seed: 18, numRuns: 40 },
    );
    expect(done).toEqual(new Set(kinds));
  }

  it('keep every circle empty and the hull filled, over any run of insertions and removals', () => {
    forRuns(['insertNode', 'insertNode', 'removeNode'], ({ kind, point, at, given, before, triangles }) => {
      const others = pointsOf(before).filter((one) => `${one}` !== `${at}`);
      const wanted = kind === 'insertNode' ? pointsOf([...before, [point]]) : others;
      expect(given === undefined).toBe(hullOf(wanted).length === 0);
      if (given === undefined) return;
      expect(pointsOf(triangles).sort()).toEqual(wanted.sort());
      expect(sum(triangles)).toBe(sum(hullOf(wanted)));
      expect(triangles.filter((triangle) => wanted.some((one) => isInCircle(triangle, one)))).toEqual([]);
    });
  });

  it('keep the circles empty of their neighbours’ tips, once the boundary is not convex', () => {
    forRuns(['insertNode', 'insertNode', 'insertNode', 'removeNode', 'removeBoundaryTriangle'], ({ mesh, inner }) => {
      const isBad = (dart) => isInCircle(cornersOf(mesh, dart), cornersOf(mesh, mesh.alpha(2, dart))[2]);
      expect(inner.some(isBad)).toBe(false);
    });
  });

  it('keep a sound triangulation over any run of all five', () => {
    const kinds = ['insertNode', 'insertNode', 'splitTriangle', 'swapEdge', 'swapEdge', 'removeNode'];
    forRuns([...kinds, 'removeBoundaryTriangle'], ({ kind, before, triangles }) => {
      if (kind === 'swapEdge' || kind === 'splitTriangle') expect(sum(triangles)).toBe(sum(before));
      else expect(kind === 'insertNode' ? sum(triangles) >= sum(before) : sum(triangles) <= sum(before)).toBe(true);
    });
  });

  function withPoints(...points) {
    const { mesh, start, stored } = make(FIRST);
    return { mesh, stored, dart: points.reduce((dart, point) => darts.insertNode(mesh, dart, point), start) };
  }

  it('swap a diagonal, but no boundary edge and none that would leave a flat triangle', () => {
    const { mesh, dart } = withPoints([3, 3]);
    expect(darts.swapEdge(mesh, dartAt(mesh, dart, [0, 0], [2, 0]))).toBeUndefined();
    const swapped = darts.swapEdge(mesh, dartAt(mesh, dart, [2, 0], [0, 2]));
    expect(cornersOf(mesh, swapped).slice(0, 2).sort().join(' ')).toBe('0,0 3,3');
    const flat = withPoints([4, 0]);
    expect(darts.swapEdge(flat.mesh, dartAt(flat.mesh, flat.dart, [2, 0], [0, 2]))).toBeUndefined();
  });

  it.each([
    ['inside', [0.5, 0.5], [5, 4]],
    ['on an inner edge', [1, 1], [5, 4]],
    ['on the boundary', [1, 0], [5, 3]],
    ['on a corner', [2, 0], [4, 2]],
  ])('split a triangle at a point %s', (_where, point, counts) => {
    const { mesh, dart, stored } = withPoints([3, 3]);
    const node = darts.splitTriangle(mesh, dartAt(mesh, dart, ...FIRST), point);
    expect([[...mesh.position(node)], stored()]).toEqual([point, counts]);
    expect(darts.splitTriangle(mesh, node, [9, 9])).toBeUndefined();
  });

  it('remove the centre of a circle of points, and a node between two others on the boundary', () => {
    // prettier-ignore
    const circle = [[5, 0], [4, 3], [3, 4], [0, 5]].flatMap(([x, y]) => [[x, y], [-y, x], [-x, -y], [y, -x]]);
    const { mesh, dart, stored } = withPoints(...circle.map((point) => point.map((value) => value + 0)));
    const emptied = FIRST.toReversed().reduce((at, point) => darts.removeNode(mesh, dartAt(mesh, at, point)), dart);
    expect(expectSound(mesh, emptied, stored).triangles).toHaveLength(10);
    const row = withPoints([1, 0]);
    const left = darts.removeNode(row.mesh, dartAt(row.mesh, row.dart, [1, 0]));
    expect(trianglesOf(row.mesh, left).flat().sort()).toEqual(FIRST.toSorted());
  });

  it('refuse a removal that would pinch the triangulation or empty it, and a node in a notch', () => {
    const { mesh, dart, stored } = withPoints([2, 2], [1, 1]);
    const notched = darts.removeBoundaryTriangle(mesh, dartAt(mesh, dart, [0, 0], [2, 0]));
    expect(darts.removeBoundaryTriangle(mesh, dartAt(mesh, notched, [0, 2], [2, 2]))).toBeUndefined();
    expect(darts.insertNode(mesh, notched, [1, 0.5])).toBeUndefined();
    expect(stored()).toEqual([5, 3]);
    expect(darts.insertNode(mesh, dartAt(mesh, notched, [0, 0]), [1.9, 0.5])).toBeDefined();
    const last = withPoints();
    expect(darts.removeBoundaryTriangle(last.mesh, last.dart)).toBeUndefined();
    expect(darts.removeNode(last.mesh, last.dart)).toBeUndefined();
  });
});

describe('darts.editable', () => {
  const square = [0, 0, 4, 0, 4, 4, 0, 4];

  it('takes triangles that turn either way, and keeps the numbers of the points', () => {
    const mesh = darts.editable([...square, 0, 0], [0, 1, 2, 0, 3, 2]);
    const stale = mesh.dartAt(3)!;
    expect(mesh.dartAt(4)).toBeUndefined();
    darts.removeNode(mesh, stale);
    expect(() => darts.removeNode(mesh, stale)).toThrow('dart: expected a dart of this map');
    expect([mesh.dartAt(3), mesh.vertexOf(mesh.dartAt(2)!), [...mesh.triangles()]]).toEqual([undefined, 2, [0, 1, 2]]);
    expect(mesh.vertexOf(darts.insertNode(mesh, mesh.dartAt()!, [3, 1])!)).toBe(5);
  });

  it.each([
    [[0, 0, 1, 1, 2, 2], undefined, 'three points that are not in line'],
    [[0, 0, 1], undefined, 'coordinates: expected one flat list with x and y'],
    [[0, 0, 1, 0, NaN, 1], undefined, 'Point 2: NaN'],
    [square, [0, 1, 4], 'Triangle 0: there is no point 4'],
    [square, [0, 1, 1], 'Triangle 0: it has no area'],
    [square, [0, 1, 2, 0, 1, 3], 'Triangle 1: it overlaps another at the edge from 0 to 1'],
    [[...square, 2, 2], [0, 1, 4, 2, 3, 4], 'not all joined by edges'],
    // A strip that goes round, and comes back to its first corner.
    [
      [0, 0, 4, -1, 2, 3, 9, -3, 2, 8, -1, 4, 3, -3],
      [0, 6, 1, 6, 3, 1, 1, 3, 2, 3, 4, 2, 2, 4, 5, 2, 5, 0],
      'Point 0: its triangles touch there',
    ],
  ])('refuses %j with %j', (points, triangles, message) => {
    expect(() => darts.editable(points, triangles)).toThrow(message);
  });

  it('is asked for by name when a map cannot be changed, and checks the point', () => {
    const fixed = delaunay(square, 2);
    expect(() => darts.swapEdge(fixed as never, 0)).toThrow('map: expected what darts.editable() gives');
    expect(() => darts.insertNode(darts.editable(square), 0, [1e200, 0])).toThrow('point: expected x and y');
  });
});
