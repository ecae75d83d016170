/** A terrain as triangles, and the flat layers laid on it. While this is shown, it takes the place of the solids. */
import { useCallback, useEffect, useMemo, useState } from 'react';
import type { ModelSummary, Drape, Draped, LayerFacts } from '../../src/viewing.ts';
import { workStem } from '../export/exporting.ts';
import { setLayer } from '../layers/actions.ts';
import { Level } from '../layers/heights.tsx';
import { HeightError } from '../layers/settings.tsx';
import { withAdvice } from '../state/advice.ts';
import { type DrapeChoice, useAnalysis } from '../state/analysis.ts';
import { ask } from '../state/client.ts';
import { END, useViewer } from '../state/store.ts';
import { useAnswer } from '../state/use-answer.ts';
import { setView } from '../state/view.ts';
import { roughly, sizeText } from '../state/wording.ts';
import { Check, Section } from '../ui/controls.tsx';
import { Choice } from '../ui/fields.tsx';
import { counted } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import type { DrapeRequest } from '../worker/terrain.ts';
import { CarvedVolumes, Carving } from './carving.tsx';
import { DrapedFacts, percent } from './facts.tsx';
import { LevelChoice } from './levels.tsx';
import { colouringOf } from './paint.ts';
import { type SaveOption, SaveMenu, TIN_FORMATS } from './save-menu.tsx';
import { DrapeScene } from './scene.tsx';

const DRAPE_ALONE = { label: 'the drape', has: () => false };

const DRAPED_FILES = [
  ['Sizes as a spreadsheet (CSV)', 'sizes', 'draped.csv'],
  ['Draped features as GeoJSON', 'draped', 'draped.geojson'],
  ['Draped features as OBJ', 'draped', 'draped.obj'],
  ['Profiles as a spreadsheet (CSV)', 'draped', 'profiles.csv'],
  ['Profiles as a drawing (SVG)', 'draped', 'profiles.svg'],
] as const;

const choose = (change: DrapeChoice) => useAnalysis.setState(({ drape }) => ({ drape: { ...drape, ...change } }));

function offersFor(request: DrapeRequest): SaveOption[] {
  const tins = [...TIN_FORMATS, 'GLB'].map(
    (format) => [`Terrain as ${format}`, 'terrain', `terrain.${format.toLowerCase()}`] as const,
  );
  return [...(request.flat.length > 0 ? DRAPED_FILES : []), ...tins].map(([text, what, name]) => [
    text,
    () => ask('writeDrape', request, what, `${workStem()}-${name}`),
  ]);
}

function measureOf(model: ModelSummary, { area, length, height, heights, coverage }: Draped): string {
  if (coverage === 'none') return 'off the terrain';
  if (area !== undefined) return sizeText(model, area, 2);
  if (length !== undefined) return sizeText(model, length, 1);
  return height === undefined ? counted(heights?.length ?? 0, 'point') : `at ${sizeText(model, height, 1)}`;
}

function Key({ drape: { terrain } }: { drape: Drape }) {
  const { low, high, ramp } = useMemo(() => colouringOf(terrain), [terrain]);
  return (
    <>
      {low <= high && !terrain.image && (
        <div className="row small soft">
          {+low.toPrecision(4)}
          <span className="ramp grow" style={{ background: `linear-gradient(to right, ${ramp.join()})` }} />
          {+high.toPrecision(4)}
        </div>
      )}
      <p className="soft small" role="status">
        {counted(terrain.triangles.length / 3, 'triangle')}
        {terrain.error !== undefined && `, within ${+terrain.error.toPrecision(3)} of its heights`}
      </p>
    </>
  );
}

/** Hides the solids at first if `wanted`, except while the run is stepped through. Gives whether they are hidden. */
function useSceneAlone(model: ModelSummary, wanted: boolean): boolean {
  const stepping = useViewer(({ target }) => target !== 0 && target !== END);
  useEffect(() => {
    if (wanted && !stepping) setView({ only: DRAPE_ALONE });
    return () => {
      if (useViewer.getState().view.only === DRAPE_ALONE) setView({ only: undefined });
    };
  }, [model, wanted, stepping]);
  return useViewer((state) => state.view.only === DRAPE_ALONE);
}

export function DrapeSection({
  model,
  facts,
  grounds,
  isStale,
}: {
  model: ModelSummary;
  facts: LayerFacts[];
  grounds: LayerFacts[];
  /** The facts are those of earlier sources, so nothing can be asked with them. */
  isStale: boolean;
}) {
  const sources = useViewer((state) => state.work.sources);
  const choice = useAnalysis((state) => state.drape);
  const terrain = grounds.find(({ name }) => name === choice.terrain) ?? grounds[0];
  const rasters = facts.filter((layer) => (layer.kind === 'raster' || layer.kind === 'image') && layer !== terrain);
  // An image has no other use, so it is shown until something else is chosen.
  const colouring = rasters.find(({ name, kind }) =>
    choice.colour === undefined ? kind === 'image' : name === choice.colour,
  );
  const isImage = colouring?.kind === 'image' || (colouring?.hasImage && choice.asImage);
  const [colour, image] = isImage ? [undefined, colouring?.name] : [colouring?.name];
  const { statistic, levels } = choice;
  const request = useMemo(() => {
    const flat = facts.filter((layer) => layer.flat).map(({ name }) => name);
    return { sources, terrain: terrain.name, flat, colour, image, statistic, levels };
  }, [sources, facts, terrain, colour, image, statistic, levels]);
  const alone = useSceneAlone(model, request.flat.length > 0 || colouring !== undefined);
  const needed = !isStale && (alone || levels !== undefined || request.flat.length > 0);
  const drape = useAnswer(() => (needed ? ask('drape', request) : undefined), [request, needed]);
  const [chosenKey, setChosenKey] = useState<string>();
  const chosen =
    drape?.draped.find(({ key }) => key === chosenKey) ?? drape?.draped.find(({ lines }) => lines.length > 0);
  const isChosen = useCallback((row: Draped) => row === chosen, [chosen]);
  const columns = useMemo(
    (): Column<Draped>[] => [
      { title: 'Feature', cell: ({ key }) => <span title={key}>{key}</span>, sortBy: ({ key }) => key },
      {
        title: 'In 3D',
        width: '6rem',
        numeric: true,
        cell: (row) => measureOf(model, row),
        sortBy: (row) => row.area ?? row.length ?? row.height ?? 0,
      },
      {
        title: 'Slope',
        width: '3.5rem',
        numeric: true,
        cell: ({ slope }) => (slope === undefined ? '' : percent(slope)),
        sortBy: ({ slope }) => slope ?? -1,
      },
      {
        title: 'Climb',
        width: '3.25rem',
        numeric: true,
        cell: ({ climb }) => (climb === undefined ? '' : roughly(climb)),
        sortBy: ({ climb }) => climb ?? -1,
      },
    ],
    [model],
  );
  const settings = sources.find(({ id }) => id === terrain.source)?.settings ?? {};
  return (
    <>
      <Section title="Drape" aside={<SaveMenu label="Save the drape" offers={offersFor(request)} />}>
        {grounds.length > 1 && (
          <Choice
            label="Terrain"
            value={terrain.name}
            options={grounds.map(({ name }) => name)}
            onChange={(name) => choose({ terrain: name })}
          />
        )}
        {terrain.kind === 'lines' && (!terrain.hasHeights || settings.base !== undefined) && (
          <Level
            label="Contour height"
            value={settings.base}
            placeholder="An attribute"
            title="The attribute that holds the height of each line"
            attributes={terrain.numbers}
            onCommit={(base) => void setLayer(terrain.source, { base })}
          />
        )}
        {(terrain.kind === 'raster' || (terrain.kind === 'lines' && terrain.hasPoints)) && (
          <HeightError settings={settings} onChange={(change) => setLayer(terrain.source, change)} />
        )}
        <LevelChoice terrain={drape?.terrain} levels={levels} onChange={(chosen) => choose({ levels: chosen })} />
        {rasters.length > 0 && (
          <Choice
            label="Colour by"
            value={colouring?.name}
            none="Height"
            options={rasters.map(({ name }) => name)}
            onChange={(name = '') => choose({ colour: name })}
          />
        )}
        {colouring?.kind === 'raster' && colouring.hasImage && (
          <Check
            label="It is an image"
            checked={!!choice.asImage}
            onChange={(on) => choose({ asImage: on || undefined })}
          />
        )}
        {colour && (
          <Check
            label="Its values are classes"
            checked={statistic === 'mode'}
            onChange={(on) => choose({ statistic: on ? 'mode' : undefined })}
          />
        )}
        <Check
          label="Show the terrain’s triangles"
          checked={alone}
          onChange={(on) => setView({ only: on ? DRAPE_ALONE : undefined })}
        />
        {drape && alone && <Key drape={drape} />}
        {facts.map((layer) => layer.flat && <Carving key={layer.name} layer={layer} />)}
        {drape && <CarvedVolumes model={model} drape={drape} />}
        {drape?.warnings
          .filter((warning) => !model.warnings.includes(warning))
          .map((warning) => (
            <p key={warning} className="small warned breaking">
              {withAdvice(warning)}
            </p>
          ))}
        {request.flat.length === 0 && (
          <p className="soft small">Add a file of points, lines or areas to lay them on the terrain.</p>
        )}
      </Section>
      {drape && alone && <DrapeScene model={model} drape={drape} chosen={chosen} />}
      {!!drape?.draped.length && (
        <div className="draped-table">
          <Table
            label="Draped features"
            columns={columns}
            rows={drape.draped}
            isSelected={isChosen}
            onSelect={({ key }) => setChosenKey(key)}
          />
        </div>
      )}
      {chosen && <DrapedFacts model={model} draped={chosen} />}
    </>
  );
}
