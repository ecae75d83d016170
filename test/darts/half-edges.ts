/** A half-edge structure of objects, as a caller might have it. It shares no code with the library. */
export function halfEdgeMesh(first) {
  const [edges, nodes] = [new Set<{ id; origin; next?; twin? }>(), new Set()];
  let ids = 0;
  const around = (edge) => [edge, edge.next, edge.next.next];
  const vertexOf = ({ edge, atStart }) => (atStart ? edge : edge.next).origin;
  const mesh = {
    dimension: 2,
    alpha(k, { edge, atStart }) {
      if (!edges.has(edge)) throw new Error('A dart was used after its triangle was removed.');
      if (k === 0) return { edge, atStart: !atStart };
      if (k === 1) return { edge: atStart ? edge.next.next : edge.next, atStart: !atStart };
      return edge.twin ? { edge: edge.twin, atStart: !atStart } : { edge, atStart };
    },
    key: ({ edge, atStart }) => 2 * edge.id + Number(atStart),
    vertexOf,
    position: (dart) => [vertexOf(dart).x, vertexOf(dart).y],
    addVertex(point) {
      const node = { x: point[0], y: point[1] };
      nodes.add(node);
      return node;
    },
    removeVertex: (node) => void nodes.delete(node),
    addTriangle(...corners) {
      const made = corners.map((origin) => ({ id: ids++, origin }));
      made.forEach((edge, i) => edges.add(Object.assign(edge, { next: made[(i + 1) % 3] })));
      return { edge: made[0], atStart: true };
    },
    removeTriangle({ edge: any }) {
      for (const edge of around(any)) {
        if (edge.twin) edge.twin.twin = undefined;
        edges.delete(edge);
      }
    },
    sew(dart, other) {
      if (dart.edge.twin || other.edge.twin || dart.atStart === other.atStart || vertexOf(dart) !== vertexOf(other)) {
        throw new Error('These darts cannot be sewn.');
      }
      [dart.edge.twin, other.edge.twin] = [other.edge, dart.edge];
    },
  };
  const start = mesh.addTriangle(...first.map(mesh.addVertex));
  return { mesh, start, nodes, edges };
}
