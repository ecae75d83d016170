/** From the files and flags of a command to the sources that the readers take. */
import { basename } from 'node:path';
import type { LayerSettings } from '../features/feature.ts';
import { UniqueNames } from '../formats/layer.ts';
import type { Source } from '../formats/read.ts';
import { readInput } from './files.ts';
import { applyLayerOptions, type LayerFlags } from './layer-options.ts';

/** Each file's settings, once the flags have had their say. */
export function settingsFor(files: Pick<Source, 'name' | 'settings'>[], flags: LayerFlags): LayerSettings[] {
  const names = new UniqueNames();
  const layers = files.map(({ name, settings = {} }) => ({
    name: names.claim(settings.name ?? (/[^.]+/.exec(basename(name))?.[0].normalize() || 'layer')),
    settings,
  }));
  return applyLayerOptions(layers, flags);
}

export function openInputs(paths: string[], flags: LayerFlags): { sources: Source[] } {
  const sources = paths.map((name) => ({ name, data: readInput(name) }));
  const settings = settingsFor(sources, flags);
  return { sources: sources.map((source, i) => ({ ...source, settings: settings[i] })) };
}
