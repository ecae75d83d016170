/** The commands and their options. What a command does is loaded only when it runs, so that starting is quick. */
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { loadWebIfcWith, type WebIfcModule } from '../formats/ifc/web-ifc.ts';
import { addLayerOptions } from './layer-options.ts';
import { describeMerge } from './merge-options.ts';
import { describeOverlay } from './overlay-options.ts';
import { QUIET, REPORT } from './shared-options.ts';
import { describeSplit } from './split-options.ts';
import { resetProgress } from './terminal.ts';
import { describeDrape, describeTin } from './terrain-options.ts';
import * as values from './values.ts';

loadWebIfcWith(() => createRequire(import.meta.url)('web-ifc') as WebIfcModule);

const EXIT_HELP = `
Exit status: 0 done, 1 invalid features (validate, --strict), 2 unusable input
or arguments, 3 a fault in Tetralay, 4 clashes (--fail-on-clash).`;

function describeValidate(command: Command): Command {
  command
    .description('check features against ISO 19107, without repair')
    .argument('<FILE...>', 'a layer each, or a saved project')
    .option(...REPORT)
    .option(...QUIET)
    .optionsGroup('Rules:')
    .option('--snap-tolerance <SIZE>', 'points closer than this are one point (default: 0.001)', values.size)
    .option(
      '--planarity-distance <SIZE>',
      "how far a point may be from its polygon's plane (default: 0.01)",
      values.size,
    )
    .option(
      '--planarity-normals <DEGREES>',
      "how far a polygon's triangles may lean from each other (default: 20)",
      values.angle,
    )
    .option('--ignore <CODE,...>', 'errors that do not count, such as 204', values.errorCodes);
  return addLayerOptions(command);
}

function describeView(command: Command): Command {
  command
    .description('serve the viewer on this computer, with these files loaded')
    .argument('[FILE...]', 'a layer each, or a saved project')
    .option('--port <N>', 'the port (default: 4004, or any free one if that is taken)', values.wholeNumber(0, 65535));
  return addLayerOptions(command);
}

export function createProgram(onStatus: (status: number) => void): Command {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const program = new Command('tetralay')
    .description('Exact overlay of 3D and 2D features: what overlaps or touches what, and by how much.')
    .version(version)
    .addHelpText('afterAll', EXIT_HELP)
    .exitOverride()
    .hook('preAction', resetProgress)
    .hook('postAction', resetProgress);
  const running =
    <Flags>(load: () => Promise<(files: string[], flags: Flags) => Promise<number>>) =>
    async (files: string[], flags: Flags) =>
      onStatus(await (await load())(files, flags));

  describeOverlay(program.command('overlay')).action(running(async () => (await import('./overlay.ts')).overlay));
  describeValidate(program.command('validate')).action(running(async () => (await import('./validate.ts')).validate));
  const drape = running(async () => (await import('./drape.ts')).drape);
  describeDrape(program.command('drape')).action((terrain, files, flags) => drape([terrain, ...files], flags));
  describeTin(program.command('tin')).action(running(async () => (await import('./tin.ts')).tin));
  describeSplit(program.command('split')).action(running(async () => (await import('./split.ts')).split));
  describeMerge(program.command('merge')).action(running(async () => (await import('./merge.ts')).merge));
  describeView(program.command('view')).action(running(async () => (await import('./view.ts')).view));
  return program;
}
