// Draws the pictures of docs/plane.md and docs/darts.md from what the library gives: npx tsx scripts/plane-pictures.ts
import { writeFileSync } from 'node:fs';
import { darts, type EditableTriangulation, overlay, type PlaneSubdivision } from '../src/index.ts';
import { PHASES_LESSON } from '../web/lessons/course/phases.ts';

const [INK, GREY, BLUE, RED] = ['#1a2130', '#8e99a8', '#0b86d0', '#d5431a'];
const GAP = 28;

type Point = ArrayLike<number>;

/** Each gives an SVG element. */
interface Pen {
  area(rings: Point[][], fill: string): string;
  line(points: Point[], colour: string, weight?: number): string;
  dot(point: Point, colour: string): string;
}

type Panel = [title: string, note: string, draw: (pen: Pen) => string[]];

function save(name: string, description: string, [width, height]: number[], scale: number, panels: Panel[]): void {
  const [across, down] = [width * scale + GAP, height * scale + 76];
  const parts = panels.flatMap(([title, note, draw], panel) => {
    const left = GAP + panel * across;
    const xy = (at: Point) => [left + at[0] * scale, 16 + (height - at[1]) * scale].map((value) => +value.toFixed(1));
    const path = (points: Point[]) => `M${points.map((point) => xy(point).join(' ')).join('L')}`;
    const pen: Pen = {
      area: (rings, fill) => `<path d="${rings.map((ring) => `${path(ring)}Z`).join('')}" fill="${fill}"/>`,
      line: (points, colour, weight = 1.5) =>
        `<path d="${path(points)}" fill="none" stroke="${colour}" stroke-width="${weight}"/>`,
      dot: (point, colour) => `<circle cx="${xy(point)[0]}" cy="${xy(point)[1]}" r="3.5" fill="${colour}"/>`,
    };
    return [
      ...draw(pen),
      `<text x="${left}" y="${down - 32}" font-weight="600" fill="${INK}">${title}</text>`,
      `<text x="${left}" y="${down - 14}" fill="#566073">${note}</text>`,
    ];
  });
  const size = [GAP + panels.length * across, down];
  const head = `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}" font-family="sans-serif" font-size="13" stroke-linejoin="round">`;
  const ground = `<title>${description}</title>\n<rect width="100%" height="100%" rx="8" fill="#f4f5f7"/>`;
  writeFileSync(
    new URL(`../docs/images/${name}.svg`, import.meta.url),
    [head, ground, ...parts, '</svg>\n'].join('\n'),
  );
}

function phase(title: string, { vertices, edges, faces }: PlaneSubdivision, showsSelection = true): Panel {
  const at = (vertex: number) => vertices[vertex].position;
  const colour = ({ selected }: { selected: boolean }) => (showsSelection && selected ? BLUE : INK);
  const fill = ({ selected }: { selected: boolean }) => (!showsSelection ? '#dde1e8' : selected ? '#b5d9f0' : 'none');
  const draw = (pen: Pen) => [
    ...faces.slice(1).map((face) =>
      pen.area(
        face.rings.map((ring) => ring.map(at)),
        fill(face),
      ),
    ),
    ...edges.map((edge) => pen.line([at(edge.from), at(edge.to)], colour(edge))),
    ...vertices.map((vertex) => pen.dot(vertex.position, colour(vertex))),
  ];
  return [title, `${vertices.length} vertices, ${edges.length} edges, ${faces.length} faces`, draw];
}

const whole = (await overlay(PHASES_LESSON.stops[0].input.files)).planeMap({ enclose: true });
const selected = whole.select('(wood | park) - path');
save('plane-phases', 'A plane map is subdivided, selected from and simplified', [24, 13], 10, [
  phase('Subdivide', whole, false),
  phase('Select (wood | park) - path', selected),
  phase('Simplify', selected.simplify()),
]);

const POINTS = [0, 1, 6, 0, 12, 1, 13, 6, 9, 10, 3, 10, 0, 6, 4, 4, 9, 4];

const dartAt = (mesh: EditableTriangulation, vertex?: number) => mesh.dartAt(vertex) as number;

/** The mesh after a change, with the edges that it made in blue, and a dot where it was made. */
function modified(title: string, note: string, change: (mesh: EditableTriangulation) => unknown, spot?: Point): Panel {
  const mesh = darts.editable(POINTS);
  const edgesOf = () =>
    darts
      .orbit(mesh, dartAt(mesh), [0, 1, 2])
      .map((dart) => [dart, mesh.alpha(0, dart)].map((end) => mesh.position(end)).sort());
  const keyed = (edges: Point[][]) => new Map(edges.map((edge) => [edge.join(), edge]));
  const before = keyed(edgesOf());
  change(mesh);
  const after = keyed(edgesOf());
  const draw = (pen: Pen) => [
    ...[...before].flatMap(([key, edge]) => (after.has(key) ? [] : pen.line(edge, '#efb9a8'))),
    ...[...after].map(([key, edge]) => (before.has(key) ? pen.line(edge, GREY) : pen.line(edge, BLUE, 2.5))),
    ...(spot ? [pen.dot(spot, RED)] : []),
  ];
  return [title, note, draw];
}

const edgeOf = (mesh: EditableTriangulation, from: number, to: number) =>
  darts.kOrbit(mesh, dartAt(mesh, from), 0).find((dart) => mesh.vertexOf(mesh.alpha(0, dart)) === to) as number;
const NODE = [6.4, 5.4];
const holder = (mesh: EditableTriangulation) => darts.locate(mesh, dartAt(mesh), NODE) as number;
save('modifiers', 'The five modifiers on one triangulation', [13, 10], 11.5, [
  modified('swapEdge', 'the other diagonal', (mesh) => darts.swapEdge(mesh, edgeOf(mesh, 7, 8))),
  modified('splitTriangle', 'one becomes three', (mesh) => darts.splitTriangle(mesh, holder(mesh), NODE), NODE),
  modified('insertNode', 'split, then swap', (mesh) => darts.insertNode(mesh, dartAt(mesh), NODE), NODE),
  modified('removeNode', 'the hole is filled', (mesh) => darts.removeNode(mesh, dartAt(mesh, 8)), POINTS.slice(16)),
  modified('removeBoundaryTriangle', 'a notch is left', (mesh) =>
    darts.removeBoundaryTriangle(mesh, edgeOf(mesh, 4, 5)),
  ),
]);
