/** The options of `tetralay overlay`, grouped by the question that they serve. */
import { Command } from 'commander';
import { addLayerOptions } from './layer-options.ts';
import { GRID, QUIET, STRICT } from './shared-options.ts';
import * as values from './values.ts';

const DESCRIPTION = `Overlay all features of all files and print a summary.

Examples:
  tetralay overlay houses.gml tunnel.obj
  tetralay overlay houses.gml zoning.geojson --select 'houses - zoning'
  tetralay overlay frame.ifc ducts.ifc --between frame --and ducts \\
      --clearance 0.05 --clashes issues.bcf`;

const addQuestions = (command: Command): Command =>
  command
    .optionsGroup('Questions:')
    .option('--select <EXPR>', 'layers, "feature keys" or layer[height > 9], with & | - ^ ( ) and atleast(2)')
    .option('--by <LAYER.NAME>', 'sum the selection by this attribute', values.repeated(values.words))
    .option('--section <Z>', 'cut at this height; --out writes the cut', values.number)
    .option('--compare <BEFORE,AFTER>', 'list what changed between two layers', values.twoLayers)
    .option('--threshold <SIZE>', 'a change that reaches no further is none', values.size)
    .option('--tolerance <SIZE>', 'walls this near count as in contact', values.size)
    .option('--at <X,Y,Z>', 'list the features at this point', values.repeated(values.point))
    .option('--no-regularise', "in 2D, keep the selection's lines and points");

const addClashOptions = (command: Command): Command =>
  command
    .optionsGroup('Clashes and gaps:')
    .option('--between <EXPR>', 'keep the pairs with one feature from this...')
    .option('--and <EXPR>', '...and one from this (default: any feature)')
    .option('--clearance <SIZE>', 'also find pairs at most this far apart', values.size)
    .option('--min-size <SIZE>', 'hide clashes of less volume, or area in 2D', values.size)
    .option('--min-thickness <SIZE>', 'hide thinner clashes, such as slivers', values.size)
    .option('--search <TEXT>', 'hide pairs without this text')
    .option('--set-aside', 'leave rooms and assemblies out of tables too')
    .option('--no-set-aside', 'list rooms and assemblies everywhere')
    .option('--group-by <WHAT>', 'element, type, storey or alike', values.oneOf('element', 'type', 'storey', 'alike'))
    .option('--fail-on-clash', 'exit with 4 unless all pairs are accepted')
    .optionsGroup('Checks and marks in a project:')
    .option('--save-project <FILE>', 'write layers and settings as a .tetralay')
    .option('--save-check <NAME>', 'save the sides and filters as a named check', values.words)
    .option('--accept <REMARK>', 'save the pairs that are found as accepted')
    .option('--run-check <NAME>', "run only this of the project's checks", values.repeated(values.words))
    .option('--review <PROJECT>', 'the files are a new version of this project');

const addOutputs = (command: Command): Command =>
  command
    .optionsGroup('Output, in the format of the extension:')
    .option('--report <FILE>', 'everything: .json, .html, .csv, or - for JSON')
    .option('--out <FILE>', 'the regions, the selection or the section', values.repeated(String))
    .option('--snap <SIZE>', 'clear --out of films and needles up to this', values.size)
    .option('--voxel <SIZE>', 'the edge of a voxel in --out FILE.vti', values.positive)
    .option('--network <FILE>', 'the cells: .vtu, or .node with .ele', values.repeated(String))
    .option(...QUIET)
    .optionsGroup('Tables, as .csv, .json, or - for standard output:')
    .option('--clashes <FILE>', 'pairs that share space; also .bcf')
    .option('--gaps <FILE>', 'pairs within the clearance')
    .option('--contacts <FILE>', 'pairs that share a boundary; also as shapes')
    .option('--relations <FILE>', 'how the pairs that meet lie to each other')
    .option('--features <FILE>', "each feature's size and surface")
    .option('--faces <FILE>', 'roofs and walls with slope; also as shapes')
    .option('--passages <FILE>', 'what each 3D line runs through; also .geojson')
    .option('--totals <FILE>', 'the sums of --by')
    .option('--changes <FILE>', 'what is new, gone, changed or the same');

export function describeOverlay(command: Command): Command {
  command
    .summary('overlay all features of all files and print a summary')
    .description(DESCRIPTION)
    .argument('<FILE...>', 'a layer each, or a saved project');
  return addLayerOptions(addOutputs(addClashOptions(addQuestions(command))))
    .optionsGroup('Running:')
    .option(...GRID)
    .option('--bbox <MINX,MINY,MAXX,MAXY>', 'count only what lies in this rectangle', values.rectangle)
    .option('--workers <N>', 'threads (default: one for each core, up to 8)', values.wholeNumber(1, 1024))
    .option('--check', "verify the network's invariants")
    .option(...STRICT);
}

/** Gives another command these options of `overlay`, with their words and values, under its present heading. */
export function addOptionsOfOverlay(command: Command, names: string): Command {
  for (const option of describeOverlay(new Command()).options) {
    if (!names.split(/\s+/).includes(option.name())) continue;
    option.helpGroupHeading = undefined;
    command.addOption(option);
  }
  return command;
}
