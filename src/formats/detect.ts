/** Tells a file's format and hands it to its reader. */
import { readCityJson } from './city/cityjson.ts';
import type { Content, InputFile } from './input/input-file.ts';
import { jsonDocuments } from './input/json.ts';
import { readObj } from './mesh/obj.ts';

export async function readContent(file: InputFile): Promise<Content> {
  const head = file.head().trim();
  if (!head) throw file.error(undefined, 'the file is empty');
  return head.startsWith('{') ? readCityJson(file, jsonDocuments(file)) : readObj(file);
}
