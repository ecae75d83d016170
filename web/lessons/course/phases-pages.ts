/**
 * The words and pictures of the lesson on Seel's phases. All are read from the subdivisions that the library made:
 * each is asked where the network's vertices and cells lie, and is drawn with those.
 */
import type { Vec3 } from '../../../src/geometry/vector.ts';
import type { Simplex } from '../../../src/viewing.ts';
import { centroidOf } from '../../scene/space.ts';
import type { Phase } from '../../worker/phases.ts';
import { bold, dots, type FigurePart, fill, type Illustration, plain } from '../figure.ts';
import type { AskPhases } from '../inputs.ts';
import { cornersOf, type LessonPage, type Recording } from '../recording.ts';

const EXPRESSION = '(wood | park) - path';
const ON_ONE_LINE = EXPRESSION.replaceAll(' ', '\u2060\u00a0');

type Element = Phase['vertices' | 'edges' | 'faces'][number];
type Drawn = Element & { simplices: Simplex[] };

/** A phase's elements as simplices of the network. `located` has the network's vertices first, and then its cells. */
function drawn({ vertices, edges, faces, located }: Phase, cells: Simplex[]) {
  const firstCell = located.length - cells.length;
  const numbers = vertices.map((_, vertex) =>
    located.findIndex(({ kind, index }) => kind === 'vertex' && index === vertex),
  );
  const cellsOf = (face: number) => cells.filter((_, cell) => located[firstCell + cell].index === face);
  return {
    vertices: vertices.map((vertex, i): Drawn => ({ ...vertex, simplices: [[numbers[i]]] })),
    edges: edges.map((edge): Drawn => ({ ...edge, simplices: [[numbers[edge.from], numbers[edge.to]]] })),
    faces: faces.map((face, i): Drawn => ({ ...face, simplices: i === 0 ? [] : cellsOf(i) })),
  };
}

type DrawnPhase = ReturnType<typeof drawn>;

const those = (elements: Drawn[], passes: (element: Drawn) => boolean = () => true): Simplex[] =>
  elements.filter(passes).flatMap(({ simplices }) => simplices);
const isIn = ({ selected }: Drawn) => selected;
const isOut = ({ selected }: Drawn) => !selected;
const of = (layer: string, by: string) => (element: Drawn) =>
  element.support.some((support) => support.layer === layer && support.by === by);
const countsOf = ({ vertices, edges, faces }: DrawnPhase) =>
  `${vertices.length} vertices, ${edges.length} edges and ${faces.length} faces`;

const selection = ({ vertices, edges, faces }: DrawnPhase): FigurePart[] => [
  fill('Selected', 'added', those(faces, isIn)),
  bold('', 'added', those(edges, isIn)),
  plain('Not selected', 'subject', those(edges, isOut)),
  dots('', 'added', those(vertices, isIn)),
  dots('', 'subject', those(vertices, isOut)),
];

export async function pagesOf(run: Recording, ask: AskPhases): Promise<LessonPage[]> {
  const cells = cornersOf(run.cellsAfter(run.steps[run.steps.length - 1]));
  const middleOf = (simplex: Simplex) => centroidOf(simplex.map(run.pointOf));
  const phases = await ask(EXPRESSION, [...run.vertices.map(({ id }) => [id]), ...cells].map(middleOf));
  const [whole, selected, simple] = phases.map((phase) => drawn(phase, cells));

  // The words in the picture stand where these points are, and say what the subdivision has there.
  // prettier-ignore
  const spots: Vec3[] = [[5, 3, 0], [10, 3, 0], [17, 6.5, 0], [5, 8.5, 0], [1, 12, 0]];
  const [{ located }] = await ask(EXPRESSION, spots);
  const notes = located.map(({ index }, i): [Vec3, string] => {
    const layers = whole.faces[index].support.map(({ layer }) => layer);
    return [spots[i], index === 0 ? 'unbounded face' : layers.join(' and ') || 'no feature'];
  });

  const becomes = phases[2].located;
  const isGone = ({ simplices: [[vertex]] }: Drawn) => becomes[vertex].kind !== 'vertex';
  const middles = await ask(EXPRESSION, those(whole.edges).map(middleOf));
  const goneEdges = those(whole.edges).filter((_, edge) => middles[2].located[edge].kind === 'face');
  const goneVertices = those(whole.vertices, isGone);
  const straight = goneVertices.filter(([vertex]) => becomes[vertex].kind === 'edge').length;

  const page = (text: string, parts: FigurePart[], more: Partial<Illustration> = {}): LessonPage => ({
    text,
    figure: { bare: true, parts, ...more },
  });
  return [
    page(
      `A wood and a park overlap, a path leads from one to the other, and the park has a well. We want every point of the wood or the park that is not on the path: ${ON_ONE_LINE}.`,
      [
        fill('Wood', 'trail', those(whole.faces, of('wood', 'face'))),
        fill('Park', 'removed', those(whole.faces, of('park', 'face'))),
        plain('', 'wire', those(whole.edges)),
        bold('Path', 'subject', those(whole.edges, of('path', 'edge'))),
        dots('Well', 'subject', those(whole.vertices, of('well', 'vertex'))),
      ],
    ),
    page(
      `Lines and boundaries cut each other and the plane into ${countsOf(whole)}. Each knows its support: the features that it lies in. One face is closed by the path and lies in none, and one is unbounded.`,
      [
        fill('Bounded face', 'outside', those(whole.faces)),
        plain('Edge', 'subject', those(whole.edges)),
        dots('Vertex', 'subject', those(whole.vertices)),
      ],
      { notes },
    ),
    page(
      `The rule ${ON_ONE_LINE} is put to the support of every vertex, edge and face. No geometry is needed for that. It selects ${selected.faces.filter(isIn).length} faces, and leaves out the path where it runs through them.`,
      selection(selected),
    ),
    page(
      `An edge can go if it agrees with both its faces: all three are selected, or none is. That holds for ${goneEdges.length} edges. Then a vertex can go if it agrees with the face that it is left alone in (${goneVertices.length - straight} do), or with a straight edge through it (${straight} do).`,
      [...selection(selected), bold('Not needed', 'blocker', goneEdges), dots('', 'blocker', goneVertices)],
    ),
    page(
      `${countsOf(simple)} are left, and they select exactly the same points. The path stays as two slits in the one selected face. No smaller map gives this answer.`,
      selection(simple),
    ),
  ];
}
