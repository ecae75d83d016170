/** The network behind a step: faint by default, so that the step stands out. */
import type { Vec3 } from '../../src/geometry/vector.ts';
import type { Moment, ViewerState } from '../state/store.ts';
import type { Drawing } from './drawing.ts';
import { kindOf, type NetworkView, planeAt } from './network-view.ts';
import { PALETTES } from './palette.ts';
import { cutOf, drawSimplex, drawVertex, shrunk } from './shapes.ts';

/** Beyond this many vertices, dots on all of them are only noise. */
const MOST_DOTS = 1500;

const MANY_CELLS = 5000;

export function paintNetwork(drawing: Drawing, network: NetworkView, { view, theme }: ViewerState): void {
  const palette = PALETTES[theme];
  const { points, replica } = network;
  const at = (simplex: number[]) => simplex.map((vertex) => points[vertex]);
  const flat = replica.dimension === 2;
  const crowded = replica.cellCount > MANY_CELLS;
  const { style, xray, shrink } = view;

  if (style === 'cells') {
    network.forEachCell((corners, colour, depth) => {
      const fill = depth === 0 ? 0.05 : xray && depth === 1 && !flat ? 0.12 : 1;
      const edges = fill === 1 ? { edgeColour: palette.ink, edgeAlpha: 0.3 } : { edgeAlpha: 0.45 };
      drawSimplex(drawing, shrunk(at(corners), shrink), { colour, fill, ...edges });
    });
    return;
  }
  if (style === 'faded') {
    const look = { fill: flat ? 0.4 : 0.2, edgeAlpha: 0 };
    network.forEachCell((corners, colour) => drawSimplex(drawing, at(corners), { colour, ...look }), flat ? 1 : 2);
  }
  if (style !== 'constraints') {
    const faint = flat ? 0.45 : xray && !crowded ? 0.17 : 0.1;
    network.forEachEdge((a, b) =>
      drawing.hairline(points[a], points[b], palette.wire, style === 'faded' ? faint : 0.55),
    );
  }
  const strong = style === 'constraints';
  network.forEachConstraint((face, colour) => {
    if (flat) drawSimplex(drawing, at(face), { colour, fill: 0, width: 2.5 });
    else if (style === 'wireframe') return;
    else if (!xray) drawSimplex(drawing, at(face), { colour, fill: 1, edgeColour: palette.ink, edgeAlpha: 0.12 });
    else drawSimplex(drawing, at(face), { colour, fill: 0.17, edgeAlpha: strong ? 0.5 : 0 });
  });
  for (const [a, b] of replica.sections())
    drawing.hairline(points[a], points[b], palette.wire, crowded && !strong ? 0.5 : 0.8);

  const vertices = network.vertices();
  for (const vertex of vertices) {
    const kind = kindOf(replica, vertex);
    if (vertices.length <= MOST_DOTS || kind === 'steiner') drawVertex(drawing, points[vertex], kind, palette, 4, 0.55);
  }
}

/** The cells that the section plane passes through: their cuts, or each of them whole. */
export function paintCut(drawing: Drawing, network: NetworkView, moment: Moment, state: ViewerState): void {
  const { view, model, theme } = state;
  if (!view.section || !model || model.dimension === 2) return;
  const { axis, cut } = view.section;
  const level = (planeAt(model, view.section) - moment.centre[axis]) * model.grid.step;
  const { ink } = PALETTES[theme];
  network.forEachCell((cell, colour, depth) => {
    let corners: Vec3[] = cell.map((vertex) => network.points[vertex]);
    if (cut === 'filled' && view.style === 'cells') corners = shrunk(corners, view.shrink);
    const polygon = cutOf(
      corners,
      corners.map((corner) => corner[axis] - level),
    );
    if (polygon.length === 0) return;
    const fill = depth === 0 ? 0.1 : 1;
    if (cut === 'cells')
      return drawSimplex(drawing, shrunk(corners, view.shrink), { colour, fill, edgeColour: ink, edgeAlpha: 0.35 });
    polygon.forEach((corner, i) => {
      drawing.hairline(corner, polygon[(i + 1) % polygon.length], ink, 0.3);
      if (i > 1) drawing.triangle(polygon[0], polygon[i - 1], corner, colour, fill);
    });
  });
}
