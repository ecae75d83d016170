/** `tetralay drape` */
import { drapeReportFile, drapeWriterFor } from '../formats/write/terrain/draped.ts';
import { tinWriterFor } from '../formats/write/terrain/tin.ts';
import { drapeLayers } from '../terrain/drape-layers.ts';
import type { Drape, Draped } from '../terrain/types.ts';
import { STANDARD_OUTPUT, writeOutputs } from './files.ts';
import { counted, EXIT, firstFew, print, showProgress, warn } from './terminal.ts';
import { readTerrainInputs, rounded, type TerrainFlags } from './terrain-inputs.ts';

const MOST_FEATURES = 20;

const percent = (slope: number) => `${Number((100 * slope).toPrecision(3))}%`;
const short = (size: number) => Number(size.toPrecision(6));

const listed = (sizes: Record<string, number | undefined>, shown: (size: number) => number | string): string[] =>
  Object.entries(sizes).flatMap(([name, size]) => (size === undefined ? [] : `${name} ${shown(size)}`));

function lineOf(draped: Draped): string {
  const { key, coverage, height, heights, length, area, value, cut, fill, points } = draped;
  if (coverage === 'none') return `  ${key}: off the terrain`;
  const sizes = listed({ height, length, area, value, cut, fill }, rounded);
  if (heights) sizes.push(`${counted(points.length, 'point')} with a height`);
  const head = `  ${key}: ${sizes.join(', ')}${coverage === 'part' ? ' (partly off the terrain)' : ''}`;
  const { slope, maxSlope, climb, descent, lowest, highest } = draped;
  if (height !== undefined && length === undefined && area === undefined)
    return `${head}, ${listed({ slope }, percent)}`;
  const relief = [
    ...listed({ lowest: lowest?.[2], highest: highest?.[2], climb, descent }, short),
    ...listed({ slope, 'at most': maxSlope }, percent),
  ];
  return `${head}\n    ${relief.join(', ')}`;
}

function summaryOf({ terrain, draped }: Drape): string {
  const head = `${counted(draped.length, 'feature')} on ${terrain.name} (${counted(terrain.triangles.length / 3, 'triangle')}), measured in 3D`;
  const level = terrain.levels?.at(-1);
  return [
    level ? `${head} on a level within ${+level.error.toPrecision(3)} of its heights` : head,
    ...firstFew(draped.map(lineOf), (count) => `  and ${count} more (--report FILE.csv writes all)`, MOST_FEATURES),
  ].join('\n');
}

export async function drape(
  paths: string[],
  flags: TerrainFlags & { strict?: boolean; levels?: number[]; tin?: string[] },
): Promise<number> {
  const { out = [], tin = [], report, quiet, strict, levels } = flags;
  const writers = [...out.map(drapeWriterFor), ...tin.map(tinWriterFor)];
  const names = [...out, ...tin];
  const { layers, options } = await readTerrainInputs(paths, flags, names);
  if (!quiet) showProgress('Draping');
  const result = await drapeLayers(layers[0], layers.slice(1), { ...options, levels });
  const skipped = result.features.filter(({ status }) => status === 'skipped');
  warn(result.warnings);
  warn(skipped.map(({ key, issues }) => `${key} was skipped: ${issues.map(({ message }) => message).join(' ')}`));

  const files = await Promise.all(names.map((name, i) => writers[i](name, result)));
  writeOutputs(report === undefined ? files : [...files, drapeReportFile(report, result)]);
  if (!quiet && report !== STANDARD_OUTPUT) print(summaryOf(result));
  return strict && skipped.length > 0 ? EXIT.invalid : EXIT.done;
}
