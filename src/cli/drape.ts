/** `tetralay drape` */
import { drapeReportFile, drapeWriterFor } from '../formats/write/terrain/draped.ts';
import { drapeLayers } from '../terrain/drape-layers.ts';
import type { Drape, Draped } from '../terrain/types.ts';
import { STANDARD_OUTPUT, writeOutputs } from './files.ts';
import { counted, EXIT, firstFew, print, showProgress, warn } from './terminal.ts';
import { readTerrainInputs, rounded, type TerrainFlags } from './terrain-inputs.ts';

const MOST_FEATURES = 20;

function lineOf({ key, coverage, height, heights, length, area, value, points }: Draped): string {
  if (coverage === 'none') return `  ${key}: off the terrain`;
  const sizes = Object.entries({ height, length, area, value }).flatMap(([name, size]) =>
    size === undefined ? [] : `${name} ${rounded(size)}`,
  );
  if (heights) sizes.push(`${counted(points.length, 'point')} with a height`);
  return `  ${key}: ${sizes.join(', ')}${coverage === 'part' ? ' (partly off the terrain)' : ''}`;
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
  flags: TerrainFlags & { strict?: boolean; levels?: number[] },
): Promise<number> {
  const { out = [], report, quiet, strict, levels } = flags;
  const writers = out.map(drapeWriterFor);
  const { layers, options } = await readTerrainInputs(paths, flags, out);
  if (!quiet) showProgress('Draping');
  const result = await drapeLayers(layers[0], layers.slice(1), { ...options, levels });
  const skipped = result.features.filter(({ status }) => status === 'skipped');
  warn(result.warnings);
  warn(skipped.map(({ key, issues }) => `${key} was skipped: ${issues.map(({ message }) => message).join(' ')}`));

  const files = await Promise.all(out.map((name, i) => writers[i](name, result)));
  writeOutputs(report === undefined ? files : [...files, drapeReportFile(report, result)]);
  if (!quiet && report !== STANDARD_OUTPUT) print(summaryOf(result));
  return strict && skipped.length > 0 ? EXIT.invalid : EXIT.done;
}
