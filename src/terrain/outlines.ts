/** The cells of a 2D network as polygons. */
import type { Ring } from '../features/feature.ts';
import { Chain } from '../features/mesh/chain.ts';
import { AxisView } from '../features/mesh/rings.ts';
import { type Network, NONE } from '../network/network.ts';

export interface Outline {
  kind: number;
  /** Vertices of the network: the outer ring, counter-clockwise, then the holes. */
  rings: Ring[];
}

/**
 * A polygon for each set of cells that are of one kind and hang together by their faces.
 * @param kindOf gives NONE for a cell that is in no polygon
 */
export function outlinesIn(network: Network, kindOf: (cell: number) => number): Outline[] {
  const { points, neighbours } = network;
  const view = new AxisView(Array.from({ length: points.count }, (_, vertex) => points.position(vertex)).flat(), 2);
  const seen = new Uint8Array(network.cellLimit);
  const outlines: Outline[] = [];
  for (let start = 0; start < network.cellLimit; start++) {
    const kind = network.isLive(start) && !seen[start] ? kindOf(start) : NONE;
    if (kind === NONE) continue;
    const chain = new Chain();
    const cells = new Set([start]);
    for (const cell of cells) {
      seen[cell] = 1;
      for (let face = 4 * cell; face < 4 * cell + 3; face++) {
        if (neighbours[face] !== NONE && kindOf(neighbours[face] >> 2) === kind) cells.add(neighbours[face] >> 2);
        else chain.add(network.edgeCorner(face, 0), network.edgeCorner(face, 1));
      }
    }
    const rings = chain.takeRings().map((ring) => ({ ring, area: view.area(ring) }));
    outlines.push({ kind, rings: rings.sort((a, b) => b.area - a.area).map(({ ring }) => ring) });
  }
  return outlines;
}
