/**
 * What lies exactly on the border of a tile. A piece ends there, so it cannot tell that a feature beyond the border touches
 * one of its own in a point, or in 2D what a line along the border lies in. A strip that has the border down its middle can.
 * Invariant: of the two tiles at a border, the one that has it at its low x or y looks at it.
 */
import type { Body } from '../../features/body.ts';
import { BoxIndex } from '../../features/mesh/box-index.ts';
import { type Box, boxOf, type Rectangle } from '../../geometry/box.ts';
import { pointAt, type Vec3 } from '../../geometry/vector.ts';
import { markSelection } from '../2d/marking.ts';
import { Skeleton } from '../2d/skeleton.ts';
import { linesAndDotsOf, type ThinElement } from '../lines-and-dots.ts';
import { closerOf, type Meetings, meetingsOf } from '../relations.ts';
import { parseSelection } from '../selection.ts';
import { boxOver, meeting, piecesIn } from '../strips.ts';
import { Subdivision } from '../subdivision.ts';

/** One of the tile's two low borders. */
interface LowBorder {
  /** The axis that it is square to. */
  axis: number;
  strip: Rectangle;
  /** The features whose boxes meet the strip. */
  features: number[];
}

function lowBordersOf({ window: { min, max } }: Subdivision, boxes: Box[]): LowBorder[] {
  const strips: Rectangle[] = [
    [min[0] - 1, min[1] - 1, min[0] + 1, max[1] + 1],
    [min[0] - 1, min[1] - 1, max[0] + 1, min[1] + 1],
  ];
  return strips.map((strip, axis) => ({ axis, strip, features: meeting(boxes, strip) }));
}

const boxesOf = ({ model }: Subdivision): Box[] => model.features.map(({ body }) => boxOf(body?.points ?? []));

const overlayOf = ({ model }: Subdivision, strip: Rectangle, features: Iterable<number>): Subdivision =>
  new Subdivision({ model, pieces: piecesIn(model, strip, features), faults: [] });

const liesInWall = (ends: Vec3[], { min, max }: Box): boolean =>
  [0, 1].some((axis) => [min, max].some((corner) => ends.every((end) => end[axis] === corner[axis])));

const hasThinParts = (body?: Body): boolean => Boolean(body?.lines?.length || body?.dots?.length);

/** An element may come twice, from the tile and from a strip. That does no harm to asking whether all lie in something. */
function* thinElementsOf(subdivision: Subdivision, borders: LowBorder[]): Generator<ThinElement> {
  const { dimension, features } = subdivision.model;
  function* clearOfWalls(own: Subdivision, window: Box) {
    for (const element of linesAndDotsOf(own)) if (!element.ends || !liesInWall(element.ends, window)) yield element;
  }
  yield* clearOfWalls(subdivision, subdivision.window);
  for (const { strip, features: near } of dimension === 2 ? borders : []) {
    if (near.some((feature) => hasThinParts(features[feature].body)))
      yield* clearOfWalls(overlayOf(subdivision, strip, near), boxOver(strip));
  }
}

export function meetingsInTile(subdivision: Subdivision): Meetings {
  const boxes = boxesOf(subdivision);
  const borders = lowBordersOf(subdivision, boxes);
  const meetings = meetingsOf(subdivision, thinElementsOf(subdivision, borders));
  const { closeness } = meetings;
  for (const { strip, features } of borders) {
    const doubtful = new Set<number>();
    for (const [i, j] of new BoxIndex(features.map((feature) => boxes[feature])).pairs()) {
      const known = closeness.get(subdivision.pairOf(features[i], features[j]));
      if (known === undefined || known === 'touches-point') doubtful.add(features[i]).add(features[j]);
    }
    if (doubtful.size === 0) continue;
    for (const [pair, kind] of meetingsOf(overlayOf(subdivision, strip, doubtful), []).closeness)
      closeness.set(pair, closerOf(closeness.get(pair), kind));
  }
  return meetings;
}

/** The tile's share of the lines and points of a 2D selection that is not regularised. The length is in the input's units. */
export function besidesAreaInTile(subdivision: Subdivision, select: string): { length: number; points: number } {
  const { model, window } = subdivision;
  const holds = parseSelection(select, model);
  const isSelected = (features: number[]) => features.length > 0 && holds(features);
  let [steps, points] = [0, 0];
  const count = ({ pieces }: Subdivision, shareOf: (ends: Vec3[]) => number) => {
    for (const piece of pieces) {
      const skeleton = new Skeleton(piece, model);
      const { edges, vertices } = markSelection(skeleton, isSelected).lone;
      const at = (vertex: number) => pointAt(piece.points, vertex);
      for (const vertex of vertices) points += shareOf([at(vertex)]);
      for (const edge of edges)
        steps += piece.faceSizes[edge] * shareOf([skeleton.startOf(2 * edge), skeleton.endOf(2 * edge)].map(at));
    }
  };
  count(subdivision, (ends) => (liesInWall(ends, window) ? 0 : 1));
  for (const { axis, strip, features } of lowBordersOf(subdivision, boxesOf(subdivision))) {
    const [from, to] = [window.min[1 - axis], window.max[1 - axis]];
    count(overlayOf(subdivision, strip, features), (ends) => {
      if (ends.some((end) => end[axis] !== window.min[axis])) return 0;
      const [low, high] = ends.map((end) => end[1 - axis]).sort((a, b) => a - b);
      // The corner that the two borders share goes with the first.
      if (high === undefined) return Number((axis === 0 ? low >= from : low > from) && low < to);
      return high > low ? Math.max(0, Math.min(high, to) - Math.max(low, from)) / (high - low) : 0;
    });
  }
  return { length: subdivision.borderSize(steps), points };
}
