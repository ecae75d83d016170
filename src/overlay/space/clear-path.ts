/**
 * Clearing the way for a section in 3D. In order of preference: a flip at either end; a flip anywhere along it, with
 * ever deeper search; a detour, which is a flip that may add crossings; a Steiner point. Every move but the detour
 * lowers the number of crossings, and an edge has only so many detours, so insertion ends.
 */
import { orient } from '../../geometry/predicates.ts';
import type { Network } from '../../network/network.ts';
import type { Engine } from '../engine.ts';
import type { PathClearer, Stretch } from '../insert-edge.ts';
import { PathGoal } from './path-goal.ts';
import { EdgeRemover, SEARCH_DEPTH } from './remove-edge.ts';
import { addSteinerOnEdge } from './steiner.ts';
import { SpaceWalk } from './walk.ts';

/** How many detours an input edge may take, and how many crossings each may add. */
const DETOURS = 10;
const DETOUR_CROSSINGS = 2;

/** An edge whose removal would take something out of the way, with a cell that has it. */
type Candidate = [cell: number, a: number, b: number];

export class SpaceClearer implements PathClearer {
  readonly walk: SpaceWalk;
  private readonly engine: Engine;
  private readonly network: Network;
  private readonly goal: PathGoal;
  private readonly remover: EdgeRemover;
  private detours = 0;

  constructor(engine: Engine) {
    this.engine = engine;
    this.network = engine.network;
    this.walk = new SpaceWalk(engine);
    this.goal = new PathGoal(engine.network.points);
    this.remover = new EdgeRemover(engine, this.goal, 'edge');
  }

  clear(stretch: Stretch): void {
    const { walk, goal } = this;
    const { from, to, tail, head } = stretch;
    // An input edge has one stretch, which moves along it.
    if (goal.stretch !== stretch) this.detours = DETOURS;
    goal.stretch = stretch;

    if (this.flipHit()) return;
    this.explain();
    walk.start(to, from, head, tail);
    if (this.flipHit()) return;
    this.remover.renewPatience();
    for (let depth = 0; depth <= SEARCH_DEPTH; depth++) if (this.flipAnywhere(stretch, depth, 0)) return;
    if (this.detours-- > 0 && this.flipAnywhere(stretch, 0, DETOUR_CROSSINGS)) return;
    walk.start(from, to, tail, head);
    if (!walk.atVertex) addSteinerOnEdge(this.engine, stretch, walk.cell, [...walk.hit]);
  }

  /** Tries to flip away the face or edge that the walk has hit. */
  private flipHit(): boolean {
    const { network, remover } = this;
    const { hit, cell, face } = this.walk;
    if (hit.length === 2) return remover.remove(cell, hit[0], hit[1], 0);
    const bent = this.bentEdges(face);
    if (bent === 0) return this.flipFace(face, 0);
    for (let i = 0; i < 3; i++) {
      if (
        bent & (1 << i) &&
        remover.remove(cell, network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3), 0)
      ) {
        return true;
      }
    }
    return false;
  }

  private flipAnywhere({ from, to, tail, head }: Stretch, depth: number, allowed: number): boolean {
    const { walk, network } = this;
    const candidates: Candidate[] = [];
    for (walk.start(from, to, tail, head); !walk.atVertex; walk.advance()) {
      const { hit, cell, face } = walk;
      if (hit.length === 2) {
        candidates.push([cell, hit[0], hit[1]]);
        continue;
      }
      const bent = this.bentEdges(face);
      if (bent === 0 && this.flipFace(face, allowed)) return true;
      for (let i = 0; i < 3; i++) {
        if (bent & (1 << i))
          candidates.push([cell, network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3)]);
      }
    }
    // Detours start at different places, or the second would undo the first.
    const first = allowed > 0 ? this.engine.choose(candidates.length) : 0;
    return candidates.some((_, i) =>
      this.remover.remove(...candidates[(first + i) % candidates.length], depth, allowed),
    );
  }

  /** Bit `i` is set if the two cells at the face are not convex at its edge from corner `i`. */
  private bentEdges(face: number): number {
    let bent = 0;
    for (let i = 0; i < 3; i++) if (this.bendAt(face, i) <= 0) bent |= 1 << i;
    return bent;
  }

  private bendAt(face: number, i: number): number {
    const { network } = this;
    const far = network.corners[network.neighbours[face]];
    return orient(
      network.points,
      network.faceCorner(face, i),
      network.faceCorner(face, (i + 1) % 3),
      far,
      network.corners[face],
    );
  }

  /** 2-3 at a convex face, unless that adds more crossings than are allowed. */
  private flipFace(face: number, allowed: number): boolean {
    const { network, goal } = this;
    const near = network.corners[face];
    const far = network.corners[network.neighbours[face]];
    let cost = goal.ofEdge(near, far, network.faceCorner(face, 0), network.faceCorner(face, 1));
    for (let i = 0; i < 3; i++) cost += goal.ofFace(near, far, network.faceCorner(face, i));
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
    const other = network.neighbours[face];
    trace.step('blocked', {
      target: [...hit],
      reason: this.bendAt(face, i) < 0 ? 'reflex' : 'flat',
      edge: [network.faceCorner(face, i), network.faceCorner(face, (i + 1) % 3)],
      apexes: [network.corners[face], network.corners[other]],
      cells: [cell, other >> 2],
    });
  }
}
