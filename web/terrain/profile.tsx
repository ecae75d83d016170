/** A draped line's height along its length. Pointing at the plot marks that place in the scene. */
import { type PointerEvent, useCallback, useState } from 'react';
import { boxOf } from '../../src/geometry/box.ts';
import type { Draped, Station } from '../../src/viewing.ts';
import { PALETTES } from '../scene/palette.ts';
import { useDrawing } from '../scene/use-drawing.ts';
import { useViewer } from '../state/store.ts';
import { isUphill } from './paint.ts';

const [WIDTH, HEIGHT] = [288, 118];
const [LEFT, RIGHT, TOP, BOTTOM] = [40, WIDTH - 2, 8, HEIGHT - 18];

const short = (value: number) => String(+value.toPrecision(4));

export function Profile({ draped: { key, lines }, unit }: { draped: Draped; unit: string }) {
  const [marked, setMarked] = useState<Station>();
  const { ink, reflex } = useViewer((state) => PALETTES[state.theme]);
  useDrawing(
    useCallback((drawing, space) => marked && drawing.dot(space.fromWorld(marked.position), ink, 15), [marked, ink]),
    { onTop: true },
  );
  const stations = lines.flat();
  const { min, max } = boxOf(stations.flatMap(({ distance, position }) => [distance, position[2], 0]));
  const xOf = ({ distance }: Station) => LEFT + ((RIGHT - LEFT) * distance) / (max[0] || 1);
  const yOf = ({ position }: Station) => BOTTOM - (BOTTOM - TOP) * ((position[2] - min[1]) / (max[1] - min[1]) || 0);
  const curveOf = (line: Station[]) => `M${line.map((at) => `${xOf(at).toFixed(1)} ${yOf(at).toFixed(1)}`).join('L')}`;
  const curves = lines.map(curveOf);
  const climbs = lines.flatMap((line) =>
    line.slice(1).flatMap((to, i) => (isUphill(line[i], to) ? curveOf([line[i], to]) : [])),
  );

  function mark({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    const away = (station: Station) => Math.abs(xOf(station) - ((clientX - left) * WIDTH) / width);
    setMarked(stations.reduce((best, other) => (away(other) < away(best) ? other : best)));
  }
  return (
    <svg
      className="profile"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`Profile of ${key}, between heights ${short(min[1])} and ${short(max[1])}`}
      onPointerMove={mark}
      onPointerLeave={() => setMarked(undefined)}
    >
      <path className="beneath" d={curves.map((curve, i) => `${curve}V${BOTTOM}H${xOf(lines[i][0])}Z`).join('')} />
      <path className="axes" d={`M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}`} />
      <path className="curve" d={curves.join('')} />
      {climbs.length > 0 && (
        <>
          <path d={climbs.join('')} fill="none" stroke={reflex} strokeWidth={3} strokeLinecap="round" />
          <text x={LEFT + 18} y={HEIGHT - 3} style={{ fill: reflex }}>
            Uphill
          </text>
        </>
      )}
      {marked && <circle cx={xOf(marked)} cy={yOf(marked)} r={3.5} />}
      <g textAnchor="end">
        <text x={LEFT - 5} y={TOP + 4}>
          {short(max[1])}
        </text>
        <text x={LEFT - 5} y={BOTTOM}>
          {short(min[1])}
        </text>
        <text x={RIGHT} y={HEIGHT - 3}>
          {marked
            ? `Height ${short(marked.position[2])} at ${short(marked.distance)} ${unit}`
            : `${short(max[0])} ${unit} in plan`}
        </text>
      </g>
      <text x={LEFT} y={HEIGHT - 3}>
        0
      </text>
    </svg>
  );
}
