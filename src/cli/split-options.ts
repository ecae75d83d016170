/** The options of `tetralay split`. Its questions are those of `overlay`, in the same words. */
import type { Command } from 'commander';
import { addLayerOptions } from './layer-options.ts';
import { addOptionsOfOverlay } from './overlay-options.ts';
import { GRID, QUIET } from './shared-options.ts';
import * as values from './values.ts';

const DESCRIPTION = `Split input of any size into tiles that are overlaid one by one, on one machine
or many. It prints the commands that run the tiles and merge their reports.

Examples:
  tetralay split buildings/ tunnels.gml --out tiles --clearance 1
  tetralay split country.city.jsonl.gz --out tiles --tile 1000`;

const QUESTIONS = `select by section compare threshold tolerance at no-regularise between and clearance min-size
  min-thickness search set-aside no-set-aside group-by run-check`;

export const MOST_TILES = 1_000_000;

export function describeSplit(command: Command): Command {
  command
    .summary('split large input into tiles, to be overlaid apart and merged')
    .description(DESCRIPTION)
    .argument('<FILE...>', 'a layer each: files or folders, or a saved project')
    .optionsGroup('Tiles:')
    .requiredOption('--out <DIR>', 'the folder for the tiles and their reports')
    .option('--tile <SIZE>', 'squares of this size (default: equal work)', values.positive)
    .option('--count <N>', 'this many tiles of equal work', values.wholeNumber(1, MOST_TILES))
    .option('--margin <SIZE>', 'the greatest clearance to allow for (default: 1)', values.size)
    .option(...GRID)
    .option(...QUIET)
    .optionsGroup('Questions, which every tile is given:');
  return addLayerOptions(addOptionsOfOverlay(command, QUESTIONS));
}
