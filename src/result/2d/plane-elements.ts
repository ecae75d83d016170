/** A subdivision of the plane as its three phases hand it on: subdivide, select and simplify (Seel). */
import type { FacedEdge } from '../../overlay/2d/faces.ts';
import type { Skeleton, Supports } from './skeleton.ts';
import type { PlaneElement, Position } from './types.ts';

export interface Selectable {
  supports: Supports;
  selected: boolean;
}

export interface PlaneElements {
  /** `point` is the vertex of the network, and `face` one of the faces that it touches. */
  vertices: (Selectable & { point: number; position: Position; face: number })[];
  /** `way` is a half-edge of the skeleton that lies in the edge and runs its way. */
  edges: (Selectable & FacedEdge & { way: number })[];
  faces: (Selectable & { area: number })[];
  skeleton: Skeleton;
  locate(point: readonly [x: number, y: number]): PlaneElement;
}
