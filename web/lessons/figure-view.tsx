/** Shows a figure in the scene, with a legend of its own, in place of the step's picture. */
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { useStage } from '../scene/camera.ts';
import { sceneTime } from '../scene/clock.ts';
import type { Drawing } from '../scene/drawing.ts';
import { PALETTES } from '../scene/palette.ts';
import type { Space } from '../scene/space.ts';
import { useDrawing } from '../scene/use-drawing.ts';
import { useViewer } from '../state/store.ts';
import { prefersStillness } from '../state/view.ts';
import { area, type LegendEntry, LegendList, line } from '../watch/legend.tsx';
import { bold, type Illustration, type FigurePart, plain } from './figure.ts';
import { hasBlocks, paintFigure } from './paint-figure.ts';
import type { Recording } from './recording.ts';

/** Runs from 0 to 1 whenever `cause` changes. */
export function useProgress(cause: unknown, milliseconds: number): number {
  const [shown, setShown] = useState<{ cause: unknown; progress: number }>();
  const still = milliseconds === 0 || prefersStillness();
  useEffect(() => {
    if (still) return;
    const began = sceneTime();
    let frame = requestAnimationFrame(function advance() {
      const progress = Math.min((sceneTime() - began) / milliseconds, 1);
      setShown({ cause, progress });
      if (progress < 1) frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [cause, milliseconds, still]);
  return still ? 1 : shown && shown.cause === cause ? shown.progress : 0;
}

export const eased = (time: number): number => 1 - (1 - time) ** 3;

/** Hides the step's picture, or the whole scene, for as long as the component lives. */
export function useCover(cover: 'step' | 'scene'): void {
  useEffect(() => {
    useViewer.setState({ cover });
    return () => useViewer.setState({ cover: undefined });
  }, [cover]);
}

export function EmptyStage() {
  useCover('scene');
  return null;
}

function markOf({ look, simplices: [{ length }] }: FigurePart, colour: string): ReactNode {
  if (length === 1) return <circle cx={8} cy={8} r={6} fill={colour} />;
  if (look === 'dashed') return line(colour, 2, '3 2');
  return length > 2 ? area(colour) : line(colour, look === 'bold' ? 4 : 2);
}

export function FigureView({ figure, run }: { figure: Illustration; run: Recording }) {
  const palette = useViewer((state) => PALETTES[state.theme]);
  const paint = useCallback(
    (drawing: Drawing, space: Space) => paintFigure(drawing, figure, run, space, palette),
    [figure, run, palette],
  );
  useDrawing(paint, { onTop: !hasBlocks(figure), clipped: false });
  useCover(figure.backdrop ? 'step' : 'scene');

  const { parts, sphere, voronoi } = figure;
  const extras = [
    bold('Its sphere', 'reflex', sphere ? [[0]] : []),
    plain('Voronoi cell', 'reflex', voronoi?.cells ?? []),
  ];
  return <PartsLegend parts={[...parts, ...extras]} />;
}

export function PartsLegend({ parts }: { parts: FigurePart[] }) {
  const palette = useViewer((state) => PALETTES[state.theme]);
  const stage = useStage((state) => state.stage);
  const named = parts.filter(({ name, simplices }) => name && simplices.length > 0);
  const entries = named.map((part): LegendEntry => [part.name, markOf(part, palette[part.tone])]);
  const host = stage?.canvas.closest('.stage');
  return host && entries.length > 0 ? createPortal(<LegendList entries={entries} />, host) : null;
}
