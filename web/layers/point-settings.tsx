/** What can be made of a layer's points: the solid in which their field reaches a value, or their Voronoi cells. */
import { useId } from 'react';
import type { LayerFacts, LayerSettings } from '../../src/viewing.ts';
import { Check, Field } from '../ui/controls.tsx';
import { Choice, Entry, NumberEntry, numberIn } from '../ui/fields.tsx';
import type { SettingsProps } from './actions.ts';

/** The name of the value, where there is a choice. It is shown as the first until one is made. */
export const valueIn = ({ measured }: LayerFacts, { value }: LayerSettings): string | undefined =>
  value ?? (measured.length > 1 ? measured[0].name : undefined);

export function Value({ facts, settings, onChange }: SettingsProps & { facts: LayerFacts }) {
  const value = valueIn(facts, settings);
  const options = [...new Set([...facts.measured.map(({ name }) => name), value ?? ''])];
  return value && <Choice label="Value" value={value} options={options} onChange={(to) => onChange({ value: to })} />;
}

export function Threshold({ facts, settings, onChange }: SettingsProps & { facts: LayerFacts }) {
  return (
    <>
      <Value {...{ facts, settings, onChange }} />
      <Field label="At least">
        <NumberEntry
          placeholder="A threshold"
          title="Takes the points as samples of a field, and makes the solid in which that is at least this"
          value={settings.above}
          onCommit={(above) => onChange({ above, value: valueIn(facts, settings) })}
        />
      </Field>
    </>
  );
}

/** @param clips the names of the layers that have areas or solids */
export function Cells({ clips, settings: { voronoi }, onChange }: SettingsProps & { clips: string[] }) {
  const list = useId();
  function setClip(text: string) {
    const box = text.split(/\s*,\s*|\s+/).map(numberIn);
    if (text === '' || clips.includes(text) || box.some(Number.isNaN)) return onChange({ voronoi: text || true });
    const half = box.length / 2;
    return (
      (half === 2 || half === 3) && box.slice(half).every((high, at) => high > box[at]) && onChange({ voronoi: box })
    );
  }
  return (
    <>
      <Check
        label="Use the points’ Voronoi cells"
        checked={voronoi !== undefined}
        onChange={(on) => onChange({ voronoi: on || undefined })}
      />
      {voronoi !== undefined && (
        <Field label="Clip to">
          <Entry
            list={list}
            placeholder="A box around all layers"
            title="A layer, a feature as layer/id, or the lowest and the highest corner of a box, with commas between"
            value={voronoi === true ? '' : String(voronoi)}
            onCommit={setClip}
          />
          <datalist id={list}>
            {clips.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </Field>
      )}
    </>
  );
}
