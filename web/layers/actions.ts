/** Changes to the layers. Settings belong to a source, so the layers of one archive share them. */
import { add, type Vec3 } from '../../src/geometry/vector.ts';
import type {
  LayerSummary,
  ModelSummary,
  WorkSource,
  LayerSettings,
  Placement,
  LayerFacts,
} from '../../src/viewing.ts';
import { useAnalysis } from '../state/analysis.ts';
import { ask } from '../state/client.ts';
import { notify, reportError } from '../state/notices.ts';
import { END, useViewer } from '../state/store.ts';
import { useAnswer } from '../state/use-answer.ts';
import { useLoadedModel } from '../state/use-model.ts';
import { setView, showPanel } from '../state/view.ts';
import { changeSources, makeSource, openWork, removeSource } from '../state/work.ts';
import { shapeFile, type ShapeKind, shiftFor, type Site, tidy } from './shapes.ts';

export interface SettingsProps {
  settings: LayerSettings;
  onChange(change: LayerSettings): unknown;
}

export const UNPLACED: Placement = { move: [0, 0, 0], turn: [0, 0, 0] };

export const withSettings = (sources: WorkSource[], id: string, change: LayerSettings): WorkSource[] =>
  sources.map((source) => (source.id === id ? { ...source, settings: { ...source.settings, ...change } } : source));

/** What stands on a layer, or is clipped to it, stays so when that is renamed. */
export const setLayer = (id: string, change: LayerSettings) =>
  changeSources((sources) => {
    const { name } = useViewer.getState().model?.layers.find(({ source }) => source === id) ?? {};
    let renamed = sources;
    for (const key of name && change.name ? (['stand', 'voronoi'] as const) : []) {
      const following = sources.filter(({ settings }) => settings[key] === name);
      renamed = following.reduce((all, one) => withSettings(all, one.id, { [key]: change.name }), renamed);
    }
    return withSettings(renamed, id, change);
  });

/** The grid joins the sources, so that it is saved with them, and leaves once no layer names it. */
export const setShiftGrid = (id: string, file: File | undefined) =>
  changeSources((sources) => {
    const changed = withSettings(sources, id, { shiftGrid: file?.name });
    const named = new Set(changed.map(({ settings }) => settings.shiftGrid));
    const stays = ({ name }: WorkSource) =>
      !/\.gsb$/i.test(name) || (name !== file?.name && named.has(name.replace(/.*\//, '')));
    return [...changed.filter(stays), ...(file ? [makeSource(file.name, file)] : [])];
  });

/** Moving is done to see what comes of it, so the result is shown. */
export const place = (id: string, change: (placement: Placement) => Placement | undefined) =>
  changeSources(
    (sources) => {
      const before = sources.find((source) => source.id === id)?.settings.placement;
      return withSettings(sources, id, { placement: change(before ?? UNPLACED) });
    },
    { position: END },
  );

export function useLayerFacts(): LayerFacts[] | undefined {
  const model = useLoadedModel();
  const sources = useViewer((state) => state.work.sources);
  return useAnswer(() => model && ask('layerFacts', sources), [model, sources]);
}

/** Flat layers stay flat, to be draped on it. */
export async function makeGround(id: string): Promise<void> {
  const facts = await ask('layerFacts', useViewer.getState().work.sources).catch(reportError);
  const flat = facts?.filter((layer) => layer.flat) ?? [];
  const keepFlat = (sources: WorkSource[], layer: LayerFacts) => withSettings(sources, layer.source, { height: false });
  const made = await changeSources((sources) => flat.reduce(keepFlat, withSettings(sources, id, { ground: true })));
  if (made) showPanel('detail', 'terrain');
}

export function toggleLayer(name: string): void {
  const { hiddenLayers } = useViewer.getState().view;
  const others = hiddenLayers.filter((other) => other !== name);
  setView({ hiddenLayers: hiddenLayers.includes(name) ? others : [...others, name] });
}

export async function remove({ source, name }: LayerSummary): Promise<void> {
  const { work } = useViewer.getState();
  if (await removeSource(source)) notify('info', `Removed ${name}.`, { label: 'Undo', run: () => openWork(work) });
}

async function addToMove(source: WorkSource): Promise<void> {
  const added = await changeSources((sources) => [...sources, source], { position: END });
  if (added) useAnalysis.setState({ moving: source.id });
}

export function duplicateAndShift(model: ModelSummary, layer: LayerSummary): void {
  const original = useViewer.getState().work.sources.find(({ id }) => id === layer.source);
  if (!original) return;
  const { move, turn } = original.settings.placement ?? UNPLACED;
  const placement = { turn, move: add(move, shiftFor(model, model.layers.indexOf(layer))).map(tidy) as Vec3 };
  void addToMove(
    makeSource(original.name, original.data, { ...original.settings, name: `${layer.name}_copy`, placement }),
  );
}

export function addShape(kind: ShapeKind, site: Site): void {
  const { name, text } = shapeFile(kind, site);
  void addToMove(makeSource(name, text, { crs: 'local' }));
}
