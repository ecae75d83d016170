/** Polygons, lines and points in plan as a 2D body. Outer rings run counter-clockwise and holes clockwise. */
import type { Prepared } from './body.ts';
import type { Ring, Shape } from './feature.ts';
import { Chain } from './mesh/chain.ts';
import { firstEqualPoints, usedPoints } from './mesh/equal-points.ts';
import { View, withoutRepeats } from './mesh/rings.ts';
import type { Log } from './repair/log.ts';
import { withoutStrayHoles } from './repair/stray-holes.ts';

export function prepareFlat(shape: Shape & { kind: 'flat' }, given: Float64Array, log: Log): Prepared {
  const plan = given.map((value, i) => (i % 3 === 2 ? 0 : value));
  const first = firstEqualPoints(plan);
  const merged = (list: number[]) => list.map((point) => first[point]);
  const view = new View(plan, 2);

  const sides: number[] = [];
  for (const polygon of shape.polygons) {
    const rings = polygon.map((ring) => withoutRepeats(merged(ring)));
    const flat = rings.filter((ring) => !enclosesArea(view, ring));
    for (const ring of flat) log.note('flatRing', plan, polygon[rings.indexOf(ring)]);
    if (rings.length === 0 || flat[0] === rings[0]) continue;
    const kept = withoutStrayHoles(
      plan,
      rings.filter((ring) => !flat.includes(ring)),
      log,
    );
    for (const [place, ring] of kept.entries()) {
      if (view.area(ring) < 0 === (place === 0)) ring.reverse();
      ring.forEach((point, i) => sides.push(point, ring[(i + 1) % ring.length]));
    }
  }

  const lines: number[] = [];
  const dots = new Set(merged(shape.points));
  for (const line of shape.lines.map(merged)) {
    const before = lines.length;
    for (let i = 1; i < line.length; i++) if (line[i - 1] !== line[i]) lines.push(line[i - 1], line[i]);
    if (lines.length === before && line.length > 0) dots.add(line[0]);
  }

  if (sides.length + lines.length + dots.size === 0) {
    return log.skipped(shape.polygons.length > 0 ? 'The polygon has no area.' : 'It has no geometry.', plan);
  }
  const { points, lists } = usedPoints(plan, sides, lines, [...dots]);
  return log.prepared({
    points,
    sides: lists[0],
    ...(lines.length > 0 && { lines: lists[1] }),
    ...(dots.size > 0 && { dots: lists[2] }),
  });
}

/** A figure of eight has area although its signed area may be zero. A ring that only retraces its steps has none. */
function enclosesArea(view: View, ring: Ring): boolean {
  if (ring.length < 3) return false;
  if (view.area(ring) !== 0) return true;
  const chain = new Chain();
  chain.addRing(ring);
  return chain.takeRings().some((loop) => loop.some((point) => view.turn(loop[0], loop[1], point) !== 0));
}
