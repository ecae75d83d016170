/** What a user can say of a layer. Each setting is also a flag, a control in the viewer, and part of a saved project. */
import type { Vec3 } from '../geometry/vector.ts';

/** How one file is read and placed. */
export interface LayerSettings {
  /** The default is the file's name up to its first dot. */
  name?: string;
  /** The default is each object's highest. */
  lod?: string;
  /** Keep only these types, with their parts. */
  types?: string[];
  /** A code such as `EPSG:28992`, a proj4 or WKT definition, or `local`. Overrides the file's own. */
  crs?: string;
  /** `true` exchanges the file's x and y, and `false` keeps them. The default follows the format and the system. */
  swapAxes?: boolean;
  /** The name of an NTv2 file (`.gsb`), given with the sources, that shifts the layer's datum. */
  shiftGrid?: string;
  /** Metres in one of the file's units. */
  unit?: number;
  /** The default is z, and y for glTF. */
  up?: 'y' | 'z';
  /** How tall extruded footprints are: an attribute's name (default `height`) or a number. `false` keeps them flat. */
  height?: string | number | false;
  /**
   * Where extruded footprints start: an attribute's name or a number. The default is `base`, else their lowest point.
   * Beside solids, it is also the level of lines and points that have no heights.
   */
  base?: string | number;
  /** The level at which extruded footprints end, in place of `height`: an attribute's name or a number. */
  top?: string | number;
  /**
   * The name of a terrain's layer. Footprints and solids start at the lowest ground beneath them, and lines and points
   * without heights lie on the ground.
   */
  stand?: string;
  /** Makes the overlay 3D if its lines and points have heights or are given some, although there may be no solids. */
  spatial?: boolean;
  /** Makes tubes of lines, and balls of points: an attribute's name or a number. */
  radius?: string | number;
  /** How many sides a tube has. The default is 24, which keeps its surface within 1% of the radius. */
  sides?: number;
  /** Makes areas of flat lines and points: an attribute's name or a number. */
  width?: string | number;
  /** The faces that the layer's lines bound become its features. */
  enclose?: boolean;
  /** The layer holds samples of a field. Its feature is the solid in which the field is at least this. */
  above?: number;
  /** With `above`: the column (by name, or by number from 1) or attribute of the value. The default is the only one left. */
  value?: string;
  /**
   * Makes each point its Voronoi cell. The cells are clipped to a layer or a feature (`site`, `site/3`), to a box (its
   * least corner, then its greatest, in 2D or 3D), or with `true` to a box around all layers.
   */
  voronoi?: true | string | number[];
  /**
   * In a drape, carves the layer's lines and points into the terrain, `width` wide. The bed lies this far below their own
   * heights or, if they have none, below the ground: an attribute's name or a number.
   */
  carve?: string | number;
  /** How far the banks of what is carved run in plan for each unit of height. The default is 0, which is upright. */
  sideSlope?: number;
  /** For an archive: its files are parts of one layer, as those of a folder are. */
  oneLayer?: boolean;
  /**
   * How far above the base a footprint's solid starts, as in OpenStreetMap: an attribute's name or a number. The
   * default is `min_height`, if the height is the attribute `height`.
   */
  minHeight?: string | number;
  /** Metres in a storey, for footprints that have `building:levels` and no height: 3 by default, 0 for none. */
  levelHeight?: number;
  /** The code page of a `.dbf`, or of text that is not UTF-8, such as `windows-1250` or `cp932`. */
  encoding?: string;
  /** A table's columns, by name or by number from 1: those of x, y and z, or the one with the geometry. */
  columns?: string[];
  /** A table's decimal mark, for numbers such as `1,234` that could be read in two ways. */
  decimal?: '.' | ',';
  /** The layer is a terrain surface: use the solid beneath it. */
  ground?: boolean;
  /** The greatest height error allowed when a raster becomes a TIN. */
  maxError?: number;
  /** How far, in metres, the mesh of a curved IFC shape may lie from the true surface. The default is 0.001. */
  curveError?: number;
  placement?: Placement;
}

/** A turn about the centre of the layer's box (degrees about x, then y, then z), then a move. */
export interface Placement {
  move: Vec3;
  turn: Vec3;
}
