/** Tells a report from other files. The map's code is loaded when the first is added. */
import { isReport, type WorkSource } from '../../src/viewing.ts';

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
