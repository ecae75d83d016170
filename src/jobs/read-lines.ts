/**
 * Where the lines and lone points of a 3D network lie. A solid includes its boundary, so it holds a section or a vertex
 * exactly if one of the cells around that is labelled with it.
 */
import { IntList } from '../geometry/arrays.ts';
import { ratio } from '../geometry/exact.ts';
import { mainAxis, subtract } from '../geometry/vector.ts';
import { findEdge, gatherStar } from '../network/star.ts';
import { TILE } from '../overlay/job.ts';
import type { Run } from '../overlay/run.ts';
import type { LineMeeting, LineStretch, Piece, PointSite } from './piece.ts';

const star = new IntList();

/** A section or a vertex, and the line and point features that have it. */
interface ThinSimplex extends Pick<LineMeeting, 'kind' | 'inside'> {
  solids: number[];
  owners: Set<number>;
  passing: Set<number>;
}

export function readLines(run: Run): Pick<Piece, 'stretches' | 'sites' | 'meetings'> {
  const { network, inserted } = run;
  const clipped = new Set(inserted.filter(({ member }) => member.clipped).map(({ member }) => member.feature));
  const found = new Map<string, ThinSimplex>();
  /** Undefined if it is another tile's. */
  const visit = (simplex: number[], feature: number, role: 'owners' | 'passing'): ThinSimplex | undefined => {
    const key = String(simplex.toSorted((a, b) => a - b));
    if (!found.has(key) && isOwned(run, simplex)) {
      const kind = simplex.length === 2 ? 'edge' : 'point';
      const cell = kind === 'edge' ? findEdge(network, simplex[0], simplex[1]) : network.homes[simplex[0]];
      found.set(key, { kind, ...solidsAround(run, cell, simplex, clipped), owners: new Set(), passing: new Set() });
    }
    found.get(key)?.[role].add(feature);
    return found.get(key);
  };

  const stretches: LineStretch[] = [];
  const sites: PointSite[] = [];
  for (const { member, vertices, lines } of inserted) {
    const { feature, body } = member;
    lines.forEach((line, segment) => {
      const chain = network.sections.chainOf(line);
      const fractions = fractionsAlong(run, chain);
      for (const vertex of chain) visit([vertex], feature, 'passing');
      for (let i = 1; i < chain.length; i++) {
        const solids = visit([chain[i - 1], chain[i]], feature, 'owners')?.solids;
        if (solids) stretches.push({ feature, segment, from: fractions[i - 1], to: fractions[i], solids });
      }
    });
    for (const dot of body.dots ?? []) {
      const solids = visit([vertices[dot]], feature, 'owners')?.solids;
      if (solids) sites.push({ feature, dot, solids });
    }
  }
  return found.size > 0 ? { stretches, sites, meetings: meetingsAt(found.values()) } : {};
}

function meetingsAt(simplices: Iterable<ThinSimplex>): LineMeeting[] {
  const distinct = new Map<string, LineMeeting>();
  for (const { kind, solids, inside, owners, passing } of simplices) {
    const on = [...new Set([...solids.filter((solid) => !inside.includes(solid)), ...owners, ...passing])];
    const meeting = { kind, owners: [...owners], inside, on };
    distinct.set(JSON.stringify(meeting), meeting);
  }
  return [...distinct.values()];
}

/** How far each vertex of a line's chain is from its start, as a fraction of the whole. */
function fractionsAlong({ network: { points } }: Run, chain: number[]): number[] {
  const [start, end] = [chain[0], chain[chain.length - 1]];
  const axis = mainAxis(subtract(points.position(end), points.position(start)));
  const [from, to] = [points.exact(start)[axis], points.exact(end)[axis]];
  return chain.map((vertex) => {
    const point = points.exact(vertex);
    return Math.abs(ratio(point[axis] - from * point[3], (to - from) * point[3]));
  });
}

/** A tile has what lies in it or in its two low walls. No section passes through a wall, as it is split there. */
function isOwned({ job: { tile }, centre, network }: Run, simplex: number[]): boolean {
  if (!tile) return true;
  const signsOf = (axis: number, limit: number) =>
    simplex.map((vertex) => {
      const point = network.points.exact(vertex);
      return Math.sign(Number(point[axis] - BigInt(limit - centre[axis]) * point[3]));
    });
  return [0, 1].every((axis) => {
    // A section that passes outside a corner has one end below each high wall, and the other beyond it.
    const high = signsOf(axis, tile[axis + 2]);
    return !signsOf(axis, tile[axis]).includes(-1) && high.includes(-1) && !high.includes(1);
  });
}

/** A clipped solid has labels only within the tile. Where it touches the tile from outside, its facets tell. */
function solidsAround({ network }: Run, cell: number, simplex: number[], clipped: Set<number>) {
  const { labels, cellLabels, marks, faceMarks, corners } = network;
  const solids = new Set<number>();
  const touching = new Set<number>();
  gatherStar(network, cell, simplex, star);
  const cells = star.toArray().map((around) => ({ around, labelled: labels.featuresOf(cellLabels[around]) }));
  for (const { around, labelled } of cells) {
    for (const feature of labelled) if (feature !== TILE) solids.add(feature);
    if (clipped.size === 0 || labelled.includes(TILE)) continue;
    for (let face = 4 * around; face < 4 * around + 4; face++) {
      if (simplex.includes(corners[face])) continue;
      for (const facet of marks.facetsOf(faceMarks[face])) {
        if (clipped.has(marks.facets[facet].feature)) touching.add(marks.facets[facet].feature);
      }
    }
  }
  const isAllAround = (solid: number) =>
    !touching.has(solid) &&
    cells.every(({ labelled }) => labelled.includes(solid) || (clipped.has(solid) && !labelled.includes(TILE)));
  const all = [...new Set([...solids, ...touching])].sort((a, b) => a - b);
  return { solids: all, inside: all.filter(isAllAround) };
}
