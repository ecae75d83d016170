/** Makes a triangulation that the modifiers can change, of the caller's triangles or of the Delaunay ones. */
import { check, expecting, isNumberList } from '../features/expect.ts';
import { InputError } from '../features/input-error.ts';
import { cells, incident } from '../network/darts/darts.ts';
import { EditableCells } from '../network/darts/editable.ts';
import { isInExactRange, replace, turnOf } from '../network/darts/replace.ts';
import { delaunay } from './delaunay.ts';

const inGroupsOf = (size: number, what: string) =>
  expecting(`one flat list with ${what}`, (value) => isNumberList(value) && value.length % size === 0);

export function editableOf(coordinates: ArrayLike<number>, given?: ArrayLike<number>): EditableCells {
  check('coordinates', coordinates, inGroupsOf(2, 'x and y of each point'));
  const points = Array.from(coordinates);
  const wild = points.findIndex((value) => !isInExactRange(value));
  if (wild >= 0)
    throw new InputError(`Point ${wild >> 1}: ${points[wild]} is not 0, nor between 1e-50 and 1e50 in size.`);
  const numbers = given ?? delaunay(points, 2).cells;
  check('triangles', numbers, inGroupsOf(3, 'three point numbers for each triangle'));
  if (numbers.length === 0) throw new InputError('There must be a triangle, and so three points that are not in line.');

  const count = points.length / 2;
  const edges = new Set<number>();
  const uses = new Int32Array(count);
  const triangles = Array.from({ length: numbers.length / 3 }, (_, triangle) => {
    const fail = (cause: string) => new InputError(`Triangle ${triangle}: ${cause}.`);
    const [a, b, c] = [0, 1, 2].map((slot) => {
      const vertex = numbers[3 * triangle + slot];
      if (!(vertex in uses)) throw fail(`there is no point ${vertex}`);
      uses[vertex]++;
      return { vertex, at: points.slice(2 * vertex, 2 * vertex + 2) };
    });
    if (turnOf(a, b, c) === 0) throw fail('it has no area');
    const corners = turnOf(a, b, c) > 0 ? [a, b, c] : [b, a, c];
    corners.forEach(({ vertex }, slot) => {
      const next = corners[(slot + 1) % 3].vertex;
      if (edges.has(vertex * count + next)) throw fail(`it overlaps another at the edge from ${vertex} to ${next}`);
      edges.add(vertex * count + next);
    });
    return corners;
  });
  const mesh = new EditableCells(points);
  replace(mesh, [], triangles);
  if (!given) return mesh;
  // Darts go only over edges, so they would miss what is apart or touches at a point.
  if (cells(mesh, mesh.dartOf(0)).length < triangles.length)
    throw new InputError('The triangles are not all joined by edges.');
  const isPinched = (used: number, vertex: number) =>
    used > 0 && incident(mesh, mesh.dartAt(vertex) as number, 0, 2).length < used;
  const pinched = uses.findIndex(isPinched);
  if (pinched >= 0) throw new InputError(`Point ${pinched}: its triangles touch there without being joined by edges.`);
  return mesh;
}
