/**
 * Clearing the way for a section in 3D: flips at either end, then anywhere along it with ever deeper search, and only
 * then a Steiner point. No flip here adds a crossing.
 */
import { orient } from '../../geometry/predicates.ts';
import { NONE } from '../../network/network.ts';
import { findEdgeAgain } from '../../network/star.ts';
import type { Engine } from '../engine.ts';
import type { PathClearer, Stretch } from '../insert-edge.ts';
import { EdgeRemover, T } from '../remove-edge.ts';
import { PathGoal } from './path-goal.ts';
import { addSteinerOnEdge } from './steiner.ts';
import { SpaceWalk } from './walk.ts';

export class SpaceClearer implements PathClearer {
  readonly walk: SpaceWalk;
  private readonly engine: Engine;
  private readonly goal: PathGoal;
  private readonly remover: EdgeRemover;
  private stretch: Stretch | undefined;
  private swaps = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.walk = new SpaceWalk(engine);
    this.goal = new PathGoal(engine.network.points);
    this.remover = new EdgeRemover(engine, this.goal, 'edge');
  }

  clear(stretch: Stretch): void {
    const { walk } = this;
    const { from, to, tail, head } = stretch;
    if (this.stretch !== stretch) this.swaps = T.swaps ?? 0;
    this.stretch = stretch;
    this.goal.stretch = stretch;
    if (this.flipHit(0)) return;
    this.explain();
    walk.start(to, from, head, tail);
    if (this.flipHit(0)) return;
    this.remover.patience = T.patience ?? 100;
    for (let depth = 0; depth <= (T.depth ?? 2); depth++) if (this.flipAnywhere(stretch, depth, 0)) return;
    if (this.swaps-- > 0 && this.flipAnywhere(stretch, 0, T.allow ?? 1)) return;
    walk.start(from, to, tail, head);
    if (!walk.atVertex) addSteinerOnEdge(this.engine, stretch, walk.cell, [...walk.hit]);
  }

  /** Tries to flip away the face or edge that the walk has hit. */
  private flipHit(depth: number): boolean {
    const { hit, cell, face } = this.walk;
    if (hit.length === 2) return this.remover.remove(cell, hit[0], hit[1], depth);
    const bent = this.bentEdges(face);
    if (bent === 0) return this.flipFace(face);
    for (let i = 0; i < 3; i++) {
      const { network } = this.engine;
      if (
        bent & (1 << i) &&
        this.remover.remove(cell, network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3), depth)
      )
        return true;
    }
    return false;
  }

  private flipAnywhere({ from, to, tail, head }: Stretch, depth: number, allowed: number): boolean {
    const { walk, engine } = this;
    const { network } = engine;
    const edges: number[] = [];
    for (walk.start(from, to, tail, head); !walk.atVertex; walk.advance()) {
      const { hit, cell, face } = walk;
      if (hit.length === 2) {
        edges.push(cell, hit[0], hit[1]);
        continue;
      }
      const bent = this.bentEdges(face);
      if (bent === 0 && this.flipFace(face, allowed)) return true;
      for (let i = 0; i < 3; i++) {
        if (T.alledges || bent & (1 << i))
          edges.push(cell, network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3));
      }
    }
    const before = engine.stats.flips;
    const n = edges.length / 3;
    const offset = allowed ? engine.choose(n) : 0;
    for (let j = 0; j < n; j++) {
      const i = 3 * ((j + offset) % n);
      if (this.remover.remove(edges[i], edges[i + 1], edges[i + 2], depth, allowed)) return true;
    }
    return false;
  }

  /** Bit `i` is set if the two cells at the face are not convex at its edge from corner `i`. */
  private bentEdges(face: number): number {
    let bent = 0;
    for (let i = 0; i < 3; i++) if (this.bendAt(face, i) <= 0) bent |= 1 << i;
    return bent;
  }

  private bendAt(face: number, i: number): number {
    const { network } = this.engine;
    const far = network.corners[network.neighbours[face]];
    return orient(
      network.points,
      network.faceCorner(face, i),
      network.faceCorner(face, (i + 1) % 3),
      far,
      network.corners[face],
    );
  }

  /** 2-3 at a convex face, unless a new face would be in the way. */
  private flipFace(face: number, allowed = 0): boolean {
    const { network } = this.engine;
    const near = network.corners[face];
    const far = network.corners[network.neighbours[face]];
    let cost = this.goal.ofEdge(near, far, network.faceCorner(face, 0), network.faceCorner(face, 1));
    for (let i = 0; i < 3; i++) cost += this.goal.ofFace(near, far, network.faceCorner(face, i));
    if (cost > allowed) return false;
    this.engine.flipFace(face, 'edge');
    return true;
  }

  /** Tells an observer why the first thing hit could not be flipped. */
  private explain(): void {
    const { network, trace } = this.engine;
    const { hit, cell, face } = this.walk;
    if (hit.length === 2) return this.remover.explain(cell, hit[0], hit[1]);
    if (!trace.detailed) return trace.step('blocked', false);
    const i = 31 - Math.clz32(this.bentEdges(face));
    const edge = [network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3)];
    const other = network.neighbours[face];
    trace.step('blocked', {
      target: [...hit],
      reason: this.bendAt(face, i) < 0 ? 'reflex' : 'flat',
      edge,
      apexes: [network.corners[face], network.corners[other]],
      cells: [cell, other >> 2],
    });
  }
}
