/**
 * GeoTIFF rasters. The first band of the first image holds the heights, unless it is a colour image. A mask or an alpha
 * band takes cells away.
 */
import type { GeoTIFFImage } from 'geotiff';
import type { ColourImage } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { isOutOfMemory, outOfMemory } from '../../features/memory.ts';
import { PALETTE_AS_HEIGHTS } from '../../features/wording.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { bandFacts, scaled } from './band-facts.ts';
import { imageContent, placedImage } from './colour-image.ts';
import { georeferenceOf, pixelTransformOf, systemOf } from './geotiff-georeference.ts';
import { blankUnstatedNoData } from './no-data.ts';
import { checkRasterSize, rasterContent } from './raster.ts';
import { imagesOf, readBand } from './tiff-band.ts';
import type { Mask } from './tiff-colours.ts';

const FLOAT = 3;
const [RGB, PALETTE] = [2, 3];
/** Bits of an image's `NewSubfileType`. */
const [SMALLER_COPY, MASK] = [1, 4];
/** Kinds of `ExtraSamples`. */
const ALPHA = [1, 2];

/** Says what went wrong within the TIFF in words that name the file. */
async function guarded<T>(file: InputFile, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (isOutOfMemory(error)) throw outOfMemory(file.name);
    const cause = (error as Error).message ?? error;
    throw file.error(undefined, `the TIFF is damaged, or of a kind that is not read (${cause})`);
  }
}

/** The pixels are decoded only when they are asked for. */
function pictureOf(file: InputFile, image: GeoTIFFImage, others: GeoTIFFImage[]): ColourImage {
  const encode = async () => {
    const { pngOfTiff } = await import('./tiff-colours.ts');
    return { type: 'image/png' as const, bytes: await pngOfTiff(file, image, await masksOf(file, image, others)) };
  };
  const size = [image.getWidth(), image.getHeight()];
  return placedImage(file, size, pixelTransformOf(file, image), () => guarded(file, encode));
}

export const readGeoTiff = (file: InputFile): Promise<Content> =>
  guarded(file, async () => {
    const [image, ...others] = await imagesOf(file);
    const colours = image.getFileDirectory().getValue('PhotometricInterpretation');
    if (colours === RGB || (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() === 8)) {
      return imageContent(pictureOf(file, image, others), await systemOf(file, image));
    }
    if (colours === PALETTE) file.warn(PALETTE_AS_HEIGHTS);
    const bands = image.getSamplesPerPixel() - (alphaOf(image) ? 1 : 0);
    if (bands > 1) file.warn(`it has ${bands} bands, and the first was taken as heights`);
    if (others.some((other) => !(kindOf(other) & (MASK | SMALLER_COPY)) && isSameSize(other, image))) {
      file.warn('it has several images, and only the first was read');
    }
    const content = await readImage(file, image, await masksOf(file, image, others));
    // A scanned map or a shaded relief has one band of bytes, as a raster of classes has.
    if (image.getBitsPerSample() <= 8) content.features[0].picture = pictureOf(file, image, others);
    return content;
  });

async function readImage(file: InputFile, image: GeoTIFFImage, masks: Mask[]): Promise<Content> {
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  checkRasterSize(file, columns, rows);
  const { start, step } = georeferenceOf(file, image);
  const metadata = await image.getGDALMetadata(0);
  const stated = image.getFileDirectory().getValue('GDAL_NODATA');
  const facts = bandFacts(file, { noData: stated, scale: metadata?.SCALE, offset: metadata?.OFFSET });

  const isSingle = image.getBitsPerSample() <= (image.getSampleFormat() === FLOAT ? 32 : 16);
  const numbers = isSingle ? new Float32Array(columns * rows) : new Float64Array(columns * rows);
  const noData = isSingle ? Math.fround(facts.noData) : facts.noData;
  const cellAt = (column: number, row: number) => columns * (step[1] < 0 ? rows - 1 - row : row) + column;
  await readBand(file, image, 0, stated === undefined ? 0 : NaN, (column, row, value) => {
    numbers[cellAt(column, row)] = value === noData ? NaN : value;
  });
  for (const mask of masks) {
    await readBand(...mask, 0, (column, row, value) => {
      if (value === 0) numbers[cellAt(column, row)] = NaN;
    });
  }
  blankUnstatedNoData(file, numbers);

  const heights = scaled(numbers, facts);
  const corner: [number, number] = [start[0], Math.min(start[1], start[1] + rows * step[1])];
  const crs = await systemOf(file, image);
  return rasterContent(file, { columns, rows, corner, cell: [step[0], Math.abs(step[1])], heights }, crs);
}

/** One within the file, one in a `.msk` beside it, and an alpha band. */
async function masksOf(file: InputFile, image: GeoTIFFImage, others: GeoTIFFImage[]): Promise<Mask[]> {
  const masks = others
    .filter((other) => kindOf(other) & MASK && isSameSize(other, image))
    .map((other): Mask => [file, other, 0]);
  const beside = file.companion(`${file.extension}.msk`);
  if (beside) {
    const [mask] = await imagesOf(beside);
    if (!isSameSize(mask, image)) throw beside.error(undefined, `the mask has another size than ${file.name}`);
    masks.push([beside, mask, 0]);
  }
  const alpha = alphaOf(image);
  return alpha ? [...masks, [file, image, alpha]] : masks;
}

/** The number of the alpha band, which is never the first. The extra samples are the last bands. */
function alphaOf(image: GeoTIFFImage): number | undefined {
  const extras = Array.from(image.getFileDirectory().getValue('ExtraSamples') ?? []);
  const place = extras.findIndex((kind) => ALPHA.includes(kind));
  return place < 0 ? undefined : image.getSamplesPerPixel() - extras.length + place;
}

const kindOf = (image: GeoTIFFImage): number => image.getFileDirectory().getValue('NewSubfileType') ?? 0;

const isSameSize = (a: GeoTIFFImage, b: GeoTIFFImage): boolean =>
  a.getWidth() === b.getWidth() && a.getHeight() === b.getHeight();
