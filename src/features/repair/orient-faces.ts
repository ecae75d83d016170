/** Makes neighbouring faces agree on which side is out. The greater area keeps its way. */
import { dot } from '../../geometry/vector.ts';
import { Edges } from '../mesh/edges.ts';
import { allTriangles, areaOf, type Mesh, normalAt, sideLength, triangleOf, turnOver } from '../mesh/mesh.ts';
import { joinedBy } from '../mesh/shells.ts';
import type { Log } from './log.ts';
import { isParallelTo } from './rim.ts';
import { roofsMatchFloors } from './sheets.ts';

/** Returns the share of the area that was turned. */
export function orientFaces(mesh: Mesh, log: Log): number {
  let turned = 0;
  for (const find of [againstNeighbours, againstCrowdedEdges]) {
    const wrong = find(mesh, new Edges(mesh));
    if (wrong.length === 0) continue;
    const matched = roofsMatchFloors(mesh);
    turnOver(mesh, wrong);
    // Stray walls can talk a floor into facing up. Roofs and floors that match are better evidence.
    if (matched && !roofsMatchFloors(mesh)) {
      turnOver(mesh, wrong);
      continue;
    }
    log.noteFaces('turnedFace', mesh, wrong);
    turned += areaOf(mesh, wrong) / areaOf(mesh, allTriangles(mesh));
  }
  return turned;
}

/** Patches that agree within themselves are put in two camps, so that those that disagree are in different ones. */
export function againstNeighbours(mesh: Mesh, edges: Edges): number[] {
  const disagreements = edges.open().filter((edge) => edges.isPair(edge) && !liesOnTop(mesh, edge, edges.next[edge]));
  if (disagreements.length === 0) return [];
  const groups = joinedBy(mesh, edges, (edge) => edges.isPair(edge) && edges.excess[edge] === 0);
  const patches = new Map(groups.sets().map((triangles) => [triangles[0], { triangles, rivals: [] as number[] }]));
  for (const edge of disagreements) {
    const [a, b] = edges.sidesAlong(edge).map((side) => groups.find(triangleOf(side)));
    patches.get(a)?.rivals.push(b);
    patches.get(b)?.rivals.push(a);
  }

  const placed = new Set<number>();
  return [...patches.keys()].flatMap((start) => {
    if (placed.has(start)) return [];
    const camps: number[][] = [[], []];
    const queue = [[start, 0]];
    for (const [name, camp] of queue) {
      const patch = patches.get(name);
      if (!patch || placed.has(name)) continue;
      placed.add(name);
      for (const triangle of patch.triangles) camps[camp].push(triangle);
      for (const rival of patch.rivals) queue.push([rival, 1 - camp]);
    }
    return areaOf(mesh, camps[0]) < areaOf(mesh, camps[1]) ? camps[0] : camps[1];
  });
}

/** Two faces that run the same way along an edge and look the same way overlap: neither is turned. */
function liesOnTop(mesh: Mesh, side: number, other: number): boolean {
  const [a, b] = [normalAt(mesh, triangleOf(side)), normalAt(mesh, triangleOf(other))];
  return dot(a, b) > 0 && isParallelTo(a, b);
}

/** Where more than two faces meet along an edge, a patch is turned if that leaves less of the edges open. */
function againstCrowdedEdges(mesh: Mesh, edges: Edges): number[] {
  const isCrowded = (edge: number) => edges.sidesAlong(edge).length > 2;
  if (!edges.open().some(isCrowded)) return [];
  const groups = joinedBy(mesh, edges, (edge) => edges.isPair(edge));
  const patches = new Map(
    groups.sets().map((triangles) => [triangles[0], { triangles, shares: new Map<number, number>() }]),
  );
  for (const edge of edges.firsts.filter(isCrowded)) {
    for (const side of edges.sidesAlong(edge)) {
      const shares = patches.get(groups.find(triangleOf(side)))?.shares;
      shares?.set(edge, (shares.get(edge) ?? 0) + (mesh.corners[side] === mesh.corners[edge] ? 1 : -1));
    }
  }

  const excess = edges.excess.slice();
  return [...patches.values()]
    .sort((a, b) => a.triangles.length - b.triangles.length)
    .flatMap(({ triangles, shares }) => {
      let gain = 0;
      for (const [edge, share] of shares) {
        gain += (Math.abs(excess[edge]) - Math.abs(excess[edge] - 2 * share)) * sideLength(mesh, edge);
      }
      if (gain <= 0) return [];
      for (const [edge, share] of shares) excess[edge] -= 2 * share;
      return triangles;
    });
}
