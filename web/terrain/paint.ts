/** A terrain's triangles, and what is draped on them, in the scene. */
import { add, pointAt, type Vec3 } from '../../src/geometry/vector.ts';
import type { Draped, Station, Tin } from '../../src/viewing.ts';
import type { Drawing } from '../scene/drawing.ts';
import { rgbOf } from '../scene/palette.ts';
import type { Space } from '../scene/space.ts';

/** From low to high. Both grow darker all the way, so they can be read without their hue. */
const RAMPS = {
  heights: ['#e9ecd4', '#c4c99a', '#a89c70', '#7d6a52'],
  values: ['#f1f6c4', '#9ed6b6', '#46aac2', '#2f62a8'],
};
const NO_VALUE = '#9aa0aa';
const SHADES = 48;
/** With more triangles than this, their edges would hide them. */
const MOST_OUTLINED = 30_000;

function shadesOf(ramp: string[]): string[] {
  return Array.from({ length: SHADES + 1 }, (_, shade) => {
    const at = (shade / SHADES) * (ramp.length - 1);
    const [low, high] = [Math.floor(at), Math.ceil(at)].map((stop) => rgbOf(ramp[stop]));
    const channel = (bits: number) =>
      Math.round(((low >> bits) & 255) * (1 - (at % 1)) + ((high >> bits) & 255) * (at % 1));
    return `#${[16, 8, 0].map((bits) => channel(bits).toString(16).padStart(2, '0')).join('')}`;
  });
}

/** What each triangle is coloured by: the attribute raster's value, or else its height. */
export function colouringOf({ points, triangles, values }: Tin) {
  const heightOf = (triangle: number) =>
    pointAt(triangles, triangle).reduce((sum, corner) => sum + points[3 * corner + 2], 0) / 3;
  const all = values ?? Float64Array.from({ length: triangles.length / 3 }, (_, triangle) => heightOf(triangle));
  const low = all.reduce((least, value) => (value < least ? value : least), Infinity);
  const high = all.reduce((most, value) => (value > most ? value : most), -Infinity);
  return { all, low, high, ramp: values ? RAMPS.values : RAMPS.heights };
}

export function paintTin(drawing: Drawing, space: Space, tin: Tin): void {
  const { all, low, high, ramp } = colouringOf(tin);
  const shades = shadesOf(ramp);
  all.forEach((value, triangle) => {
    const [a, b, c] = pointAt(tin.triangles, triangle).map((corner) => space.fromWorld(pointAt(tin.points, corner)));
    drawing.triangle(a, b, c, shades[Math.round((SHADES * (value - low)) / (high - low || 1))] ?? NO_VALUE);
    if (all.length > MOST_OUTLINED) return;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ])
      drawing.hairline(from, to, '#1a2130', 0.07);
  });
}

/** Rounding alone does not make a level stretch climb. */
export const isUphill = (from: Station, to: Station): boolean =>
  to.position[2] - from.position[2] > 1e-5 * (to.distance - from.distance);

/** @param lift how far above the terrain, so that the terrain does not hide it */
export function paintDraped(
  drawing: Drawing,
  space: Space,
  draped: Draped,
  { colour, uphill }: { colour: string; uphill: string },
  lift: number,
): void {
  const place = (point: Vec3) => add(space.fromWorld(point), [0, 0, lift]);
  for (let corner = 0; corner < draped.triangles.length / 3; corner += 3) {
    const [a, b, c] = [0, 1, 2].map((i) => place(pointAt(draped.triangles, corner + i)));
    drawing.triangle(a, b, c, colour, draped.lines.length > 0 ? 0.35 : 0.6);
  }
  for (const line of draped.lines) {
    line
      .slice(1)
      .forEach(({ position }, i) =>
        drawing.stroke(place(line[i].position), place(position), isUphill(line[i], line[i + 1]) ? uphill : colour, 3.5),
      );
  }
}
