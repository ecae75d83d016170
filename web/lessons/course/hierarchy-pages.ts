/** The words and pictures of the lesson on the hierarchy. All are read from what the library's own searches did. */
import { LAKE_SCENE } from '../../../shapes/lake.ts';
import type { Vec3 } from '../../../src/geometry/vector.ts';
import { edgesOf, keyOf, loadHierarchyTrace, type Simplex } from '../../../src/viewing.ts';
import { counted } from '../../ui/format.ts';
import { bold, dots, type FigurePart, fill, type PaletteColour, plain } from '../figure.ts';
import type { LessonPage } from '../recording.ts';

/** For what is found on each level. */
const TONES: PaletteColour[] = ['reflex', 'added', 'selected'];

const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);

export async function pagesOf(): Promise<LessonPage[]> {
  const trace = (await loadHierarchyTrace()).traceSearches(LAKE_SCENE);
  const { levels, atPoint, onLine, area, allInside } = trace;
  const points = trace.points.map(([x, y]): Vec3 => [x, y, 0]);
  const numbered = (path: [number, number][]) => path.map(([x, y]) => points.push([x, y, 0]) - 1);
  const [mast, road, lake] = [[LAKE_SCENE.point], LAKE_SCENE.line, LAKE_SCENE.ring].map(numbered);
  const along = (path: number[]): Simplex[] => path.slice(1).map((to, i) => [path[i], to]);

  const those = (level: number, triangles: number[]) => triangles.map((one) => levels[level].triangles[one]);
  const edges = (triangles: Simplex[]) => [...new Map(triangles.flatMap(edgesOf).map((e) => [keyOf(e), e])).values()];
  const count = (level: number) => levels[level].triangles.length;
  const error = (level: number) => levels[level].error.toFixed(2);
  const childrenOf = (level: number, parents: number[]) =>
    levels[level + 1].parents.flatMap((parent, child) => (parents.includes(parent) ? child : []));
  /** The edges of the levels down to this one, with the coarsest on top. */
  const mesh = (level: number, named = false): FigurePart[] =>
    (['subject', 'wire', 'outside'] as const)
      .map((tone, at) => plain(named ? `Edge of level ${at + 1}` : '', tone, edges(levels[at].triangles)))
      .slice(0, level + 1)
      .reverse();
  const found = (lists: number[][]) =>
    lists.map((triangles, level) => fill(`Inside on level ${level + 1}`, TONES[level], those(level, triangles)));
  const shore = bold('Shore', 'blocker', along([...lake, lake[0]]));
  const passed = (level: number) =>
    dots(
      'Vertex passed',
      'subject',
      area.swept[level].map((vertex) => [vertex]),
    );

  const family = [[atPoint[0]], childrenOf(0, [atPoint[0]])];
  const siblings = [1, 2].map((level) => childrenOf(level - 1, [atPoint[level - 1]]).length);
  // Each is drawn without the next, so that their colours do not mix.
  const holders = atPoint.map((triangle, level) => {
    const rest = level < 2 ? childrenOf(level, [triangle]).filter((child) => child !== atPoint[level + 1]) : [triangle];
    return fill(`Found on level ${level + 1}`, TONES[level], those(Math.min(level + 1, 2), rest));
  });
  const nearRoad = childrenOf(1, onLine[1]);
  const unseen = allInside.length - area.inside[2].length;
  const page = (text: string, ...parts: FigurePart[]): LessonPage => ({ text, figure: { points, parts, bare: true } });
  return [
    page(
      `These are hills, seen from above. Their ${LAKE_SCENE.terrain.faces.length} triangles are replaced by ${count(0)}: the worst point was added until no height was more than ${LAKE_SCENE.errors[0]} off. The greatest error left is ${error(0)}.`,
      fill('', 'trail', levels[0].triangles),
      ...mesh(0, true),
    ),
    page(
      `Level 2 has ${count(1)} triangles and is at most ${error(1)} off. It may split an edge of level 1, but never flips one away. So each new triangle lies in exactly one old one, its parent.`,
      fill('', 'trail', levels[0].triangles),
      ...mesh(1, true),
    ),
    page(
      `Level 3 has ${count(2)} triangles and is at most ${error(2)} off. The coloured triangle of level 1 has ${counted(family[1].length, 'child', 'children')} and ${childrenOf(1, family[1]).length} grandchildren, which cover it exactly. What holds for all of it holds for them.`,
      fill('One family', TONES[0], those(0, family[0])),
      ...mesh(2, true),
    ),
    page(
      `To find the mast, take the triangle of level 1 that has it. Then try only its ${counted(siblings[0], 'child', 'children')}, and then only the ${siblings[1]} of the one that has it. The other triangles of level 3 are never tested.`,
      ...holders,
      ...mesh(2),
      dots('Mast', 'blocker', [mast]),
    ),
    page(
      `The road crosses ${onLine[0].length} triangles of level 1. Of their children it crosses ${onLine[1].length}, and of the ${nearRoad.length} children of those it crosses ${onLine[2].length}. The other ${count(2) - nearRoad.length} triangles of level 3 are ruled out with their parents.`,
      fill('Looked at on level 3', 'outside', those(2, nearRoad)),
      fill('Crossed', 'removed', those(2, onLine[2])),
      ...mesh(2),
      bold('Road', 'blocker', along(road)),
    ),
    page(
      `A lake’s shore is found like a line. It crosses ${area.crossed[0].length}, ${area.crossed[1].length} and ${area.crossed[2].length} triangles on the three levels. Every other triangle is wholly in the lake or wholly out of it. The sweep tells which.`,
      fill('Crossed', 'removed', those(2, area.crossed[2])),
      ...mesh(2),
      shore,
    ),
    page(
      `The sweep line starts as the shore, and shrinks by passing over one vertex in the lake at a time. A triangle at that vertex is crossed, or else inside. On level 1 it passes ${area.swept[0].length} vertices, and finds ${area.inside[0].length} triangles inside.`,
      fill('Crossed', 'removed', those(0, area.crossed[0])),
      ...found(area.inside.slice(0, 1)),
      ...mesh(0),
      shore,
      passed(0),
    ),
    page(
      `On level 2 it starts from the shore again, and passes ${area.swept[1].length} vertices to find ${area.inside[1].length} more triangles. It freezes where it reaches one that was inside on level 1: the vertices within those are never visited.`,
      fill('Crossed', 'removed', those(1, area.crossed[1])),
      ...found(area.inside.slice(0, 2)),
      ...mesh(1),
      shore,
      passed(1),
    ),
    page(
      `Level 3 adds ${area.inside[2].length} along the shore. The lake holds ${allInside.length} whole triangles of level 3, and ${unseen} of them were never looked at: they came with the ${sum(area.inside.slice(0, 2).map(({ length }) => length))} coarser ones that they descend from.`,
      ...found(area.inside),
      ...mesh(2),
      shore,
    ),
  ];
}
