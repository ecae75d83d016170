/** What `tetralay view REPORT [FOLDER]` serves: the head of a merged report, and the projects of its tiles. */
import { createReadStream, existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../features/input-error.ts';
import { isReport } from '../formats/is-report.ts';
import { readTileMap } from '../formats/tile-map.ts';
import { headOf } from './files.ts';
import type { NamedFile } from './server.ts';

/** Whatever cannot be read is left to be refused as any other input is. */
function isReportFile(path: string): boolean {
  try {
    return statSync(path).isFile() && isReport(new TextDecoder().decode(headOf(path, 100)));
  } catch {
    return false;
  }
}

/** Undefined if no path is a report. The projects are looked for in the named folder, or else beside the report. */
export async function tilesToServe(paths: string[]): Promise<NamedFile[] | undefined> {
  const report = paths.find(isReportFile);
  if (report === undefined) return undefined;
  const [folder = dirname(report), ...others] = paths.filter((path) => path !== report);
  if (others.length > 0 || !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw InputError.at(report, undefined, 'a report is viewed alone, or with the folder of its tiles');
  }
  const map = await readTileMap(report, createReadStream(report, 'utf8'));
  if (!map) {
    const cause = 'this report was not merged from the tiles of a split, so it has no map';
    throw InputError.at(report, undefined, `${cause}. View the files or the project that it was made from`);
  }
  // A report may come from anywhere, so it cannot name a file outside the folder, or one that is no project.
  const projects = map.tiles
    .map(({ project }) => join(folder, basename(project)))
    .filter((path) => path.endsWith('.tetralay') && existsSync(path));
  return [
    { path: report, settings: {}, text: JSON.stringify(map) },
    ...projects.map((path) => ({ path, settings: {}, isTile: true })),
  ];
}
