/** What every writer takes and gives. */
import type { FigureOptions } from '../../result/2d/types.ts';
import type { ReportOptions } from '../../result/report.ts';
import type { Result } from '../../result/result.ts';
import type { GroupBy } from '../../result/types.ts';

export interface WriteOptions extends ReportOptions, FigureOptions {
  /** Puts the rows of clashes and gaps in groups. */
  groupBy?: GroupBy;
  /** The edge of a voxel in a `.vti` file. The default is a round size that gives up to two million voxels. */
  voxel?: number;
}

export interface OutputFile {
  name: string;
  data: Uint8Array<ArrayBuffer>;
}

export interface Output {
  files: OutputFile[];
  /** What could not be kept in this format. */
  warnings: string[];
}

export type Writer = (result: Result, name: string, options: WriteOptions) => Output | Promise<Output>;

/** The files that are written when this one is asked for. TetGen's come as a pair. */
export const fileNamesFor = (name: string): string[] =>
  /\.(node|ele)$/i.test(name) ? ['.node', '.ele'].map((extension) => name.replace(/\.\w+$/, extension)) : [name];

const CHUNK_CHARACTERS = 2 ** 20;

/** A UTF-8 file, which may be longer than a string can be. */
export function textFile(name: string, texts: Iterable<string>): OutputFile {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let pending = '';
  for (const text of texts) {
    pending += text;
    if (pending.length < CHUNK_CHARACTERS) continue;
    chunks.push(encoder.encode(pending));
    pending = '';
  }
  chunks.push(encoder.encode(pending));
  const data = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    data.set(chunk, at);
    at += chunk.length;
  }
  return { name, data };
}

/** Users' text as part of one line of a comment or a message. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]|\\$/gu, ' ');
