/**
 * Actions that change the work. They take effect one at a time, in order. The page keeps every source, so a worker
 * that has crashed or been stopped loses nothing.
 */
import {
  namedApart,
  Queue,
  stemOf,
  type WorkSource,
  type LayerSettings,
  type SessionEvent,
} from '../../src/viewing.ts';
import { useActivity } from './activity.ts';
import { ask, listenToWorker, stopWorker } from './client.ts';
import { notify, reportError } from './notices.ts';
import { DEFAULT_VIEW, END, NO_RUN, useViewer, type Work } from './store.ts';
import { goTo } from './time.ts';

/** A second crash within this time is not recovered from unasked, as the work itself may be the cause. */
const CRASH_MILLISECONDS = 30_000;

const NO_WORK: Work = { title: '', sources: [], settings: {} };

const changes = new Queue();
let queued = 0;
let cancels = 0;
let sourcesMade = 0;
let lastCrash = -Infinity;

export function makeSource(name: string, data: Blob | Uint8Array | string, settings: LayerSettings = {}): WorkSource {
  const id = `${Date.now().toString(36)}-${sourcesMade++}`;
  return { id, name, settings, data: data instanceof Blob ? data : new Blob([data as BlobPart]) };
}

interface ChangeOptions {
  /** The position to go to. By default the result stays in view if it was, and otherwise the run starts again. */
  position?: number;
}

async function apply(change: (work: Work) => Work, { position }: ChangeOptions): Promise<boolean> {
  const before = useViewer.getState();
  const work = change(before.work);
  // Sources that were fine must stay so; new ones may fail one by one, but not all.
  const needed = work.sources.filter(({ id }) => before.work.sources.some((old) => old.id === id)).map(({ id }) => id);
  const { accepted, failures } = await ask('load', work.sources, work.settings, needed);
  const sources = work.sources.filter(({ id }) => !failures.some(({ source }) => source === id));
  if (accepted) {
    useViewer.setState(({ notices }) => ({
      work: { ...work, sources },
      notices: notices.filter((notice) => !before.notices.includes(notice)),
    }));
    for (const warning of useViewer.getState().model?.warnings ?? []) {
      if (!before.model?.warnings.includes(warning)) notify('warning', warning);
    }
    void goTo(position ?? (needed.length > 0 && before.target === END ? END : 0));
  }
  if (failures.length > 0) notify('error', failures.map(({ message }) => message).join('\n'));
  const clash = failures.find(({ source }) => source === undefined);
  useViewer.setState({ refused: clash && { work: { ...work, sources }, message: clash.message } });
  return accepted;
}

/** Loads the changed work and starts its run. Resolves to false, with a notice and nothing changed, if it cannot. */
export function changeWork(change: (work: Work) => Work, options: ChangeOptions = {}): Promise<boolean> {
  const cancelsBefore = cancels;
  queued++;
  useActivity.setState({}, true);
  useViewer.setState({ loading: true, playing: false });
  return changes.add(async () => {
    try {
      return cancels === cancelsBefore && (await apply(change, options));
    } catch (error) {
      reportError(error);
      return false;
    } finally {
      useViewer.setState({ loading: --queued > 0 });
    }
  });
}

export const openWork = (work: Work, options?: ChangeOptions): Promise<boolean> => changeWork(() => work, options);

/** Changes the sources, or their settings. The work is then the user's own, and no link can make it again. */
export function changeSources(change: (sources: WorkSource[]) => WorkSource[], options?: ChangeOptions) {
  return changeWork((work) => ({ ...work, link: undefined, sources: change(work.sources) }), options);
}

/** Removes a source, and the files that only came with it, such as a Shapefile's `.dbf`. */
export function removeSource(id: string): Promise<boolean> {
  return changeSources((sources) => {
    const { model } = useViewer.getState();
    const others = sources.filter((source) => source.id !== id);
    const owners = others.filter((source) => model?.layers.some((layer) => layer.source === source.id));
    const isNeeded = (part: WorkSource) =>
      owners.some(
        (owner) =>
          stemOf(owner) === stemOf(part) ||
          /\.gltf$/i.test(owner.name) ||
          owner.settings.shiftGrid === part.name.replace(/.*\//, ''),
      );
    // What stood on one of its layers goes back to its own heights, and what was clipped to one, to a box.
    const gone = model?.layers.filter((layer) => layer.source === id).map(({ name }) => name) ?? [];
    const setDown = (source: WorkSource): WorkSource => {
      const { stand = '', voronoi } = source.settings;
      const freed = gone.includes(stand) && { stand: undefined };
      const unclipped = gone.includes(String(voronoi).split('/')[0]) && { voronoi: true as const };
      return { ...source, settings: { ...source.settings, ...freed, ...unclipped } };
    };
    return others.filter(isNeeded).map(setDown);
  });
}

/** Adds a user's files. They replace a sample or a lesson. */
export async function addSources(added: WorkSource[]): Promise<boolean> {
  let replaces = false;
  const accepted = await changeWork((work) => {
    replaces = work.link !== undefined;
    const kept = replaces ? NO_WORK : work;
    return { ...kept, title: '', sources: [...kept.sources, ...namedApart(added, kept.sources)] };
  });
  // Nothing of the user's files should be hidden by what was done to a sample.
  if (accepted && replaces) useViewer.setState({ view: DEFAULT_VIEW });
  return accepted;
}

function restart(position: number): void {
  cancels++;
  stopWorker();
  useViewer.setState(NO_RUN);
  void changeWork((work) => work, { position });
}

/** Stops reading or running, at once. What was loaded and what has finished stay. */
export function cancel(): void {
  const { loading, progress, position, work, model } = useViewer.getState();
  if (loading && model) return restart(position);
  if (loading) {
    cancels++;
    stopWorker();
    if (work.sources.length > 0)
      notify('warning', 'Reading was cancelled.', { label: 'Read again', run: () => restart(0) });
  } else if (model && (!progress || progress.state === 'running')) {
    // The worker says that it has stopped within moments, also if it has reported nothing yet.
    useViewer.setState({ progress: progress && { ...progress, state: 'cancelled' }, playing: false, target: position });
    ask('cancel').catch(reportError);
  }
}

function onCrash(): void {
  const { target } = useViewer.getState();
  const again = performance.now() - lastCrash < CRASH_MILLISECONDS;
  lastCrash = performance.now();
  if (again) {
    useViewer.setState(NO_RUN);
    const text = 'The worker has stopped again, perhaps for lack of memory. Your layers are kept.';
    return notify('error', text, { label: 'Try again', run: () => restart(target) });
  }
  restart(target);
  void changes.add(() => notify('warning', 'The worker stopped and has been started again. Your layers are kept.'));
}

function onEvent(event: SessionEvent): void {
  if (event.type === 'loading' || event.type === 'share') return useActivity.setState(event, true);
  useActivity.setState({}, true);
  useViewer.setState(({ view, surfaces, regions }) => {
    if (event.type === 'model') return { ...NO_RUN, model: event.model, view: { ...view, only: undefined } };
    if (event.type === 'surfaces') {
      return { surfaces: { ...surfaces, [event.of]: [...surfaces[event.of], event.surfaces] } };
    }
    return {
      progress: event.progress,
      regions: { features: regions.features.concat(event.found), sizes: event.sizes },
    };
  });
}

export function startWork(): void {
  listenToWorker({ onEvent, onCrash });
}
