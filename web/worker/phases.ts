/** Seel's three phases on a lesson's result, as the library does them. */
import type { PlaneElement, PlaneSubdivision, Result, Vec3 } from '../../src/index.ts';

/** The subdivision after one phase, as plain data, and the element that each of the lesson's points lies in. */
export interface Phase extends Pick<PlaneSubdivision, 'vertices' | 'edges' | 'faces'> {
  located: PlaneElement[];
}

export function phasesOf(result: Result, expression: string, points: Vec3[]): Phase[] {
  const subdivided = result.planeMap({ enclose: true });
  const selected = subdivided.select(expression);
  return [subdivided, selected, selected.simplify()].map(({ vertices, edges, faces, locate }) => ({
    vertices,
    edges,
    faces,
    located: points.map(([x, y]) => locate([x, y])),
  }));
}
