/** Triangles in flat arrays that the modifiers can change. Vertices keep their numbers, and new ones count on. */
import { CellDarts } from './cell-darts.ts';
import type { EditableDartMap } from './replace.ts';

const NONE = -1;

/** A triangulation that the modifiers can change. Its darts and its vertices are numbers. */
export interface EditableTriangulation extends EditableDartMap<number, number> {
  /** A dart at the vertex, or undefined if no triangle has it. Without a vertex, any dart. */
  dartAt(vertex?: number): number | undefined;
  /** The triangles as they are now: three vertices for each, counter-clockwise. */
  triangles(): Int32Array;
}

export class EditableCells extends CellDarts implements EditableTriangulation {
  readonly #points: number[];
  readonly #corners: number[];
  readonly #neighbours: number[];
  /** For each vertex, a corner that had it when it was last seen. */
  readonly #homes: number[] = [];
  readonly #free: number[] = [];

  /** It has no triangles at first. `points` has x and y of each vertex. */
  constructor(points: number[]) {
    const [corners, neighbours]: number[][] = [[], []];
    super({ dimension: 2, corners, neighbours }, 3, (vertex) => points.slice(2 * vertex, 2 * vertex + 2));
    this.#points = points;
    this.#corners = corners;
    this.#neighbours = neighbours;
  }

  dartAt(vertex = this.#corners.find((one) => one !== NONE) ?? NONE): number | undefined {
    const home = this.#homes[vertex];
    if (home === undefined) return undefined;
    const corner = this.#corners[home] === vertex ? home : this.#corners.indexOf(vertex);
    return corner === NONE ? undefined : this.dartOf(Math.floor(corner / 3), [vertex]);
  }

  triangles(): Int32Array {
    return Int32Array.from(this.#corners.filter((vertex) => vertex !== NONE));
  }

  addVertex(point: ArrayLike<number>): number {
    return this.#points.push(point[0], point[1]) / 2 - 1;
  }

  addTriangle(a: number, b: number, c: number): number {
    const cell = this.#free.pop() ?? this.#corners.length / 3;
    [a, b, c].forEach((vertex, slot) => {
      this.#corners[3 * cell + slot] = vertex;
      this.#neighbours[3 * cell + slot] = NONE;
      this.#homes[vertex] = 3 * cell + slot;
    });
    return this.dartOf(cell);
  }

  removeTriangle(dart: number): void {
    const cell = this.cellOf(dart);
    for (let face = 3 * cell; face < 3 * cell + 3; face++) {
      const beyond = this.#neighbours[face];
      if (beyond !== NONE) this.#neighbours[beyond] = NONE;
      this.#corners[face] = NONE;
    }
    this.#free.push(cell);
  }

  sew(dart: number, other: number): void {
    const [face, beyond] = [dart, other].map((one) =>
      this.#corners.indexOf(this.verticesOf(one)[2], 3 * this.cellOf(one)),
    );
    this.#neighbours[face] = beyond;
    this.#neighbours[beyond] = face;
  }
}
