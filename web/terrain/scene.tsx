/** Keeps a drape drawn in the scene. */
import { useCallback, useEffect, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { extentOf } from '../../src/geometry/box.ts';
import type { ModelSummary, Drape, Draped } from '../../src/viewing.ts';
import { PALETTES } from '../scene/palette.ts';
import { useDrawing } from '../scene/use-drawing.ts';
import { useViewer } from '../state/store.ts';
import { ImageOnTerrain } from './image.tsx';
import { paintDraped, paintTin } from './paint.ts';

export function DrapeScene({ model, drape, chosen }: { model: ModelSummary; drape: Drape; chosen?: Draped }) {
  const { theme, view } = useViewer(useShallow(({ theme, view }) => ({ theme, view })));
  const { hiddenLayers, layerColours } = view;
  const lift = 0.002 * extentOf(model.box) * model.grid.step;
  const shown = useMemo(() => {
    const { overlap, deepOverlap, ink, reflex } = PALETTES[theme];
    return drape.draped.flatMap((draped) => {
      const layer = model.layers.find(({ name }) => draped.key.startsWith(`${name}/`))?.name ?? '';
      // The layers' usual colours are cool, like the terrain's, and would be lost on it.
      const marked = draped.lines.length > 0 ? ink : deepOverlap;
      const colour = draped === chosen ? marked : (layerColours.get(layer) ?? overlap);
      return hiddenLayers.includes(layer) ? [] : [{ draped, colour, uphill: draped === chosen ? reflex : colour }];
    });
  }, [model, drape, chosen, theme, hiddenLayers, layerColours]);
  useDrawing(useCallback((drawing, space) => drape.terrain.image || paintTin(drawing, space, drape.terrain), [drape]));
  useDrawing(
    useCallback(
      (drawing, space) => shown.forEach(({ draped, ...colours }) => paintDraped(drawing, space, draped, colours, lift)),
      [shown, lift],
    ),
  );
  useDrawing(
    useCallback(
      (drawing, space) => {
        for (const { draped, colour } of shown)
          for (const point of draped.points) drawing.dot(space.fromWorld(point), colour, 13);
        const { lowest, highest } = chosen ?? {};
        if (!lowest || !highest || lowest[2] === highest[2]) return;
        for (const [point, name] of [
          [lowest, 'Lowest'],
          [highest, 'Highest'],
        ] as const) {
          drawing.dot(space.fromWorld(point), PALETTES[theme].ink, 9, 'diamond');
          drawing.label(space.fromWorld(point), name);
        }
      },
      [shown, chosen, theme],
    ),
    { onTop: true },
  );
  // The scene's legend is of the solids, which are hidden.
  useEffect(() => {
    useViewer.setState({ cover: 'step' });
    return () => useViewer.setState(({ cover }) => ({ cover: cover === 'step' ? undefined : cover }));
  }, []);
  return <ImageOnTerrain tin={drape.terrain} />;
}
