/** A piecewise linear complex: faces that meet only in shared points and edges, and a point in each chamber. */
import { OUTSIDE } from '../../../result/snap/complex.ts';
import type { Vec3 } from '../../../geometry/vector.ts';

export { OUTSIDE };

export interface PlcFace {
  /** Point numbers: a triangle, or in 2D a segment. */
  corners: number[];
  /** The regions on its two sides, the higher first. The second may be OUTSIDE. */
  between: [number, number];
  /** Its semantic surface, such as `RoofSurface`. */
  surface?: string;
  /** Faces that must not share a marker, though they are otherwise alike, differ in this. */
  variant?: number;
}

/** Coordinates are the world's. */
export interface Plc {
  points: Vec3[];
  faces: PlcFace[];
  /** One in each connected part of a region, and with OUTSIDE one in each void. */
  seeds: { at: Vec3; region: number }[];
  warnings: string[];
}
