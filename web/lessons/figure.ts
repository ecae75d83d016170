/** A picture made of a run's own vertices, as plain data. Lessons and the playground both draw these. */
import type { Vec3 } from '../../src/geometry/vector.ts';
import type { Simplex } from '../../src/viewing.ts';
import type { Palette } from '../scene/palette.ts';

export type PaletteColour = Exclude<keyof Palette, 'layers' | 'chosen' | 'kinds' | 'ramp' | 'changes' | 'surfaces'>;

export interface FigurePart {
  /** In the legend. */
  name: string;
  simplices: Simplex[];
  tone: PaletteColour;
  /** `blocks` are opaque cells, each in a shade of its own, for telling many apart. `fill` leaves out the edges. */
  look: 'cells' | 'blocks' | 'fill' | 'dots' | 'bold' | 'plain' | 'dashed';
}

export interface Illustration {
  parts: FigurePart[];
  /** Points of the world that the simplices name, in place of the run's vertices. */
  points?: Vec3[];
  /** How far the cells are drawn apart, as a share of their distance from the middle. Each takes its bold parts along. */
  apart?: number;
  /** The cell whose sphere is shown. */
  sphere?: Simplex;
  /** A vertex, and all the cells around it, whose Voronoi cell is shown. */
  voronoi?: { vertex: number; cells: Simplex[] };
  /** Words at points of the world. */
  notes?: [at: Vec3, text: string][];
  /** Draw it over the scene's own network, and not on an empty stage. */
  backdrop?: boolean;
  /** Leave out the vertices and their numbers. */
  bare?: boolean;
}

const partWith =
  (look: FigurePart['look']) =>
  (name: string, tone: PaletteColour, simplices: Simplex[]): FigurePart => ({ name, tone, simplices, look });

export const cells = partWith('cells');
export const blocks = partWith('blocks');
export const fill = partWith('fill');
export const dots = partWith('dots');
export const bold = partWith('bold');
export const plain = partWith('plain');
export const dashed = partWith('dashed');
