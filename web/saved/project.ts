/** The viewer's state as a project, and back. A project may come from anywhere, so what it says of the view is checked. */
import type { ProjectView } from '../../src/viewing.ts';
import { applyExpression } from '../answers/selecting.ts';
import { usualSnap } from '../export/snap-size.ts';
import { cameraPose, setCameraPose } from '../scene/camera.ts';
import { type Analysis, NO_ANALYSIS, useAnalysis } from '../state/analysis.ts';
import { useChecking } from '../state/checking.ts';
import { isColourBy } from '../state/colouring.ts';
import { arrange, useLayout } from '../state/layout.ts';
import { END, useViewer, type ViewerState, type Work } from '../state/store.ts';
import { goTo } from '../state/time.ts';
import { setView } from '../state/view.ts';
import { changeWork, makeSource } from '../state/work.ts';
import { archiveTasks, type BlobProject } from './archive.ts';
import { checked } from './checked.ts';
import { checkingOf, savedChecks } from './checks.ts';
import { planeOf, questionsOf, savedQuestions } from './questions.ts';

/** Below this many bytes, starting a worker takes longer than the task. */
const SMALL = 1_000_000;

function inWorker<T>(task: keyof typeof archiveTasks, input: unknown): Promise<T> {
  const worker = new Worker(new URL('./archive.worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage({ task, input });
  return new Promise<T>((resolve, reject) => {
    worker.onmessage = ({ data }) => ('value' in data ? resolve(data.value) : reject(new Error(data.message)));
    worker.onerror = () => reject(new Error('The project is too large for this browser.'));
  }).finally(() => worker.terminate());
}

export const pack = (project: BlobProject): Promise<Blob> =>
  project.sources.reduce((sum, { data }) => sum + data.size, 0) < SMALL
    ? archiveTasks.pack(project)
    : inWorker('pack', project);

export const unpack = (name: string, data: Blob): Promise<BlobProject> =>
  data.size < SMALL ? archiveTasks.unpack({ name, data }) : inWorker('unpack', { name, data });

function presentView(): ProjectView {
  const { model, target, view, work, panels } = useViewer.getState();
  const { regularise, drape } = useAnalysis.getState();
  const { mode, left, right } = useLayout.getState();
  const pose = cameraPose();
  return {
    ...(target === END ? { finished: true } : { step: target }),
    camera: pose && { position: pose.eye, target: pose.target, orthographic: view.orthographic },
    layers: model?.layers.map(({ name }) => ({
      name,
      color: view.layerColours.get(name),
      visible: !view.hiddenLayers.includes(name),
    })),
    // Steps are numbered differently in a run that is cut into tiles.
    whole: work.settings.whole,
    colourBy: view.colourBy,
    xray: view.xray,
    layout: { mode, left, right },
    ...{ panels, regularise, drape },
  };
}

export function presentProject(): BlobProject {
  const { work, model } = useViewer.getState();
  const { select, tolerance, snap, voxel, validation } = useAnalysis.getState();
  const sources = work.sources.map(({ id, name, data, settings }) => {
    // A name that was numbered to avoid another must stay as it is, since the selection uses it.
    const layers = model?.layers.filter(({ source }) => source === id) ?? [];
    return { name, data, settings: layers.length === 1 ? { ...settings, name: layers[0].name } : settings };
  });
  const { grid, bbox } = work.settings;
  const rules = Object.values(validation).some((value) => value !== undefined) && { validation };
  const [checks, questions] = [savedChecks(), savedQuestions()];
  const settings = {
    grid,
    bbox,
    tolerance,
    snap: snap ?? usualSnap(model),
    voxel,
    ...rules,
    ...checks.settings,
    ...questions.settings,
  };
  const view = { ...presentView(), ...checks.view, ...questions.view };
  return { sources, settings, selection: select, review: checks.review, view };
}

function analysisOf({ settings, view = {} }: BlobProject): Analysis {
  const drape = checked<Analysis['drape']>(view.drape, {
    terrain: 'string',
    colour: 'string',
    statistic: 'string',
    asImage: 'boolean',
  });
  const { levels } = Object(view.drape);
  const hasLevels =
    Array.isArray(levels) && levels.length > 0 && levels.every((error) => Number.isFinite(error) && error > 0);
  return {
    ...NO_ANALYSIS,
    ...checked<Partial<Analysis>>(view, { regularise: 'boolean' }),
    tolerance: settings.tolerance ?? 0,
    snap: settings.snap,
    voxel: settings.voxel,
    validation: settings.validation ?? {},
    drape: {
      ...drape,
      statistic: drape.statistic === 'mode' ? 'mode' : undefined,
      levels: hasLevels ? levels : undefined,
    },
  };
}

/** A project that names no layout is from when every panel was in view, so those that it names are opened. */
function arrangeAsSaved(view: ProjectView, position: number): void {
  const panels = checked<ViewerState['panels']>(view.panels, { data: 'string', answers: 'string', detail: 'string' });
  const { mode, ...sides } = checked<{ mode?: string; left?: boolean; right?: boolean }>(view.layout, {
    mode: 'string',
    left: 'boolean',
    right: 'boolean',
  });
  const atStep = position > 0 && position !== END;
  arrange(mode === 'watch' || mode === 'steps' ? mode : 'answers');
  useLayout.setState({ left: true, right: atStep || panels.detail !== undefined, ...sides });
  useViewer.setState({ panels });
}

async function showAsSaved(project: BlobProject, position: number): Promise<void> {
  const { layers = [], camera, colourBy, xray } = project.view ?? {};
  useAnalysis.setState({ ...analysisOf(project), ...questionsOf(project) }, true);
  useChecking.setState(checkingOf(project), true);
  arrangeAsSaved(project.view ?? {}, position);
  setView({
    orthographic: camera?.orthographic === true,
    colourBy: isColourBy(colourBy) ? colourBy : undefined,
    xray: xray !== false,
    section: planeOf(project),
    hiddenLayers: layers.filter(({ visible }) => visible === false).map(({ name }) => name),
    layerColours: new Map(
      layers.flatMap(({ name, color = '' }) => (/^#[\da-f]{6}$/i.test(color) ? [[name, color]] : [])),
    ),
  });
  applyExpression(project.selection ?? '');
  const look = () => camera && setCameraPose({ eye: camera.position, target: camera.target });
  look();
  // The camera follows a step when it is shown.
  if (position === 0 || position === END) return;
  await goTo(position);
  if (useViewer.getState().position === position) look();
}

/**
 * Resolves to whether it was opened.
 * @param mayReplace asked of the present work when the project's turn comes
 */
export async function openProject(project: BlobProject, mayReplace?: (work: Work) => boolean): Promise<boolean> {
  const { settings, view } = project;
  const sources = project.sources.map(({ name, data, settings }) => makeSource(name, data, settings));
  const opened: Work = {
    title: project.tile?.name ?? '',
    sources,
    settings: { grid: settings.grid, bbox: settings.bbox, whole: view?.whole === true },
  };
  const position = view?.finished === true ? END : (view?.step ?? 0);
  let declined = false;
  const choose = (work: Work) => {
    declined = mayReplace?.(work) === false;
    return declined ? work : opened;
  };
  // Declining is tried first, as the position would otherwise be given to the work that stays.
  if (choose(useViewer.getState().work) !== opened) return false;
  if (!(await changeWork(choose, { position })) || declined) return false;
  void showAsSaved(project, position);
  return true;
}
