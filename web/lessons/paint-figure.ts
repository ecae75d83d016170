/** Draws a figure in the colours that the steps have. */
import { Color } from 'three';
import { add, dot, normalOf, subtract, type Vec3, between } from '../../src/geometry/vector.ts';
import { edgesOf, holds, type Simplex } from '../../src/viewing.ts';
import type { Drawing } from '../scene/drawing.ts';
import type { Palette } from '../scene/palette.ts';
import { drawDashes, drawnApart, drawSimplex, drawVertex } from '../scene/shapes.ts';
import type { Space } from '../scene/space.ts';
import type { Illustration, FigurePart } from './figure.ts';
import type { Recording } from './recording.ts';
import { paintSphere, paintVoronoi } from './spheres.ts';

const MANY_CELLS = 12;
const UNMOVED: Vec3 = [0, 0, 0];

/** How much of the background is mixed into each block's colour in turn. */
const SHADES = [0.25, 0.6, 0, 0.45, 0.1, 0.7];

const isCell = (look: FigurePart['look']) => look === 'cells' || look === 'blocks';

/** Blocks hide what is behind them, so such a figure has to be drawn with a depth test. */
export const hasBlocks = ({ parts }: Illustration): boolean => parts.some(({ look }) => look === 'blocks');

const mixed = (colour: string, other: string, share: number): string =>
  `#${new Color(colour).lerp(new Color(other), share ** 2).getHexString()}`;

/** Where the edge passes through the triangle, if it does. */
function piercing([from, to]: Vec3[], [a, b, c]: Vec3[]): Vec3 | undefined {
  const [before, after] = [from, to].map((end) => dot(normalOf(a, b, c), subtract(end, a)));
  const turns = [normalOf(from, a, b), normalOf(from, b, c), normalOf(from, c, a)].map((n) =>
    dot(n, subtract(to, from)),
  );
  const isThrough = before * after < 0 && turns.every((turn) => turn * turns[0] > 0);
  return isThrough ? between(from, to, before / (before - after)) : undefined;
}

/** A dot wherever a marked edge passes through a marked face, which shows their depth better than anything. */
function paintPiercings(
  drawing: Drawing,
  { parts }: Illustration,
  place: (vertex: number) => Vec3,
  palette: Palette,
): void {
  const ofSize = (size: number, looks: FigurePart['look'][]) =>
    parts.flatMap(({ look, simplices }) =>
      looks.includes(look) ? simplices.filter(({ length }) => length === size) : [],
    );
  for (const edge of ofSize(2, ['bold', 'dashed'])) {
    for (const face of ofSize(3, ['bold', 'plain', 'dashed'])) {
      const at = !edge.some((vertex) => face.includes(vertex)) && piercing(edge.map(place), face.map(place));
      if (!at) continue;
      drawing.dot(at, palette.blocker, 12);
      drawing.dot(at, palette.background, 4);
    }
  }
}

function paintPart(
  drawing: Drawing,
  { look, simplices }: FigurePart,
  corners: Vec3[],
  colour: string,
  flat: boolean,
): void {
  if (look === 'dashed') {
    for (const [from, to] of edgesOf([...corners.keys()])) drawDashes(drawing, corners[from], corners[to], colour, 3);
  } else if (look === 'cells') {
    const many = simplices.length > MANY_CELLS;
    drawSimplex(drawing, corners, { colour, fill: flat ? 0.3 : many ? 0.07 : 0.14, width: many ? 1 : 1.75 });
  } else if (look === 'fill') {
    drawSimplex(drawing, corners, { colour, fill: 0.3, edgeAlpha: 0 });
  } else if (look === 'dots') {
    drawing.dot(corners[0], colour, 12);
  } else if (look === 'plain') {
    drawSimplex(drawing, corners, { colour, fill: corners.length > 3 ? 0.04 : 0.1, width: 1.5 });
  } else if (corners.length === 1) {
    drawing.dot(corners[0], colour, 22);
  } else {
    drawSimplex(drawing, corners, {
      colour,
      fill: simplices.length > 2 ? 0.2 : 0.36,
      width: corners.length === 2 ? 5 : 2.5,
    });
  }
}

export function paintFigure(
  drawing: Drawing,
  figure: Illustration,
  run: Recording,
  space: Space,
  palette: Palette,
): void {
  const { parts, apart, sphere, voronoi, notes = [], bare, points } = figure;
  const place = (vertex: number) => (points ? space.fromWorld(points[vertex]) : space.fromGrid(run.pointOf(vertex)));
  const moving = apart ? parts.flatMap(({ look, simplices }) => (isCell(look) ? simplices : [])) : [];
  const shifts = drawnApart(
    moving.map((cell) => cell.map(place)),
    apart ?? 0,
  ).map(([first], i) => subtract(first, place(moving[i][0])));
  const shiftsOf = ({ look }: FigurePart, simplex: Simplex) => {
    const own = isCell(look) || look === 'bold' ? shifts.filter((_, i) => holds(moving[i], simplex)) : [];
    return own.length > 0 ? own : [UNMOVED];
  };
  // An edge that is not there yet still runs from tip to tip.
  const shiftAt = (vertex: number) => shifts[moving.findIndex((cell) => cell.includes(vertex))] ?? UNMOVED;

  if (sphere) paintSphere(drawing, sphere.map(place), palette.reflex);
  if (voronoi) paintVoronoi(drawing, voronoi, place, palette.reflex);
  const shown = new Map<string, [vertex: number, at: Vec3]>();
  for (const part of parts) {
    for (const [number, simplex] of part.simplices.entries()) {
      for (const shift of shiftsOf(part, simplex)) {
        const corners = simplex.map((vertex) => add(place(vertex), part.look === 'dashed' ? shiftAt(vertex) : shift));
        if (part.look === 'blocks') {
          const colour = mixed(palette[part.tone], palette.background, SHADES[number % SHADES.length]);
          drawSimplex(drawing, corners, { colour, fill: 1, width: 1.5, edgeColour: palette.ink, edgeAlpha: 0.6 });
        } else if (hasBlocks(figure) && simplex.length === 2) {
          // The block's own faces hide half of its width.
          drawing.stroke(corners[0], corners[1], palette[part.tone], 7);
        } else {
          paintPart(drawing, part, corners, palette[part.tone], run.dimension === 2);
        }
        corners.forEach((corner, i) => shown.set(corner.join(), [simplex[i], corner]));
      }
    }
  }
  if (!apart && run.dimension === 3) paintPiercings(drawing, figure, place, palette);
  for (const [vertex, at] of bare || hasBlocks(figure) ? [] : shown.values()) {
    const { kind } = run.vertices[vertex];
    drawVertex(drawing, at, kind, palette, kind === 'input' ? 8 : 11);
    drawing.label(at, String(vertex));
  }
  for (const [at, text] of notes) drawing.label(space.fromWorld(at), text);
}
