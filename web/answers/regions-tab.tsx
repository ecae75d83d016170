/** The Regions tab: the regions themselves, or what a level cut, a line or a second version makes of them. */
import { lazy, Suspense } from 'react';
import { type Analysis, useAnalysis } from '../state/analysis.ts';
import { usedLayers } from '../state/questions.ts';
import { useViewer } from '../state/store.ts';
import { cutLevel, select, setView, showResult } from '../state/view.ts';
import { Segmented } from '../ui/controls.tsx';
import { Incomplete } from './parts.tsx';
import { RegionsPanel } from './regions-panel.tsx';

type RegionTable = Analysis['regionTable'];

const PANELS = {
  regions: RegionsPanel,
  section: lazy(() => import('./section-panel.tsx')),
  lines: lazy(() => import('./lines/panel.tsx')),
  changes: lazy(() => import('./changes-panel.tsx')),
};

/** The scene is cut open for the Section table, and closed again after it. */
function choose(regionTable: RegionTable): void {
  const before = useAnalysis.getState().regionTable;
  if (regionTable === 'section') cutLevel();
  else if (before === 'section' && useViewer.getState().view.section?.axis === 2) setView({ section: undefined });
  useAnalysis.setState({ regionTable });
  if (regionTable === 'regions') return;
  if (regionTable !== 'lines') select(undefined);
  void showResult();
}

export function RegionsTab() {
  const model = useViewer((state) => state.model);
  const wanted = useAnalysis((state) => state.regionTable);
  const options: [RegionTable, string][] = [['regions', 'All']];
  if (model?.dimension === 3 && model.keys.length > 0) options.push(['section', 'Section']);
  if (model?.hasLines) options.push(['lines', 'Lines']);
  if (model && usedLayers(model).length > 1) options.push(['changes', 'Changes']);
  const table = options.some(([one]) => one === wanted) ? wanted : 'regions';
  const Panel = PANELS[table];
  return (
    <>
      {table !== 'regions' && <Incomplete />}
      {options.length > 1 && (
        <div className="toolbar leading">
          <Segmented label="Table" value={table} options={options} onChange={choose} />
        </div>
      )}
      <Suspense>
        <Panel />
      </Suspense>
    </>
  );
}
