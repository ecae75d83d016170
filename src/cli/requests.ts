/** The files that the flags of `tetralay overlay` ask for, and their formats. */
import { fileNamesFor, type WriteOptions } from '../formats/write/output.ts';
import { type Format, formatFor, FORMATS, type Subject } from '../formats/write/registry.ts';
import { STANDARD_OUTPUT } from './files.ts';
import { type OverlayFlags, TABLE_FLAGS } from './overlay-flags.ts';

type OutputFlag = 'report' | 'out' | 'network' | (typeof TABLE_FLAGS)[number];

export interface Request {
  subject: Subject;
  name: string;
}

const canHold = (subject: Subject, name: string): boolean =>
  FORMATS.some(
    (one) => one.subject === subject && one.extensions.some((ending) => name.toLowerCase().endsWith(ending)),
  );

/** With a section, `--out` writes that, unless the format is one for solids. */
export function requestsOf(flags: Pick<OverlayFlags, OutputFlag>, hasSection: boolean): Request[] {
  const requests = (subject: Subject, names: string | string[] = []) =>
    [names].flat().map((name) => ({ subject, name }));
  return [
    ...requests('report', flags.report),
    ...TABLE_FLAGS.flatMap((table) => requests(table, flags[table])),
    ...(flags.out ?? []).flatMap((name) =>
      requests(hasSection && canHold('section', name) ? 'section' : 'regions', name),
    ),
    ...requests('network', flags.network),
  ];
}

/** Warnings of the files that do not follow a question which was asked beside them. */
export function doubtsOfRequests(requests: Request[], { section, select }: WriteOptions): string[] {
  return requests.flatMap(({ subject, name }) => {
    if (subject === 'regions' && section !== undefined)
      return `${name}: this format holds whole solids, not the section. For that use .geojson, .svg, .dxf, .gpkg or .csv`;
    if (subject === 'faces' && select !== undefined)
      return `${name}: it has the faces of all features, whatever --select says. Use --type to keep some out`;
    return [];
  });
}

/** A report under a name that no format claims is JSON, and so is a table on standard output. */
export function formatOf({ subject, name }: Request, dimension?: 2 | 3): Format {
  const isTable = TABLE_FLAGS.some((table) => table === subject);
  const isJson = subject === 'report' ? !canHold(subject, name) : isTable && name === STANDARD_OUTPUT;
  return formatFor(subject, isJson ? '.json' : name, dimension);
}

export const pathsOf = (requests: Request[]): string[] =>
  requests.flatMap(({ subject, name }) => (subject === 'network' ? fileNamesFor(name) : [name]));
