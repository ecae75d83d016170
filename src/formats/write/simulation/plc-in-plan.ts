/**
 * The regions of a 2D overlay as a complex for Triangle. Their snapped outlines go into a network once more, whose
 * cells say what is on either side of each segment, and give a point in each chamber.
 */
import type { Body } from '../../../features/body.ts';
import { DisjointSets } from '../../../geometry/disjoint-sets.ts';
import { add, length, normalOf, scale, subtract, type Vec3 } from '../../../geometry/vector.ts';
import { type Network, NONE } from '../../../network/network.ts';
import type { Position } from '../../../result/2d/types.ts';
import { worldOf } from '../../../result/2d/world.ts';
import { type Result, subdivisionOf } from '../../../result/result.ts';
import { warningsOf } from '../../../result/snap/account.ts';
import { fineGridOf } from '../../../result/snap/fine-grid.ts';
import { snapFigures } from '../../../result/snap/snap-figures.ts';
import { overlayInPlan } from '../../../terrain/cover.ts';
import { OUTSIDE, type Plc } from './plc.ts';

/** The centre and the radius of the circle within a cell. */
function circleIn(network: Network, cell: number): { at: Vec3; radius: number } {
  const [a, b, c] = network.verticesOfCell(cell).map((vertex) => network.points.position(vertex));
  const [u, v, w] = [subtract(b, c), subtract(c, a), subtract(a, b)].map(length);
  const at = add(a, scale(add(scale(subtract(b, a), v), scale(subtract(c, a), w)), 1 / (u + v + w)));
  return { at, radius: length(normalOf(a, b, c)) / (u + v + w) };
}

export function plcInPlan(result: Result, chosen: number[], snap: number): Plc {
  const grid = fineGridOf(subdivisionOf(result), snap);
  const regionNamed = new Map(chosen.map((region) => [`region-${region}`, region]));
  const exact = result.figures().figures.filter(({ name }) => regionNamed.has(name));
  const { figures, snapping } = snapFigures({ figures: exact, excluded: [], warnings: [] }, grid, snap);

  const inSteps = (at: Position) => [...at.map((value, i) => Math.round((value - grid.origin[i]) / grid.step) + 0), 0];
  const bodies = figures.map((figure): Body => {
    const rings = figure.kind === 'polygons' ? figure.polygons.flat() : [];
    const ends = rings.flatMap((ring) => ring.flatMap((at, i) => [at, ring[(i + 1) % ring.length]]));
    return { points: Float64Array.from(ends.flatMap(inSteps)), faces: Uint32Array.from(ends.keys()) };
  });
  // What a validator would say of the polygons means nothing to a mesher.
  const warnings = snapping ? warningsOf({ ...snapping, invalid: [] }, snap, 2) : [];
  const plc: Plc = { points: [], faces: [], seeds: [], warnings };
  if (bodies.length === 0) return plc;
  const { network } = overlayInPlan(bodies);
  const regionOf = (cell: number) =>
    regionNamed.get(figures[network.labels.featuresOf(network.cellLabels[cell])[0]]?.name) ?? OUTSIDE;
  const world = worldOf(grid);
  const written: number[] = [];
  const numberOf = (vertex: number) =>
    (written[vertex] ??= plc.points.push(network.points.position(vertex).map(world) as Vec3) - 1);

  const chambers = new DisjointSets(network.cellLimit);
  for (let face = 0; face < 4 * network.cellLimit; face++) {
    const [cell, beyond] = [face >> 2, network.neighbours[face] >> 2];
    if ((face & 3) === 3 || !network.isLive(cell) || beyond === NONE) continue;
    const between: [number, number] = [regionOf(cell), regionOf(beyond)];
    if (between[0] === between[1]) chambers.join(cell, beyond);
    if (between[0] <= between[1]) continue;
    plc.faces.push({ corners: [0, 1].map((end) => numberOf(network.edgeCorner(face, end))), between });
  }
  // Vertex 0 is a corner of the network's box, in the space around everything.
  const around = chambers.find(network.homes[0]);
  for (const cells of chambers.sets()) {
    if (cells[0] === around || !network.isLive(cells[0])) continue;
    const { at } = cells.map((cell) => circleIn(network, cell)).reduce((a, b) => (b.radius > a.radius ? b : a));
    plc.seeds.push({ at: at.map(world) as Vec3, region: regionOf(cells[0]) });
  }
  return plc;
}
