/** What is told of a hierarchy's levels. Coordinates and sizes are in the input's units. */

export interface LevelSizes {
  /** The height error that was asked for. */
  maxError: number;
  /** The greatest difference in height from the whole terrain, anywhere on it. */
  error: number;
  vertices: number;
  triangles: number;
}

export interface TerrainLevel extends Pick<LevelSizes, 'maxError' | 'error'> {
  /** x, y, z. They begin with those of the level above. */
  points: Float64Array;
  /** Point numbers, three a triangle, counter-clockwise from above. */
  triangles: Uint32Array;
  /** For each triangle, the one that it lies in on the level above; -1 on level 0. */
  parents: Int32Array;
  /** Triangle `t` is covered exactly by those of the next level from `children[t]` up to `children[t + 1]`. */
  children?: Uint32Array;
}

/** A height is ignored. */
export type PlanPoint = readonly number[];

/** Every question is answered from the top down, on the level with that index. The default is the finest. */
export interface TerrainHierarchy {
  crs?: string;
  warnings: string[];
  /** The coarsest comes first. */
  levels: TerrainLevel[];
  /**
   * A triangle that has the point, and its height there. Undefined off the terrain.
   *
   * @example
   * const roughHeight = hierarchy.locate([85012.5, 446020], 0)?.height;
   */
  locate(point: PlanPoint, level?: number): { triangle: number; height: number } | undefined;
  /**
   * The triangles that a line passes through or touches, ascending.
   *
   * @example
   * const triangles = hierarchy.along(road.geometry.coordinates);
   */
  along(line: readonly PlanPoint[], level?: number): number[];
  /**
   * For an outer ring and then its holes: the triangles that a ring passes through or touches, and the others that lie
   * inside. Both are ascending.
   *
   * @example
   * const { crossed, inside } = hierarchy.within(lake.geometry.coordinates);
   */
  within(rings: readonly (readonly PlanPoint[])[], level?: number): { crossed: number[]; inside: number[] };
}
