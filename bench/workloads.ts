/** What the benchmark overlays: generated towns, piles and thin parts, and folders of files. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../fuzz/random.ts';
import { spun } from '../fuzz/solids.ts';
import { circle, type Figure, type Vec2 } from '../shapes/figures.ts';
import { flatLayer, solidLayer } from '../shapes/layers.ts';
import { type Mesh, moved, rounded } from '../shapes/mesh.ts';
import { box, loft, prism } from '../shapes/solids.ts';
import { terrain } from '../shapes/terrain.ts';
import type { Layer } from '../src/features/feature.ts';
import { readLayers } from '../src/formats/read.ts';
import { type Box, boxAround, boxesMeet, boxOf } from '../src/geometry/box.ts';
import { roundTo } from '../src/geometry/decimal.ts';
import { add, type Vec3 } from '../src/geometry/vector.ts';
import { boxOfLayer } from '../src/model/frame.ts';

/** Metres between the centres of plots. */
export const PLOT = 24;

/** A footprint of 8 to 20 corners that can all be seen from its middle, on a plot of a square town. */
function footprint(random: Random, plot: number, side: number): { middle: Vec2; ring: Vec2[] } {
  const middle: Vec2 = [((plot % side) + 0.5) * PLOT, (Math.floor(plot / side) + 0.5) * PLOT];
  const ring = circle(random.integer(8, 20), 1, random.next()).map(([x, y]): Vec2 => {
    const radius = random.between(5.5, 8);
    return [middle[0] + radius * x, middle[1] + radius * y];
  });
  return { middle, ring };
}

/** Walls, a hipped roof and a flat top: 44 to 116 triangles, like a LoD2 building. */
function house(random: Random, plot: number, side: number): Mesh {
  const { middle, ring } = footprint(random, plot, side);
  const eaves = random.between(4, 9);
  const level = (z: number, share: number) =>
    ring.map(([x, y]): Vec3 => [x + (middle[0] - x) * share, y + (middle[1] - y) * share, z]);
  const { points, faces } = loft([level(0, 0), level(eaves, 0), level(eaves + 3, 0.6)]);
  const ends = [ring.map((_, i) => ring.length - 1 - i), ring.map((_, i) => 2 * ring.length + i)];
  return rounded({ points, faces: [...ends, ...faces.slice(2 * (ring.length - 2))] }, 3);
}

export function houses(count: number, seed: number): Mesh[] {
  const random = new Random(seed);
  const side = Math.ceil(Math.sqrt(count));
  return random.several(count, count, (plot) => house(random, plot, side));
}

/** From the first of two towns to the second. */
export const TOWN_SHIFT: Vec3 = [3.217, 2.106, 1.3];

const town = (name: string, count: number, seed: number, offset: Vec3 = [0, 0, 0]): Layer => ({
  ...solidLayer(name, houses(count, seed)),
  offset,
});

/** One tube under the whole town, from corner to corner. */
export function tunnel(count: number): Mesh {
  const side = Math.ceil(Math.sqrt(count));
  const rings = Array.from({ length: 2 * side + 1 }, (_, i) =>
    circle(12, 3).map(([across, z]): Vec3 => [(i * PLOT) / 2, (i * PLOT) / 2 + across + 4 * Math.sin(i), z - 1]),
  );
  return rounded(loft(rings), 3);
}

/** Rolling ground that buries every house's floor, in cells of half a plot. */
function ground(count: number): Layer {
  const cells = 2 * Math.ceil(Math.sqrt(count));
  return solidLayer('ground', [
    rounded(
      terrain(cells, PLOT / 2, -10, (x, y) => 1.5 + Math.sin(x / 40) * Math.cos(y / 55)),
      3,
    ),
  ]);
}

function parcels(name: string, count: number, seed: number, shift: number): Layer {
  const random = new Random(seed);
  const side = Math.ceil(Math.sqrt(count));
  const figure = (plot: number): Figure => [
    footprint(random, plot, side).ring.map((point) => point.map((value) => roundTo(value + shift, 3)) as Vec2),
  ];
  return flatLayer(name, random.several(count, count, figure));
}

function pile(count: number, make: (random: Random) => Mesh): Layer[] {
  const random = new Random(1);
  return [
    solidLayer(
      'pile',
      random.several(count, count, () => rounded(make(random), 3)),
    ),
  ];
}

/** By name, given the number of buildings or solids. */
export const GENERATED: Record<string, (count: number) => Layer[]> = {
  'one town': (count) => [town('a', count, 1)],
  'two towns': (count) => [town('a', count, 1), town('b', count, 2, TOWN_SHIFT)],
  'town and tunnel': (count) => [town('a', count, 1), solidLayer('tunnel', [tunnel(count)])],
  'town and terrain': (count) => [town('a', count, 1), ground(count)],
  'turned cubes': (count) => pile(count, (random) => spun(random, box([-5, -5, -5], [5, 5, 5]))),
  cylinders: (count) =>
    pile(count, (random) => moved(prism(circle(48, 5), 0, 4), [random.between(0, 6), random.between(0, 6), 0])),
  'two maps': (count) => [parcels('a', count, 1, 0), parcels('b', count, 2, 9.4)],
};

/** The layer without the features whose boxes meet an earlier one that is kept. */
export function separateIn(layer: Layer): Layer {
  const kept: Box[] = [];
  const features = layer.features.filter(({ vertices }) => {
    const own = boxOf(vertices);
    return !kept.some((other) => boxesMeet(own, other)) && kept.push(own) > 0;
  });
  return { ...layer, features };
}

export const inputsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && !/^(expected\.json|readme.*|\..*)$/i.test(entry.name))
    .map(({ name }) => name);

/** The folder's files as layers, repeated side by side `times` by `times`. */
export async function folderLayers(folder: string, times: number): Promise<Layer[]> {
  const layers = await readLayers(inputsIn(folder).map((name) => ({ name, data: readFileSync(join(folder, name)) })));
  const { min, max } = boxAround(
    layers.map((layer) => ({
      min: add(boxOfLayer(layer).min, layer.offset),
      max: add(boxOfLayer(layer).max, layer.offset),
    })),
  );
  const pitch = [0, 1].map((axis) => Math.ceil(max[axis] - min[axis]) + 10);
  return layers.flatMap((layer) =>
    Array.from({ length: times ** 2 }, (_, copy) => {
      const move: Vec3 = [(copy % times) * pitch[0], Math.floor(copy / times) * pitch[1], 0];
      return { ...layer, name: `${layer.name}${copy}`, settings: { placement: { move, turn: [0, 0, 0] as Vec3 } } };
    }),
  );
}
