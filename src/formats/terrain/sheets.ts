/**
 * Joins the raster sheets of a folder into one raster. A raster's surface ends at the centres of its outer cells, so
 * sheets that were left apart would have a strip without ground between them.
 */
import type { Feature, Layer, Raster } from '../../features/feature.ts';
import { LIMITS } from '../input/limits.ts';

type Sheet = Feature & { shape: Raster };

/** In cells: how far a sheet's corners may be from those of the first sheet's cells, as headers round them. */
const SLACK = 0.01;
/** The joined raster may be this many times as large as the sheets, with no data in the rest. */
const MOST_EMPTINESS = 20;

const isSheet = (feature: Feature): feature is Sheet => feature.shape.kind === 'raster';

/** The column and row of the first sheet's lattice at which this one starts, if it lies on that lattice. */
function placeOf({ shape, crs }: Sheet, first: Sheet): number[] | undefined {
  const { corner, cell } = first.shape;
  const starts = [0, 1].map((axis) => (shape.corner[axis] - corner[axis]) / cell[axis]);
  const drifts = [shape.columns, shape.rows].map((count, axis) => count * (shape.cell[axis] / cell[axis] - 1));
  const fits = [...starts.map((start) => start - Math.round(start)), ...drifts].every((off) => Math.abs(off) <= SLACK);
  return fits && crs === first.crs ? starts.map(Math.round) : undefined;
}

/** Or why they cannot be joined. Where sheets overlap, the earliest that has data counts. */
function joined(sheets: Sheet[]): Raster | string {
  const places = sheets.map((sheet) => placeOf(sheet, sheets[0]) ?? []);
  if (places.some((place) => place.length === 0)) return 'their cells differ in size, place or system';
  const [west, south] = [0, 1].map((axis) => places.reduce((least, place) => Math.min(least, place[axis]), 0));
  const columns = sheets.reduce((most, { shape }, at) => Math.max(most, places[at][0] + shape.columns), 0) - west;
  const rows = sheets.reduce((most, { shape }, at) => Math.max(most, places[at][1] + shape.rows), 0) - south;
  const cells = sheets.reduce((sum, { shape }) => sum + shape.heights.length, 0);
  if (columns * rows > Math.min(LIMITS.rasterCells, MOST_EMPTINESS * cells))
    return `one raster around them would have ${columns * rows} cells`;

  const isSingle = sheets.every(({ shape }) => shape.heights instanceof Float32Array);
  const heights = new (isSingle ? Float32Array : Float64Array)(columns * rows).fill(NaN);
  sheets.forEach(({ shape }, at) => {
    for (let row = 0; row < shape.rows; row++) {
      const start = (places[at][1] - south + row) * columns + places[at][0] - west;
      for (let column = 0; column < shape.columns; column++) {
        if (Number.isNaN(heights[start + column]))
          heights[start + column] = shape.heights[row * shape.columns + column];
      }
    }
  });
  const cornerOn = (axis: number, least: number) =>
    sheets[places.findIndex((place) => place[axis] === least)].shape.corner[axis];
  return { columns, rows, corner: [cornerOn(0, west), cornerOn(1, south)], cell: sheets[0].shape.cell, heights };
}

/** The joined raster takes the place of the first sheet. */
export function withSheetsJoined(layer: Layer): Layer {
  const sheets = layer.features.filter(isSheet);
  if (sheets.length < 2) return layer;
  const raster = joined(sheets);
  if (typeof raster === 'string') {
    const text = `its rasters stay apart, since ${raster}. Where two meet, a strip of one cell has no ground`;
    return { ...layer, warnings: [...layer.warnings, `${layer.file}: ${text}`] };
  }
  const whole: Feature = { ...sheets[0], shape: { kind: 'raster', ...raster } };
  return { ...layer, features: layer.features.flatMap((one) => (one === sheets[0] ? whole : isSheet(one) ? [] : one)) };
}
