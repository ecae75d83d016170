/** Keeps a drape drawn in the scene. */
import { useCallback, useEffect, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { boxOf, extentOf } from '../../src/geometry/box.ts';
import { length, subtract } from '../../src/geometry/vector.ts';
import type { ModelSummary, Drape, Draped } from '../../src/viewing.ts';
import { flyToSceneBox, useStage } from '../scene/camera.ts';
import { PALETTES } from '../scene/palette.ts';
import { useDrawing } from '../scene/use-drawing.ts';
import { useViewer } from '../state/store.ts';
import { ImageOnTerrain } from './image.tsx';
import { paintDraped, paintTin } from './paint.ts';

/** The ground's solid may reach far below the terrain. A camera that has been zoomed or panned stays where it is. */
function frameTerrain({ box }: ModelSummary, points: Float64Array): void {
  const { stage } = useStage.getState();
  if (!stage) return;
  const { rig, space } = stage;
  const { eye, target } = rig.poseAround(space.boxFromGrid(box));
  if (length(subtract(eye, rig.pose.eye)) > 0.01 * length(subtract(eye, target))) return;
  const { min, max } = boxOf(points);
  flyToSceneBox(boxOf([...space.fromWorld(min), ...space.fromWorld(max)]));
}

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
  useEffect(() => frameTerrain(model, drape.terrain.points), [model, drape]);
  // The scene's legend is of the solids, which are hidden.
  useEffect(() => {
    useViewer.setState({ cover: 'step' });
    return () => useViewer.setState(({ cover }) => ({ cover: cover === 'step' ? undefined : cover }));
  }, []);
  return <ImageOnTerrain tin={drape.terrain} />;
}
