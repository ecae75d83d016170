/** The tiles of a merged report. They come before its long lists, so only the start of the file is read. */
import { InputError } from '../features/input-error.ts';
import type { MergedTile, Report } from '../result/report.ts';
import { isNumbers, isObject } from './input/json.ts';

export type TileMap = Pick<Report, 'format' | 'version' | 'dimension' | 'crs' | 'clearance'> & { tiles: MergedTile[] };

/** The fields that follow the tiles. */
const LONG_LISTS = new Set(['"features"', '"regions"', '"contacts"']);

const COUNTS = ['features', 'skipped', 'clashes', 'clashSize', 'contacts'];

/** The JSON text with all from its first long list on left out. A text without one is given whole. */
async function headOf(chunks: AsyncIterable<string>): Promise<string> {
  const token = /"(?:[^"\\]|\\.)*(?:"|\\?$)|[[\]{}]/g;
  let [text, from, depth] = ['', 0, 0];
  for await (const chunk of chunks) {
    text += chunk;
    token.lastIndex = from;
    // A token at the end of the text may go on in the next chunk.
    for (let found; (found = token.exec(text)) && token.lastIndex < text.length; from = token.lastIndex) {
      if (found[0][0] !== '"') depth += '[{'.includes(found[0]) ? 1 : -1;
      if (depth !== 1 || !LONG_LISTS.has(found[0])) continue;
      const before = text.slice(0, found.index).trimEnd();
      if (before.endsWith(',')) return `${before.slice(0, -1)}}`;
    }
  }
  return text;
}

function isTile(tile: unknown): tile is MergedTile {
  if (!isObject(tile) || typeof tile.name !== 'string' || typeof tile.project !== 'string') return false;
  const { bbox, status, gaps = 0 } = tile;
  const isPlaced = bbox === undefined || (isNumbers(bbox, 4) && bbox[0] <= bbox[2] && bbox[1] <= bbox[3]);
  const counts = [gaps, ...COUNTS.map((count) => tile[count])];
  return isPlaced && ['done', 'missing', 'failed'].includes(String(status)) && counts.every(Number.isFinite);
}

/** Undefined for a report that was not merged from the tiles of a split. */
export async function readTileMap(name: string, chunks: AsyncIterable<string>): Promise<TileMap | undefined> {
  const text = await headOf(chunks);
  let head: unknown;
  try {
    head = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    throw InputError.at(name, undefined, 'the report is not valid JSON; the file may have been cut off');
  }
  if (!isObject(head) || !Array.isArray(head.tiles)) return undefined;
  if (head.version !== 1) throw InputError.at(name, undefined, 'only version 1 of the report can be opened');
  const damaged = head.tiles.findIndex((tile) => !isTile(tile));
  if (damaged >= 0) throw InputError.at(name, `tiles.${damaged}`, 'this is not a tile as merge writes it');
  return head as TileMap;
}
