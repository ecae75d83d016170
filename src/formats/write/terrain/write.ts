/** Terrain results as files, in the format of the name's extension. */
import type { Drape } from '../../../terrain/types.ts';
import type { OutputFile } from '../output.ts';
import type { Tins } from './tin.ts';

/** `.geojson` or `.obj` for the geometry, `.csv` for the stations of lines, `.svg` for their profiles. */
export const writeDrape = async (drape: Drape, name: string): Promise<OutputFile> =>
  (await import('./draped.ts')).drapeWriterFor(name)(name, drape);

/** The terrain of a drape, or an overlay of two TINs: `.obj`, `.ply` or `.geojson`. One terrain may be `.glb`, with its image. */
export const writeTin = async (tins: Tins, name: string): Promise<OutputFile> =>
  (await import('./tin.ts')).tinWriterFor(name)(name, tins);

/** The sizes of what was draped, as a table. */
export const writeDrapeReport = async (drape: Drape, name: string) =>
  (await import('./draped.ts')).drapeReportFile(name, drape);
