/** The squared sheet that takes the scene's place while polygons are drawn. Its unit is the world's. */
import { type KeyboardEvent, type MouseEvent, useState } from 'react';
import { PALETTES } from '../../scene/palette.ts';
import { useViewer } from '../../state/store.ts';
import type { Point } from '../inputs.ts';
import { SHEET, type SketchState } from './sketch.ts';
import { addCorner, closePolygon } from './state.ts';

const { width, height } = SHEET;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

const GRID = [
  ...Array.from({ length: width + 1 }, (_, x) => `M${x} 0v${height}`),
  ...Array.from({ length: height + 1 }, (_, y) => `M0 ${y}h${width}`),
].join('');

const snapped = (x: number, y: number): Point => [
  Math.min(Math.max(Math.round(x), 0), width),
  Math.min(Math.max(Math.round(y), 0), height),
];

function cornerAt({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
  return snapped(x, height - y);
}

export function Sheet({ state: { drawn, open } }: { state: SketchState }) {
  const palette = useViewer((state) => PALETTES[state.theme]);
  const [cursor, setCursor] = useState<Point>([width / 2, height / 2]);
  const colour = palette.layers[open.layer];

  function onKeyDown(event: KeyboardEvent) {
    const by = ARROWS[event.key];
    if (by) setCursor(snapped(cursor[0] + by[0], cursor[1] + by[1]));
    else if (event.key === ' ') addCorner(cursor);
    else if (event.key === 'Enter') closePolygon();
    else return;
    event.preventDefault();
  }

  return (
    <div className="sheet">
      <svg
        viewBox={`-1 -1 ${width + 2} ${height + 2}`}
        role="application"
        aria-label="Drawing sheet. The arrow keys move, Space sets a corner, Enter closes the polygon"
        tabIndex={0}
        onPointerMove={(event) => setCursor(cornerAt(event))}
        onClick={(event) => {
          setCursor(cornerAt(event));
          addCorner(cornerAt(event));
        }}
        onKeyDown={onKeyDown}
      >
        <g transform={`matrix(1 0 0 -1 0 ${height})`} strokeLinejoin="round">
          <path d={GRID} stroke={palette.wire} strokeOpacity={0.25} strokeWidth={0.03} />
          {drawn.map(({ layer, ring }, i) => (
            <polygon
              key={i}
              points={ring.join(' ')}
              fill={palette.layers[layer]}
              fillOpacity={0.45}
              stroke={palette.layers[layer]}
              strokeWidth={0.09}
            />
          ))}
          <polyline
            points={[...open.ring, cursor].join(' ')}
            fill={colour}
            fillOpacity={0.2}
            stroke={palette.ink}
            strokeWidth={0.06}
          />
          {open.ring.map(([x, y], i) => (
            <circle
              key={i}
              cx={x}
              cy={y}
              r={i === 0 ? 0.3 : 0.15}
              fill={i === 0 ? palette.background : palette.ink}
              stroke={palette.ink}
              strokeWidth={0.06}
            />
          ))}
          <circle cx={cursor[0]} cy={cursor[1]} r={0.2} fill={colour} stroke={palette.ink} strokeWidth={0.05} />
        </g>
      </svg>
      <output className="small soft" aria-label="Pen">
        {cursor.join(', ')}
      </output>
    </div>
  );
}
