/** All about what is selected. */
import { EXTENSIONS } from '../extensions.ts';
import { useViewer } from '../state/store.ts';
import { InspectFeatures } from './inspect-features.tsx';
import { InspectSimplex } from './inspect-simplex.tsx';

export function InspectPanel() {
  const selection = useViewer((state) => state.selection);
  const model = useViewer((state) => state.model);
  return (
    <>
      {!selection || !model ? (
        <p className="empty">
          Click a vertex, edge, face or cell during the run, or a feature or region before or after it, to see what it
          is and where it came from.
        </p>
      ) : selection.kind === 'simplex' ? (
        <InspectSimplex model={model} job={selection.job} vertices={selection.vertices} />
      ) : (
        <InspectFeatures model={model} selection={selection} />
      )}
      {EXTENSIONS.map(({ Inspector }, i) => Inspector && <Inspector key={i} />)}
    </>
  );
}
