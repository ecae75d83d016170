/** From files to layers: unpack, tell the format, read, apply the settings. Either all files are read, or none. */
import type { Feature, Layer, LayerSettings } from '../features/feature.ts';
import { unpack } from './archive/unpack.ts';
import { isCompanion, isPlacedImage } from './companions.ts';
import type { FolderEntry, FolderSource } from './folder.ts';
import { InputFile } from './input/input-file.ts';
import { fileOf, type Source } from './input/source.ts';
import { checkChoices, layerNameOf, layerOf, UniqueNames } from './layer.ts';
import { readModels } from './models.ts';
import { Neighbourhood } from './neighbourhood.ts';
import { isProject, readProject } from './project.ts';
import { TILE_MARK } from './project-version.ts';
import { withShiftGrid } from './shift-grid.ts';

export type { Source };

/** Features that come from no file, and take their place among the files' layers. */
export interface ReadSource {
  name: string;
  features: Feature[];
  settings?: LayerSettings;
}

/**
 * A source gives one layer, except that an archive gives one for each model in it, a project gives its layers,
 * and a companion such as a `.dbf` gives none. Layers keep the order of their sources.
 * @param options.taken layer names that are in use
 */
export async function readLayers(
  sources: (FolderSource | ReadSource)[],
  options: { taken?: string[] } = {},
): Promise<Layer[]> {
  const folders = new Map<InputFile, FolderEntry[] | undefined>();
  const open = (source: FolderSource) => {
    const file = fileOf(source);
    if (source.settings?.oneLayer) folders.set(file, source.entries);
    return file;
  };
  const opened = sources.map(async (source): Promise<(InputFile | ReadSource)[]> => {
    if ('features' in source) return [source];
    return (isProject(source) ? (await readProject(source)).sources : [source]).map(open);
  });
  const given = (await Promise.all(opened)).flat();
  const files = given.filter((source) => source instanceof InputFile);
  const plain = await Promise.all(
    files.map((file) => (isCompanion(file) && file.extension === 'gz' ? unpack(file) : [file])),
  );
  const neighbourhood = new Neighbourhood(plain.flat(), ({ path }) => path);
  const paths = files.map(({ path }) => path);
  const names = new UniqueNames(options.taken);
  const layers: Layer[] = [];
  const fromFiles: Layer[] = [];
  let hasTile = false;
  for (const source of given) {
    if (!(source instanceof InputFile)) {
      const { name, features, settings } = source;
      const file = new InputFile(name, new Uint8Array(), settings);
      layers.push(withShiftGrid(layerOf(file, { features }, names.claim(settings?.name ?? name)), files));
      continue;
    }
    if (source.startsWith(TILE_MARK)) {
      const tile = (await import('./tile/tile-file.ts')).readTileFile(source);
      layers.push(...tile);
      hasTile = true;
      continue;
    }
    if (folders.has(source)) {
      const name = names.claim(source.settings.name ?? layerNameOf(source.path));
      const { readFolder } = await import('./folder.ts');
      fromFiles.push(withShiftGrid(await readFolder(source, folders.get(source), name), files));
      layers.push(fromFiles[fromFiles.length - 1]);
      continue;
    }
    if (isCompanion(source) && !isPlacedImage(source.path, paths)) continue;
    source.neighbours = neighbourhood.of(source);
    const models = await readModels(source);
    if (source.neighbours.some(isCompanion) && neighbourhood.rivalsOf(source).some((rival) => differ(rival, source))) {
      models[0][0].warn('another file has this name, so the files beside it may be that one’s; give each a folder');
    }
    for (const [file, content] of models) {
      const name = source.settings.name ?? layerNameOf(models.length === 1 ? source.path : file.path);
      const layer = withShiftGrid(layerOf(file, content, names.claim(name)), files);
      layers.push(layer);
      fromFiles.push(layer);
    }
  }
  if (!hasTile && fromFiles.length === 0 && files.length > 0 && !layers.some(({ shiftGrid }) => shiftGrid)) {
    const cause = /\.(png|jpe?g|pgw|jgw)$/i.test(files[0].path)
      ? 'give an image together with its world file (.pgw, .jgw or .wld), or a texture with its .gltf or .obj file'
      : 'give it together with its .shp, .gltf or .obj file';
    throw files[0].error(undefined, `this is only part of a model; ${cause}`);
  }
  checkChoices(fromFiles);
  return hasTile ? layers : Promise.all(layers.map(completed));
}

export const hasSheets = ({ settings, features }: Layer): boolean =>
  !!settings.oneLayer && features.some(({ shape }) => shape.kind === 'raster');

/**
 * Does what needs all of a layer, in the coordinates of its files. Once they are projected, sheets no longer fit, and a
 * line no longer ends exactly on another.
 */
export async function completed(read: Layer): Promise<Layer> {
  const layer = hasSheets(read) ? (await import('./terrain/sheets.ts')).withSheetsJoined(read) : read;
  return layer.settings.enclose ? (await import('../model/enclose/enclose.ts')).enclosed(layer) : layer;
}

const differ = ({ bytes: a }: InputFile, { bytes: b }: InputFile): boolean =>
  a.length !== b.length || a.some((byte, at) => byte !== b[at]);
