/** The plane map in which lines bound faces, as the library gives it. Seel's second phase, selection, is here. */
import type { Model } from '../../features/body.ts';
import { check, either, FUNCTION } from '../../features/expect.ts';
import type { Rectangle } from '../../geometry/box.ts';
import { ringsOfFaces } from '../../overlay/2d/faces.ts';
import { EXPRESSION } from '../arguments.ts';
import { parseSelection } from '../selection.ts';
import type { Subdivision } from '../subdivision.ts';
import type { PlaneElements, Selectable } from './plane-elements.ts';
import { namedSupports } from './plane-map.ts';
import { simplified } from './simplify.ts';
import { subdividePlane } from './subdivide.ts';
import type { PlaneElement, PlaneSubdivision } from './types.ts';

function selectedBy(old: PlaneElements, rule: (one: Selectable, element: PlaneElement) => boolean): PlaneElements {
  const marked = <One extends Selectable>(kind: PlaneElement['kind'], list: One[]) =>
    list.map((one, index) => ({ ...one, selected: Boolean(rule(one, { kind, index })) }));
  return {
    ...old,
    vertices: marked('vertex', old.vertices),
    edges: marked('edge', old.edges),
    faces: marked('face', old.faces),
  };
}

function offered(elements: PlaneElements, model: Model): PlaneSubdivision {
  const { vertices, edges, faces } = elements;
  const shown = ({ supports, selected }: Selectable) => ({ support: namedSupports(supports, model), selected });
  const rings = ringsOfFaces(edges, faces.length);
  const isolated = faces.map((): number[] => []);
  const ends = new Set(edges.flatMap(({ from, to }) => [from, to]));
  vertices.forEach(({ face }, vertex) => ends.has(vertex) || isolated[face].push(vertex));
  return {
    vertices: vertices.map((vertex) => ({ position: [...vertex.position], ...shown(vertex) })),
    edges: edges.map(({ from, to, left, right, ...edge }) => ({ from, to, left, right, ...shown(edge) })),
    faces: faces.map((face, i) => ({ rings: rings[i], isolated: isolated[i], area: face.area, ...shown(face) })),
    select(rule) {
      check('rule', rule, either(EXPRESSION, FUNCTION));
      if (typeof rule !== 'string') {
        return offered(
          selectedBy(elements, (one, element) => rule(shown(one).support, element)),
          model,
        );
      }
      const holds = parseSelection(rule, model);
      return offered(
        selectedBy(elements, ({ supports }) => supports.size > 0 && holds([...supports.keys()])),
        model,
      );
    },
    complement: () =>
      offered(
        selectedBy(elements, ({ selected }) => !selected),
        model,
      ),
    simplify: () => offered(simplified(elements), model),
    locate: (point) => elements.locate(point),
  };
}

export const planeSubdivisionOf = (subdivision: Subdivision, bbox?: Rectangle): PlaneSubdivision =>
  offered(subdividePlane(subdivision, bbox), subdivision.model);
