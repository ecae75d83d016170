/** Every format that can be written, by what it holds and its extension. Writers are loaded when first used. */
import { InputError } from '../../features/input-error.ts';
import type { Result } from '../../result/result.ts';
import type { Format, Subject } from './format.ts';
import type { Output, WriteOptions } from './output.ts';
import { QUESTION_FORMATS } from './question-formats.ts';
import { SIMULATION_FORMATS } from './simulation/formats.ts';
import type { TableName } from './tables.ts';

export type { Format, Subject };

const SOLIDS: Pick<Format, 'subject' | 'dimensions' | 'needs'> = {
  subject: 'regions',
  dimensions: [3],
  needs: { whole: true },
};
const FIGURES: typeof SOLIDS = { ...SOLIDS, dimensions: [2] };
const NETWORK: typeof SOLIDS = { subject: 'network', dimensions: [2, 3], needs: { whole: true, keepCells: true } };

const plain = (subject: Subject, label: string, load: Format['load']): Format => {
  return { subject, label, extensions: [`.${label.toLowerCase()}`], dimensions: [2, 3], needs: {}, load };
};
const csv = (subject: Subject, table: TableName) =>
  plain(subject, 'CSV', async () => (await import('./csv.ts')).csvWriter(table));
const json = (table: Subject & TableName) =>
  plain(table, 'JSON', async () => (await import('./json.ts')).tableWriter(table));

export const FORMATS: readonly Format[] = [
  {
    ...SOLIDS,
    label: 'CityJSON',
    extensions: ['.city.json', '.json', '.cityjson'],
    load: async () => (await import('./cityjson.ts')).writeCityJson,
  },
  {
    ...SOLIDS,
    label: 'CityJSONSeq',
    extensions: ['.city.jsonl', '.jsonl'],
    load: async () => (await import('./cityjson-seq.ts')).writeCityJsonSeq,
  },
  { ...SOLIDS, label: 'GLB', extensions: ['.glb'], load: async () => (await import('./glb.ts')).writeGlb },
  { ...SOLIDS, label: 'OBJ', extensions: ['.obj'], load: async () => (await import('./obj.ts')).writeObj },
  { ...SOLIDS, label: 'STL', extensions: ['.stl'], load: async () => (await import('./stl.ts')).writeStl },
  {
    ...FIGURES,
    label: 'GeoJSON',
    extensions: ['.geojson'],
    load: async () => (await import('./geojson.ts')).writeGeoJson,
  },
  { ...FIGURES, label: 'SVG', extensions: ['.svg'], load: async () => (await import('./svg.ts')).writeSvg },
  {
    ...SOLIDS,
    dimensions: [2, 3],
    label: 'GeoPackage',
    extensions: ['.gpkg'],
    load: async () => (await import('./geopackage.ts')).writeGeoPackage,
  },
  csv('regions', 'regions'),
  ...SIMULATION_FORMATS,
  plain('report', 'JSON', async () => (await import('./json.ts')).writeReport),
  csv('report', 'regions'),
  plain('report', 'HTML', async () => (await import('./html/report.ts')).writeHtmlReport),
  { ...NETWORK, label: 'VTU', extensions: ['.vtu'], load: async () => (await import('./vtu.ts')).writeVtu },
  {
    ...NETWORK,
    label: 'TetGen',
    extensions: ['.node', '.ele'],
    load: async () => (await import('./tetgen.ts')).writeTetgen,
  },
  ...(['clashes', 'gaps', 'contacts', 'features', 'relations'] as const).flatMap((table) => [
    csv(table, table),
    json(table),
  ]),
  { ...plain('clashes', 'BCF', async () => (await import('./bcf/bcf.ts')).writeBcf), dimensions: [3] },
  ...[
    csv('passages', 'passages'),
    json('passages'),
    plain('passages', 'GeoJSON', async () => (await import('./passages.ts')).writePassagesGeoJson),
  ].map((format): Format => ({ ...format, dimensions: [3] })),
  ...QUESTION_FORMATS,
];

/** The format that a file's name asks for. Throws an `InputError` that lists the choices. */
export function formatFor(subject: Subject, name: string, dimension?: 2 | 3): Format {
  const choices = FORMATS.filter(
    (one) => one.subject === subject && (!dimension || one.dimensions.includes(dimension)),
  );
  const format = choices.find(({ extensions }) => extensions.some((ending) => name.toLowerCase().endsWith(ending)));
  if (format) return format;
  if (choices.length === 0) throw InputError.at(name, undefined, `a ${dimension}D overlay has no ${subject}`);
  const endings = choices.map(({ extensions }) => extensions[0]).join(', ');
  const what = `the ${subject}${dimension ? ` of a ${dimension}D overlay` : ''}`;
  throw InputError.at(name, undefined, `${what} cannot be written with this extension; use one of ${endings}`);
}

/** Most formats give one file, with this name. */
export async function writeResult(
  result: Result,
  subject: Subject,
  name: string,
  options: WriteOptions = {},
): Promise<Output> {
  const write = await formatFor(subject, name, result.dimension).load();
  return write(result, name, options);
}
