/** Where a GeoTIFF lies, and in which coordinate system. */
import type { GeoTIFFImage } from 'geotiff';
import { coded } from '../../features/remedy.ts';
import type { InputFile } from '../input/input-file.ts';
import { parseNumber } from '../input/records.ts';
import { type PixelTransform, transformBeside } from './colour-image.ts';
import { systemOfKeys } from './geo-keys.ts';

const PIXEL_IS_POINT = 2;
const HEIGHT_UNITS: [names: RegExp, metres: number][] = [
  [/^(m|met(re|er)s?)$/i, 1],
  [/^(cm|centimet(re|er)s?)$/i, 0.01],
  [/^(ft|f(oo|ee)t|international f(oo|ee)t)$/i, 0.3048],
  [/^(us.?ft|ft.?us|f(oo|ee)t.us|us.survey.f(oo|ee)t)$/i, 1200 / 3937],
];

/** Where the outer corner of the first cell lies, and the step to the next column and the next row. */
interface RasterPlacement {
  start: number[];
  step: number[];
}

/** Where the pixels of a colour image lie. Unlike a raster of heights, it may be turned. */
export function pixelTransformOf(file: InputFile, image: GeoTIFFImage): PixelTransform {
  const matrix = image.getFileDirectory().getValue('ModelTransformation');
  if (matrix) {
    const [a, b, , x, d, e, , y] = matrix;
    const half = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
    return [x - half * (a + b), a, b, y - half * (d + e), d, e];
  }
  const beside = image.getFileDirectory().getValue('ModelPixelScale') ? undefined : transformBeside(file);
  if (beside) return beside;
  const { start, step } = georeferenceOf(file, image);
  return [start[0], step[0], 0, start[1], 0, step[1]];
}

export function georeferenceOf(file: InputFile, image: GeoTIFFImage): RasterPlacement {
  const tags = image.getFileDirectory();
  const [matrix, tie, size] = [
    tags.getValue('ModelTransformation'),
    tags.getValue('ModelTiepoint'),
    tags.getValue('ModelPixelScale'),
  ];
  const world = (file.companion('tfw') ?? file.companion('tifw') ?? file.companion('wld'))
    ?.text()
    .trim()
    .split(/\s+/)
    .map(parseNumber);
  const startingAt = (x: number, y: number, step: number[], isCentre: boolean, shear = 0): RasterPlacement => {
    if (shear !== 0) throw file.error(undefined, 'the raster is turned; warp it so that north is up');
    return { start: [x, y].map((value, axis) => (isCentre ? value - step[axis] / 2 : value)), step };
  };

  const isPoint = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT;
  if (matrix) return startingAt(matrix[3], matrix[7], [matrix[0], matrix[5]], isPoint, matrix[1] || matrix[4]);
  if (tie && size)
    return startingAt(tie[3] - tie[0] * size[0], tie[4] + tie[1] * size[1], [size[0], -size[1]], isPoint);
  if (world) return startingAt(world[4], world[5], [world[0], world[3]], true, world[1] || world[2]);
  file.warn('it has no georeference, so its cells were taken as 1 × 1 from the origin');
  return startingAt(0, image.getHeight(), [1, -1], false);
}

export async function systemOf(file: InputFile, image: GeoTIFFImage): Promise<string | undefined> {
  if (file.settings.crs !== undefined) return undefined;
  // GDAL keeps a band's unit as free text.
  const unit = String((await image.getGDALMetadata(0))?.UNITTYPE ?? '').trim();
  const metres = HEIGHT_UNITS.find(([names]) => names.test(unit))?.[1];
  return systemOfKeys(image.getGeoKeys() ?? {}, (cause) => file.warn(coded('needs-system', cause)), metres);
}
