/** The width of each layer of lines that is draped, and how it is carved into the terrain. */
import type { Drape, LayerFacts, LayerSettings, ModelSummary } from '../../src/viewing.ts';
import { setLayer } from '../layers/actions.ts';
import { Level, Width } from '../layers/heights.tsx';
import { useViewer } from '../state/store.ts';
import { sizeText } from '../state/wording.ts';
import { Facts, Field } from '../ui/controls.tsx';
import { Fold, NumberEntry } from '../ui/fields.tsx';

export function Carving({ layer }: { layer: LayerFacts }) {
  const settings = useViewer(({ work }) => work.sources.find(({ id }) => id === layer.source)?.settings) ?? {};
  if (layer.kind !== 'lines' && settings.width === undefined) return null;
  // With a width it is an area, which could not stay beside the ground unless it is kept flat.
  const change = (changed: LayerSettings) => void setLayer(layer.source, { height: false, ...changed });
  const setWidth = ({ width }: LayerSettings) => change(width === undefined ? { width, carve: undefined } : { width });
  return (
    <Fold title={`Widen or carve ${layer.name}`}>
      <Width facts={layer} settings={settings} onChange={setWidth} />
      {settings.width !== undefined && (
        <Level
          label="Carve to depth"
          value={settings.carve}
          placeholder="Not carved"
          title="How far the bed lies below the line’s own heights or, if it has none, below the ground. Less than 0 builds it up"
          attributes={layer.numbers}
          onCommit={(carve) => change({ carve })}
        />
      )}
      {settings.carve !== undefined && (
        <Field label="Side slope, 1 in">
          <NumberEntry
            placeholder="Upright"
            title="How far the banks run in plan for each unit of height"
            value={settings.sideSlope}
            least={0}
            onCommit={(sideSlope) => change({ sideSlope })}
          />
        </Field>
      )}
    </Fold>
  );
}

export function CarvedVolumes({ model, drape: { draped } }: { model: ModelSummary; drape: Drape }) {
  if (draped.every(({ cut }) => cut === undefined)) return null;
  const total = (name: 'cut' | 'fill') =>
    sizeText(
      model,
      draped.reduce((sum, one) => sum + (one[name] ?? 0), 0),
      3,
    );
  return (
    <Facts
      rows={[
        ['Cut in all', total('cut')],
        ['Fill in all', total('fill')],
      ]}
    />
  );
}
