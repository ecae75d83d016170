/** The library's calls that turn an answer into files. */
import { check, checked, expecting, isList, isRecord, NUMBER, oneOf, TEXT } from '../features/expect.ts';
import type { Output, OutputFile, WriteOptions } from '../formats/write/output.ts';
import { FORMATS, type Subject, writeResult } from '../formats/write/registry.ts';
import type { Tins } from '../formats/write/terrain/tin.ts';
import * as terrain from '../formats/write/terrain/write.ts';
import { REPORT_OPTIONS } from '../result/arguments.ts';
import { Result } from '../result/result.ts';
import type { Drape } from '../terrain/types.ts';

const NAME = { ...TEXT, what: "a file's name, with the extension of its format" };
const WRITE_OPTIONS = { ...REPORT_OPTIONS, groupBy: oneOf('element', 'type', 'storey', 'alike'), voxel: NUMBER };
const RESULT = expecting('what overlay() gives', (value) => value instanceof Result);
const DRAPE = expecting(
  'what drape() gives',
  (value) => isRecord(value) && isRecord(value.terrain) && isList(value.terrain.triangles) && isList(value.draped),
);
const TINS = expecting(
  'what drape() or overlayTins() gives',
  (value) => DRAPE.holds(value) || (isRecord(value) && [value.plan, value.heights, value.triangles].every(isList)),
);

/**
 * The bytes of the format that the name's extension asks for. Most formats give one file, with this name.
 *
 * @example
 * const { files, warnings } = await write(result, 'regions', 'shared.glb', { select: 'a & b' });
 */
export async function write(
  result: Result,
  subject: Subject,
  name: string,
  options: WriteOptions = {},
): Promise<Output> {
  check('result', result, RESULT);
  check('subject', subject, oneOf(...new Set(FORMATS.map((format) => format.subject))));
  check('name', name, NAME);
  return writeResult(result, subject, name, checked('options', options, WRITE_OPTIONS));
}

/**
 * `.geojson` or `.obj` for the geometry, `.csv` for the stations of lines, `.svg` for their profiles.
 *
 * @example
 * const { data } = await writeDrape(await drape(terrain, [roads]), 'profiles.svg');
 */
export async function writeDrape(drape: Drape, name: string): Promise<OutputFile> {
  check('drape', drape, DRAPE);
  check('name', name, NAME);
  return terrain.writeDrape(drape, name);
}

/**
 * The terrain of a drape, or an overlay of two TINs: `.obj`, `.ply` or `.geojson`. One terrain may be `.glb`, with its image.
 *
 * @example
 * const { data } = await writeTin(await overlayTins(before, after), 'both.ply');
 */
export async function writeTin(tins: Tins, name: string): Promise<OutputFile> {
  check('tins', tins, TINS);
  check('name', name, NAME);
  return terrain.writeTin(tins, name);
}
