/** Whether the two cells at a face are convex together, which is what a 2-3 flip needs, or a 2-2 flip in 2D. */
import type { Network } from '../network/network.ts';
import type { Simplex } from './steps.ts';

export interface Bend {
  reason: 'reflex' | 'flat';
  /** The edge of the face at which the cells bend; in 2D, the vertex. */
  edge: Simplex;
}

/** Every place where the cells are not strictly convex: there the far tip is not behind the near cell's other face. */
export function bendsAt(network: Network, face: number): Bend[] {
  const far = network.corners[network.neighbours[face]];
  const bends: Bend[] = [];
  for (let side = face & ~3; side < (face & ~3) + network.size; side++) {
    const height = side === face ? 1 : network.sideOfFace(side, far);
    if (height > 0) continue;
    const edge = network.verticesOfFace(face).filter((vertex) => vertex !== network.corners[side]);
    bends.push({ reason: height < 0 ? 'reflex' : 'flat', edge });
  }
  return bends;
}
