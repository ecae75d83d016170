/**
 * Seel's third phase takes out what the selection does not need:
 * 1. an edge that is selected like both its faces, which become one;
 * 2. then a vertex without edges that is selected like its face;
 * 3. and a vertex between just two edges in one line that is selected like both, which become one.
 * Invariant: every point of the plane is selected afterwards exactly if it was before.
 */
import { DisjointSets } from '../../geometry/disjoint-sets.ts';
import type { PlaneElements, Selectable } from './plane-elements.ts';
import type { PlaneElement } from './types.ts';

const KINDS = ['vertex', 'edge', 'face'] as const;

/** Leaves the whole only the features that its portion lies in too. */
function absorb(whole: Selectable, { supports }: Selectable): void {
  for (const [feature, by] of whole.supports) {
    const other = supports.get(feature);
    if (other === undefined) whole.supports.delete(feature);
    else if (KINDS.indexOf(other) > KINDS.indexOf(by)) whole.supports.set(feature, other);
  }
}

export function simplified(old: PlaneElements): PlaneElements {
  const { skeleton } = old;
  const now = {
    vertex: [] as PlaneElements['vertices'],
    edge: [] as PlaneElements['edges'],
    face: old.faces.slice(0, 0),
  };
  /** For each old element, the new one that it lies in. */
  const becomes = { vertex: [] as PlaneElement[], edge: [] as PlaneElement[], face: [] as PlaneElement[] };
  const keep = <Kept extends Selectable>(kind: PlaneElement['kind'], list: Kept[], element: Kept): PlaneElement => ({
    kind,
    index: list.push({ ...element, supports: new Map(element.supports) }) - 1,
  });

  const joined = new DisjointSets(old.faces.length);
  /** The half-edges that stay, by the vertex that they leave: twice the edge, plus 1 against its way. */
  const leaving = old.vertices.map((): number[] => []);
  old.edges.forEach(({ from, to, left, right, selected }, edge) => {
    if (selected === old.faces[left].selected && selected === old.faces[right].selected)
      return joined.join(left, right);
    leaving[from].push(2 * edge);
    leaving[to].push(2 * edge + 1);
  });
  // A set is named by its lowest member, so the unbounded face stays the first.
  old.faces.forEach((face, i) => {
    const first = joined.find(i);
    becomes.face[i] = first === i ? keep('face', now.face, { ...face, area: 0 }) : becomes.face[first];
    now.face[becomes.face[i].index].area += face.area;
  });

  const isPassed = old.vertices.map(({ selected }, vertex) => {
    const edges = leaving[vertex].map((halfEdge) => old.edges[halfEdge >> 1]);
    const isAlike = edges.length === 2 && edges.every((edge) => edge.selected === selected);
    return isAlike && skeleton.turn(edges[0].way, edges[1].way) === 0;
  });
  old.vertices.forEach((vertex, i) => {
    const face = becomes.face[vertex.face];
    if (leaving[i].length === 0 && vertex.selected === old.faces[vertex.face].selected) becomes.vertex[i] = face;
    else if (!isPassed[i]) becomes.vertex[i] = keep('vertex', now.vertex, { ...vertex, face: face.index });
  });

  /** Follows a half-edge to the first vertex that stays, and gives all that it passes to `whole`. */
  const follow = (halfEdge: number, whole: PlaneElement): number => {
    for (;;) {
      const edge = halfEdge >> 1;
      becomes.edge[edge] = whole;
      const end = halfEdge & 1 ? old.edges[edge].from : old.edges[edge].to;
      if (!isPassed[end]) return becomes.vertex[end].index;
      becomes.vertex[end] = whole;
      halfEdge = leaving[end][leaving[end][0] >> 1 === edge ? 1 : 0];
    }
  };
  const staying = new Set(leaving.flat());
  old.edges.forEach((edge, i) => {
    const [left, right] = [becomes.face[edge.left], becomes.face[edge.right]];
    if (!staying.has(2 * i)) becomes.edge[i] = left;
    if (becomes.edge[i]) return;
    const whole = keep('edge', now.edge, { ...edge, left: left.index, right: right.index });
    Object.assign(now.edge[whole.index], { from: follow(2 * i + 1, whole), to: follow(2 * i, whole) });
  });

  [old.vertices, old.edges, old.faces].forEach((elements, dimension) => {
    becomes[KINDS[dimension]].forEach(({ kind, index }, i) => absorb(now[kind][index], elements[i]));
  });
  const locate: PlaneElements['locate'] = (point) => {
    const { kind, index } = old.locate(point);
    return { ...becomes[kind][index] };
  };
  return { vertices: now.vertex, edges: now.edge, faces: now.face, skeleton, locate };
}
