/** Drawing in the scene from a component. */
import { useEffect, useState } from 'react';
import { useViewer } from '../state/store.ts';
import { useStage } from './camera.ts';
import type { Drawing, DrawingOptions } from './drawing.ts';
import type { Space } from './space.ts';

/** Shows what `paint` draws for as long as the component lives. It is drawn again whenever `paint` is a new function. */
export function useDrawing(
  paint: (drawing: Drawing, space: Space) => void,
  { onTop, clipped }: DrawingOptions = {},
): void {
  const stage = useStage((state) => state.stage);
  const model = useViewer((state) => state.model);
  const [drawing, setDrawing] = useState<Drawing>();
  useEffect(() => {
    const added = stage?.addDrawing({ onTop, clipped });
    setDrawing(added);
    return () => added?.dispose();
  }, [stage, onTop, clipped]);
  useEffect(() => {
    if (stage) drawing?.redraw(() => paint(drawing, stage.space));
  }, [stage, drawing, paint, model]);
}
