/** Draws a figure in the colours that the steps have. */
import { add, subtract, type Vec3 } from '../../src/geometry/vector.ts';
import type { Simplex } from '../../src/overlay/steps.ts';
import type { Drawing } from '../scene/drawing.ts';
import type { Palette } from '../scene/palette.ts';
import { drawDashes, drawnApart, drawSimplex, drawVertex } from '../scene/shapes.ts';
import type { Space } from '../scene/space.ts';
import { edgesOf } from '../steps/roles.ts';
import { type Figure, holds, type Part } from './figure.ts';
import type { Recording } from './recording.ts';
import { paintSphere, paintVoronoi } from './spheres.ts';

const MANY_CELLS = 12;
const UNMOVED: Vec3 = [0, 0, 0];

function paintPart(drawing: Drawing, { look, simplices }: Part, corners: Vec3[], colour: string, flat: boolean): void {
  if (look === 'dashed') {
    for (const [from, to] of edgesOf([...corners.keys()])) drawDashes(drawing, corners[from], corners[to], colour, 3);
  } else if (look === 'cells') {
    const many = simplices.length > MANY_CELLS;
    drawSimplex(drawing, corners, { colour, fill: flat ? 0.3 : many ? 0.07 : 0.14, width: many ? 1 : 1.75 });
  } else if (look === 'plain') {
    drawSimplex(drawing, corners, { colour, fill: 0.1, width: 1.5 });
  } else if (corners.length === 1) {
    drawing.dot(corners[0], colour, 22);
  } else {
    drawSimplex(drawing, corners, { colour, fill: 0.36, width: corners.length === 2 ? 5 : 2.5 });
  }
}

export function paintFigure(drawing: Drawing, figure: Figure, run: Recording, space: Space, palette: Palette): void {
  const { parts, apart, sphere, voronoi, notes = [], bare } = figure;
  const place = (vertex: number) => space.fromGrid(run.pointOf(vertex));
  const moving = apart ? parts.flatMap(({ look, simplices }) => (look === 'cells' ? simplices : [])) : [];
  const shifts = drawnApart(
    moving.map((cell) => cell.map(place)),
    apart ?? 0,
  ).map(([first], i) => subtract(first, place(moving[i][0])));
  const shiftsOf = ({ look }: Part, simplex: Simplex) => {
    const own = look === 'cells' || look === 'bold' ? shifts.filter((_, i) => holds(moving[i], simplex)) : [];
    return own.length > 0 ? own : [UNMOVED];
  };

  if (sphere) paintSphere(drawing, sphere.map(place), palette.reflex);
  if (voronoi) paintVoronoi(drawing, voronoi, place, palette.reflex);
  const shown = new Map<string, [vertex: number, at: Vec3]>();
  for (const part of parts) {
    for (const simplex of part.simplices) {
      for (const shift of shiftsOf(part, simplex)) {
        const corners = simplex.map((vertex) => add(place(vertex), shift));
        paintPart(drawing, part, corners, palette[part.tone], run.dimension === 2);
        if (apart && shift === UNMOVED && holds(moving.flat(), simplex)) continue;
        corners.forEach((corner, i) => shown.set(corner.join(), [simplex[i], corner]));
      }
    }
  }
  for (const [vertex, at] of bare ? [] : shown.values()) {
    const { kind } = run.vertices[vertex];
    drawVertex(drawing, at, kind, palette, kind === 'input' ? 8 : 11);
    drawing.label(at, String(vertex));
  }
  for (const [at, text] of notes) drawing.label(space.fromWorld(at), text);
}
