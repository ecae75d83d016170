/** Features as readers deliver them: the file's own polygons, unrepaired and not yet on the grid. */
import type { Vec3 } from '../geometry/vector.ts';
import type { Model } from './body.ts';
import type { LayerSettings, Placement } from './layer-settings.ts';
import type { IfcOrigin, Issue, Transformation } from './notes.ts';

export type { IfcOrigin, Issue, LayerSettings, Placement, Transformation };

/** Vertex numbers. The first is not repeated at the end. */
export type Ring = number[];

export interface Face {
  /** The outer ring, then the holes. */
  rings: Ring[];
  /** The semantic surface, such as `RoofSurface`. */
  surface?: string;
  /** The format asks that a ring end on its first point, and one of these did not. */
  unclosed?: boolean;
}

export type Shell = Face[];

/** Cell (column, row) has its centre at `corner + (column + 0.5, row + 0.5) * cell`, relative to the layer's `offset`. */
export interface Raster {
  columns: number;
  rows: number;
  /** The south-west corner of the south-west cell. */
  corner: [x: number, y: number];
  /** Both are positive. */
  cell: [width: number, height: number];
  /** At `row * columns + column`, with row 0 in the south. NaN is no data. */
  heights: Float32Array | Float64Array;
}

/**
 * A very large terrain has its triangles in one array as well, and makes an object of each face only if it is asked to.
 * `corners` has three vertex numbers for each.
 */
export interface PackedTriangles {
  corners: ArrayLike<number>;
  surface?: string;
  /** The faces that are not among the triangles, which come after them. */
  others: Face[];
  /** Only if the triangles are known to be one sheet, all turned alike: the vertices around it, with it on their left. */
  rim?: Ring;
  /**
   * The points were computed, so the grid may collapse a very thin triangle, or turn it over. That is no fault: the
   * solid is where the winding number is above zero.
   */
  rounded?: true;
}

export type Shape =
  /**
   * Declared solids. Each is its outer shell, then its cavities. `beside` is what else the object has, as surfaces.
   * `packed` has the faces of all of them, and says that each is closed and points outward by the way it was made.
   */
  | { kind: 'solids'; solids: Shell[][]; composite?: boolean; beside?: Face[]; packed?: PackedTriangles }
  /** Faces in space that may or may not bound a volume: a MultiSurface, or a mesh, which declares nothing. */
  | { kind: 'surface'; faces: Face[]; declared?: 'multi' | 'composite'; packed?: PackedTriangles }
  /**
   * Polygons (outer ring, then holes), lines and points in plan. Heights are kept where the file has them, else 0.
   * `hasHeights` says that there are only lines and points, and that the file gives a height for each vertex.
   */
  | { kind: 'flat'; polygons: Ring[][]; lines: number[][]; points: number[]; unclosed?: boolean; hasHeights?: boolean }
  /** Lines and points in space. No reader gives these: flat ones with heights become so beside solids. */
  | { kind: 'lines'; lines: number[][]; points: number[] }
  /** Heights on a regular grid. The feature has no vertices. */
  | ({ kind: 'raster' } & Raster)
  /** Measured points of a terrain: all the feature's vertices. `measured` names columns that look like a field's. */
  | { kind: 'cloud'; measured?: string[] }
  /** The object is in the file, but has no geometry that can be used. */
  | { kind: 'unusable'; reason: string };

export interface Feature {
  /** Unique within its layer. */
  id: string;
  /** Such as `Building` or `IfcSpace`. */
  type?: string;
  lod?: string;
  attributes: Record<string, unknown>;
  /** x, y, z of this feature's own vertices, relative to the layer's `offset`. */
  vertices: Float64Array;
  shape: Shape;
  /** Its coordinate system, where the file gives it another than the layer's. */
  crs?: string;
  /** In place of the layer's, if it came in a system with another unit of height. */
  heightScale?: number;
  /** What its reader left out or doubts. */
  issues?: Issue[];
  /** How far its faces may lie from the curved surfaces that they stand for. Absent if it has none. */
  curveError?: number;
  /**
   * Present if its geometry was dropped, because it lies far from where any is wanted. It then has no faces, and these
   * are its `vertices`: a few that have the same box and need the same grid. That holds only until they are replaced.
   */
  standIn?: Float64Array;
  /** Of a colour image, which can be laid over a terrain. */
  picture?: ColourImage;
}

export interface ColourImage {
  /** The outer corner of the first pixel, as x and y. */
  corner: number[];
  /** The whole first row, as a vector in plan. */
  across: number[];
  /** The whole first column, as a vector in plan. */
  down: number[];
  encode: () => Promise<{ type: 'image/png' | 'image/jpeg'; bytes: Uint8Array }>;
}

export interface Layer {
  name: string;
  file: string;
  /** Such as `EPSG:7415`; `local` for plain numbers; absent if the file does not say. */
  crs?: string;
  /** Kept apart from the vertices: adding it in doubles would round away the coplanarity that the source has. */
  offset: Vec3;
  /** What the file's heights have been multiplied by, so that heights in attributes can follow. Absent means 1. */
  heightScale?: number;
  /** Points that are closer than this are meant as one. The vertices of such a layer are not yet rounded. */
  precision?: number;
  /** Its frame is relative to `offset`. */
  ifc?: IfcOrigin;
  /** The centre of its placement's turn, before the move. Absent if it has not been turned. */
  turnedAbout?: Vec3;
  /** The NTv2 file that the settings name. */
  shiftGrid?: { name: string; bytes: Uint8Array };
  features: Feature[];
  /** If it was read from a tile: the tile's model, which is ready to overlay and the same for all its layers. */
  tileModel?: Model;
  /** What the file offers to choose from, whatever was chosen. */
  offers: { lods: string[]; types: string[] };
  settings: LayerSettings;
  warnings: string[];
}
