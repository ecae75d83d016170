/** What tiles can be coloured by, and the classes of colour. */
import type { MergedTile, TileMap } from '../../src/viewing.ts';
import { formatCount, formatSize } from '../ui/format.ts';

export interface TileMeasure {
  field: keyof Omit<MergedTile, 'name' | 'project' | 'bbox' | 'status'>;
  title: string;
  text(value: number): string;
}

export function measuresOf({ dimension, tiles }: TileMap): TileMeasure[] {
  const count = (field: TileMeasure['field'], title: string): TileMeasure => ({ field, title, text: formatCount });
  return [
    count('clashes', 'Clashes'),
    { field: 'clashSize', title: dimension === 2 ? 'Shared area' : 'Shared volume', text: formatSize },
    ...(tiles.some(({ gaps }) => gaps !== undefined) ? [count('gaps', 'Gaps')] : []),
    count('contacts', 'Contacts'),
    count('skipped', 'Skipped'),
    count('features', 'Features'),
  ];
}

/**
 * The upper ends of at most `most` classes of the values above 0, each with about as many tiles. Equal steps would put
 * nearly all in the lowest class, since a few tiles usually hold most of what is found.
 */
export function classEnds(values: number[], most: number): number[] {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  if (sorted.length === 0) return [];
  return [
    ...new Set(Array.from({ length: most }, (_, at) => sorted[Math.ceil(((at + 1) * sorted.length) / most) - 1])),
  ];
}
