/**
 * The shape of a road or a ditch, whatever the ground: a bed that is level across, and beside it banks. Both are
 * strips between ribs, which stand square on the line and fan out round the outside of a bend.
 *
 *                 far            in cut, the bank rises from the bed's edge
 *                /
 *   axis ── edge
 *                \
 *                 far            in fill, it falls
 *
 * Invariant: neighbouring triangles have the very same corners, so rounding those to the grid leaves no crack.
 * Coordinates are grid steps.
 */
import { simplified } from '../../features/tubes/axes.ts';
import { add, between, scale, type Vec3 } from '../../geometry/vector.ts';
import { fanOf, headingOf, turnBetween } from '../width.ts';

/** A line down a bank, from the edge of the bed. It is long enough once it has met the ground. */
export interface Spoke {
  edge: Vec3;
  /** A unit vector in plan. */
  outward: Vec3;
  reach: number;
}

export interface Design {
  beds: Vec3[][];
  banks: [Spoke, Spoke][];
}

interface Rib {
  axis: Vec3;
  spoke: Spoke;
}

/** A straight part of the line in plan. Its points are where the bed's gradient changes. */
interface Leg {
  points: Vec3[];
  heading: number;
  length: number;
}

/** Where two legs meet. On the inside, the edges of their beds meet `trim` before the bend; 0 if the legs are too short. */
interface Bend {
  turn: number;
  trim: number;
}

const apart = (a: Vec3, b: Vec3): number => Math.hypot(b[0] - a[0], b[1] - a[1]);
const towards = (angle: number): Vec3 => [Math.cos(angle), Math.sin(angle), 0];

function legsOf(line: Vec3[]): Leg[] {
  const points = simplified(line, 2);
  const plan = points.map(([x, y]): Vec3 => [x, y, 0]);
  const indices = new Map(plan.map((point, at) => [point, at]));
  const corners = simplified(plan, 2).map((point) => indices.get(point) as number);
  return corners.slice(1).map((to, at) => {
    const [first, last] = [points[corners[at]], points[to]];
    return { points: points.slice(corners[at], to + 1), heading: headingOf(first, last), length: apart(first, last) };
  });
}

function bendBetween(before: Leg, after: Leg, radius: number): Bend {
  const turn = turnBetween(before.heading, after.heading);
  const trim = radius * Math.tan(Math.abs(turn) / 2);
  return { turn, trim: 2 * trim <= Math.min(before.length, after.length) ? trim : 0 };
}

/** Adds a point this far along the leg. */
function divide({ points }: Leg, distance: number): void {
  const next = points.findIndex((point) => apart(points[0], point) > distance);
  const [from, to] = [points[next - 1], points[next]];
  points.splice(next, 0, between(from, to, (distance - apart(points[0], from)) / apart(from, to)));
}

/** @param line the middle of the bed. One point alone makes a round pit or mound */
export function designOf(line: Vec3[], radius: number, sides: number): Design {
  const spokeAt = (axis: Vec3, outward: Vec3): Spoke => ({
    edge: add(axis, scale(outward, radius)),
    outward,
    reach: 0,
  });
  const fanAt = (axis: Vec3, heading: number, turn: number): Rib[] =>
    fanOf(heading, turn, sides).map((outward) => ({ axis, spoke: spokeAt(axis, outward) }));
  const legs = legsOf(line);
  if (legs.length === 0) {
    const ribs = fanAt(line[0], 0, 2 * Math.PI);
    return designBetween([ribs.with(-1, ribs[0])]);
  }

  // The bend at the end of each leg.
  const isClosed = apart(line[0], line[line.length - 1]) === 0;
  const bends = legs.map((leg, at) =>
    isClosed || at + 1 < legs.length ? bendBetween(leg, legs[(at + 1) % legs.length], radius) : undefined,
  );
  // Where the inner edges meet, they have the height of the bend. A rib nearby keeps that twist short.
  legs.forEach((leg, at) => {
    const [start, end] = [bends.at(at - 1), bends[at]].map((bend) => 2 * (bend?.trim ?? 0));
    if (start > 2 && start < leg.length / 2) divide(leg, start);
    if (end > 2 && end < leg.length / 2) divide(leg, leg.length - end);
  });

  const stripsOn = (side: 1 | -1): Rib[][] => {
    const mitres = bends.map((bend, at) => {
      if (!bend?.trim || bend.turn * side < 0) return undefined;
      const { points, heading } = legs[at];
      const { edge } = spokeAt(points[points.length - 1], towards(heading + (side * Math.PI) / 2));
      return { edge: add(edge, scale(towards(heading), -bend.trim)), trim: bend.trim };
    });
    const strips = legs.map(({ points, heading, length }, at) => {
      const outward = towards(heading + (side * Math.PI) / 2);
      const [start, end] = [mitres.at(at - 1), mitres[at]].map(
        (mitre) => mitre && { trim: mitre.trim, spoke: { edge: mitre.edge, outward, reach: 0 } },
      );
      return points.map((axis): Rib => {
        const distance = apart(points[0], axis);
        if (start && distance <= start.trim) return { axis, spoke: start.spoke };
        return { axis, spoke: end && length - distance <= end.trim ? end.spoke : spokeAt(axis, outward) };
      });
    });
    const fans = bends.flatMap((bend, at) => {
      if (!bend || bend.turn * side > 0) return [];
      const [last, next] = [strips[at][strips[at].length - 1], strips[(at + 1) % legs.length][0]];
      const fan = fanAt(last.axis, legs[at].heading + (side * Math.PI) / 2, bend.turn);
      return [[last, ...fan.slice(1, -1), next]];
    });
    return [...strips, ...fans];
  };
  return designBetween([...stripsOn(1), ...stripsOn(-1)]);
}

function designBetween(strips: Rib[][]): Design {
  const pairs = strips.flatMap((ribs) => ribs.slice(1).map((rib, at) => [ribs[at], rib]));
  return {
    beds: pairs.flatMap(([a, b]) => [
      [a.axis, a.spoke.edge, b.spoke.edge],
      [a.axis, b.spoke.edge, b.axis],
    ]),
    banks: pairs.flatMap(([a, b]): Design['banks'] => (a.spoke === b.spoke ? [] : [[a.spoke, b.spoke]])),
  };
}
