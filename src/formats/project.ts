/** Saved work: a zip whose first entry is `project.json`, followed by the source files exactly as they were given. */
import { InputError } from '../features/input-error.ts';
import type { Tile } from '../features/tile.ts';
import type { Review } from '../result/clashes/types.ts';
import { baseNameOf, type InputFile } from './input/input-file.ts';
import { isObject, parseJson } from './input/json.ts';
import { fileOf, type Source } from './input/source.ts';
import { KNOWS_STOREYS, migrated } from './project-migration.ts';
import type { ProjectSettings, ProjectView } from './project-schema.ts';
import { NEWEST_VERSION, versionFor } from './project-version.ts';
import { isZip, unzip } from './archive/unpack.ts';

export interface Project {
  sources: Source[];
  settings: ProjectSettings;
  /** The selection's expression. */
  selection?: string;
  /** Named checks, marks, and the clashes as they were. */
  review?: Review;
  view?: ProjectView;
  /** Present if the project is one tile of a split. Its source says the same; this is for other programs to read. */
  tile?: Tile;
}

const FORMAT = 'tetralay-project';
const MANIFEST = 'project.json';
/** Where a zip has the name of its first entry. */
const FIRST_NAME_AT = 30;
/** A fixed date, so that the same work gives the same bytes. */
const ENTRY_DATE = '2000-01-01T12:00:00';

/** By its extension, or by its first entry. */
export function isProject({ name, data, settings }: Source): boolean {
  if (settings?.oneLayer) return false;
  if (/\.tetralay$/i.test(name)) return true;
  if (typeof data === 'string') return false;
  const start = String.fromCharCode(...data.subarray(0, 100));
  return start.startsWith('PK') && start.startsWith(MANIFEST, FIRST_NAME_AT) && start.includes(FORMAT);
}

export async function writeProject({ sources, settings, selection, review, view, tile }: Project): Promise<Uint8Array> {
  const { strToU8, zipSync } = await import('fflate');
  const listed = sources.map(({ name, settings }, at) => ({
    name,
    entry: `sources/${at + 1}/${safeName(name)}`,
    settings,
  }));
  const text = JSON.stringify(
    {
      format: FORMAT,
      version: versionFor(sources, settings, review),
      ...KNOWS_STOREYS,
      sources: listed,
      settings,
      selection,
      review,
      view,
      tile,
    },
    null,
    2,
  );
  // What could not be opened again is better refused now.
  await checkManifest(JSON.parse(text), (place, cause) => InputError.at('The project cannot be saved', place, cause));
  return zipSync(
    {
      [MANIFEST]: [strToU8(text), { level: 0 }],
      ...Object.fromEntries(sources.map((source, at) => [listed[at].entry, bytesOf(source)])),
    },
    { level: 3, mtime: ENTRY_DATE },
  );
}

export async function readProject(source: Source): Promise<Project> {
  const file = fileOf(source);
  const entries = new Map<string, InputFile>();
  for (const entry of isZip(file) ? await unzip(file, () => true) : [])
    entries.set(entry.name.slice(file.name.length + 1), entry);
  const manifest = entries.get(MANIFEST);
  const json = manifest && parseJson(manifest, manifest.text());
  if (!isObject(json) || json.format !== FORMAT) throw file.error(undefined, 'this is not a Tetralay project');
  if (typeof json.version === 'number' && json.version > NEWEST_VERSION) {
    const versions = `project version ${json.version}; this one reads up to ${NEWEST_VERSION}`;
    throw file.error(undefined, `it was saved by a newer Tetralay (${versions}). Update Tetralay to open it`);
  }
  if (!Number.isInteger(json.version) || Number(json.version) < 1)
    throw file.error(undefined, 'the project has no valid version');

  const checked = await checkManifest(json, (place, cause) => file.error(place, cause));
  const sources = checked.sources.map(({ entry, ...rest }): Source => {
    const data = entries.get(entry)?.bytes;
    if (!data) throw file.error(undefined, `${rest.name} is missing from the project`);
    return { ...rest, data };
  });
  return { ...checked, sources: migrated(sources, json), settings: checked.settings ?? {} };
}

async function checkManifest(json: unknown, fail: (place: string, cause: string) => Error) {
  const { manifestSchema } = await import('./project-schema.ts');
  const { data, error } = manifestSchema.safeParse(json);
  if (data) return data;
  const [issue] = error.issues;
  throw fail(
    issue.path.join('.'),
    'expected' in issue ? `this must be of type ${issue.expected}` : 'this value is not allowed',
  );
}

/** Text is stored as UTF-8. The mark before XML overrules a declaration that names the encoding it once had. */
function bytesOf(source: Source): Uint8Array {
  const { data } = source;
  return fileOf(typeof data === 'string' && data.startsWith('<?xml') ? { ...source, data: `\ufeff${data}` } : source)
    .bytes;
}

const safeName = (name: string): string => baseNameOf(name).replace(/[^\p{L}\p{N}._-]|^\.|^$/gu, '_');
