/** The tiles in plan, with north up. The wheel or the buttons zoom, and dragging pans. */
import { Maximize, Minus, Plus } from 'lucide-react';
import { type PointerEvent, useEffect, useMemo, useRef, useState } from 'react';
import type { MergedTile } from '../../src/viewing.ts';
import { Button } from '../ui/controls.tsx';

/** The whole map fits a square of this side around the origin. */
const SIDE = 1000;
const MOST_ZOOM = 1000;
/** A pointer that moves further than this, in pixels, drags the map and chooses nothing. */
const DRAG = 4;

const WHOLE = { x: 0, y: 0, zoom: 1 };

interface PlanProps {
  tiles: MergedTile[];
  chosen?: number;
  fillOf(tile: MergedTile): string;
  tipOf(tile: MergedTile): string;
  onChoose(index: number): void;
  onOpen(index: number): void;
}

/** National coordinates have more digits than an SVG keeps, so the rectangles are moved to the origin and scaled. */
function rectanglesOf(tiles: MergedTile[]) {
  const boxes = tiles.flatMap(({ bbox }) => (bbox ? [bbox] : []));
  const end = (at: number, pick: typeof Math.min) =>
    boxes.reduce((far, box) => pick(far, box[at]), boxes[0]?.[at] ?? 0);
  const [west, south, east, north] = [end(0, Math.min), end(1, Math.min), end(2, Math.max), end(3, Math.max)];
  const scale = (0.96 * SIDE) / (Math.max(east - west, north - south) || 1);
  return tiles.map(
    ({ bbox }) =>
      bbox && {
        x: (bbox[0] - (west + east) / 2) * scale,
        y: ((south + north) / 2 - bbox[3]) * scale,
        width: (bbox[2] - bbox[0]) * scale,
        height: (bbox[3] - bbox[1]) * scale,
      },
  );
}

/** Zooms by the factor, and keeps the point `at` where it is. */
function zoomed(view: typeof WHOLE, factor: number, at: { x: number; y: number } = view): typeof WHOLE {
  const zoom = Math.min(view.zoom * factor, MOST_ZOOM);
  const kept = view.zoom / zoom;
  return zoom <= 1 ? WHOLE : { x: at.x + (view.x - at.x) * kept, y: at.y + (view.y - at.y) * kept, zoom };
}

export function TilePlan({ tiles, chosen, fillOf, tipOf, onChoose, onOpen }: PlanProps) {
  const svg = useRef<SVGSVGElement>(null);
  const dragged = useRef(0);
  const [view, setView] = useState(WHOLE);
  const rectangles = useMemo(() => rectanglesOf(tiles), [tiles]);
  const shapes = useMemo(
    () =>
      tiles.map(
        (tile, index) =>
          rectangles[index] && (
            <rect key={index} {...rectangles[index]} data-tile={index} fill={fillOf(tile)}>
              <title>{tipOf(tile)}</title>
            </rect>
          ),
      ),
    [tiles, rectangles, fillOf, tipOf],
  );

  // React's own listener could not keep the page from scrolling.
  useEffect(() => {
    const listening = new AbortController();
    const onWheel = (event: WheelEvent) => {
      event.preventDefault();
      const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.current?.getScreenCTM()?.inverse());
      setView((earlier) => zoomed(earlier, event.deltaY < 0 ? 1.25 : 0.8, at));
    };
    svg.current?.addEventListener('wheel', onWheel, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, []);

  function pan({ buttons, movementX, movementY }: PointerEvent): void {
    const pixels = svg.current?.getScreenCTM()?.a;
    if (buttons !== 1 || !pixels) return;
    dragged.current += Math.hypot(movementX, movementY);
    setView(({ x, y, zoom }) => ({ x: x - movementX / pixels, y: y - movementY / pixels, zoom }));
  }

  const onTile = (act: (index: number) => void) => (event: { target: EventTarget }) => {
    const index = (event.target as SVGElement).dataset.tile;
    if (index !== undefined && dragged.current <= DRAG) act(Number(index));
  };
  const side = SIDE / view.zoom;
  const outlined = chosen === undefined ? undefined : rectangles[chosen];
  return (
    <div className="tile-plan">
      <svg
        ref={svg}
        role="img"
        aria-label="Map of tiles"
        viewBox={`${view.x - side / 2} ${view.y - side / 2} ${side} ${side}`}
        onPointerDown={() => (dragged.current = 0)}
        onPointerMove={pan}
        onClick={onTile(onChoose)}
        onDoubleClick={onTile(onOpen)}
      >
        <pattern
          id="tile-lacking"
          patternUnits="userSpaceOnUse"
          width={10}
          height={10}
          patternTransform={`rotate(45) scale(${1 / view.zoom})`}
        >
          <path d="M0 0h10v10H0z" fill="var(--danger-soft)" />
          <path d="M0 0h3v10H0z" fill="var(--danger)" />
        </pattern>
        {shapes}
        {outlined && <rect {...outlined} className="outlined" />}
      </svg>
      <div className="card tile-zoom">
        <Button icon={Plus} label="Zoom in" onClick={() => setView(zoomed(view, 2))} />
        <Button icon={Minus} label="Zoom out" onClick={() => setView(zoomed(view, 0.5))} />
        <Button icon={Maximize} label="Show all tiles" onClick={() => setView(WHOLE)} />
      </div>
    </div>
  );
}
