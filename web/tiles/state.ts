/** The map of tiles that a merged report has opened. */
import { create } from 'zustand';
import type { TileMap } from '../../src/viewing.ts';

export interface TilesState {
  report?: { name: string; map: TileMap };
  /** By file name. A project is read only when its tile is opened. */
  projects: Map<string, () => Promise<Blob>>;
  shown: boolean;
  /** The index of a tile. */
  chosen?: number;
}

export const useTiles = create<TilesState>(() => ({ projects: new Map(), shown: false }));
