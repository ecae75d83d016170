/** A PNG or a JPEG, placed by the world file or the `.aux.xml` beside it. Only its size is read; its bytes are kept. */
import type { ColourImage } from '../../features/feature.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { parseNumber } from '../input/records.ts';
import { unusable } from '../input/vertices.ts';

/** x = t[0] + column * t[1] + row * t[2], and y = t[3] + column * t[4] + row * t[5], from the outer corner, as in GDAL. */
export type PixelTransform = number[];

const WORLD_FILES = ['pgw', 'pngw', 'jgw', 'jpgw', 'jpegw', 'tfw', 'tifw', 'wld'];

export function imageContent(picture: ColourImage, crs?: string): Content {
  const geometry = unusable('It is a colour image, which can only be laid over a terrain.');
  return { features: [{ id: '', attributes: {}, ...geometry, picture }], crs, isGuess: true };
}

export function placedImage(
  file: InputFile,
  [columns, rows]: number[],
  t: PixelTransform,
  encode: ColourImage['encode'],
): ColourImage {
  if (!(Math.abs(t[1] * t[5] - t[2] * t[4]) > 0))
    throw file.error(undefined, 'its georeference gives its pixels no size');
  return { corner: [t[0], t[3]], across: [columns * t[1], columns * t[4]], down: [rows * t[2], rows * t[5]], encode };
}

/** Undefined if the image has no world file. That gives the centre of the first pixel, and the steps by column. */
export function transformBeside(file: InputFile): PixelTransform | undefined {
  const own = WORLD_FILES.filter((ending) => ending === 'wld' || ending[0] === file.extension[0]);
  const world = own.map((ending) => file.companion(ending)).find(Boolean);
  if (!world) {
    const numbers = /<GeoTransform>([^<]*)/.exec(notesOn(file))?.[1].split(',').map(Number);
    return numbers?.length === 6 && numbers.every(Number.isFinite) ? numbers : undefined;
  }
  const words = world.text().trim().split(/\s+/);
  const numbers = words.map((word) => parseNumber(word.replace(',', '.')));
  if (numbers.length !== 6 || !numbers.every(Number.isFinite)) {
    throw world.error(undefined, 'a world file must have six numbers, one to a line');
  }
  const [a, d, b, e, x, y] = numbers;
  return [x - (a + b) / 2, a, b, y - (d + e) / 2, d, e];
}

const notesOn = (file: InputFile): string => file.companion(`${file.extension}.aux.xml`)?.text() ?? '';

/** The width and height in the frame's header. */
function sizeOfJpeg({ bytes, view }: InputFile): number[] {
  for (
    let at = 2;
    at + 9 <= bytes.length && bytes[at] === 0xff;
    at += bytes[at + 1] === 0xff ? 1 : 2 + view.getUint16(at + 2)
  ) {
    // Among the markers C0 to CF, three are for tables and not for frames.
    const isFrame = bytes[at + 1] >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(bytes[at + 1]);
    if (isFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
  }
  return [0, 0];
}

export function readColourImage(file: InputFile): Content {
  const { bytes, view } = file;
  const isPng = file.startsWith('\x89PNG');
  const size = !isPng ? sizeOfJpeg(file) : bytes.length < 24 ? [0, 0] : [view.getUint32(16), view.getUint32(20)];
  if (size.includes(0)) throw file.unknown('the image is damaged: it has no size');
  const transform = transformBeside(file);
  if (!transform) throw file.unknown('this is an image with no world file (.pgw, .jgw or .wld) to say where it lies');
  const type = isPng ? 'image/png' : 'image/jpeg';
  const system = /<SRS\b[^>]*>([^<]+)/.exec(notesOn(file))?.[1].replaceAll('&quot;', '"').replaceAll('&amp;', '&');
  return imageContent(
    placedImage(file, size, transform, async () => ({ type, bytes })),
    system,
  );
}
