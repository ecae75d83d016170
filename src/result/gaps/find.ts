/**
 * The pairs of features that share no volume and are at most a clearance apart. The overlay says which share volume; the
 * distance is measured between whole features, so groups and tiles play no part.
 * With a rectangle, a pair counts if it comes that near somewhere in it, so adjacent rectangles find every pair.
 */
import type { Body } from '../../features/body.ts';
import { stillWorking } from '../../features/pulse.ts';
import { type Box, boxesMeet, boxOf, isEmptyBox, type Rectangle, widened } from '../../geometry/box.ts';
import { inUnits, toWorld } from '../../geometry/grid.ts';
import { between, type Vec3 } from '../../geometry/vector.ts';
import { jobOf } from '../../jobs/divide.ts';
import { runJob } from '../../jobs/run-job.ts';
import { cutIntoTiles } from '../../jobs/tiles.ts';
import { findClashes } from '../clashes/find.ts';
import { precisionOf } from '../clashes/kind.ts';
import type { PairSides } from '../clashes/sides.ts';
import { largestFirst } from '../rank.ts';
import { Subdivision } from '../subdivision.ts';
import { boxHolds } from '../window.ts';
import type { NearestPoints } from './nearest-points.ts';
import { type FeatureOutline, isInPart, Outlines } from './outlines.ts';
import { SimplexTree } from './simplex-tree.ts';
import type { Corners } from './simplices-meet.ts';
import { type TurnedBox, turnedBoxOf, TurnedBoxTree } from './turned-boxes.ts';

/** `from` is on the feature with the lower number. In the overlay's coordinates and units. */
export interface FoundGap extends Nearest {
  pair: number;
}

interface Nearest extends NearestPoints {
  /** The point is one of a line inside a solid. Where the line also meets the solid's faces, that is given instead. */
  isWithin?: true;
}

/** A rounded corner is off by less than this many grid steps, for each step that it lies from the origin. */
const ROUNDING = 2 ** -48;

/** A point of a line, or a lone point, that is inside the faces. None of them may be on the faces. */
function pointWithin(
  { thin }: FeatureOutline,
  { faces, known }: FeatureOutline,
  dimension: 2 | 3,
): Nearest | undefined {
  if (faces.simplices.length === 0) return undefined;
  const { simplices } = thin;
  const goesOn = ([start]: Corners, i: number) => simplices[i - 1]?.at(-1)?.every((x, axis) => x === start[axis]);
  const isInside = (point: Vec3) => (!known || boxHolds(known, boxOf(point))) && faces.windsAround(point, dimension);
  const point = simplices.find((one, i) => !goesOn(one, i) && isInside(one[0]))?.[0];
  return point && { distance: 0, from: point, to: point, isWithin: true };
}

function nearestOf(a: FeatureOutline, b: FeatureOutline, reach: number, dimension: 2 | 3): Nearest | undefined {
  let best: NearestPoints | undefined;
  const trees = [a.faces, a.thin].flatMap((own) => [b.faces, b.thin].map((other) => [own, other]));
  for (const [own, other] of trees) best = own.nearestTo(other, best?.distance ?? reach) ?? best;
  if (best && (a.mayVary || b.mayVary)) for (const [own, other] of trees) best = own.firstAsNear(other, best);
  if (best?.distance === 0) return best;
  return pointWithin(a, b, dimension) ?? pointWithin(b, a, dimension) ?? best;
}

/** What of a point, a segment or a triangle lies in the window. */
function clipped(corners: Corners, window: Box): Corners[] {
  let polygon = corners;
  for (const [limit, sign] of [[window.min, 1] as const, [window.max, -1] as const]) {
    for (const axis of [0, 1]) {
      polygon = polygon.flatMap((point, i, all) => {
        const next = all[(i + 1) % all.length];
        const [here, there] = [point, next].map((one) => sign * (one[axis] - limit[axis]));
        return [
          ...(here >= 0 ? [point] : []),
          ...(here * there < 0 ? [between(point, next, here / (here - there))] : []),
        ];
      });
    }
  }
  if (polygon.length <= 2) return polygon.length > 0 ? [polygon] : [];
  return polygon.slice(2).map((point, i) => [polygon[0], polygon[i + 1], point]);
}

class GapSearch {
  private readonly subdivision: Subdivision;
  private readonly window: Box;
  private readonly outlines: Outlines;
  private readonly boxes: Box[];
  private readonly inWindow = new Map<number, FeatureOutline>();

  constructor(subdivision: Subdivision, window: Box) {
    this.subdivision = subdivision;
    this.window = window;
    this.outlines = new Outlines(subdivision, window);
    this.boxes = subdivision.model.features.map(({ body }, feature) => {
      const box = boxOf(body?.points ?? []);
      // A solid without regions is one that the overlay has not come to, or has failed on.
      const isMissing = body?.faces.length && subdivision.featureSizes[feature] === 0 && boxHolds(window, box);
      return isMissing && !body.lines?.length && !body.dots?.length ? boxOf([]) : box;
    });
  }

  /** Each pair whose boxes are within reach of each other and of the window, once. */
  *candidates(sides: PairSides, reach: number): Generator<[number, number]> {
    const { boxes, window } = this;
    const isNear = (box: Box) => !isEmptyBox(box) && boxesMeet(widened(box, reach), window);
    const near = [...boxes.keys()].filter((feature) => isNear(boxes[feature]));
    const seconds = near.filter((feature) => sides.isSecond[feature]);
    const turned: TurnedBox[] = [];
    const turnedBox = (feature: number) =>
      (turned[feature] ??= turnedBoxOf((this.subdivision.model.features[feature].body as Body).points));
    const tree = new TurnedBoxTree(seconds.map(turnedBox));
    const isOnBoth = (feature: number) => sides.isFirst[feature] && sides.isSecond[feature];
    for (const a of near.filter((feature) => sides.isFirst[feature])) {
      const around = widened(boxes[a], reach);
      for (const b of tree.near(turnedBox(a), reach).map((item) => seconds[item]))
        if ((a < b || !isOnBoth(a) || !isOnBoth(b)) && boxesMeet(around, boxes[b])) yield a < b ? [a, b] : [b, a];
      if (sides.isAll) this.outlines.forget(a);
    }
  }

  /** In grid steps. The two must share no volume within the window. */
  measure(a: number, b: number, clearance: number): Nearest | undefined {
    const { model } = this.subdivision;
    const [first, second] = [this.outlines.of(a), this.outlines.of(b)];
    const farthest = Math.max(...this.boxes[a].min.map(Math.abs), ...this.boxes[a].max.map(Math.abs));
    const rounding = first.isRounded || second.isRounded ? ROUNDING * farthest : 0;
    const touching = Math.max(precisionOf(model, a, b), rounding);
    const reach = Math.max(clearance, touching);
    const nearest = nearestOf(first, second, reach, model.dimension);
    if (!nearest || !this.reachesWindow(a, b, nearest, reach) || this.clashBeyondWindow(a, b)) return undefined;
    return nearest.distance <= touching ? { ...nearest, distance: 0, to: nearest.from } : nearest;
  }

  private reachesWindow(a: number, b: number, { from, to }: NearestPoints, reach: number): boolean {
    const { window, outlines, subdivision } = this;
    if ([from, to].some((point) => boxHolds(window, boxOf(point)))) return true;
    const isNear = (own: number, other: number) =>
      nearestOf(this.partInWindow(own), outlines.of(other), reach, subdivision.model.dimension) !== undefined;
    return isNear(a, b) || isNear(b, a);
  }

  /** Its faces no longer close, so they go with the lines. */
  private partInWindow(feature: number): FeatureOutline {
    let part = this.inWindow.get(feature);
    if (!part) {
      const { faces, thin } = this.outlines.of(feature);
      const kept = [...faces.simplices, ...thin.simplices].flatMap((corners) => clipped(corners, this.window));
      part = { faces: new SimplexTree([]), thin: new SimplexTree(kept), isRounded: true };
      this.inWindow.set(feature, part);
    }
    return part;
  }

  /** The overlay says nothing of what lies beyond its rectangle, so there the two get a network of their own. */
  private clashBeyondWindow(a: number, b: number): boolean {
    const { model } = this.subdivision;
    // A tile cannot tell for a feature that it has only in part. Merging can, and leaves such a pair out.
    if ([a, b].some((feature) => isInPart(model.features[feature]))) return false;
    const [own, other] = [this.boxes[a], this.boxes[b]];
    const min = own.min.map((value, axis) => Math.max(value, other.min[axis])) as Vec3;
    const max = own.max.map((value, axis) => Math.min(value, other.max[axis])) as Vec3;
    const hasRoom = min.slice(0, model.dimension).every((value, axis) => value < max[axis]);
    if (!hasRoom || boxHolds(this.window, { min, max })) return false;
    const members = [a, b].map((feature) => ({
      member: { feature, body: model.features[feature].body as Body },
      box: this.boxes[feature],
    }));
    if (members.some(({ member }) => member.body.faces.length === 0)) return false;
    const tile: Rectangle = [min[0] - 1, min[1] - 1, max[0] + 1, max[1] + 1];
    const pieces = cutIntoTiles(members, model.dimension, tile).map((one) =>
      runJob(jobOf(model, one.members, {}, one.tile)),
    );
    return findClashes(new Subdivision({ model, pieces, faults: [] }), this.window).clashes.length > 0;
  }
}

/**
 * Nearest first.
 *
 * @param isExcluded whether a pair shares volume, or may do so for all that is known
 */
export function findGaps(
  subdivision: Subdivision,
  window: Box,
  sides: PairSides,
  clearance: number,
  isExcluded: (a: number, b: number) => boolean,
): FoundGap[] {
  const { grid, features } = subdivision.model;
  // A gap of exactly the clearance counts, although neither is held exactly.
  const steps = (clearance / grid.step) * (1 + 1e-12);
  const coarsest = features.reduce((most, _, one) => Math.max(most, precisionOf(subdivision.model, one, one)), 0);
  subdivision.model.prepareWithin?.(widened(window, Math.max(steps, coarsest) + 1));
  const search = new GapSearch(subdivision, window);
  const gaps: FoundGap[] = [];
  for (const [a, b] of search.candidates(sides, Math.max(steps, coarsest))) {
    stillWorking();
    const nearest = isExcluded(a, b) ? undefined : search.measure(a, b, steps);
    if (!nearest) continue;
    const [from, to] = [toWorld(grid, nearest.from), toWorld(grid, nearest.to)];
    gaps.push({ ...nearest, pair: subdivision.pairOf(a, b), distance: inUnits(grid, nearest.distance), from, to });
  }
  return largestFirst(
    gaps.sort((a, b) => a.pair - b.pair),
    ({ distance }) => -distance,
  );
}
