/**
 * Clearing the way for a section in 2D, where flips always suffice (thesis, section 3.3). The crossing edges wait in a
 * queue. One whose quadrangle is not convex goes to the back, and so does a flipped one that still crosses.
 */
import { turn } from '../../geometry/predicates.ts';
import { findEdgeAgain } from '../../network/star.ts';
import { isConvexQuadrangle } from '../delaunay.ts';
import type { Engine } from '../engine.ts';
import type { PathClearer, Stretch } from '../insert-edge.ts';
import { PlaneWalk } from './walk.ts';

export class PlaneClearer implements PathClearer {
  readonly walk: PlaneWalk;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
    this.walk = new PlaneWalk(engine);
  }

  clear({ tail, head }: Stretch): void {
    const { walk, engine } = this;
    const { network } = engine;
    const sideOf = (vertex: number) => Math.sign(turn(network.points, tail, head, vertex));
    let queue: { cell: number; a: number; b: number; explained?: boolean }[] = [];
    for (; !walk.atVertex; walk.advance()) queue.push({ cell: walk.cell, a: walk.hit[0], b: walk.hit[1] });

    while (queue.length > 0) {
      const waiting: typeof queue = [];
      for (const { cell: hint, a, b, explained } of queue) {
        const cell = findEdgeAgain(network, hint, a, b);
        const face = 4 * cell + 3 - network.slotOf(cell, a) - network.slotOf(cell, b);
        if (isConvexQuadrangle(engine, face)) {
          const near = network.corners[face];
          const far = network.corners[network.neighbours[face]];
          engine.flipFace(face, 'edge');
          if (sideOf(near) * sideOf(far) < 0) waiting.push({ cell: network.made.items[0], a: near, b: far });
        } else {
          if (!explained) this.explain(face);
          waiting.push({ cell, a, b, explained: true });
        }
      }
      queue = waiting;
    }
  }

  /** Tells an observer at which corner the quadrangle is not convex. */
  private explain(face: number): void {
    const { network, trace } = this.engine;
    if (!trace.detailed) return trace.step('blocked', false);
    const other = network.neighbours[face];
    const target = network.verticesOfFace(face);
    const [near, far] = [network.corners[face], network.corners[other]];
    const bends = [turn(network.points, near, target[0], far), turn(network.points, far, target[1], near)];
    const corner = bends[0] <= 0 ? 0 : 1;
    const reason = bends[corner] < 0 ? 'reflex' : 'flat';
    trace.step('blocked', {
      target,
      reason,
      edge: [target[corner]],
      apexes: [near, far],
      cells: [face >> 2, other >> 2],
    });
  }
}
