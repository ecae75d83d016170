/** Samples of a field take no part in the overlay until they have a threshold, so this asks for one. */
import { useEffect, useRef, useState } from 'react';
import type { LayerFacts, LayerSettings, WorkSource } from '../../src/viewing.ts';
import { ask } from '../state/client.ts';
import { END, useViewer } from '../state/store.ts';
import { useAnswer } from '../state/use-answer.ts';
import { changeSources } from '../state/work.ts';
import { Button, Field } from '../ui/controls.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { numberIn } from '../ui/fields.tsx';
import { makeGround, useLayerFacts, withSettings } from './actions.ts';
import { Value, valueIn } from './point-settings.tsx';

/** The sources that have been asked about. The layer's settings have the same controls for later. */
const asked = new Set<string>();

/** Only a table that is read as samples gives its values. */
async function factsAsSamples(sources: WorkSource[], id: string): Promise<LayerFacts | undefined> {
  const facts = await ask('layerFacts', withSettings(sources, id, { above: 0 }));
  return facts.find(({ source }) => source === id);
}

function Form({ facts, onClose }: { facts: LayerFacts; onClose(): void }) {
  const [settings, setSettings] = useState<LayerSettings>({});
  const [text, setText] = useState('');
  const input = useRef<HTMLInputElement>(null);
  // This runs after the dialog has opened, and so has the last word.
  useEffect(() => input.current?.focus(), []);
  const value = valueIn(facts, settings);
  const { name, range } = facts.measured.find((one) => one.name === value) ?? facts.measured[0];
  const above = numberIn(text.trim());
  const answer = (act: () => unknown) => (event: { preventDefault(): void }) => {
    event.preventDefault();
    onClose();
    act();
  };
  const makeSolid = () => changeSources((all) => withSettings(all, facts.source, { above, value }), { position: END });
  return (
    <Dialog title={`What is the threshold for ${facts.name}?`} onClose={onClose}>
      <form className="stack" onSubmit={answer(makeSolid)}>
        <p>
          Its points are samples of a field, such as noise or ore grade. The space in which the field is at least the
          threshold becomes a solid.
        </p>
        <Value facts={facts} settings={settings} onChange={setSettings} />
        <Field label="At least">
          <input
            ref={input}
            inputMode="decimal"
            value={text}
            aria-invalid={text !== '' && Number.isNaN(above)}
            onChange={({ target }) => setText(target.value)}
          />
        </Field>
        {range && (
          <p className="soft small">
            {/^\d+$/.test(name) ? `Column ${name}` : name} runs from {range[0]} to {range[1]}.
          </p>
        )}
        <div className="row wrap">
          <Button look="primary" type="submit" disabled={Number.isNaN(above)}>
            Make the solid
          </Button>
          <Button onClick={answer(() => makeGround(facts.source))}>It is a terrain</Button>
        </div>
      </form>
    </Dialog>
  );
}

export default function AskThreshold() {
  const sources = useViewer((state) => state.work.sources);
  const [, setAnswered] = useState<string>();
  const isUnused = ({ name, source }: LayerFacts) =>
    !sources.some(({ id, settings }) => settings.stand === name || (id === source && settings.ground));
  const id = useLayerFacts()?.find(
    (one) => one.kind === 'cloud' && one.measured.length > 0 && isUnused(one) && !asked.has(one.source),
  )?.source;
  const facts = useAnswer(() => (id === undefined ? undefined : factsAsSamples(sources, id)), [id]);
  if (id === undefined || facts?.source !== id || facts.measured.length === 0) return null;
  const close = () => {
    asked.add(id);
    setAnswered(id);
  };
  return (
    <div className="question">
      <Form key={id} facts={facts} onClose={close} />
    </div>
  );
}
