/**
 * A level cut through the regions, as polygons with their areas.
 * Invariant: a region's area, integrated over the height of the cut, is its volume.
 */
import type { Ring } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { Chain } from '../../features/mesh/chain.ts';
import { AxisView } from '../../features/mesh/rings.ts';
import { stillWorking } from '../../features/pulse.ts';
import { decimalOf } from '../../geometry/decimal.ts';
import { ratio } from '../../geometry/exact.ts';
import type { Grid } from '../../geometry/grid.ts';
import type { Piece } from '../../jobs/piece.ts';
import type { Position } from '../2d/types.ts';
import { worldOf } from '../2d/world.ts';
import { chosenByPiece } from '../boundary.ts';
import { boxesOfParts } from '../parts.ts';
import { polygonsFromRings } from '../snap/ring-polygons.ts';
import { Sources } from '../solids/sources.ts';
import type { Subdivision } from '../subdivision.ts';
import { cutPiece, type LevelCut } from './cut.ts';
import type { Section, SectionRegion } from './types.ts';

/** The height in grid steps. It is worked out in decimals, so that a height on the grid gives a whole number. */
function levelOf({ origin, step }: Grid, z: number): number {
  const decimals = [z, origin[2], step].map(decimalOf);
  const lowest = Math.min(...decimals.map(({ power }) => power));
  const [height, start, unit] = decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - lowest));
  const above = height - start;
  return Number(above / unit) + ratio(above % unit, unit);
}

/** The nodes that a drawing can do without: only two segments meet there, and their faces are in one plane. */
function straightNodes({ nodes, segments }: LevelCut, sources: Sources): boolean[] {
  const facesAt = Array.from({ length: nodes.length / 3 }, (): number[] => []);
  for (const { from, to, face } of segments) {
    facesAt[from].push(face);
    facesAt[to].push(face);
  }
  return facesAt.map((faces) => faces.length === 2 && sources.areCoplanar(2 * faces[0], 2 * faces[1]));
}

/** For each of the chosen regions of the piece that the cut meets, its polygons in nodes. */
function polygonsOfCut(piece: Piece, chosen: Set<number>, cut: LevelCut, sources: Sources): Map<number, Ring[][]> {
  const outlines = new Map<number, Chain>();
  const add = (side: number, from: number, to: number) => {
    const region = piece.partRegions[piece.faceParts[side]];
    if (!chosen.has(region)) return;
    const outline = outlines.get(region) ?? new Chain();
    outlines.set(region, outline);
    outline.add(from, to);
  };
  for (const { from, to, face } of cut.segments) {
    add(2 * face, from, to);
    add(2 * face + 1, to, from);
  }
  const isStraight = straightNodes(cut, sources);
  const ringsOf = (outline: Chain) =>
    outline
      .takeRings()
      .map((ring) => ring.filter((node) => !isStraight[node]))
      .filter((ring) => ring.length > 2);
  return new Map([...outlines].map(([region, outline]) => [region, polygonsFromRings(cut.nodes, ringsOf(outline))]));
}

/** The lowest and the highest that the chosen regions reach, in grid steps. Nothing if there are none. */
export function heightsOf(subdivision: Subdivision, selected?: number[]): [number, number] | undefined {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const [piece, chosen] of chosenByPiece(subdivision, selected ?? subdivision.regions.keys())) {
    for (const { min, max } of boxesOfParts(piece, 3, (part) => chosen.has(piece.partRegions[part]))) {
      [lowest, highest] = [Math.min(lowest, min[2]), Math.max(highest, max[2])];
    }
  }
  return lowest > highest ? undefined : [lowest, highest];
}

export function whyEmpty(grid: Grid, z: number, heights?: [number, number]): string {
  const empty = `the section at height ${z} is empty`;
  if (!heights) return `${empty}, because there is nothing to cut`;
  const world = worldOf(grid);
  const [from, to] = heights.map((steps) => Number(world(steps, 2).toPrecision(12)));
  return `${empty}: a section shows what lies just above its height, and what is cut reaches from ${from} to ${to}`;
}

/** @param selected indices in `subdivision.regions`; the default is all of them */
export function sectionOf(subdivision: Subdivision, z: number, selected?: number[]): Section {
  const { model, regions, pieces } = subdivision;
  if (model.dimension !== 3) throw new InputError('A 2D overlay has no heights, so it has no section.');
  if (!Number.isFinite(z)) throw new InputError('The height of a section must be a finite number.');
  const level = levelOf(model.grid, z);
  const world = worldOf(model.grid);
  const byPiece = chosenByPiece(subdivision, selected ?? regions.keys());
  const numbers = subdivision.regionNumbers();
  const found = new Map<number, { steps: number; polygons: Position[][][] }>();

  pieces.forEach((piece, index) => {
    stillWorking();
    const chosen = byPiece.get(piece);
    if (!chosen) return;
    const cut = cutPiece(piece, level, (face) => {
      const [back, front] = [0, 1].map((side) => piece.partRegions[piece.faceParts[2 * face + side]]);
      return back !== front && (chosen.has(back) || chosen.has(front));
    });
    const view = new AxisView(cut.nodes, 2);
    const positionOf = (node: number): Position => [world(view.x(node), 0), world(view.y(node), 1)];
    for (const [region, polygons] of polygonsOfCut(piece, chosen, cut, new Sources(model, piece))) {
      const sum = found.get(numbers[index][region]) ?? { steps: 0, polygons: [] };
      found.set(numbers[index][region], sum);
      for (const rings of polygons) {
        for (const ring of rings) sum.steps += view.area(ring) / 2;
        sum.polygons.push(rings.map((ring) => ring.map(positionOf)));
      }
    }
  });

  const met = [...found].filter(([, { steps }]) => steps > 0).sort(([a], [b]) => a - b);
  return {
    z,
    area: subdivision.borderSize(met.reduce((sum, [, { steps }]) => sum + steps, 0)),
    regions: met.map(([region, { steps, polygons }]): SectionRegion => {
      const features = subdivision.keysOf(regions[region].features);
      return { region, features, area: subdivision.borderSize(steps), polygons };
    }),
    warnings: met.length === 0 ? [whyEmpty(model.grid, z, heightsOf(subdivision, selected))] : [],
  };
}
