/** From the files and flags of a command to the sources that the readers take, and back to a saved project. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, normalize, relative, resolve, sep } from 'node:path';
import { InputError } from '../features/input-error.ts';
import { companionsOf, isCompanion, isPlacedImage } from '../formats/companions.ts';
import type { FolderSource } from '../formats/folder.ts';
import { fileOf, type Source } from '../formats/input/source.ts';
import { UniqueNames } from '../formats/layer.ts';
import { isProject, type Project, readProject, writeProject } from '../formats/project.ts';
import type { OutputFile } from '../formats/write/output.ts';
import { readInput } from './files.ts';
import { inMemory, isFolder, openFolder } from './folders.ts';
import { applyLayerOptions, type LayerFlags, layerNameOf } from './layer-options.ts';
import { withEarlierSettings } from './new-version.ts';
import { openStored } from './stored.ts';

/** Opens a file, as far as it need be read now. */
type Opener = (path: string) => Source & { data: Uint8Array };

/** The named files and folders, then the files beside them that belong to them, such as a Shapefile's `.dbf`. */
export function readFiles(paths: string[], open: Opener = openStored): FolderSource[] {
  const files = paths.map((name) => (isFolder(name) ? openFolder(name) : open(name)));
  const named = new Set(paths.map((path) => normalize(path)));
  const beside = files.flatMap(({ name, data }) =>
    companionsOf(name, data as Uint8Array).flatMap((path) => foundBeside(name, path)),
  );
  const companions = [...new Set(beside)].filter((path) => !named.has(path));
  return [...files, ...companions.map((name) => open(name))];
}

/** The file at this path from a model's folder, if there is one. Its extension may be in capitals, and it may be packed. */
function foundBeside(model: string, path: string): string[] {
  const spellings = [path, path.replace(/\.\w+$/, (ending) => ending.toUpperCase()), `${path}.gz`];
  return spellings
    .map((spelling) => join(dirname(model), spelling))
    .filter(existsSync)
    .slice(0, 1);
}

/** The flags name layers before the files are read, so an archive goes by its own name, for all that is in it. */
export function withLayerOptions(sources: Source[], flags: LayerFlags): Source[] {
  const names = new UniqueNames();
  const paths = sources.map(({ name }) => name);
  const models = sources.filter((source) => !isCompanion(fileOf(source)) || isPlacedImage(source.name, paths));
  const layers = models.map(({ name, settings = {} }) => ({
    name: names.claim(settings.name ?? layerNameOf(name)),
    settings,
  }));
  const settings = new Map(applyLayerOptions(layers, flags).map((own, place) => [models[place], own]));
  return withShiftGrids(sources.map((source) => ({ ...source, settings: settings.get(source) })));
}

/** A flag gives a grid's path. The grid joins the sources, and the setting keeps only its name, as a project does. */
function withShiftGrids(sources: Source[]): Source[] {
  const paths = new Set(sources.flatMap(({ settings }) => settings?.shiftGrid ?? []));
  const isGiven = (path: string) =>
    sources.some(({ name }) => basename(name) === path || normalize(name) === normalize(path));
  const stray = sources.find(
    ({ name }) =>
      /\.gsb$/i.test(name) && ![...paths].some((path) => basename(path) === basename(name)) && existsSync(name),
  );
  if (stray) throw InputError.at(stray.name, undefined, 'this is a shift grid; give it with --shift-grid');
  const misnamed = [...paths].find((path) => !/\.gsb$/i.test(path));
  if (misnamed) throw InputError.at(misnamed, undefined, 'a shift grid must be an NTv2 file whose name ends in .gsb');
  return [
    ...sources.map((source) =>
      source.settings?.shiftGrid
        ? { ...source, settings: { ...source.settings, shiftGrid: basename(source.settings.shiftGrid) } }
        : source,
    ),
    ...[...paths].filter((path) => !isGiven(path)).map((name) => ({ name, data: readInput(name) })),
  ];
}

/**
 * The work that the files and flags describe, every path that was read for it, and which of those is a project.
 *
 * @param earlier a project of which the files are a new version
 */
export async function openInputs(
  paths: string[],
  flags: LayerFlags,
  earlier?: Project,
  open?: Opener,
): Promise<Project & { paths: string[]; projectPath?: string }> {
  const files = readFiles(paths, open);
  const [saved, second] = files.filter(isProject);
  if (second)
    throw InputError.at(second.name, undefined, `only one project can be opened, and ${saved.name} is one too`);
  if (saved && earlier) throw InputError.at(saved.name, undefined, "--review takes a model's files, and not a project");
  const project: Project = saved ? await readProject(saved) : (earlier ?? { sources: [], settings: {} });
  const sources = earlier
    ? withEarlierSettings(files, earlier)
    : files.flatMap((file) => (file === saved ? project.sources : [file]));
  const all = withLayerOptions(sources, flags);
  const given: FolderSource[] = [...files, ...all.slice(sources.length)];
  const read = given.flatMap((source) => source.entries?.map(({ name }) => name) ?? source.name);
  return { ...project, sources: all, paths: read, projectPath: saved?.name };
}

/** The paths from the folder that they share, so that they tell files apart, but not where they are kept. */
export function withinSharedFolder(names: string[]): string[] {
  // A shift grid is often kept far from the work, and its name alone identifies it.
  const isGrid = (name: string) => /\.gsb$/i.test(name);
  const paths = names.filter((name) => !isGrid(name)).map((name) => resolve(name));
  let shared = dirname(paths[0] ?? '');
  const holdsAll = (folder: string) => paths.every((path) => path.startsWith(join(folder, sep)));
  while (!holdsAll(shared) && shared !== dirname(shared)) shared = dirname(shared);
  return names.map((name) => (isGrid(name) ? basename(name) : relative(shared, resolve(name)).replaceAll(sep, '/')));
}

export async function projectFile(name: string, project: Project): Promise<OutputFile> {
  const names = withinSharedFolder(project.sources.map((source) => source.name));
  const whole = await Promise.all(project.sources.map(inMemory));
  const sources = whole.map((source, i) => ({ ...source, name: names[i] }));
  return { name, data: new Uint8Array(await writeProject({ ...project, sources })) };
}
