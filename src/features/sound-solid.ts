/**
 * The short way to a body, for the solid that most features are: one shell, closed, in one piece, and pointing outward.
 * It works in arrays that all features share, and gives up at the first doubt, leaving the feature to repair.
 * Invariant: where it gives a body, repair would have given the same one, and had nothing to report.
 */
import { grown, IntList } from '../geometry/arrays.ts';
import type { Body } from './body.ts';
import type { Face, PackedTriangles, Shape } from './feature.ts';
import { firstSlot, nextSlot } from './mesh/edges.ts';
import { findEqualPoints, tableSize } from './mesh/equal-points.ts';
import { nextCorner, triangleOf } from './mesh/mesh.ts';
import { volumeOfAll } from './mesh/volume.ts';
import type { Log } from './repair/log.ts';
import { withoutStrayHoles } from './repair/stray-holes.ts';
import { triangulate } from './triangulate.ts';

/** Hands out an array of at least some length, whose start is filled with -1. It is the same array for every feature. */
class Scratch {
  private items = new Int32Array(0);

  take(length: number): Int32Array {
    if (length > this.items.length) this.items = new Int32Array(2 * length);
    return this.items.fill(-1, 0, length);
  }
}

/** Arrays longer than this are let go after use. */
const KEPT_CORNERS = 2 ** 18;

class SoundSolids {
  private readonly scratch = {
    table: new Scratch(),
    first: new Scratch(),
    numbers: new Scratch(),
    twins: new Scratch(),
  };
  private readonly corners = new IntList();
  /** For each triangle, its index in `names`. */
  private readonly surfaces = new IntList();
  private names: string[] = [];

  /** @param log is used only to learn whether a face needs repair */
  bodyOf(shape: Shape, points: Float64Array, log: Log): Body | undefined {
    const packed = shape.kind === 'solids' ? shape.packed : undefined;
    const faces = packed?.others ?? onlyShellOf(shape);
    if (!faces) return undefined;
    this.corners.length = this.surfaces.length = 0;
    this.names = [];
    const first = this.scratch.first.take(points.length / 3);
    findEqualPoints(points, first, this.scratch.table.take(tableSize(points.length / 3)));
    if (packed && !this.addPacked(packed, first)) return undefined;
    for (const face of faces) if (!this.addFace(face, points, first, log)) return undefined;
    if (this.corners.length === 0) return undefined;
    if (!packed && !(this.isOneClosedShell() && volumeOfAll(points, this.corners.items, this.corners.length) > 0))
      return undefined;
    return packed?.rounded ? { ...this.body(points), positive: true } : this.body(points);
  }

  get isLarge(): boolean {
    return this.corners.items.length > KEPT_CORNERS;
  }

  private addPacked({ corners, surface, rounded }: PackedTriangles, first: Int32Array): boolean {
    const name = this.nameOf(surface);
    this.corners.items = grown(this.corners.items, this.corners.items.length + corners.length);
    for (let at = 0; at < corners.length; at += 3) {
      if (this.add(first[corners[at]], first[corners[at + 1]], first[corners[at + 2]], name)) continue;
      if (!rounded) return false;
      this.corners.length -= 3;
      this.surfaces.length--;
    }
    return true;
  }

  private addFace({ rings, surface }: Face, points: Float64Array, first: Int32Array, log: Log): boolean {
    const name = this.nameOf(surface);
    const outer = rings[0];
    if (rings.length === 1 && outer.length === 3)
      return this.add(first[outer[0]], first[outer[1]], first[outer[2]], name);
    const merged = rings.map((ring) => ring.map((point) => first[point]));
    if (rings.length > 1 && withoutStrayHoles(points, merged, log.branch()).length < rings.length) return false;
    const triangles = triangulate(points, merged);
    for (let at = 0; at < triangles.length; at += 3) {
      if (!this.add(triangles[at], triangles[at + 1], triangles[at + 2], name)) return false;
    }
    return triangles.length > 0;
  }

  private nameOf(surface = ''): number {
    const known = this.names.indexOf(surface);
    return known >= 0 ? known : this.names.push(surface) - 1;
  }

  private add(a: number, b: number, c: number, name: number): boolean {
    this.corners.push(a);
    this.corners.push(b);
    this.corners.push(c);
    this.surfaces.push(name);
    return a !== b && b !== c && c !== a;
  }

  /** Whether every edge has two triangles, which run along it opposite ways, and all hang together by those edges. */
  private isOneClosedShell(): boolean {
    const { items: corners, length } = this.corners;
    const mask = tableSize(length) - 1;
    const table = this.scratch.table.take(mask + 1);
    const twins = this.scratch.twins.take(length);
    let pairs = 0;
    for (let halfEdge = 0; halfEdge < length; halfEdge++) {
      const from = corners[halfEdge];
      const to = corners[nextCorner(halfEdge)];
      for (let slot = firstSlot(from, to) & mask, tries = 0; ; slot = nextSlot(slot, from, to, tries++) & mask) {
        const other = table[slot];
        if (other < 0) {
          table[slot] = halfEdge;
          break;
        }
        const start = corners[other];
        const end = corners[nextCorner(other)];
        if (start === from && end === to) return false;
        if (start !== to || end !== from) continue;
        if (twins[other] >= 0) return false;
        twins[other] = halfEdge;
        twins[halfEdge] = other;
        pairs++;
        break;
      }
    }
    return 2 * pairs === length && this.reachedFromFirst(twins) === length / 3;
  }

  private reachedFromFirst(twins: Int32Array): number {
    const count = this.corners.length / 3;
    const [queue, seen] = [this.scratch.table.take(count), this.scratch.numbers.take(count)];
    let reached = 1;
    queue[0] = seen[0] = 0;
    for (let at = 0; at < reached; at++) {
      for (let halfEdge = 3 * queue[at]; halfEdge < 3 * queue[at] + 3; halfEdge++) {
        const next = triangleOf(twins[halfEdge]);
        if (seen[next] < 0) queue[reached++] = seen[next] = next;
      }
    }
    return reached;
  }

  private body(given: Float64Array): Body {
    const numbers = this.scratch.numbers.take(given.length / 3);
    const { items, length } = this.corners;
    const count = renumber(items, length, numbers);
    // One buffer for both, since each costs 200 bytes and a call to the allocator.
    const points = new Float64Array(new ArrayBuffer(24 * count + 4 * length), 0, 3 * count);
    const faces = new Uint32Array(points.buffer, points.byteLength, length);
    for (let at = 0; at < length; at++) faces[at] = numbers[items[at]];
    copyPoints(given, numbers, points);
    if (!this.names.some(Boolean)) return { points, faces };
    const surfaces = new Uint16Array(this.surfaces.items.subarray(0, this.surfaces.length));
    return { points, faces, surfaces, surfaceNames: this.names.slice() };
  }
}

/** Numbers the points in the order in which the corners first use them, and gives how many there are. */
function renumber(corners: Int32Array, length: number, numbers: Int32Array): number {
  let count = 0;
  for (let at = 0; at < length; at++) if (numbers[corners[at]] < 0) numbers[corners[at]] = count++;
  return count;
}

function copyPoints(given: Float64Array, numbers: Int32Array, points: Float64Array): void {
  for (let point = 0; 3 * point < given.length; point++) {
    if (numbers[point] < 0) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * numbers[point] + axis] = given[3 * point + axis];
  }
}

function onlyShellOf(shape: Shape): Face[] | undefined {
  if (shape.kind === 'surface') return shape.faces;
  if (shape.kind !== 'solids' || shape.beside?.length) return undefined;
  return shape.solids.length === 1 && shape.solids[0].length === 1 ? shape.solids[0][0] : undefined;
}

let shared = new SoundSolids();

/** Undefined if the feature is anything but one sound solid. */
export function soundBody(shape: Shape, points: Float64Array, log: Log): Body | undefined {
  const body = shared.bodyOf(shape, points, log);
  if (shared.isLarge) shared = new SoundSolids();
  return body;
}
