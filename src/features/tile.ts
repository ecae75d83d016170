/**
 * What ties a tile to the whole input that it was split from. A tile holds part of that input's model: its features are
 * on the common grid and repaired already, so every tile sees a feature exactly as one run over everything would.
 */
import type { Box, Rectangle } from '../geometry/box.ts';
import type { Grid } from '../geometry/grid.ts';

/** What all tiles of one split have in common. */
export interface TileSet {
  /** A hash of the features, the questions and the rectangles. Another split has another. */
  set: string;
  /** How many tiles there are. */
  count: number;
  /** In the input's units. A tile has every feature that reaches its rectangle widened by this. */
  margin: number;
  /** How many features there are in all. */
  features: number;
  dimension: 2 | 3;
  grid: Grid;
  crs?: string;
  /** The coarsest that any feature has. */
  precision?: number;
}

export interface Tile extends TileSet {
  /** That of its file, without the extension. Names sort as the indices do. */
  name: string;
  /** From 0. */
  index: number;
  /** What counts for this tile. No two overlap, and every body lies within those of the set. */
  bbox: Rectangle;
}

/** What a tile knows of one of its features. They come in the order of their numbers. */
export interface FeatureInTile {
  /** Its index among the features of one run over the whole input. */
  number: number;
  /** Around its whole body, in grid steps. A skipped feature has none, and is in only one tile. */
  box?: Box;
  /**
   * If not, the body is that of a large solid, and has only the faces that lie over or under the widened rectangle. It
   * is not closed then, but its winding numbers within that rectangle are right.
   */
  whole: boolean;
  /** Only if it is not whole: for each of its triangles, the flat face of the whole body that it belongs to. */
  flats?: Int32Array;
}

export const TILE_LIST = 'tiles.json';

/** What `tiles.json` holds. Tile `NAME` is the project `NAME.tetralay` beside it. */
export interface TileList extends TileSet {
  format: 'tetralay-tiles';
  version: 1;
  layers: string[];
  /** By index. `features` counts those that the tile has. */
  tiles: (Pick<Tile, 'name' | 'bbox'> & { features: number })[];
}
