import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DisjointSets } from '../../src/geometry/disjoint-sets.ts';
import { areaOf, cross, line, mapSource, overlayMaps, overlaySources, point, polygon } from './support.ts';

const mapOf = async (...layers) => (await overlayMaps(...layers)).planeMap({ enclose: true });
const countsOf = ({ vertices, edges, faces }) => [vertices.length, edges.length, faces.length];
// prettier-ignore
const corners = (low, high) => [[low, low], [high, low], [high, high], [low, high]];
const segments = (ring) => ring.map((from, i) => line(from, ring[(i + 1) % ring.length]));
const LISTS = { vertex: 'vertices', edge: 'edges', face: 'faces' };
function at(map, position) {
  const { kind, index } = map.locate(position);
  return { kind, index, ...map[LISTS[kind]][index] };
}

describe('the input of Seel’s own test', () => {
  const first = [...segments(corners(-5, 5)), line([0, 0], [0, 0])];
  const second = [...segments(corners(-5, 0)), line([-2, -2], [-2, -2])];

  it('gives his counts: 8 vertices, 8 edges and 3 faces', async () => {
    const both = (await mapOf(first, second)).select('a | b').simplify();
    expect(countsOf(both)).toEqual([8, 8, 3]);
    expect(countsOf(await mapOf([...first, ...second]))).toEqual([8, 8, 3]);
    expect(both.faces.map(({ area }) => area).sort()).toEqual([25, 75, Infinity]);
    const { isolated, area } = at(both, [-1, -1]);
    expect([area, isolated.map((vertex) => both.vertices[vertex].position)]).toEqual([25, [[-2, -2]]]);
  });

  it('has in common two edges and a point, and leaves planeMap() as it was', async () => {
    const result = await overlayMaps(first, second);
    expect(countsOf(result.planeMap({ enclose: true }).select('a & b').simplify())).toEqual([4, 2, 1]);
    expect(countsOf(result.planeMap())).toEqual([8, 8, 0]);
    expect(result.planeMap({ enclose: false })).toEqual(result.planeMap());
  });
});

describe('a subdivision', () => {
  it('has holes, islands, and lines that part nothing', async () => {
    const map = await mapOf([...segments(corners(0, 10)), ...segments(corners(2, 4)), line([4, 4], [10, 10])]);
    const areas = map.faces.map(({ rings }) => rings.map((ring) => areaOf(ring.map((i) => map.vertices[i].position))));
    expect(areas.sort()).toEqual([[-100], [100, -4], [4]]);
    const bridge = at(map, [7, 7]);
    expect([bridge.kind, bridge.left, map.faces[bridge.right].area]).toEqual(['edge', bridge.right, 96]);
  });

  it('locates a point exactly, also beyond its network', async () => {
    const map = await mapOf([line([0, 0], [3, 0.9]), line([1, -1], [1, 1]), point(2, 2)]);
    // prettier-ignore
    const points = [[0.1, 0.03], [0.1, 0.030000000000000002], [1, 0.3], [2, 2], [1e9, 0]];
    expect(points.map((one) => at(map, one).kind)).toEqual(['edge', 'face', 'vertex', 'vertex', 'face']);
    expect(() => map.locate([NaN, 0])).toThrow('point: expected');
  });

  it('has a complement, with the unbounded face and without the boundary', async () => {
    const map = await mapOf([polygon(corners(0, 4))], [polygon(corners(2, 6))]);
    const outside = map.select('a').complement().simplify();
    expect(countsOf(outside)).toEqual([4, 4, 2]);
    expect([9, 4, 3].map((x) => at(outside, [x, 3]).selected)).toEqual([true, false, false]);
    expect(at(outside, [3, 3]).support).toEqual([{ feature: 'a/1', layer: 'a', by: 'face' }]);
    expect(countsOf(map.select(() => true).simplify())).toEqual([0, 0, 1]);
    expect(countsOf(map)).toEqual([10, 12, 4]);
  });

  it('takes a caller’s rule, which sees the support and the element', async () => {
    const map = await mapOf([polygon(corners(0, 4))], [line([-1, 2], [5, 2])]);
    const crossings = map.select((support) => support.filter(({ by }) => by === 'edge').length === 2).simplify();
    expect(crossings.vertices.map(({ position }) => `${position}`).sort()).toEqual(['0,2', '4,2']);
    expect(crossings.faces[0].isolated).toEqual([0, 1]);
    const halves = map.select((_, { kind, index }) => kind === 'face' && map.faces[index].area === 8);
    expect(countsOf(halves.simplify())).toEqual([6, 7, 3]);
    expect(() => map.select(3 as never)).toThrow('rule: expected');
  });

  it('is one map for features that are far apart, and ends at a rectangle', async () => {
    const sources = [mapSource('a', [polygon(corners(0, 4)), line([-9, 1], [9, 1]), polygon(corners(50, 51))])];
    expect(countsOf((await overlaySources(sources)).planeMap({ enclose: true }))).toEqual([12, 13, 4]);
    const cut = (await overlaySources(sources, { bbox: [2, -20, 8, 20] })).planeMap({ enclose: true });
    expect(cut.faces.map(({ area }) => area).sort()).toEqual([2, 6, Infinity]);
    expect([1, 3, 7, 9].map((x) => at(cut, [x, 1]).kind)).toEqual(['face', 'edge', 'edge', 'face']);
    const none = (await overlaySources(sources, { bbox: [20, 20, 30, 30] })).planeMap({ enclose: true });
    expect([countsOf(none), none.locate([0, 0])]).toEqual([[0, 0, 1], { kind: 'face', index: 0 }]);
  });
});

describe('any lines, points and polygons', () => {
  const position = fc.tuple(fc.nat(6), fc.nat(6));
  const geometry = fc.oneof(
    { weight: 4, arbitrary: fc.array(position, { minLength: 2, maxLength: 4 }).map((path) => line(...path)) },
    { weight: 1, arbitrary: position.map((one) => point(...one)) },
    { weight: 2, arbitrary: fc.array(position, { minLength: 3, maxLength: 5 }).map((ring) => polygon(ring)) },
  );
  const layer = fc.array(geometry, { minLength: 1, maxLength: 4 });
  const forMaps = (check) =>
    fc.assert(
      fc.asyncProperty(layer, layer, fc.constantFrom('a | b', 'a & b', 'a - b', 'a ^ b'), async (a, b, rule) => {
        const result = await overlayMaps(a, b);
        check(result.planeMap({ enclose: true }).select(rule), result);
      }),
      { seed: 18, numRuns: 60 },
    );

  it('obey Euler’s formula, before and after simplifying, and have the areas of their rings', () =>
    forMaps((whole) => {
      for (const { vertices, edges, faces } of [whole, whole.simplify()]) {
        const components = new DisjointSets(vertices.length);
        for (const { from, to } of edges) components.join(from, to);
        expect(vertices.length - edges.length + faces.length).toBe(1 + components.sets().length);
        faces.forEach(({ rings, area }, face) => {
          const areas = rings.map((ring) => areaOf(ring.map((vertex) => vertices[vertex].position)));
          expect(areas.map(Math.sign)).toEqual(areas.map((_, i) => (i === 0 && face > 0 ? 1 : -1)));
          if (face > 0) expect(areas.reduce((sum, one) => sum + one)).toBeCloseTo(area, 9);
        });
      }
    }));

  it('locate points where the features say, and keep them selected through simplifying', () =>
    forMaps((map, result) => {
      const [simple, others] = [map.simplify(), map.complement().simplify()];
      const points = Array.from({ length: 13 * 13 }, (_, i) => [(i % 13) / 2, Math.floor(i / 13) / 2]);
      const selected = (one) => points.map((position) => at(one, position).selected);
      expect(selected(simple)).toEqual(selected(map));
      expect(selected(others)).toEqual(selected(map).map((is) => !is));
      expect(points.map((one) => at(map, one).support.map(({ feature }) => feature))).toEqual(
        points.map((one) => Object.values(result.featuresAt(one)).flat().sort()),
      );
    }));

  it('are minimal once simplified', () =>
    forMaps((map) => {
      const { vertices, edges, faces } = map.simplify();
      for (const { left, right, selected } of edges)
        expect([faces[left].selected, faces[right].selected]).toContain(!selected);
      for (const { isolated, selected } of faces)
        for (const i of isolated) expect(vertices[i].selected).toBe(!selected);
      vertices.forEach(({ position, selected }, vertex) => {
        const own = edges.filter(({ from, to }) => from === vertex || to === vertex);
        if (own.length !== 2 || own.some((edge) => edge.selected !== selected)) return;
        const [a, b] = own.map(({ from, to }) => vertices[from + to - vertex].position);
        expect(Math.abs(cross(a, position, b))).toBeGreaterThan(1e-9);
      });
    }));
});
