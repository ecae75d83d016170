/** `tetralay tin`: one terrain as a TIN, at one or more levels of detail, or two terrains overlaid. */
import type { Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { csvFile } from '../formats/write/csv.ts';
import { jsonFile } from '../formats/write/json.ts';
import { describeTin } from '../formats/write/terrain/draped.ts';
import { type Tins, tinWriterFor } from '../formats/write/terrain/tin.ts';
import { REPORT_HEAD } from '../result/report.ts';
import { type LayerDrapeOptions, drapeLayers, overlayTins, tinLevels } from '../terrain/drape-layers.ts';
import { STANDARD_OUTPUT, writeOutputs } from './files.ts';
import { EXIT, print, showProgress, warn } from './terminal.ts';
import { readTerrainInputs, rounded, type TerrainFlags } from './terrain-inputs.ts';

type TinFlags = TerrainFlags & { levels?: number[]; nested?: boolean };

/** A level depends only on those above it, so each is the finest of a hierarchy that ends there. */
const nestedLevels = (layer: Layer, errors: number[], options: LayerDrapeOptions) =>
  Promise.all(
    errors.map((least) => drapeLayers(layer, [], { ...options, levels: errors.filter((error) => error >= least) })),
  );

async function triangulate(
  layers: Layer[],
  options: LayerDrapeOptions,
  { levels, nested }: TinFlags,
): Promise<(Tins & { warnings: string[] })[]> {
  const [first, second] = layers;
  if (layers.length === 1 && levels && nested) return nestedLevels(first, levels, options);
  if (layers.length === 1) return levels ? tinLevels(first, levels, options) : [await drapeLayers(first, [], options)];
  if (layers.length > 2)
    throw new InputError(`At most two terrains can be overlaid, and the files hold ${layers.length}.`);
  if (levels || options.attribute) throw new InputError('--levels and --attribute are for one terrain, not for two.');
  return [await overlayTins(first, second, options)];
}

function describe(tins: Tins): [string, unknown][] {
  if ('terrain' in tins) {
    const { levels, ...terrain } = tins.terrain;
    const sizes = describeTin({ ...terrain, error: levels?.at(-1)?.error ?? terrain.error });
    return Object.entries(sizes).filter(([, value]) => value !== undefined);
  }
  const { names, plan, triangles, cut, fill } = tins;
  return Object.entries({
    first: names[0],
    second: names[1],
    vertices: plan.length / 2,
    triangles: triangles.length / 3,
    cut,
    fill,
  });
}

export async function tin(paths: string[], flags: TinFlags): Promise<number> {
  const { out = [], report, quiet, levels } = flags;
  if (flags.nested && !levels) throw new InputError('--nested needs height errors: give them with --levels.');
  const writers = out.map(tinWriterFor);
  const names = levels ? levels.map((error) => out.map((name) => name.replace(/\.\w+$/, `-${error}$&`))) : [out];
  const { layers, options } = await readTerrainInputs(paths, flags, names.flat());
  if (!quiet) showProgress('Triangulating');
  const results = await triangulate(layers, options, flags);
  const warnings = [...new Set(results.flatMap((result) => result.warnings))];
  warn(warnings);

  const files = await Promise.all(
    results.flatMap((result, level) => names[level].map((name, i) => writers[i](name, result))),
  );
  const rows = results.map(describe);
  if (report !== undefined) {
    const document = {
      ...REPORT_HEAD,
      dimension: 3,
      crs: results[0].crs,
      tins: rows.map(Object.fromEntries),
      warnings,
    };
    files.push(/\.csv$/i.test(report) ? csvFile(report, { columns: [], rows }) : jsonFile(report, document));
  }
  writeOutputs(files);
  const shown = ([name, value]: [string, unknown]) => `${name} ${typeof value === 'number' ? rounded(value) : value}`;
  if (!quiet && report !== STANDARD_OUTPUT) print(rows.map((row) => row.map(shown).join(', ')).join('\n'));
  return EXIT.done;
}
