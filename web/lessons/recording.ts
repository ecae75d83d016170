/** Every step of a small run, and what lessons need to know of them. */
import { add, type Vec3 } from '../../src/geometry/vector.ts';
import type { Records, CellRecord, Simplex, Step, VertexRecord } from '../../src/viewing.ts';
import type { Illustration } from './figure.ts';

/** What one stop says and shows. */
export interface LessonPage {
  text: string;
  figure: Illustration;
}

export class Recording {
  readonly dimension: 2 | 3;
  readonly steps: Step[];
  readonly vertices: VertexRecord[];
  /** What the input's `tell` has made of the run. */
  pages: LessonPage[] = [];
  private readonly centre: Vec3;

  constructor({ dimension, centre, steps }: Records) {
    this.dimension = dimension;
    this.centre = centre;
    this.steps = steps;
    this.vertices = steps.flatMap((step) => step.vertices);
  }

  /** In the model's grid steps. */
  readonly pointOf = (vertex: number): Vec3 => add(this.centre, this.vertices[vertex].position);

  /** Whether none of its vertices is a corner of the enclosing box. */
  readonly isReal = (simplex: Simplex): boolean => simplex.every((vertex) => this.vertices[vertex].kind !== 'box');

  /** The network once the step has been taken. */
  cellsAfter({ index }: Step): CellRecord[] {
    const cells = new Map<number, CellRecord>();
    for (const { removed, added } of this.steps.slice(0, index + 1)) {
      for (const { id } of removed) cells.delete(id);
      for (const cell of added) cells.set(cell.id, cell);
    }
    return [...cells.values()];
  }

  /** The cells that lie in some feature once the step has been taken. */
  insideAfter(step: Step): Simplex[] {
    return cornersOf(this.cellsAfter(step).filter(({ label }) => label !== 0));
  }

  /** The steps that insert the same edge, or recover the same facet, as this one. */
  stepsWith({ loop }: Step): Step[] {
    const levels = ['feature', 'phase', 'vertex', 'facet', 'edge'] as const;
    return this.steps.filter((step) => levels.every((level) => step.loop[level] === loop[level]));
  }
}

export const cornersOf = (cells: CellRecord[]): Simplex[] => cells.map(({ corners }) => corners);
