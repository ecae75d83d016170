/** Handing the result to the user as files. What is written is what the panels show: same selection, filter and gap. */
import { type CheckOptions, type Format, formatFor, FORMATS, isSnapNote, type Subject } from '../../src/viewing.ts';
import { useAnalysis } from '../state/analysis.ts';
import { checkOptions, shownCheck, useChecking } from '../state/checking.ts';
import { ask } from '../state/client.ts';
import { notify, reportError } from '../state/notices.ts';
import { presentQuestions } from '../state/questions.ts';
import { useViewer } from '../state/store.ts';
import { resume } from '../state/time.ts';
import { changeWork } from '../state/work.ts';
import { download } from '../ui/download.ts';
import { usualSnap } from './snap-size.ts';

export const formatsOf = (subject: Subject, dimension: 2 | 3): Format[] =>
  FORMATS.filter((format) => format.subject === subject && format.dimensions.includes(dimension));

export const usualGeometry = (dimension: 2 | 3): Format | undefined =>
  formatsOf('regions', dimension).find(({ label }) => label === (dimension === 3 ? 'CityJSON' : 'GeoJSON'));

/** The first layers' names, to begin a file's name with. */
export function workStem(): string {
  const names =
    useViewer
      .getState()
      .model?.layers.slice(0, 2)
      .map(({ name }) => name) ?? [];
  return (
    names
      .join('-')
      .replace(/[^\p{L}\p{N}_-]+/gu, '_')
      .slice(0, 60) || 'tetralay'
  );
}

export function deliver({
  files,
  warnings,
}: {
  files: { name: string; data: Blob | Uint8Array }[];
  warnings: string[];
}): void {
  for (const { name, data } of files) download(name, data);
  const saved = `Saved ${files.map(({ name }) => name).join(' and ')}.`;
  notify(warnings.every(isSnapNote) ? 'info' : 'warning', [saved, ...warnings].join('\n'));
}

/** A large overlay is run in tiles and keeps no cells, and some formats need it run again. */
async function runAsNeeded({ needs }: Format): Promise<boolean> {
  if (await ask('suits', needs)) return true;
  const started = await changeWork((work) => ({ ...work, settings: { ...work.settings, ...needs } }));
  if (started)
    notify('info', 'This format needs the overlay in one piece. It is running again, and the file will follow.');
  return started;
}

/** Contacts and relations follow the sides of the check that is shown, and have no use for the rest of it. */
function checkFor(subject: Subject): CheckOptions {
  const state = useChecking.getState();
  const { between, and } = shownCheck(state);
  return subject === 'contacts' || subject === 'relations' ? { between, and } : checkOptions(state);
}

async function write(subject: Subject, extension: string, check = checkFor(subject)): Promise<void> {
  const { select, regularise, tolerance, voxel } = useAnalysis.getState();
  const name = `${workStem()}-${subject === 'regions' && select ? 'selection' : subject}${extension}`;
  resume();
  if (!(await runAsNeeded(formatFor(subject, name, useViewer.getState().model?.dimension)))) return;
  useAnalysis.setState({ writing: name });
  const snap = useAnalysis.getState().snap ?? usualSnap(useViewer.getState().model);
  deliver(
    await ask('write', subject, name, { select, regularise, tolerance, snap, voxel, ...presentQuestions(), ...check }),
  );
}

/** @param check in place of the one that is shown */
export function exportResult(subject: Subject, extension: string, check?: CheckOptions): void {
  write(subject, extension, check)
    .catch(reportError)
    .finally(() => useAnalysis.setState({ writing: undefined }));
}
