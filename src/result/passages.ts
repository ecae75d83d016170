/**
 * Which solids each line and lone point of a 3D overlay lies in. A solid includes its boundary.
 * Invariant: a line's stretches are in order and do not overlap, and they add up to its length unless part of it lies
 * outside the overlay's rectangle or in a job that failed.
 */
import type { Body } from '../features/body.ts';
import { type Grid, inUnits } from '../geometry/grid.ts';
import { between, length, pointAt, subtract, type Vec3 } from '../geometry/vector.ts';
import type { LineStretch, PointSite } from '../jobs/piece.ts';
import { worldOf } from './2d/world.ts';
import type { Subdivision } from './subdivision.ts';

/** How much of one feature's lines and points lies in exactly one set of solids. */
export interface Passage {
  /** The line's or the point's. */
  key: string;
  /** The keys of the solids. There is at least one. */
  features: string[];
  length?: number;
  /** How many of its lone points. */
  points?: number;
}

/** A run of a line that stays in the same solids. */
export interface LogStretch {
  /** The keys of the solids. None where the line runs in the open. */
  features: string[];
  /** Which of the feature's lines it is on, from 0. Lines that go on from one another count as one. */
  part: number;
  /** Distances from the feature's start, measured along its lines. */
  from: number;
  to: number;
  length: number;
  /** Where it starts, where the line bends, and where it ends. */
  path: Vec3[];
}

/** What a line meets, in order, as a borehole's log has it. */
export interface LineLog {
  key: string;
  /** Of all the feature's lines, also outside the overlay's rectangle. */
  length: number;
  stretches: LogStretch[];
  /** The feature's lone points, each with the keys of the solids that hold it. */
  points: { at: Vec3; features: string[] }[];
}

const isThin = (body: Body | undefined): body is Body => Boolean(body?.lines?.length || body?.dots?.length);

/** Whether the overlay is 3D and has lines or points. */
export const hasLinesInSpace = ({ model }: Subdivision): boolean =>
  model.dimension === 3 && model.features.some(({ body }) => isThin(body));

type Section = Omit<LineStretch, 'feature'>;

/** What a log is made from, in grid steps. Those of one feature in several rectangles can be put end to end. */
export interface LineTrace {
  /** Of all the feature's lines. */
  length: number;
  sections: Section[];
  /** By their numbers: the segments that the sections lie on. */
  segments: Record<number, MeasuredSegment>;
  sites: { dot: number; at: Vec3; solids: number[] }[];
}

/** By feature, ascending: one for each line and point feature. None in 2D. */
export function tracesOf(subdivision: Subdivision): Map<number, LineTrace> {
  const traces = new Map<number, LineTrace>();
  if (!hasLinesInSpace(subdivision)) return traces;
  const { model, pieces } = subdivision;
  const stretches = byFeature(pieces.flatMap((piece) => piece.stretches ?? []));
  const sites = byFeature(pieces.flatMap((piece) => piece.sites ?? []));
  model.features.forEach(({ body }, feature) => {
    if (!isThin(body)) return;
    const segments = segmentsOf(body);
    const last = segments.at(-1);
    const own = (stretches.get(feature) ?? []).map(({ feature: _, ...section }) => section);
    const sections = runsOf(own, segments).flat();
    traces.set(feature, {
      length: last ? last.before + last.size : 0,
      sections,
      segments: Object.fromEntries(sections.map(({ segment }) => [segment, segments[segment]])),
      sites: (sites.get(feature) ?? []).map(({ dot, solids }) => ({ dot, at: pointAt(body.points, dot), solids })),
    });
  });
  return traces;
}

export const addTraces = (traces: LineTrace[]): LineTrace => ({
  length: traces[0].length,
  sections: traces.flatMap(({ sections }) => sections),
  segments: Object.fromEntries(traces.flatMap(({ segments }) => Object.entries(segments))),
  sites: traces.flatMap(({ sites }) => sites),
});

export function logOf(grid: Grid, key: string, trace: LineTrace, keysOf: (features: number[]) => string[]): LineLog {
  const { sections, segments, sites } = trace;
  const world = worldOf(grid);
  const inWorld = (point: Vec3) => point.map(world) as Vec3;
  return {
    key,
    length: inUnits(grid, trace.length),
    stretches: runsOf(sections, segments).map((run) => ({
      features: keysOf(run[0].solids),
      ...measured(run, segments, (steps) => inUnits(grid, steps)),
      path: pathOf(run, segments).map(inWorld),
    })),
    points: sites
      .toSorted((a, b) => a.dot - b.dot)
      .map(({ at, solids }) => ({ at: inWorld(at), features: keysOf(solids) })),
  };
}

/** One for each line and point feature, in the order of the features. None in 2D. */
export function lineLogsOf(subdivision: Subdivision): LineLog[] {
  const { grid, features } = subdivision.model;
  const keysOf = (solids: number[]) => subdivision.keysOf(solids);
  return [...tracesOf(subdivision)].map(([feature, trace]) => logOf(grid, features[feature].key, trace, keysOf));
}

/** For each feature, in the order in which its line first meets each set of solids. */
export function passagesIn(logs: LineLog[]): Passage[] {
  return logs.flatMap(({ key, stretches, points }) => {
    const passages = new Map<string, Passage>();
    const count = (features: string[], size: 'length' | 'points', amount: number) => {
      if (features.length === 0) return;
      const name = JSON.stringify(features);
      const passage = passages.get(name) ?? { key, features };
      passage[size] = (passage[size] ?? 0) + amount;
      passages.set(name, passage);
    };
    for (const stretch of stretches) count(stretch.features, 'length', stretch.length);
    for (const point of points) count(point.features, 'points', 1);
    return [...passages.values()];
  });
}

function byFeature<Item extends LineStretch | PointSite>(items: Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) if (!groups.get(item.feature)?.push(item)) groups.set(item.feature, [item]);
  return groups;
}

/** In grid steps. */
interface MeasuredSegment {
  start: Vec3;
  end: Vec3;
  part: number;
  size: number;
  /** The length of all the segments before it. */
  before: number;
}

function segmentsOf({ points, lines = new Uint32Array() }: Body): MeasuredSegment[] {
  let [part, before] = [-1, 0];
  return Array.from({ length: lines.length / 2 }, (_, at) => {
    const [start, end] = [pointAt(points, lines[2 * at]), pointAt(points, lines[2 * at + 1])];
    if (lines[2 * at] !== lines[2 * at - 1]) part++;
    const segment = { start, end, part, size: length(subtract(end, start)), before };
    before += segment.size;
    return segment;
  });
}

/**
 * Two tiles each round the fraction at which a segment passes from one to the other. Fractions that differ by no more
 * than this are taken for the same point. It decides only whether two rows of a log are shown as one.
 */
const ROUNDING = 1e-13;

/** The network's sections in order, gathered for as long as they go on from one another in the same solids. */
function runsOf(sections: Section[], segments: LineTrace['segments']): Section[][] {
  const goesOn = (a: Section, b: Section) =>
    a.segment === b.segment
      ? b.from - a.to <= ROUNDING
      : b.segment === a.segment + 1 &&
        a.to === 1 &&
        b.from === 0 &&
        segments[a.segment].part === segments[b.segment].part;
  const runs: Section[][] = [];
  sections.sort((a, b) => a.segment - b.segment || a.from - b.from || a.to - b.to);
  sections.forEach((section, at) => {
    const before = sections[at - 1];
    if (before && goesOn(before, section) && String(before.solids) === String(section.solids)) {
      const run = runs[runs.length - 1];
      // A run keeps one entry for each segment.
      if (before.segment === section.segment) run[run.length - 1].to = section.to;
      else run.push({ ...section });
    } else runs.push([{ ...section }]);
  });
  return runs;
}

function measured(run: Section[], segments: LineTrace['segments'], inUnit: (steps: number) => number) {
  const [first, last] = [run[0], run[run.length - 1]];
  const distance = (segment: number, share: number) =>
    inUnit(segments[segment].before + share * segments[segment].size);
  return {
    part: segments[first.segment].part,
    from: distance(first.segment, first.from),
    to: distance(last.segment, last.to),
    length: inUnit(
      run.reduce(
        (sum, { segment, from, to }) => sum + (to * segments[segment].size - from * segments[segment].size),
        0,
      ),
    ),
  };
}

function pathOf(run: Section[], segments: LineTrace['segments']): Vec3[] {
  const pointOn = (segment: number, share: number) => between(segments[segment].start, segments[segment].end, share);
  return [pointOn(run[0].segment, run[0].from), ...run.map(({ segment, to }) => pointOn(segment, to))];
}
