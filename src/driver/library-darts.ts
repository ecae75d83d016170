/** Darts as the library offers them: the queries and modifiers of src/network/darts, with their arguments checked. */
import { editableOf } from '../delaunay/editable.ts';
import { check, expecting, isArrayLike, isRecord, listOf, oneOf } from '../features/expect.ts';
import { CellDarts } from '../network/darts/cell-darts.ts';
import * as queries from '../network/darts/darts.ts';
import type { DartMap } from '../network/darts/darts.ts';
import type { EditableTriangulation } from '../network/darts/editable.ts';
import * as inserting from '../network/darts/insert.ts';
import { type EmbeddedDartMap, locate as locateIn } from '../network/darts/locate.ts';
import * as removing from '../network/darts/remove.ts';
import { type EditableDartMap, isInExactRange } from '../network/darts/replace.ts';
import { networkDartsOf, type OverlayNetwork } from '../result/network-darts.ts';
import { Result, subdivisionOf } from '../result/result.ts';

const MAP = expecting(
  'what delaunay() gives, or an object with dimension and alpha(k, dart)',
  (value) => isRecord(value) && Number.isInteger(value.dimension) && typeof value.alpha === 'function',
);

const dimensionsOf = ({ dimension }: DartMap<unknown>) => oneOf(...Array(dimension + 1).keys());

/** @param dimensions arguments that name a dimension of the map, by their names */
function checkQuery(map: DartMap<unknown>, dart: unknown, dimensions: Record<string, number> = {}): void {
  check('map', map, MAP);
  // A map of the caller's own may have darts of any kind.
  const isDart = (value: unknown) =>
    map instanceof CellDarts
      ? Number.isInteger(value) && Number(value) >= 0 && map.vertexOf(Number(value)) >= 0
      : value !== undefined;
  check('dart', dart, expecting('a dart of this map', isDart));
  for (const [name, k] of Object.entries(dimensions)) check(name, k, dimensionsOf(map));
}

/**
 * ⟨αi, αj, ...⟩(dart): all that those involutions reach. A closed orbit of two comes in order of rotation.
 *
 * @example
 * const aroundVertex = darts.orbit(map, map.dartOf(0), [1, 2]);
 */
export function orbit<Dart>(map: DartMap<Dart>, dart: Dart, involutions: readonly number[]): Dart[] {
  checkQuery(map, dart);
  check('involutions', involutions, listOf(`a list of numbers from 0 to ${map.dimension}`, dimensionsOf(map)));
  return queries.orbit(map, dart, involutions);
}

/**
 * The k-orbit: all darts with the same vertex (0), edge (1), face (2) or cell (3).
 *
 * @example
 * const ofEdge = darts.kOrbit(map, map.dartOf(0), 1);
 */
export function kOrbit<Dart>(map: DartMap<Dart>, dart: Dart, k: number): Dart[] {
  checkQuery(map, dart, { k });
  return queries.kOrbit(map, dart, k);
}

/**
 * One dart for each element of dimension `j` that meets the dart's element of dimension `k`.
 *
 * @example
 * const cellsAtVertex = darts.incident(map, map.dartOf(0), 0, 3).map((dart) => map.cellOf(dart));
 */
export function incident<Dart>(map: DartMap<Dart>, dart: Dart, k: number, j: number): Dart[] {
  checkQuery(map, dart, { k, j });
  return queries.incident(map, dart, k, j);
}

/**
 * How many edges meet at the dart's vertex; with k = 1, how many faces at its edge, and so on.
 *
 * @example
 * const neighbours = darts.degree(map, map.dartOf(0));
 */
export function degree<Dart>(map: DartMap<Dart>, dart: Dart, k = 0): number {
  checkQuery(map, dart, { k });
  return queries.degree(map, dart, k);
}

/**
 * Whether the dart's element of dimension `k` lies in the boundary or, for a whole cell, has a side in it.
 *
 * @example
 * const isOnHull = darts.isOnBoundary(map, map.dartOf(0), 0);
 */
export function isOnBoundary<Dart>(map: DartMap<Dart>, dart: Dart, k: number): boolean {
  checkQuery(map, dart, { k });
  return queries.isOnBoundary(map, dart, k);
}

/**
 * One dart for each side of the boundary that the dart's side lies in: the edges of a loop in order, each dart at the
 * start of its edge, or in 3D the faces of a shell. Empty if the dart's side is not on the boundary.
 *
 * @example
 * const triangle = delaunay([0, 0, 1, 0, 0, 1], 2);
 * const hull = darts.boundary(triangle, triangle.dartOf(0)).map((dart) => triangle.vertexOf(dart));
 */
export function boundary<Dart>(map: DartMap<Dart>, dart: Dart): Dart[] {
  checkQuery(map, dart);
  return queries.boundary(map, dart);
}

/**
 * A dart of a cell that has the point inside or on it, among the cells that can be reached from `start`.
 *
 * @example
 * const found = darts.locate(map, map.dartOf(0), [0.2, 0.2, 0.2]);
 */
export function locate<Dart>(map: EmbeddedDartMap<Dart>, start: Dart, point: ArrayLike<number>): Dart | undefined {
  checkQuery(map, start);
  const hasPositions = () => typeof map.position === 'function';
  check('map', map, expecting('a map with position(dart)', hasPositions));
  const isPoint = () => isArrayLike(point) && [...Array(map.dimension).keys()].every((i) => Number.isFinite(point[i]));
  check('point', point, expecting(`${map.dimension} coordinates`, isPoint));
  return locateIn(map, start, point);
}

/**
 * The network of a finished overlay, with the features that each cell lies in. An overlay keeps no network, so this
 * inserts all its features again, into one.
 *
 * @example
 * const network = darts.network(await overlay(inputs));
 * const here = network.featuresOf(network.locate([1, 1, 1]));
 */
export function network(result: Result): OverlayNetwork {
  check(
    'result',
    result,
    expecting('what overlay() gives', (value) => value instanceof Result),
  );
  return networkDartsOf(subdivisionOf(result), result.bbox);
}

/**
 * A triangulation of points in the plane that the modifiers can change.
 *
 * @param coordinates x, y of each point
 * @param triangles three point numbers for each. The default is the Delaunay triangulation
 * @example
 * const mesh = darts.editable([0, 0, 4, 0, 4, 3, 0, 3]);
 */
export const editable = (coordinates: ArrayLike<number>, triangles?: ArrayLike<number>): EditableTriangulation =>
  editableOf(coordinates, triangles);

const ADAPTER = ['position', 'vertexOf', 'addVertex', 'addTriangle', 'removeTriangle', 'sew'];
const EDITABLE = expecting(
  `what darts.editable() gives, or a map of triangles with ${ADAPTER.join(', ')}`,
  (value) => isRecord(value) && value.dimension === 2 && ADAPTER.every((name) => typeof value[name] === 'function'),
);
const NODE = expecting(
  'x and y, each 0 or between 1e-50 and 1e50 in size',
  (value) => isArrayLike(value) && isInExactRange(value[0]) && isInExactRange(value[1]),
);

function checkModifier(map: DartMap<unknown>, dart: unknown): void {
  check('map', map, EDITABLE);
  checkQuery(map, dart);
}

/**
 * Replaces the dart's edge by the other diagonal of its two triangles, and gives a dart on that. Undefined, with
 * nothing changed, if the edge is on the boundary or the two are not strictly convex together.
 *
 * @example
 * const diagonal = darts.swapEdge(mesh, dart);
 */
export function swapEdge<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  checkModifier(map, dart);
  return inserting.swapEdge(map, dart);
}

/**
 * Puts a node in the dart's triangle, joined to its corners, and gives a dart at it. A node on an edge splits the
 * neighbour too, and one on a corner is that corner. Undefined, with nothing changed, if the point is outside.
 *
 * @example
 * const node = darts.splitTriangle(mesh, darts.locate(mesh, dart, [1, 1]), [1, 1]);
 */
export function splitTriangle<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  dart: Dart,
  point: ArrayLike<number>,
): Dart | undefined {
  checkModifier(map, dart);
  check('point', point, NODE);
  return inserting.splitTriangle(map, dart, point);
}

/**
 * Walks from `start` to the point, puts a node there and swaps edges, so that a Delaunay triangulation stays one. Gives
 * a dart at the node. A convex boundary grows to a point beyond it; for any other, that gives undefined.
 *
 * @example
 * for (const point of points) dart = darts.insertNode(mesh, dart, point);
 */
export function insertNode<Dart, Vertex>(
  map: EditableDartMap<Dart, Vertex>,
  start: Dart,
  point: ArrayLike<number>,
): Dart | undefined {
  checkModifier(map, start);
  check('point', point, NODE);
  return inserting.insertNode(map, start, point);
}

/**
 * Removes the dart's triangle, which has an edge on the boundary, and gives a dart on an edge that this lays bare.
 * Undefined, with nothing changed, if it has no such edge, is the last, or would leave parts that touch at a vertex.
 *
 * @example
 * const onBoundary = darts.removeBoundaryTriangle(mesh, dart);
 */
export function removeBoundaryTriangle<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  checkModifier(map, dart);
  return removing.removeBoundaryTriangle(map, dart);
}

/**
 * Removes the dart's vertex and fills its place, so that a Delaunay triangulation stays one. Gives a dart nearby.
 * Undefined, with nothing changed, if that would leave no triangle, or parts that touch only at a vertex.
 *
 * @example
 * const nearby = darts.removeNode(mesh, mesh.dartAt(4));
 */
export function removeNode<Dart, Vertex>(map: EditableDartMap<Dart, Vertex>, dart: Dart): Dart | undefined {
  checkModifier(map, dart);
  return removing.removeNode(map, dart);
}
