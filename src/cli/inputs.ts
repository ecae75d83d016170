/** From the files and flags of a command to the sources that the readers take, and back to a saved project. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../features/input-error.ts';
import { companionsOf, isCompanion } from '../formats/companions.ts';
import { fileOf, type Source } from '../formats/input/source.ts';
import { UniqueNames } from '../formats/layer.ts';
import { isProject, type Project, readProject, writeProject } from '../formats/project.ts';
import type { OutputFile } from '../formats/write/output.ts';
import { readInput } from './files.ts';
import { applyLayerOptions, type LayerFlags } from './layer-options.ts';

/** The named files, then those beside them that belong to them, such as a Shapefile's `.dbf`. */
export function readFiles(paths: string[]): Source[] {
  const files = paths.map((name) => ({ name, data: readInput(name) }));
  const named = new Set(paths.map((path) => resolve(path)));
  const beside = files.flatMap(({ name, data }) => companionsOf(name, data).map((path) => join(dirname(name), path)));
  const companions = [...new Set(beside)].filter((path) => !named.has(resolve(path)) && existsSync(path));
  return [...files, ...companions.map((name) => ({ name, data: readInput(name) }))];
}

/** The flags name layers before the files are read, so an archive goes by its own name, for all that is in it. */
export function withLayerOptions(sources: Source[], flags: LayerFlags): Source[] {
  const names = new UniqueNames();
  const models = sources.filter((source) => !isCompanion(fileOf(source)));
  const layers = models.map(({ name, settings = {} }) => ({
    name: names.claim(settings.name ?? /[^.]+/.exec(basename(name))?.[0].normalize() ?? 'layer'),
    settings,
  }));
  const settings = new Map(applyLayerOptions(layers, flags).map((own, place) => [models[place], own]));
  return sources.map((source) => ({ ...source, settings: settings.get(source) }));
}

/** The work that the files and flags describe, and every path that was read for it. */
export async function openInputs(paths: string[], flags: LayerFlags): Promise<Project & { paths: string[] }> {
  const files = readFiles(paths);
  const [saved, second] = files.filter(isProject);
  if (second)
    throw InputError.at(second.name, undefined, `only one project can be opened, and ${saved.name} is one too`);
  const project: Project = saved ? await readProject(saved) : { sources: [], settings: {} };
  const sources = files.flatMap((file) => (file === saved ? project.sources : [file]));
  return { ...project, sources: withLayerOptions(sources, flags), paths: files.map(({ name }) => name) };
}

/** Sources are named from the folder that they share, so the project does not tell where they were kept. */
export async function projectFile(name: string, project: Project): Promise<OutputFile> {
  const paths = project.sources.map((source) => resolve(source.name));
  let shared = dirname(paths[0]);
  const holdsAll = (folder: string) => paths.every((path) => path.startsWith(join(folder, sep)));
  while (!holdsAll(shared) && shared !== dirname(shared)) shared = dirname(shared);
  const sources = project.sources.map((source, i) => ({
    ...source,
    name: relative(shared, paths[i]).replaceAll(sep, '/'),
  }));
  return { name, data: new Uint8Array(await writeProject({ ...project, sources })) };
}
