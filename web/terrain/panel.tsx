/** Terrain: cut, fill and buried parts, which are ordinary selections of ground layers, and draping. */
import { useState } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { quoteName } from '../../src/viewing.ts';
import { type Preset, Presets } from '../answers/presets.tsx';
import { workStem } from '../export/exporting.ts';
import { makeGround, useLayerFacts } from '../layers/actions.ts';
import { openSample } from '../samples/samples.ts';
import { layerColour } from '../scene/palette.ts';
import { useAnalysis } from '../state/analysis.ts';
import { ask } from '../state/client.ts';
import { useViewer } from '../state/store.ts';
import { Button, Section } from '../ui/controls.tsx';
import { Choice } from '../ui/fields.tsx';
import { DrapeSection } from './drape.tsx';
import { TERRAIN_SAMPLES } from './samples.ts';
import { type SaveOption, SaveMenu, TIN_FORMATS } from './save-menu.tsx';

function Volumes({ grounds, solids }: { grounds: string[]; solids: string[] }) {
  const sources = useViewer((state) => state.work.sources);
  const colouring = useViewer(useShallow(({ model, view, theme }) => ({ model, view, theme })));
  const [wanted, setWanted] = useState<(string | undefined)[]>([]);
  // Files come in the order of their names, which puts "after" first.
  const guess = grounds.find((name) => /before|old|exist/i.test(name)) ?? grounds[0];
  const first = grounds.find((name) => name === wanted[0]) ?? guess;
  const others = grounds.filter((name) => name !== first);
  const second = others.find((name) => name === wanted[1]) ?? others.at(0);
  const [before, after] = [first, second ?? first].map(quoteName);
  const colourOf = (name: string) =>
    layerColour(colouring, colouring.model?.layers.findIndex((layer) => layer.name === name) ?? 0);
  const earthworks: Preset[] = [
    { name: 'Cut', meaning: 'dug away', expression: `${before} - ${after}`, colour: colourOf(first) },
    { name: 'Fill', meaning: 'built up', expression: `${after} - ${before}`, colour: colourOf(second ?? first) },
    { name: 'Cut and fill', meaning: '', expression: `${before} ^ ${after}` },
  ];
  const parts = solids.flatMap((name): Preset[] => [
    { name: 'Buried', meaning: name, expression: `${quoteName(name)} & ${after}` },
    { name: 'Above ground', meaning: name, expression: `${quoteName(name)} - ${after}` },
  ]);
  const offers = TIN_FORMATS.map((format): SaveOption => [
    `Both heights on one TIN, as ${format}`,
    () => ask('writeTinOverlay', sources, [first, second ?? first], `${workStem()}-heights.${format.toLowerCase()}`),
  ]);
  return (
    <Section title="Volumes" aside={second && <SaveMenu label="Save both terrains" offers={offers} />}>
      {second && (
        <>
          <Choice label="Before" value={first} options={grounds} onChange={(name) => setWanted([name, second])} />
          <Choice
            label="After"
            value={second}
            options={grounds}
            onChange={(name) => setWanted([name === first ? second : first, name])}
          />
        </>
      )}
      <Presets label="Volumes" presets={[...(second ? earthworks : []), ...parts]} />
    </Section>
  );
}

export default function TerrainPanel() {
  const latest = { model: useViewer((state) => state.model), facts: useLayerFacts() };
  const sources = useViewer((state) => state.work.sources);
  // While a change is read there are no facts. The last ones stay, so that folds stay open and fields keep the focus.
  const [{ model, facts }, keep] = useState(latest);
  if (latest.facts && (latest.facts !== facts || latest.model !== model)) keep(latest);
  const colour = useAnalysis((state) => state.drape.colour);
  if (!model || !facts || sources.length === 0) return null;
  const grounds = facts.filter(({ source }) => sources.find(({ id }) => id === source)?.settings.ground);
  const isUsed = (layer: number) => model.layers[layer].skipped < model.layers[layer].features;
  const solids = facts.filter((layer, i) => isUsed(i) && !grounds.includes(layer)).map(({ name }) => name);
  const candidates = facts.filter(({ kind, name, hasHeights, numbers }, i) =>
    kind === 'lines'
      ? grounds.length === 0 && (hasHeights || numbers.length > 0)
      : !isUsed(i) && name !== colour && ['raster', 'cloud', 'surface'].includes(kind),
  );
  return (
    <>
      {(grounds.length === 0 || candidates.length > 0) && (
        <Section title="Ground">
          {grounds.length === 0 && (
            <p className="soft">
              Add a raster, a survey, contours or a triangulated surface as ground. Two grounds give cut and fill, one
              gives the buried part of a solid, and flat layers are draped on it.
            </p>
          )}
          {candidates.map((layer) => (
            <Button key={layer.name} onClick={() => makeGround(layer.source)}>
              <span className="truncate">Use {layer.name} as ground</span>
            </Button>
          ))}
          {candidates.every(({ kind }) => kind === 'lines') &&
            TERRAIN_SAMPLES.map((sample) => (
              <button key={sample.id} type="button" className="link" onClick={() => openSample(sample)}>
                {sample.title}
              </button>
            ))}
        </Section>
      )}
      {grounds.length > 0 && grounds.length + solids.length > 1 && (
        <Volumes grounds={grounds.map(({ name }) => name)} solids={solids} />
      )}
      {grounds.length > 0 && (
        <DrapeSection model={model} facts={facts} grounds={grounds} isStale={latest.facts !== facts} />
      )}
    </>
  );
}
