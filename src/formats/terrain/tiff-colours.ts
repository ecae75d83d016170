/** The pixels of a TIFF as a PNG, which is what browsers and glTF can show. */
import type { GeoTIFFImage } from 'geotiff';
import type { InputFile } from '../input/input-file.ts';
import { pngOf } from '../write/picture/png.ts';
import { readBand } from './tiff-band.ts';

/** Every graphics card takes a texture this wide. A larger image is averaged down to it. */
const WIDEST = 4096;
const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, Y_CB_CR] = [0, 1, 2, 3, 6];
const JPEG = 7;
/** Of what is transparent or has no data. */
const BLANK = 200;

/** A band in which 0 means that the pixel is blank. */
export type Mask = [file: InputFile, image: GeoTIFFImage, band: number];

export async function pngOfTiff(file: InputFile, image: GeoTIFFImage, masks: Mask[]): Promise<Uint8Array> {
  const tags = image.getFileDirectory();
  const kind = tags.getValue('PhotometricInterpretation') ?? BLACK_IS_ZERO;
  const isKnown = [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE].includes(kind);
  if (!isKnown && !(kind === Y_CB_CR && tags.getValue('Compression') === JPEG)) {
    throw file.error(undefined, 'its kind of colours is not read; convert it with gdal_translate -co PHOTOMETRIC=RGB');
  }
  const factor = Math.ceil(Math.max(image.getWidth(), image.getHeight()) / WIDEST);
  const [width, height] = [image.getWidth(), image.getHeight()].map((size) => Math.ceil(size / factor));
  const averaged = async ([from, source, band]: Mask, valueOf = (value: number) => value) => {
    const [sums, counts] = [new Float32Array(width * height), new Uint16Array(width * height)];
    const [across, down] = [width / image.getWidth(), height / image.getHeight()];
    await readBand(from, source, band, 0, (column, row, value) => {
      const pixel = width * Math.floor((row + 0.5) * down) + Math.floor((column + 0.5) * across);
      sums[pixel] += valueOf(value);
      counts[pixel]++;
    });
    return sums.map((sum, pixel) => sum / counts[pixel]);
  };

  const table = kind === PALETTE ? await tags.loadValue('ColorMap') : undefined;
  const isGrey = !table && image.getSamplesPerPixel() < 3;
  const bands: Float32Array[] = [];
  for (const band of isGrey ? [0] : [0, 1, 2]) {
    const inTable = table && ((value: number) => table[(band * table.length) / 3 + value] / 257);
    bands.push(await averaged([file, image, table ? 0 : band], inTable));
  }
  const noData = table ? NaN : Number.parseFloat(tags.getValue('GDAL_NODATA') ?? '');
  const shown = Uint8Array.from(bands[0], (_, pixel) => Number(bands.some((band) => band[pixel] !== noData)));
  for (const mask of masks) (await averaged(mask)).forEach((value, pixel) => value === 0 && (shown[pixel] = 0));

  const white = table
    ? 255
    : image.getBitsPerSample() <= 8
      ? 2 ** image.getBitsPerSample() - 1
      : brightOf(bands, shown);
  const rgb = new Uint8ClampedArray(3 * width * height).fill(BLANK);
  const [first, second = first, third = first] = bands;
  for (let pixel = 0; pixel < shown.length; pixel++) {
    if (!shown[pixel]) continue;
    const colour = [first[pixel], second[pixel], third[pixel]];
    for (const [at, value] of (kind === Y_CB_CR ? fromYCbCr(colour) : colour).entries()) {
      rgb[3 * pixel + at] = (255 * (kind === WHITE_IS_ZERO ? white - value : value)) / white;
    }
  }
  return pngOf(rgb, width, height);
}

/** Sensors use a small part of 16 bits, so white is what only one value in a hundred is above. */
function brightOf(bands: Float32Array[], shown: Uint8Array): number {
  const stride = Math.ceil(shown.length / 50_000);
  const samples = bands.map((band) => band.filter((_, pixel) => pixel % stride === 0 && shown[pixel]).sort());
  return Math.max(...samples.map((sorted) => sorted[Math.floor(0.99 * sorted.length)] ?? 0)) || 1;
}

/** As JPEG defines it. */
const fromYCbCr = ([y, cb, cr]: number[]): number[] => [
  y + 1.402 * (cr - 128),
  y - 0.344136 * (cb - 128) - 0.714136 * (cr - 128),
  y + 1.772 * (cb - 128),
];
