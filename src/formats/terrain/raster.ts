/** What the raster formats share. */
import type { Raster } from '../../features/feature.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { LIMITS } from '../input/limits.ts';
import { plainFeature } from '../input/vertices.ts';

export function checkRasterSize(file: InputFile, columns: number, rows: number): void {
  if (![columns, rows].every((count) => Number.isInteger(count) && count > 0)) {
    throw file.error(undefined, `a raster cannot have ${columns} × ${rows} cells`);
  }
  if (columns * rows > LIMITS.rasterCells) {
    throw file.error(
      undefined,
      `${columns} × ${rows} cells is over ${LIMITS.rasterCells / 1e6} million; crop or coarsen it`,
    );
  }
}

export function rasterContent(file: InputFile, raster: Raster, crs?: string): Content {
  if (!raster.cell.every((size) => size > 0 && size < Infinity) || !raster.corner.every(Number.isFinite)) {
    throw file.error(undefined, `cells of ${raster.cell.join(' × ')} from ${raster.corner.join(', ')} make no raster`);
  }
  if (raster.heights.every(Number.isNaN)) throw file.error(undefined, 'no cell has a height');
  return { features: [plainFeature('', new Float64Array(), { kind: 'raster', ...raster })], crs };
}
