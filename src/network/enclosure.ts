/** The box that holds the network. Invariant: every other vertex is strictly inside it. */
import { type Box, extentOf } from '../geometry/box.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { type Network, NONE } from './network.ts';

/** Cells that fill a box whose corner `i` has bit 0 of `i` for x, bit 1 for y and bit 2 for z. */
// prettier-ignore
const FILLINGS = {
  2: [[0, 1, 3], [0, 3, 2]],
  3: [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]],
};

/** Makes the network fill a box well beyond `contents`, which must include any box that it fills now. Returns it. */
export function enclose(network: Network, contents: Box): Box {
  const margin = Math.ceil(extentOf(contents) / 2) + 1;
  const box: Box = {
    min: contents.min.map((value, axis) => (axis < network.dimension ? value - margin : 0)) as Vec3,
    max: contents.max.map((value, axis) => (axis < network.dimension ? value + margin : 0)) as Vec3,
  };
  const corners = Array.from({ length: 2 ** network.dimension }, (_, i) => {
    const [x, y, z] = [0, 1, 2].map((axis) => ((i >> axis) & 1 ? box.max : box.min)[axis]);
    return network.addGridVertex(x, y, z, 'box');
  });

  const hull = hullOf(network);
  if (hull.size === 0) {
    const cells = FILLINGS[network.dimension].map((cell) => cell.map((i) => corners[i]));
    addOutside(network, hull, cells);
    return box;
  }
  for (const corner of corners) {
    const facing = [...hull.values()].filter((face) => network.sideOfFace(face, corner) < 0);
    const cells = facing.map((face) => {
      const [first, second, ...rest] = network.verticesOfFace(face);
      return [second, first, ...rest, corner];
    });
    addOutside(network, hull, cells);
  }
  return box;
}

const keyOf = (network: Network, face: number): string =>
  network
    .verticesOfFace(face)
    .sort((a, b) => a - b)
    .join();

function hullOf(network: Network): Map<string, number> {
  const hull = new Map<string, number>();
  for (let face = 0; face < 4 * network.cellLimit; face++) {
    if ((face & 3) < network.size && network.neighbours[face] === NONE && network.isLive(face >> 2)) {
      hull.set(keyOf(network, face), face);
    }
  }
  return hull;
}

/** Adds cells against the hull and each other, and keeps `hull` up to date. */
function addOutside(network: Network, hull: Map<string, number>, cells: number[][]): void {
  network.prepare(cells.length);
  for (const [a, b, c, d = NONE] of cells) {
    const cell = network.addCell(a, b, c, d, 0);
    for (let face = 4 * cell; face < 4 * cell + network.size; face++) {
      const key = keyOf(network, face);
      const other = hull.get(key);
      if (other === undefined) {
        network.neighbours[face] = NONE;
        network.faceMarks[face] = 0;
        hull.set(key, face);
      } else {
        network.join(face, other, 0);
        hull.delete(key);
      }
    }
  }
}
