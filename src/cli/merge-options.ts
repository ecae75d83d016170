/** The options of `tetralay merge`. */
import type { Command } from 'commander';
import { QUIET, REPORT } from './shared-options.ts';

export function describeMerge(command: Command): Command {
  return command
    .description('add up the reports of overlays with adjacent --bbox rectangles')
    .argument('<REPORT...>', 'JSON reports')
    .option(...REPORT)
    .option(...QUIET);
}
