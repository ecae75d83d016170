/**
 * The faces that edges of a 2D network bound: what is left of the plane without those edges, in connected portions.
 * Nothing here tests geometry. Faces are flooded from cell to cell, and which ring is the outer one follows from the
 * order in which faces are reached from outside.
 */
import type { Ring } from '../../features/feature.ts';
import { Chain } from '../../features/mesh/chain.ts';
import { type Network, NONE } from '../../network/network.ts';
import { findEdgeAgain } from '../../network/star.ts';

/** The face that lies around everything. */
export const UNBOUNDED = 0;

/** Two vertices, and the faces on either side. An edge that parts nothing has one face on both. */
export interface FacedEdge {
  from: number;
  to: number;
  left: number;
  right: number;
}

/** @param ends two vertices for each edge, which the network must have */
export function facesBetween(network: Network, ends: ArrayLike<number>) {
  const { neighbours, cellLimit } = network;
  const isBarred = new Uint8Array(4 * cellLimit);
  const leftSides = Array.from({ length: ends.length / 2 }, (_, edge) => {
    const [from, to] = [ends[2 * edge], ends[2 * edge + 1]];
    const cell = findEdgeAgain(network, network.homes[from], from, to);
    const found = 4 * cell + 3 - network.slotOf(cell, from) - network.slotOf(cell, to);
    isBarred[found] = isBarred[neighbours[found]] = 1;
    return network.edgeCorner(found, 0) === from ? found : neighbours[found];
  });

  const faceOfCell = new Int32Array(cellLimit).fill(NONE);
  let count = 0;
  const flood = (start: number) => {
    faceOfCell[start] = count;
    for (const waiting = [start]; waiting.length > 0;) {
      const first = 4 * (waiting.pop() as number);
      for (let side = first; side < first + 3; side++) {
        const next = neighbours[side] >> 2;
        if (isBarred[side] || next === NONE || faceOfCell[next] !== NONE) continue;
        faceOfCell[next] = count;
        waiting.push(next);
      }
    }
    count++;
  };
  // Vertex 0 is a corner of the enclosing box, so the first face is the unbounded one.
  if (cellLimit > 0) flood(network.homes[0]);
  for (let cell = 0; cell < cellLimit; cell++) {
    if (!network.isLive(cell)) faceOfCell[cell] = UNBOUNDED;
    else if (faceOfCell[cell] === NONE) flood(cell);
  }

  const edges = leftSides.map((side, edge): FacedEdge => ({
    from: ends[2 * edge],
    to: ends[2 * edge + 1],
    left: faceOfCell[side >> 2],
    right: faceOfCell[neighbours[side] >> 2],
  }));
  return { count: Math.max(count, 1), faceOfCell, edges };
}

/**
 * For each face, its outer ring and then its holes, each with the face on its left and passing no vertex twice. The
 * unbounded face has only holes.
 *
 * What lies in a hole can be reached only through the face around it. So, going from the unbounded face over edges, a
 * face is first entered over its outer ring.
 */
export function ringsOfFaces(edges: FacedEdge[], count: number): Ring[][] {
  const around = Array.from({ length: count }, (): FacedEdge[] => []);
  for (const edge of edges) {
    const { from, to, left, right } = edge;
    if (left === right) continue;
    around[left].push(edge);
    around[right].push({ from: to, to: from, left: right, right: left });
  }
  const entries = new Map<number, FacedEdge | undefined>([[UNBOUNDED, undefined]]);
  for (const [face] of entries) {
    for (const edge of around[face]) if (!entries.has(edge.right)) entries.set(edge.right, edge);
  }
  return around.map((border, face) => {
    const chain = new Chain();
    for (const { from, to } of border) chain.add(from, to);
    const rings = chain.takeRings();
    const entry = entries.get(face);
    if (!entry) return rings;
    const outer = rings.findIndex((ring) => ring.some((at, i) => at === entry.from && ring.at(i - 1) === entry.to));
    return [rings[outer], ...rings.toSpliced(outer, 1)];
  });
}
