/** The map of tiles that a merged report has opened. Its code is loaded when the first report is added. */
import { create } from 'zustand';
import { isReport, type TileMap, type WorkSource } from '../../src/viewing.ts';

export interface TilesState {
  report?: { name: string; map: TileMap };
  /** By file name. A project is read only when its tile is opened. */
  projects: Map<string, () => Promise<Blob>>;
  shown: boolean;
  /** The index of a tile. */
  chosen?: number;
}

export const useTiles = create<TilesState>(() => ({ projects: new Map(), shown: false }));

/** Opens the map if a report is among the files, and gives those that do not belong to it. */
export async function claimReport(sources: WorkSource[]): Promise<WorkSource[]> {
  const reports: WorkSource[] = [];
  for (const source of sources) {
    const start = await source.data
      .slice(0, 100)
      .text()
      .catch(() => '');
    if (isReport(start)) reports.push(source);
  }
  return reports.length > 0 ? (await import('./opening.ts')).openReport(reports, sources) : sources;
}
