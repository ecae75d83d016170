/** A file as callers hand it over. */
import type { LayerSettings } from '../../features/feature.ts';
import { InputFile } from './input-file.ts';

export interface Source {
  /** The file's name or path. */
  name: string;
  data: Uint8Array | string;
  settings?: LayerSettings;
}

export function fileOf({ name, data, settings }: Source): InputFile {
  if (typeof data !== 'string') return new InputFile(name, data, settings);
  return new InputFile(name, new TextEncoder().encode(data), settings, name, 'utf-8');
}
