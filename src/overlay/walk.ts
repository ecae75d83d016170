/** Walking along an input edge from one of its vertices, through the faces and edges that cross it, in order. */
import type { ExactPoint } from '../geometry/exact.ts';
import { type Network, NONE } from '../network/network.ts';
import type { Engine } from './engine.ts';

export abstract class Walk {
  /** What the walk has just hit: a vertex, an edge or a face. The array is used again. */
  hit: number[] = [];
  /** The face, of the cell being left, that holds the hit. */
  face = NONE;
  protected readonly engine: Engine;
  protected readonly network: Network;
  /** Grid vertices behind and ahead on the line. Testing against them is cheaper than against constructed points. */
  protected tail = NONE;
  protected head = NONE;
  private readonly vertexHit = [NONE];
  private readonly edgeHit = [NONE, NONE];
  private readonly faceHit = [NONE, NONE, NONE];

  constructor(engine: Engine) {
    this.engine = engine;
    this.network = engine.network;
  }

  get cell(): number {
    return this.face >> 2;
  }

  get atVertex(): boolean {
    return this.hit === this.vertexHit;
  }

  /** Finds the first thing hit on leaving `from` for `to`, both on the line from `tail` to `head`. */
  start(from: number, to: number, tail: number, head: number): void {
    const { network } = this;
    this.tail = tail;
    this.head = head;
    for (let cell = network.homes[from]; cell !== NONE;) {
      this.face = 4 * cell + network.slotOf(cell, from);
      if (network.slotOf(cell, to) !== NONE) return this.hitVertex(to);
      cell = this.turnToward(this.face);
    }
  }

  /** Goes on to the next thing hit. The present one must not be a vertex. */
  abstract advance(): void;

  /** Whether the face or edge hit has to be split, as no flip may take it out of the way. */
  abstract atConstraint(): boolean;

  /** Where the line crosses the constraint hit, made from input lines and planes alone. */
  abstract crossing(): ExactPoint;

  /** If the line leaves the face's tip through the face, sets the hit and returns NONE. Else a cell nearer the line. */
  protected abstract turnToward(face: number): number;

  protected hitVertex(a: number): void {
    this.hit = this.vertexHit;
    this.hit[0] = a;
  }

  protected hitEdge(a: number, b: number): void {
    this.hit = this.edgeHit;
    this.hit[0] = a;
    this.hit[1] = b;
  }

  protected hitFace(a: number, b: number, c: number): void {
    this.hit = this.faceHit;
    this.hit[0] = a;
    this.hit[1] = b;
    this.hit[2] = c;
  }
}
