/** Files that belong to another file and are no layer themselves, such as a Shapefile's `.dbf` or a glTF's `.bin`. */
import { baseNameOf, InputFile } from './input/input-file.ts';
import { isObject } from './input/json.ts';
import { stemOfPath } from './input/stem.ts';

const COMPANION =
  /\.(dbf|prj|cpg|cst|shx|sbn|sbx|qix|qmd|qpj|tfw|tifw|pgw|pngw|jgw|jpe?gw|wld|ovr|msk|csvt|lax|gpkg-(wal|shm)|bin|xsd|gfs|gsb|node|mtl|png|jpe?g|(shp|aux)\.xml)(\.gz)?$/i;

const WITH_TEXT = ['prj', 'cpg'];
const WITH_TIFF = (extension: string) => ['tfw', 'tifw', 'wld', 'prj', `${extension}.msk`, `${extension}.aux.xml`];

const WORLD_FILES = { png: ['pgw', 'pngw'], jpg: ['jgw', 'jpgw'], jpeg: ['jgw', 'jpegw'] };
const PLACES_IMAGE = /\.(pgw|pngw|jgw|jpe?gw|wld|(png|jpe?g)\.aux\.xml)$/i;

const READ_WITH = new Map([
  ['shp', ['dbf', 'shx', ...WITH_TEXT]],
  ['asc', ['prj', 'asc.aux.xml']],
  ...['xyz', 'pts', 'csv', 'tsv', 'txt', 'wkt'].map((extension) => [extension, WITH_TEXT] as [string, string[]]),
  ['tif', WITH_TIFF('tif')],
  ['tiff', WITH_TIFF('tiff')],
  ...['dxf', 'las', 'laz'].map((extension) => [extension, ['prj']] as [string, string[]]),
  ['gpkg', ['gpkg-wal']],
  ['poly', ['node']],
  ...Object.entries(WORLD_FILES).map(([image, own]): [string, string[]] => [
    image,
    [...own, 'wld', 'prj', `${image}.aux.xml`],
  ]),
]);

export const isCompanion = (file: InputFile): boolean => COMPANION.test(file.path) && !file.startsWith('glTF');

/** A PNG or a JPEG is a mesh's texture, and so a companion, unless one of these files says where it lies on a map. */
export function isPlacedImage(path: string, among: string[]): boolean {
  const isNamesake = (other: string) => stemOfPath(other).toLowerCase() === stemOfPath(path).toLowerCase();
  return /\.(png|jpe?g)$/i.test(path) && among.some((other) => PLACES_IMAGE.test(other) && isNamesake(other));
}

/**
 * The files that would be read with this one if they were given, as paths from its folder. They need not exist. None
 * lies outside that folder.
 */
export function companionsOf(name: string, data: Uint8Array): string[] {
  const file = new InputFile(name, data, {}, name.replace(/\.gz$/i, ''));
  if (file.extension === 'gltf') return bufferPaths(file);
  const stem = baseNameOf(file.path).slice(0, -file.extension.length);
  return (READ_WITH.get(file.extension) ?? []).map((ending) => stem + ending);
}

function bufferPaths(file: InputFile): string[] {
  try {
    const buffers: unknown[] = JSON.parse(file.text()).buffers;
    return buffers.flatMap((buffer) => (isObject(buffer) && localPathOf(String(buffer.uri))) || []);
  } catch {
    // The reader will say what is wrong with the file.
    return [];
  }
}

/** The path that a URI names, unless it is remote, absolute or leads out of the folder. */
export function localPathOf(uri: string): string | undefined {
  let path = uri;
  try {
    path = decodeURIComponent(uri);
  } catch {
    // Some writers leave a % in a name as it is.
  }
  return /:|^[/\\]|(^|[/\\])\.\.([/\\]|$)/.test(path) ? undefined : path.replace(/^\.\//, '');
}
