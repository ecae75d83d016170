/** The options of `tetralay merge`. Those that `overlay` has too mean the same here. */
import type { Command } from 'commander';
import type { OverlayFlags, TABLE_FLAGS } from './overlay-flags.ts';
import { addOptionsOfOverlay } from './overlay-options.ts';
import { QUIET, REPORT, STRICT } from './shared-options.ts';
import * as values from './values.ts';

/** The flags that ask something on top of what the tiles were asked. */
export const QUESTION_FLAGS = [
  ...(['select', 'by', 'between', 'and', 'clearance', 'minSize', 'minThickness', 'search', 'setAside'] as const),
  ...(['groupBy', 'tolerance', 'section', 'compare', 'runCheck'] as const),
];

type Shared = 'report' | 'out' | 'failOnClash' | 'strict' | 'quiet';

export interface MergeFlags extends Pick<
  OverlayFlags,
  Shared | (typeof QUESTION_FLAGS)[number] | (typeof TABLE_FLAGS)[number]
> {
  partial?: boolean;
  /** A folder. */
  scratch?: string;
}

const DESCRIPTION = `Put the reports of a split's tiles together into the report and the tables
of one run. It also adds up the reports of overlays with adjacent --bbox.

Examples:
  tetralay merge tiles --report all.json --clashes clashes.csv
  tetralay merge west.json east.json --report all.json`;

const addOutputs = (command: Command): Command =>
  command
    .optionsGroup('Output:')
    .option(...REPORT)
    .option('--out <FILE>', 'the regions, the selection or the section, as .csv', values.repeated(String))
    .option(...QUIET)
    .optionsGroup('Tables, as .csv, .json, or - for standard output:')
    .option('--clashes <FILE>', 'pairs that share space')
    .option('--gaps <FILE>', 'pairs within the clearance')
    .option('--contacts <FILE>', 'pairs that share a boundary')
    .option('--relations <FILE>', 'how the pairs that meet lie to each other')
    .option('--features <FILE>', "each feature's size and surface")
    .option('--faces <FILE>', 'roofs and walls with slope')
    .option('--passages <FILE>', 'what each 3D line runs through')
    .option('--totals <FILE>', 'the sums of --by')
    .option('--changes <FILE>', 'what is new, gone, changed or the same');

const AS_IN_OVERLAY = 'select by between and min-size min-thickness search set-aside no-set-aside group-by run-check';

const addQuestions = (command: Command): Command =>
  addOptionsOfOverlay(command.optionsGroup("Questions (default: the tiles' own):"), AS_IN_OVERLAY)
    .option('--clearance <SIZE>', "the tiles' clearance, or a smaller one", values.size)
    .option('--tolerance <SIZE>', "must be the tiles' own", values.size)
    .option('--section <Z>', "must be the tiles' own", values.number)
    .option('--compare <BEFORE,AFTER>', "must be the tiles' own", values.twoLayers);

export function describeMerge(command: Command): Command {
  command
    .summary('put the reports of tiles together, as one run would give them')
    .description(DESCRIPTION)
    .argument('<FOLDER|REPORT...>', 'the folder of a split, or JSON reports');
  return addQuestions(addOutputs(command))
    .optionsGroup('Running:')
    .option('--partial', 'write what there is if tiles are missing; exit with 1')
    .option('--scratch <FOLDER>', 'where to sort (default: beside the first output)')
    .option('--fail-on-clash', 'exit with 4 unless all pairs are accepted')
    .option(...STRICT);
}
