/** The options of `tetralay drape` and `tetralay tin`. */
import type { Command } from 'commander';
import { addLayerOptions } from './layer-options.ts';
import { GRID, QUIET, REPORT, STRICT } from './shared-options.ts';
import * as values from './values.ts';

const errors = (text: string) => [...new Set(text.split(',').map(values.size))];

function addTerrainOptions(command: Command): Command {
  command
    .option('--attribute <RASTER>', "map this raster's values onto the terrain's triangles")
    .option('--classes', "the attribute's values are classes: take the commonest, not the mean")
    .option('--image <FILE>', 'lay this colour image over the terrain, for a TIN in .glb')
    .option(...GRID)
    .option(...REPORT)
    .option(...QUIET);
  return addLayerOptions(command);
}

export function describeDrape(command: Command): Command {
  command
    .description('lay points, lines and areas on a terrain, and measure them in 3D')
    .argument('<TERRAIN>', 'a mesh, a city model, XYZ points or a raster')
    .argument('<FILE...>', 'points, lines and polygons')
    .option('--out <FILE>', 'write the geometry (.geojson, .obj) or the profiles (.csv, .svg)', values.repeated(String))
    .option(
      '--levels <SIZE,...>',
      'search a hierarchy with these height errors, and answer on its finest level',
      errors,
    )
    .option('--tin <FILE>', 'write the terrain, as carved: .obj, .ply, .geojson or .glb', values.repeated(String))
    .option(...STRICT);
  return addTerrainOptions(command);
}

export function describeTin(command: Command): Command {
  command
    .description('write a terrain as a TIN, or overlay two into one TIN with both heights')
    .argument('<TERRAIN...>', 'one or two: a mesh, a city model, XYZ points or a raster')
    .option('--out <FILE>', 'write the TIN: .obj, .ply, .geojson or .glb', values.repeated(String))
    .option('--levels <SIZE,...>', "a TIN within each of these height errors, added to its file's name", errors)
    .option('--nested', 'make the levels a hierarchy, in which every edge persists through the finer ones');
  return addTerrainOptions(command);
}
