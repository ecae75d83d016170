/** The profiles of draped lines as a drawing: height against distance in plan, one plot for each feature. */
import { boxOf } from '../../../geometry/box.ts';
import type { Drape, Draped } from '../../../terrain/types.ts';
import type { OutputFile } from '../output.ts';
import { escaped, pathThrough, pixels, svgFile } from '../svg-file.ts';

const WIDTH = 900;
const HEIGHT = 260;
const FRAME = { left: 64, right: WIDTH - 28, top: 36, bottom: HEIGHT - 44 };

/** Round numbers, about `count` steps of them, from at or below `low` to at or above `high`. */
function ticksOver(low: number, high: number, count: number): number[] {
  const rough = Math.max(high - low, 1e-9 * Math.abs(high)) / count || 1;
  const power = 10 ** Math.floor(Math.log10(high > low ? rough : 1));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const steps = Math.max(1, Math.ceil(high / step) - first);
  return Array.from({ length: steps + 1 }, (_, i) => Number(((first + i) * step).toPrecision(14)));
}

const scaleOf = (ticks: number[], from: number, to: number) => (value: number) =>
  pixels(from + ((to - from) * (value - ticks[0])) / (ticks[ticks.length - 1] - ticks[0]));

const label = (x: number, y: number, anchor: string, text: string | number) =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}" fill="#4a5563">${text}</text>`;

function plotOf(
  { key, lines, climb = 0, descent = 0, length = 0, planLength = 0, lengthOff = 0 }: Draped,
  index: number,
): string[] {
  const { left, right, top, bottom } = FRAME;
  const { min, max } = boxOf(lines.flat().flatMap(({ position }) => position));
  const [distances, heights] = [ticksOver(0, planLength + lengthOff, 10), ticksOver(min[2], max[2], 5)];
  const [xOf, yOf] = [scaleOf(distances, left, right), scaleOf(heights, bottom, top)];
  const curves = lines.map((line) => line.map(({ distance, position }) => [xOf(distance), yOf(position[2])]));
  const beneath = curves.map((curve) => `${pathThrough(curve)}V${bottom}H${curve[0][0]}Z`);
  const climbs = lines.flatMap((line, part) =>
    line.flatMap(({ position }, at) =>
      at > 0 && position[2] > line[at - 1].position[2] ? pathThrough(curves[part].slice(at - 1, at + 1)) : [],
    ),
  );
  const [inSpace, up, down] = [length, climb, descent].map((size) => Number(size.toPrecision(6)));
  const grid = [
    ...distances.map((at) => `M${xOf(at)} ${top}V${bottom}`),
    ...heights.map((at) => `M${left} ${yOf(at)}H${right}`),
  ];
  return [
    `<g transform="translate(0 ${index * HEIGHT})">`,
    `<text x="${left}" y="${top - 12}" font-size="14" font-weight="bold">${escaped(key)}</text>`,
    label(
      right,
      top - 12,
      'end',
      `Length in 3D ${inSpace}, descent ${down}, <tspan fill="#c2410c">climb ${up}</tspan>`,
    ),
    `<path d="${grid.join('')}" stroke="#e1e5ea" fill="none"/>`,
    `<path d="${beneath.join('')}" fill="#b08d57" fill-opacity="0.25"/>`,
    `<path d="${curves.map(pathThrough).join('')}" stroke="#7a5a26" stroke-width="1.5" fill="none"/>`,
    `<path d="${climbs.join('')}" stroke="#c2410c" stroke-width="3" stroke-linecap="round" fill="none"/>`,
    ...distances.map((at) => label(xOf(at), bottom + 16, 'middle', at)),
    ...heights.map((at) => label(left - 8, yOf(at) + 4, 'end', at)),
    label((left + right) / 2, bottom + 34, 'middle', 'Distance in plan'),
    `<g transform="rotate(-90)">${label(-(top + bottom) / 2, 16, 'middle', 'Height')}</g>`,
    '</g>',
  ];
}

export function profileFile(name: string, { draped }: Pick<Drape, 'draped'>): OutputFile {
  const plots = draped.filter(({ lines }) => lines.length > 0).map(plotOf);
  const elements =
    plots.length > 0 ? plots.flat() : [label(WIDTH / 2, HEIGHT / 2, 'middle', 'No line lies on the terrain')];
  return svgFile(name, [WIDTH, HEIGHT * Math.max(1, plots.length)], elements);
}
