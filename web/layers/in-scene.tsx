/** What the layers add to the scene and over it. Each part is loaded once it is needed. */
import { lazy, Suspense } from 'react';
import { useViewer } from '../state/store.ts';
import { useLoadedModel } from '../state/use-model.ts';

const Questions = lazy(() => import('./question.tsx'));
const AskThreshold = lazy(() => import('./ask-threshold.tsx'));
const TerrainSheets = lazy(() => import('./terrain-sheets.tsx'));

export function LayersInScene() {
  const model = useLoadedModel();
  const isRefused = useViewer((state) => state.refused !== undefined);
  const isStanding = useViewer(({ work }) => work.sources.some(({ settings }) => settings.stand !== undefined));
  return (
    <Suspense>
      {isRefused && <Questions />}
      {model?.layers.some(({ features, skipped }) => features === 1 && skipped === 1) && <AskThreshold />}
      {isStanding && model && <TerrainSheets model={model} />}
    </Suspense>
  );
}
