/** The header's way back to the map of tiles, and the map while it is shown. */
import { LayoutGrid } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { Button } from '../ui/controls.tsx';
import { useTiles } from './state.ts';

const TilesDialog = lazy(() => import('./dialog.tsx'));

export function Tiles() {
  const { report, shown } = useTiles();
  if (!report) return null;
  return (
    <>
      <Button icon={LayoutGrid} onClick={() => useTiles.setState({ shown: true })}>
        Tiles
      </Button>
      <Suspense>{shown && <TilesDialog {...report} />}</Suspense>
    </>
  );
}
