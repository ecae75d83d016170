/** Gathers triangles and their crease lines into a few large batches, ready for the graphics card. */
import { grown, IntList } from '../../src/geometry/arrays.ts';
import { dot, normalOf, pointAt, type Vec3 } from '../../src/geometry/vector.ts';
import type { ModelSummary, Surfaces } from './messages.ts';

/** A batch is closed once it has this many vertices: small enough to upload within a frame or two. */
const BATCH_VERTICES = 2 ** 17;

/** The cosine of the least bend that is drawn as a line: about 10 degrees. */
const CREASE = 0.985;

export interface Patch {
  /** x, y, z in grid steps. */
  points: ArrayLike<number>;
  /** Point numbers: three a triangle, two a line. Without lines, the creases between the triangles are drawn. */
  triangles: ArrayLike<number>;
  lines?: ArrayLike<number>;
  owner: number;
  job: number;
}

/** The pairs of points at which two triangles meet with a bend. */
function creasesOf({ points, triangles }: Patch): number[] {
  const creases: number[] = [];
  const unpaired = new Map<number, Vec3>();
  const count = points.length / 3;
  for (let at = 0; at < triangles.length; at += 3) {
    const normal = normalOf(
      pointAt(points, triangles[at]),
      pointAt(points, triangles[at + 1]),
      pointAt(points, triangles[at + 2]),
    );
    for (let i = 0; i < 3; i++) {
      const from = triangles[at + i];
      const to = triangles[at + ((i + 1) % 3)];
      const other = unpaired.get(to * count + from);
      if (!other) unpaired.set(from * count + to, normal);
      else if (dot(normal, other) < CREASE * Math.sqrt(dot(normal, normal) * dot(other, other))) creases.push(from, to);
    }
  }
  return creases;
}

export class SurfaceBuilder {
  private readonly model: Pick<ModelSummary, 'grid' | 'centre'>;
  private readonly send: (batch: number, surfaces: Surfaces) => void;
  private batch = 0;
  private changed = false;
  private count = 0;
  private positions = new Float64Array(0);
  private readonly tags = new IntList();
  private readonly triangles = new IntList();
  private readonly lines = new IntList();

  /** A batch that is flushed while still open is sent again, longer, under the same number. */
  constructor(model: SurfaceBuilder['model'], send: SurfaceBuilder['send']) {
    this.model = model;
    this.send = send;
  }

  add(patch: Patch): void {
    const vertices = new Map<number, number>();
    const copy = (from: ArrayLike<number>, to: IntList) => {
      for (let i = 0; i < from.length; i++) {
        let vertex = vertices.get(from[i]);
        if (vertex === undefined) vertices.set(from[i], (vertex = this.addVertex(patch, from[i])));
        to.push(vertex);
      }
    };
    copy(patch.triangles, this.triangles);
    copy(patch.lines ?? creasesOf(patch), this.lines);
    this.changed = true;
    if (this.count < BATCH_VERTICES) return;
    this.flush();
    this.batch++;
    this.count = this.tags.length = this.triangles.length = this.lines.length = 0;
  }

  flush(): void {
    if (!this.changed) return;
    this.changed = false;
    const used = ({ items, length }: IntList) => items.subarray(0, length);
    this.send(this.batch, {
      positions: new Float32Array(this.positions.subarray(0, 3 * this.count)),
      tags: new Float32Array(used(this.tags)),
      triangles: new Uint32Array(used(this.triangles)),
      lines: new Uint32Array(used(this.lines)),
    });
  }

  private addVertex({ points, owner, job }: Patch, point: number): number {
    const { centre, grid } = this.model;
    const at = 3 * this.count;
    if (at === this.positions.length) this.positions = grown(this.positions, 2 * at + 3072);
    for (let axis = 0; axis < 3; axis++)
      this.positions[at + axis] = (points[3 * point + axis] - centre[axis]) * grid.step;
    this.tags.push(owner);
    this.tags.push(job);
    return this.count++;
  }
}
