/** Small inputs for lessons and puzzles, as the files that the readers take. Each feature is a layer of its own. */
import type { Vec3 } from '../../src/geometry/vector.ts';
import type { LayerSettings } from '../../src/viewing.ts';
import { cityJsonOf, type Solid } from '../../shapes/files.ts';
import { convexHull, polygonBox } from '../../shapes/solids.ts';
import type { Phase } from '../worker/phases.ts';
import type { LessonPage, Recording } from './recording.ts';

/** Seel's three phases on the result, for a selection, and where in each these points of the grid lie. */
export type AskPhases = (expression: string, points: Vec3[]) => Promise<Phase[]>;

export type Point = [x: number, y: number];

export interface LessonFile {
  name: string;
  data: string;
  settings?: LayerSettings;
}

export interface LessonInput {
  files: LessonFile[];
  /** From the middle of the solids to the eye. Flat input is seen from above. */
  from?: Vec3;
  /** How many times their own size the camera shows. */
  room?: number;
  /** Layers that are there only to make the engine do what is taught, and are not drawn. */
  hidden?: string[];
  /** Makes the pages of a lesson that shows more than the engine's steps. */
  tell?(run: Recording, phases: AskPhases): Promise<LessonPage[]>;
}

interface LessonGeometry {
  type: string;
  coordinates: unknown;
}

const closed = (ring: Point[]) => [...ring, ring[0]];

/** Each polygon is its outer ring, then its holes. */
export const polygons = (...all: Point[][][]): LessonGeometry => ({
  type: 'MultiPolygon',
  coordinates: all.map((rings) => rings.map(closed)),
});

export function flatFile(layer: string, geometries: LessonGeometry[], id?: string): LessonFile {
  const features = geometries.map((geometry) => ({ type: 'Feature', id, properties: {}, geometry }));
  const data = JSON.stringify({ type: 'FeatureCollection', features });
  return { name: `${layer}.geojson`, data, settings: { crs: 'local' } };
}

/** A layer of one feature, which has its name. */
export const figureFile = (name: string, geometry: LessonGeometry): LessonFile => flatFile(name, [geometry], name);

/** A polygon, and then a line between two of its corners. */
export function polygonWithDiagonal(ring: Point[], from: number, to: number): LessonInput {
  const line = { type: 'LineString', coordinates: [ring[from], ring[to]] };
  return { files: [figureFile('polygon', polygons([ring])), figureFile('line', line)], hidden: ['line'] };
}

/** Two walls of `size` edges each that curve toward each other, and the line from one far corner to the other. */
export function hourglass(size: number): LessonInput {
  const lower = Array.from({ length: size + 1 }, (_, i): Point => {
    const along = (2 * i) / size - 1;
    return [Math.round(100 * along) / 10, -Math.round(260 + 190 * along ** 2) / 100];
  });
  return polygonWithDiagonal([...lower, ...lower.map(([x, y]): Point => [-x, -y])], 2 * size + 1, size);
}

export const solidFile = (solid: Solid): LessonFile => ({
  name: `${solid.id}.city.json`,
  data: cityJsonOf([solid]),
});

export const convexSolid = (id: string, vertices: Vec3[]): Solid => ({ id, ...convexHull(vertices) });

/** About the origin, `reach` to each side. */
export const cube = (id: string, reach: number): Solid => ({
  id,
  ...polygonBox([-reach, -reach, -reach], [reach, reach, reach]),
});

/** A convex solid, and then the tetrahedron on four other points. */
export function solidAndTetrahedron(vertices: Vec3[], corners: Vec3[], from: Vec3): LessonInput {
  return {
    files: [convexSolid('solid', vertices), convexSolid('tetrahedron', corners)].map(solidFile),
    from,
    hidden: ['tetrahedron'],
  };
}

/** A convex solid, and then a tetrahedron whose first edge runs through it from its first vertex to its second. */
export const solidWithDiagonal = (vertices: Vec3[], from: Vec3): LessonInput =>
  solidAndTetrahedron(vertices, vertices.slice(0, 4), from);
