/** The plain data of a 2D result. Features are named by key, and coordinates and sizes are in the input's units. */
import type { Snapping } from '../snap/types.ts';

export type Position = [x: number, y: number];

/** The element of a feature that an element of the result lies in. A feature includes its boundary. */
export interface Support {
  feature: string;
  layer: string;
  by: 'vertex' | 'edge' | 'face';
}

/** The subdivision of the plane by all features. What lies in no feature is left out. */
export interface PlaneMap {
  vertices: { position: Position; support: Support[] }[];
  /** `left` and `right` are indices in `faces`, or -1. A line within a face has that face on both sides. */
  edges: { from: number; to: number; left: number; right: number; support: Support[] }[];
  /** Rings are indices in `vertices`: the outer one counter-clockwise, then the holes clockwise. */
  faces: { rings: number[][]; region: number; support: Support[] }[];
}

/** A vertex, an edge or a face of a `PlaneSubdivision`, by its index in the list of its kind. */
export interface PlaneElement {
  kind: 'vertex' | 'edge' | 'face';
  index: number;
}

/**
 * The whole plane, divided by the features' lines and boundaries. Every point lies in exactly one vertex, edge or face:
 * an edge lacks its ends, and a face its boundary. At first, what lies in some feature is `selected`.
 * No method changes the subdivision.
 */
export interface PlaneSubdivision {
  vertices: { position: Position; support: Support[]; selected: boolean }[];
  /** `left` and `right` are indices in `faces`. An edge that parts nothing has the same face on both sides. */
  edges: { from: number; to: number; left: number; right: number; support: Support[]; selected: boolean }[];
  /**
   * Rings are indices in `vertices`: the outer one counter-clockwise, then the holes clockwise. `isolated` has the
   * vertices without edges that lie in the face. Face 0 is the unbounded one: it has only holes, and an infinite area.
   */
  faces: { rings: number[][]; isolated: number[]; area: number; support: Support[]; selected: boolean }[];
  /**
   * The same elements, selected by an expression over layers and features, or by a rule of the caller's own.
   *
   * @example
   * const inTwo = map.select((support) => support.length === 2);
   */
  select(rule: string | ((support: Support[], element: PlaneElement) => boolean)): PlaneSubdivision;
  /**
   * The same elements, with exactly the others selected.
   *
   * @example
   * const outside = map.select('zones').complement();
   */
  complement(): PlaneSubdivision;
  /**
   * The fewest elements that select the same points. One that is made of several has the support that all of them had.
   *
   * @example
   * const { vertices, edges, faces } = map.select('a | b').simplify();
   */
  simplify(): PlaneSubdivision;
  /**
   * The element that a point lies in. It is exact for the decimals that the coordinates are written with.
   *
   * @example
   * const { kind, index } = map.locate([4, 2]);
   */
  locate(point: readonly [x: number, y: number]): PlaneElement;
}

export interface FigureOptions {
  select?: string;
  /** A selection is its areas alone, unless this is `false`: then its lines and points count too. */
  regularise?: boolean;
  /** Takes films, needles and edges up to this size out of the shapes that are given. Sizes stay exact. */
  snap?: number;
}

export interface FigureHead {
  /** Unique among the figures, and free of spaces. */
  name: string;
  features: string[];
}

/** Rings do not repeat their first point. The outer one is counter-clockwise, and the holes after it clockwise. */
export type Figure =
  | (FigureHead & { kind: 'polygons'; polygons: Position[][][]; area: number })
  | (FigureHead & { kind: 'lines'; lines: Position[][]; length: number })
  | (FigureHead & { kind: 'points'; points: Position[] });

export interface Figures {
  figures: Figure[];
  /** Without regularising: the lines and points that lie in or on the figures, but are not selected. */
  excluded: Figure[];
  warnings: string[];
  /** Only with `snap`. */
  snapping?: Snapping;
}
