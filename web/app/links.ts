/**
 * Links. The address's fragment names a sample or lesson, a step and a camera, and is kept up to date, so that a
 * reload comes back to the same place. `?files` loads the files that the server lists.
 */
import type { Vec3 } from '../../src/geometry/vector.ts';
import type { WorkSource, LayerSettings } from '../../src/viewing.ts';
import { openActivityLink, writeActivityLink } from '../lessons/links.ts';
import { openingWork, openSample, STREET } from '../samples/samples.ts';
import { claimProject, restore } from '../saved/autosave.ts';
import { SAMPLES } from '../saved/sample-list.ts';
import { cameraPose, setCameraPose, useStage } from '../scene/camera.ts';
import { notify, reportError } from '../state/notices.ts';
import { END, useViewer } from '../state/store.ts';
import { goTo } from '../state/time.ts';
import { setView } from '../state/view.ts';
import { addSources, changeWork, makeSource } from '../state/work.ts';
import { claimReport } from '../tiles/claim.ts';
import { useTiles } from '../tiles/state.ts';

const SETTLE_MILLISECONDS = 400;

/** The link to what is on screen, or undefined if that is a user's own work. */
function presentLink(): URL | undefined {
  const { work, target, view } = useViewer.getState();
  if (!work.link) return undefined;
  const link = new URLSearchParams(work.link);
  if (target > 0) link.set('step', target === END ? 'end' : String(target));
  const pose = cameraPose();
  if (pose) link.set('camera', [...pose.eye, ...pose.target].map((value) => +value.toFixed(5)).join('_'));
  if (view.orthographic) link.set('lens', 'orthographic');
  writeActivityLink(link);
  return new URL(`${location.pathname}#${link}`, location.href);
}

export async function copyLink(): Promise<void> {
  const link = presentLink();
  if (!link) return notify('info', 'Your own files stay on this computer, so a link cannot bring them back.');
  history.replaceState(null, '', link);
  try {
    await navigator.clipboard.writeText(link.href);
    notify('info', 'The link to this step is copied.');
  } catch {
    notify('info', 'The link to this step is in the address bar.');
  }
}

async function fetchServed(url: string): Promise<Response> {
  const address = new URL(url, location.href);
  if (address.origin !== location.origin) throw new Error(`${url} is on another host, so it is not loaded.`);
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${url} could not be loaded: the server answered ${response.status}.`);
  return response;
}

interface ServedFile {
  name: string;
  url: string;
  settings?: LayerSettings;
  /** The project of a report's tile, which is fetched only when that is opened. */
  isTile?: boolean;
}

async function openServedFiles(): Promise<boolean> {
  const list: unknown = await (await fetchServed('./files.json')).json().catch(() => undefined);
  if (!Array.isArray(list)) throw new Error('files.json is not a list of files.');
  const files = (list as ServedFile[]).map((file) => ({
    ...file,
    read: async () => (await fetchServed(file.url)).blob(),
  }));
  const fetched = files
    .filter(({ isTile }) => !isTile)
    .map(async ({ name, read, settings }) => makeSource(name, await read(), settings));
  const sources = await claimReport(await Promise.all(fetched));
  if (useTiles.getState().report) (await import('../tiles/opening.ts')).addProjects(files);
  return addFiles(sources);
}

/** Adds files as layers, after opening the merged report or the project among them if there is one. */
export async function addFiles(given: WorkSource[]): Promise<boolean> {
  const sources = await claimReport(given);
  const files = new Map(sources.map((source) => [new File([source.data], source.name), source]));
  const rest = await claimProject([...files.keys()]);
  if (rest.length === 0) return sources.length > 0;
  return addSources(rest.map((file) => files.get(file) ?? makeSource(file.name, file)));
}

/** The opening sample is left to come last, since it is also what is shown when all else fails. */
async function openSampleLink(link: URLSearchParams): Promise<boolean> {
  const sample = SAMPLES.find(({ id }) => id === link.get('sample'));
  return sample !== undefined && sample !== STREET && openSample(sample);
}

async function openWorkOf(link: URLSearchParams): Promise<void> {
  if (new URLSearchParams(location.search).has('files') && link.size === 0) {
    if (await openServedFiles().catch(reportError)) return;
  }
  if (await (link.size === 0 ? restore() : openSampleLink(link)).catch(reportError)) return;
  if (await openActivityLink(link).catch(reportError)) return;
  // Files that were added while the page was opening come before the sample.
  await changeWork((work) => (link.size === 0 && work.sources.length > 0 ? work : openingWork()));
  if (link.size > 0 && link.get('sample') !== STREET.id) {
    notify('warning', 'This link names no sample or lesson that is here, so the opening sample is shown.');
  }
}

async function openLink(): Promise<void> {
  const link = new URLSearchParams(location.hash.slice(1));
  await openWorkOf(link);
  const step = link.get('step') === 'end' ? END : Number(link.get('step'));
  if (link.has('lens')) setView({ orthographic: link.get('lens') === 'orthographic' });
  if (step > 0) await goTo(step);
  const numbers = link.get('camera')?.split('_').map(Number) ?? [];
  if (numbers.length === 6 && numbers.every(Number.isFinite)) {
    setCameraPose({ eye: numbers.slice(0, 3) as Vec3, target: numbers.slice(3) as Vec3 });
  }
}

export function startLinks(): void {
  let timer = 0;
  let opening = 0;
  const write = () => {
    if (opening > 0 || useViewer.getState().loading) return;
    const untouched = location.hash === '' && useViewer.getState().work.link?.sample === STREET.id;
    // The opening page keeps its plain address until the user moves along the timeline.
    if (untouched && useViewer.getState().target === 0) return;
    history.replaceState(null, '', presentLink() ?? location.pathname + location.search);
  };
  const writeSoon = () => {
    clearTimeout(timer);
    timer = window.setTimeout(write, SETTLE_MILLISECONDS);
  };
  const open = () => {
    opening++;
    void openLink()
      .catch(reportError)
      .finally(() => opening--);
  };
  useViewer.subscribe(writeSoon);
  useStage.subscribe(({ stage }) => stage?.rig.controls.addEventListener('change', writeSoon));
  addEventListener('hashchange', open);
  open();
}
