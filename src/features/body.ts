/** Features as the overlay takes them: on the grid, and closed. */
import type { Box } from '../geometry/box.ts';
import type { Grid } from '../geometry/grid.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { LayerSettings } from './layer-settings.ts';
import type { IfcOrigin, Issue, Transformation } from './notes.ts';
import type { FeatureInTile, Tile } from './tile.ts';

/**
 * The boundary of a feature as oriented faces: triangles in 3D, counter-clockwise from outside, or segments in 2D with
 * the inside on their left. Invariant: the faces form a cycle (in 3D every edge is used equally often in each
 * direction), so every point off them has a winding number. The feature is where that is not zero. Faces may cross.
 * Only `enclosing` faces stand outside the cycle.
 */
export interface Body {
  /** x, y, z as grid integers; z is 0 in 2D. */
  points: Float64Array;
  /** Point numbers: three a face in 3D, two in 2D. */
  faces: Uint32Array;
  /** For each face, its index in `surfaceNames`. Absent where the source has no semantics. */
  surfaces?: Uint16Array;
  /** Semantic surface types; the empty string is none. */
  surfaceNames?: string[];
  /** How many of the faces, at the end, were added by repair. */
  addedFaces?: number;
  /** The feature is only where the winding number is above zero, as when a cavity may reach out of it. */
  positive?: boolean;
  /**
   * Where rings cross: each polygon's outer ring, then its holes. `isInPolygons` then says what is inside. In 3D these
   * are each solid's outer shells, then its cavities.
   */
  polygons?: RingRange[][];
  /**
   * 3D only: faces that cross or overhang each other, and may point either way. The space that they cut off from the
   * outside counts as wound once more. They are kept whole, because the points where they cross are not on the grid.
   */
  enclosing?: RingRange;
  /** With `enclosing`: the feature's surface without what overhangs. Its points are rounded, so it is only for show. */
  trimmed?: Pick<Body, 'points' | 'faces' | 'addedFaces'>;
  /** The feature's lines as pairs of point numbers, each of two different points. In 3D they bound nothing. */
  lines?: Uint32Array;
  /** The point numbers of the feature's lone points. */
  dots?: Uint32Array;
}

/** The semantic surface of the top of the ground. */
export const TERRAIN_SURFACE = 'TerrainSurface';

/** The faces from `start` up to `end`. */
export interface RingRange {
  start: number;
  end: number;
}

/** A point is in a polygon if the outer ring winds around it and no hole does. */
export const isInPolygons = (polygons: RingRange[][], winds: (ring: RingRange) => boolean): boolean =>
  polygons.some((rings) => rings.every((ring, index) => winds(ring) === (index === 0)));

/** Whether one winding number says what is in the feature, so that a ray from a point is enough to tell. */
export const isWound = (body: Body): boolean => !body.polygons && !body.enclosing;

export const isEnclosing = ({ enclosing }: Body, face: number): boolean =>
  enclosing !== undefined && face >= enclosing.start && face < enclosing.end;

export type Status = 'ok' | 'repaired' | 'skipped';

/** Why a repair should be looked at: it left out much of the surface, or much of the volume is a guess. */
export type Doubt = 'surface' | 'volume';

export interface Prepared {
  status: Status;
  issues: Issue[];
  /** Absent exactly when the feature is skipped or `outside`. */
  body?: Body;
  doubts?: Doubt[];
}

export interface ModelFeature extends Prepared {
  /** `layer/id` */
  key: string;
  id: string;
  /** Its index in `Model.layers`. */
  layer: number;
  type?: string;
  attributes: Record<string, unknown>;
  /** In the input's units. What is thinner than this is within the precision of the feature's file. */
  precision?: number;
  /** In the input's units: how far its faces may lie from the curved surfaces that they stand for. */
  curveError?: number;
  /**
   * It lies beside the rectangle of the overlay, and was not examined: it has no body, and its status says nothing. Such
   * a feature has faces, since lines and points are always prepared.
   */
  outside?: true;
  inTile?: FeatureInTile;
}

export interface ModelLayer {
  name: string;
  file: string;
  settings?: LayerSettings;
  /** Its frame is in the overlay's coordinates. It has none if the layer was projected to another map. */
  ifc?: IfcOrigin;
  /** The overlay is 2D, although some of the layer's lines or points have heights and nobody asked to ignore those. */
  droppedHeights?: true;
  /** The centre of its placement's turn, before the move. */
  turnedAbout?: Vec3;
  /** The types in its file of which nothing was read, because others were chosen. */
  unreadTypes?: string[];
}

/** All layers on one grid. Everywhere below, a feature is named by its index in `features`. */
export interface Model {
  dimension: 2 | 3;
  grid: Grid;
  crs?: string;
  /** The metres in a unit of `crs`, if that is known to be another. */
  metres?: number;
  /** The input was in longitude and latitude, and `crs` is the projection chosen for it. */
  lonLat?: boolean;
  transformations?: Transformation[];
  /** Around all bodies, in grid steps. */
  box: Box;
  layers: ModelLayer[];
  features: ModelFeature[];
  warnings: string[];
  /** Present if the model is one tile of a larger input. */
  tile?: Tile;
  /**
   * Present if some features are `outside`. Prepares those that meet this box in plan, so that they are no longer.
   * Gives the numbers of all that meet it and were outside at first.
   */
  prepareWithin?: (box: Box) => number[];
}
