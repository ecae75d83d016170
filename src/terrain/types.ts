/** The plain data that the terrain calls answer with. Coordinates and sizes are in the input's units. */
import type { Status } from '../features/body.ts';
import type { Issue, Transformation } from '../features/feature.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { LevelSizes } from './hierarchy/types.ts';

/** A triangulated surface. */
export interface Tin {
  name: string;
  /** x, y, z */
  points: Float64Array;
  /** Point numbers, three a triangle, counter-clockwise from above. */
  triangles: Uint32Array;
  /** For a raster or a thinned survey: the greatest height error at any cell or point that the triangles cover. With `levels`, a bound on that. */
  error?: number;
  /** Where a hierarchy was asked for: its levels, coarsest first. These triangles are those of the last. */
  levels?: LevelSizes[];
  /** With an attribute raster: its value on each triangle, or NaN. */
  values?: Float64Array;
  image?: TinImage;
}

/** A colour image that lies over a TIN. */
export interface TinImage {
  type: 'image/png' | 'image/jpeg';
  /** The bytes of such a file. */
  data: Uint8Array;
  /** For each point, where it is in the image: from 0 to 1 rightward, and from 0 to 1 downward. Others are off it. */
  uv: Float64Array;
}

/** How several values of an attribute raster become one: their mean, or for classes the commonest. */
export type Statistic = 'mean' | 'mode';

/** A point of a draped line. Both distances are from the line's start. */
export interface Station {
  position: Vec3;
  /** In plan, counting what is off the terrain too. */
  distance: number;
  /** In 3D, over the terrain alone. */
  length: number;
}

/** What the report says of a draped feature. It has the sizes of the kinds of geometry that it has. */
export interface DrapedSizes {
  /** How much of the feature has terrain beneath it. */
  coverage: 'all' | 'part' | 'none';
  /** Of a single point that is on the terrain. */
  height?: number;
  /** Of several points, with null for those off the terrain. */
  heights?: (number | null)[];
  /** In 3D, of what is on the terrain. */
  length?: number;
  area?: number;
  /** In plan, of what is on the terrain. */
  planLength?: number;
  planArea?: number;
  /** In plan, of what is off it. */
  lengthOff?: number;
  areaOff?: number;
  /** The attribute raster beneath the feature. */
  value?: number;
  /**
   * Rise over run: the mean by size in plan, and the greatest. These and the next four are measured along the feature's
   * lines, or failing that over its areas, or at its points.
   */
  slope?: number;
  maxSlope?: number;
  /** All that lines go up, and all that they go down, in the direction in which they are drawn. */
  climb?: number;
  descent?: number;
  lowest?: Vec3;
  highest?: Vec3;
  /** Of a feature that was carved: the volume by which it lowered the terrain, and that by which it raised it. */
  cut?: number;
  fill?: number;
}

export interface DrapedGeometry {
  /** Those on the terrain. */
  points: Vec3[];
  /** The stretches that are on the terrain, with a station wherever they pass from one triangle to the next. */
  lines: Station[][];
  /** x, y, z for each corner of each triangle of the area, counter-clockwise from above. */
  triangles: Float64Array;
}

export interface Draped extends DrapedSizes, DrapedGeometry {
  /** `layer/id` */
  key: string;
  attributes: Record<string, unknown>;
}

export interface Drape {
  crs?: string;
  /** The input was in longitude and latitude, and `crs` is the projection chosen for it. */
  lonLat?: boolean;
  /** How layers in other systems were brought to `crs`, if there were any. */
  transformations?: Transformation[];
  terrain: Tin;
  /** Every feature, also those that could not be draped. */
  features: { key: string; status: Status; issues: Issue[] }[];
  draped: Draped[];
  warnings: string[];
}

/** One triangulation that has every vertex and edge of two surfaces, so that both are planar over each triangle. */
export interface TinOverlay {
  names: [string, string];
  /** x, y */
  plan: Float64Array;
  /** For each surface, its height at each point, or NaN. At a cliff there is a point for each height. */
  heights: [Float64Array, Float64Array];
  /** Point numbers, three a triangle, counter-clockwise. Each lies under at least one of the surfaces. */
  triangles: Uint32Array;
  /** For each surface, its own triangle over each of these, or -1. */
  sources: [Int32Array, Int32Array];
  /** Where there are both surfaces: the volume by which the first is above the second, and that by which it is below. */
  cut: number;
  fill: number;
}
