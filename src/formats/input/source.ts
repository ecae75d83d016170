/** A file as callers hand it over. */
import type { LayerSettings } from '../../features/feature.ts';
import { InputFile, type Keeping, type Stored } from './input-file.ts';

export interface Source {
  /** The file's name or path. */
  name: string;
  data: Uint8Array | string;
  settings?: LayerSettings;
}

/** A large file that is read from the disk as it is needed. `data` is only its head. */
export interface StoredSource extends Source {
  stored?: Stored;
  keeping?: Keeping;
}

export function fileOf({ name, data, settings, stored, keeping }: StoredSource): InputFile {
  if (typeof data !== 'string') return Object.assign(new InputFile(name, data, settings), { stored, keeping });
  return new InputFile(name, new TextEncoder().encode(data), settings, name, 'utf-8');
}
