/** Tells a file's format, by its content first and its extension second, and loads only that format's reader. */
import { refuseByContent, refuseByName, tilesetError } from './foreign.ts';
import { type Content, type InputFile, quote } from './input/input-file.ts';
import { isObject, type JsonDocument, jsonDocuments } from './input/json.ts';
import { LARGE_INPUT } from './input/limits.ts';
import { HEX_WKB } from './vector/hex-wkb.ts';

const READERS = {
  json: async () => readJson,
  obj: async () => (await import('./mesh/obj.ts')).readObj,
  stl: async () => (await import('./mesh/stl.ts')).readStl,
  ply: async () => (await import('./mesh/ply.ts')).readPly,
  off: async () => (await import('./mesh/off.ts')).readOff,
  poly: async () => (await import('./mesh/poly.ts')).readPoly,
  glb: async () => (await import('./mesh/gltf.ts')).readGlb,
  gml: async () => (await import('./city/citygml.ts')).readCityGml,
  ifc: async () => (await import('./ifc/ifc.ts')).readIfc,
  wkt: async () => (await import('./vector/wkt.ts')).readWkt,
  shp: async () => (await import('./vector/shapefile.ts')).readShapefile,
  nodes: async () => (await import('./vector/node-list.ts')).readNodeList,
  xyz: async () => (await import('./terrain/xyz.ts')).readXyz,
  asc: async () => (await import('./terrain/ascii-grid.ts')).readAsciiGrid,
  tif: async () => (await import('./terrain/geotiff.ts')).readGeoTiff,
  image: async () => (await import('./terrain/colour-image.ts')).readColourImage,
  las: async () => (await import('./terrain/las.ts')).readLas,
  dxf: async () => (await import('./dxf/dxf.ts')).readDxf,
  gpkg: async () => (await import('./geopackage/geopackage.ts')).readGeoPackage,
};
type InputFormat = keyof typeof READERS;

const BY_FIRST_BYTES: [string, InputFormat][] = [
  ['glTF', 'glb'],
  ['\0\0\x27\x0a', 'shp'],
  ['II*\0', 'tif'],
  ['MM\0*', 'tif'],
  ['II+\0', 'tif'],
  ['MM\0+', 'tif'],
  ['\x89PNG', 'image'],
  ['\xff\xd8\xff', 'image'],
  ['LASF', 'las'],
  ['SQLite format 3\0', 'gpkg'],
  ['AutoCAD Binary DXF', 'dxf'],
];

/** Tried in order on the start of the text, without its `#` comments. */
const BY_TEXT: [RegExp, InputFormat][] = [
  [/^.?\{\s*("|\}|$)/, 'json'],
  [/^<[^]*gml/i, 'gml'],
  [/^ISO-10303-21\s*;/, 'ifc'],
  [/^(999\s*[\r\n].*\s+)*0\s*[\r\n]\s*SECTION\s+2\s/, 'dxf'],
  [/^ply\s+(format|comment)/i, 'ply'],
  [/^(ST)?C?N?OFF(\s|\d|$)/, 'off'],
  [/^solid\b.*\s+(facet|endsolid)/i, 'stl'],
  [/^(ncols|nrows)\s+\d/i, 'asc'],
  [/^[ \t]*v[ \t]+[-+.\d]/m, 'obj'],
  [/(POINT|LINESTRING|POLYGON|SURFACE|\bTIN|TRIANGLE|SOLID|COLLECTION) ?Z?M?\s*(\([\s(]*[-+.\d]|EMPTY)/i, 'wkt'],
  [new RegExp(String.raw`(^|[\s,;|"'])${HEX_WKB}`, 'i'), 'wkt'],
];

const ALIASES = new Map<string, InputFormat>([
  ['jsonl', 'json'],
  ['cityjson', 'json'],
  ['geojson', 'json'],
  ['gltf', 'json'],
  ['citygml', 'gml'],
  ['ewkt', 'wkt'],
  ['tiff', 'tif'],
  ['laz', 'las'],
]);

const KNOWN =
  'CityJSON, CityGML, IFC, OBJ, STL, PLY, OFF, .poly, glTF, DXF, GeoPackage, WKT, hex EWKB, GeoJSON, Shapefile, node lists, XYZ, LAS, LAZ, ESRI ASCII and GeoTIFF';

/** A file is one model, except that a GeoPackage has one for each table. Each comes with the file to name it by. */
export async function modelsIn(file: InputFile): Promise<[InputFile, Content][]> {
  const read = await READERS[formatOf(file)]();
  const content = await read(file);
  return Array.isArray(content) ? content : [[file, content]];
}

/** Whether a file that starts like this one can be read from the disk, without being held. */
export function isStreamable(head: InputFile): boolean {
  if (head.startsWith('SQLite format 3\0')) return true;
  const text = head.head().trim();
  return BY_TEXT.slice(0, 2).some(([pattern]) => pattern.test(text)) && !/"asset"\s*:/.test(text);
}

function formatOf(file: InputFile): InputFormat {
  const binary = BY_FIRST_BYTES.find(([magic]) => file.startsWith(magic));
  if (binary) return binary[1];
  // A binary STL has no mark, but its length follows from its count of triangles.
  if (file.bytes.length > 84 && file.whole.length === 84 + 50 * file.view.getUint32(80, true)) return 'stl';

  const head = file.head().trim();
  if (!head && !file.text().trim()) throw file.unknown('the file is empty');
  if (head.startsWith('version https://git-lfs')) throw file.unknown('this is a Git LFS pointer, not the file itself');
  if (/^<(!doctype html|html)/i.test(head)) throw file.unknown('this is a web page, not a model');
  refuseByContent(file);
  const text = head.replace(/^[ \t]*#.*/gm, '').trim();
  const { extension } = file;
  const known =
    BY_TEXT.find(([pattern]) => pattern.test(text))?.[1] ??
    formatOfTable(file.head(), extension) ??
    (Object.hasOwn(READERS, extension) ? (extension as InputFormat) : ALIASES.get(extension));
  if (!known) refuseByName(file);
  const format = known ?? formatOfNumbers(text, file);
  if (!format) throw file.unknown(`the format is not known. Tetralay reads ${KNOWN}`);
  return format;
}

/** Two numbers with nothing but a delimiter between them, or the start of a header that names x and y. */
const NUMBERS_IN_A_ROW = /(^|[\s,;|])"?[-+−]?[\d.][\d.,'e+-]*"?[ \t,;|]+"?[-+−]?\.?\d|^\W*x\W+y\b/im;

/** A line that starts with three numbers. A file with another extension must have one to count as points. */
const THREE_NUMBERS = /^([ \t]*"?[-+]?[\d.][\d.e+-]*"?[ \t,;]+){2}"?[-+]?[\d.]/im;

/** A table goes to a reader of tables even if it is of no use, since that can say what it lacks. */
function formatOfTable(head: string, extension: string): InputFormat | undefined {
  const isTable = ['csv', 'tsv', 'pts'].includes(extension);
  // Every row may start with `#`, as in `#12`.
  if (
    (isTable || extension === 'txt') &&
    /^[ \t]*#\s?\S*[,;\t|].*(POINT|LINESTRING|POLYGON|SURFACE|SOLID)[ ZM]*\(/im.test(head)
  )
    return 'wkt';
  // psql pads its header to the widest geometry, which may push the first row out of sight.
  if (/-{2000}| {2000}/.test(head)) return 'wkt';
  const isPoints = extension === 'asc' && !/ncols|nrows/i.test(head);
  return isTable || isPoints ? 'xyz' : undefined;
}

/** Formats that are nothing but numbers. */
function formatOfNumbers(text: string, file: InputFile): InputFormat | undefined {
  if (/^\d+[ \t]+3[ \t]+\d+[ \t]+[01][ \t]*(#.*)?[\r\n]+\s*[01][ \t]/.test(text)) return 'poly';
  const pattern = ['txt', 'dat', ''].includes(file.extension) ? NUMBERS_IN_A_ROW : THREE_NUMBERS;
  if (!pattern.test(text) || text.includes('\0')) return undefined;
  // A node list has no header, which a table of points that happens to hold 1 1 1 may have.
  if (!/^[-+.\d]/.test(text)) return 'xyz';
  for (const line of file.lines()) if (/^\s*1(\.0*)?\s+1(\.0*)?\s+1(\.0*)?\s*$/.test(line)) return 'nodes';
  return 'xyz';
}

async function readJson(file: InputFile): Promise<Content> {
  const isLarge = file.whole.length > LARGE_INPUT;
  const rest = isLarge ? (await import('./large-json.ts')).largeJsonDocuments(file) : jsonDocuments(file);
  const first: JsonDocument = rest.next().value;
  const documents = (function* () {
    yield first;
    yield* rest;
  })();
  const root = isObject(first.value) ? first.value : {};
  if ('CityObjects' in root || root.type === 'CityJSON') {
    return (await import('./city/cityjson.ts')).readCityJson(file, documents);
  }
  if (isObject(root.asset) && ('geometricError' in root || isObject(root.root))) throw tilesetError(file);
  if (isObject(root.asset)) return (await import('./mesh/gltf.ts')).readGltf(file, root);
  if (typeof root.type === 'string' && /^(Feature|Geometry|Multi|Point|LineString|Polygon)/.test(root.type)) {
    return (await import('./vector/geojson.ts')).readGeoJson(file, documents);
  }
  const type = root.type === undefined ? '' : ` (its type is ${quote(root.type)})`;
  throw file.unknown(`this JSON is not CityJSON, GeoJSON or glTF${type}`);
}
