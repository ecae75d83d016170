/**
 * The plain data that a `Result` answers with. Features are named by key, and coordinates are the overlay's own.
 * Sizes are in the input's units: a region's is a volume and a surface's an area, or in 2D an area and a length.
 */
import type { Status } from '../features/body.ts';
import type { Face, Issue } from '../features/feature.ts';
import type { Rectangle } from '../geometry/box.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { Sides } from './clashes/types.ts';
import type { Snapping } from './snap/types.ts';
import type { SurfaceKinds } from './surfaces/types.ts';

export type * from './changes/types.ts';
export type * from './clashes/types.ts';
export type { LineLog, LogStretch, Passage } from './passages.ts';
export type * from './section/types.ts';
export type * from './snap/types.ts';
export type * from './surfaces/types.ts';
export type { Total, Totals } from './totals.ts';

export interface FeatureInfo {
  /** `layer/id` */
  key: string;
  layer: string;
  id: string;
  type?: string;
  attributes: Record<string, unknown>;
  status: Status;
  issues: Issue[];
  /** The sum of its regions. */
  size: number;
  /** It lies beside the overlay's rectangle, and no question has reached it. It was not examined, whatever its status. */
  outside?: true;
}

/** All the space that lies in exactly these features. */
export interface Region {
  features: string[];
  size: number;
}

export interface Selection {
  expression: string;
  /** Places in `Result.regions()`. */
  regions: number[];
  size: number;
}

export interface Contact {
  features: [string, string];
  size: number;
}

export interface ContactOptions extends Sides {
  /** The gap within which facing walls count as in contact. */
  tolerance?: number;
}

/** A feature's boundary, by what lies beyond it, and in 3D by its kind too. */
export interface Surface extends Partial<SurfaceKinds> {
  key: string;
  /** Nothing. */
  free: number;
  /** A feature that it is in contact with. */
  shared: number;
  /** The inside of a feature that it overlaps. */
  buried: number;
}

/** How the first feature of a pair lies to the second. */
export type RelationKind =
  'equal' | 'contains' | 'inside' | 'overlaps' | 'touches-face' | 'touches-edge' | 'touches-point' | 'disjoint';

export interface Relation {
  features: [string, string];
  kind: RelationKind;
}

export interface FeaturesAtPoint {
  inside: string[];
  /** The features that have the point on their boundary. */
  boundary: string[];
}

/** Sides for drawing: triangles that are counter-clockwise from outside, or in 2D segments. */
export interface Boundary {
  origin: Vec3;
  /** x, y, z from `origin`, for each corner of each side. */
  positions: Float32Array;
}

/** Triangles as three.js and WebGL take them. */
export interface IndexedMesh {
  /** The middle of the triangles' box. Single precision could not hold map coordinates, so positions start here. */
  origin: Vec3;
  /** x, y, z from `origin`, for each vertex. */
  positions: Float32Array;
  /** Vertex numbers, three a triangle, counter-clockwise from outside, or in 2D from above. */
  indices: Uint32Array;
}

/** A connected solid with planar faces. */
export interface Solid {
  /** x, y, z as integers: see `Solids`. */
  vertices: Float64Array;
  /** The outer shell, then the cavities. Outer rings are counter-clockwise from outside the solid. */
  shells: Face[][];
}

/** A region, or one connected lump of a selection. */
export interface SolidGroup {
  /** Unique among the groups, and free of spaces. */
  name: string;
  features: string[];
  /** Before rounding. */
  size: number;
  solids: Solid[];
}

export interface Solids {
  /** A vertex v lies at `origin + v * step`. */
  origin: Vec3;
  step: number;
  groups: SolidGroup[];
  /** One for each group that lost a part too thin to survive rounding; or, with `snap`, what snapping did. */
  warnings: string[];
  /** Only with `snap`. */
  snapping?: Snapping;
}

/** The cells that lie in features. */
export interface Cells {
  /** x, y, z */
  points: Float64Array;
  /** Point numbers, four to a tetrahedron or three to a triangle, positively oriented. */
  corners: Int32Array;
  /** For each cell, its place in `Result.regions()`. */
  regions: Int32Array;
  /** Counts the thin cells that rounding the points to doubles has made flat or turned inside out, if there are any. */
  warnings: string[];
}

/** Features that the overlay failed on, through a fault in Tetralay. Their regions are missing from the result. */
export interface Failure {
  features: string[];
  message: string;
  /** A small file that shows the fault again, when it is overlaid within `bbox`. */
  reproduction: { name: string; text: string; bbox?: Rectangle };
}
