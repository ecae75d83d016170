/** `tetralay overlay`. Everything that can be refused is refused before the overlay starts. */
import { availableParallelism, tmpdir } from 'node:os';
import type { Driver } from '../driver/driver.ts';
import { InputError } from '../features/input-error.ts';
import { pulse } from '../features/pulse.ts';
import type { Project } from '../formats/project.ts';
import type { WriteOptions } from '../formats/write/output.ts';
import type { Settings } from '../model/settings.ts';
import { withMarks } from '../result/clashes/marks.ts';
import { doubtsOfQuestions, hasEmptySide } from '../result/doubts.ts';
import { warningsOfAnswers } from '../result/make-report.ts';
import { type Result, subdivisionOf } from '../result/result.ts';
import { checkMargin } from '../result/tile/questions.ts';
import type { Review } from '../result/types.ts';
import { withCommand } from './advice.ts';
import { checkOutputs, STANDARD_OUTPUT, writeOutputs, writeUnasked } from './files.ts';
import { openInputs, projectFile } from './inputs.ts';
import { isTurned, readEarlierVersion, renamedFor, withPlacesKept } from './new-version.ts';
import { exitStatusOf, isLacking, warningsOfFeatures } from './outcome.ts';
import type { OverlayFlags } from './overlay-flags.ts';
import { driverFor } from './prepare-driver.ts';
import { checkFlags, flagsToSave, questionsOf, settingsOf } from './questions.ts';
import { doubtsOfRequests, formatOf, pathsOf, requestsOf } from './requests.ts';
import { spawn } from './spawn.ts';
import { summaryOf } from './summary.ts';
import { counted, EXIT, print, showProgress, tell, warn } from './terminal.ts';

const MOST_WORKERS = 8;

async function run(driver: Driver, { workers, quiet }: OverlayFlags): Promise<Result> {
  const stage = `Overlaying ${counted(driver.model.features.length, 'feature')}`;
  const onTick = () => pulse(stage, driver.share, driver.secondsLeft);
  if (driver.hasSeams) {
    warn([
      'a group of features is too large for one network, so what is written has seams where it was cut into tiles',
    ]);
  }
  if (!quiet) showProgress(stage);
  const cores = availableParallelism();
  workers ??= Math.min(cores, MOST_WORKERS);
  await driver.run({ workers, cores, spawn, onTick: quiet ? undefined : onTick });
  if (!quiet) showProgress('Working out the answers');
  return driver.result();
}

function tellOfFaults({ faults }: Result): void {
  for (const { features, message, reproduction } of faults) {
    const others = features.length > 1 ? ` and ${counted(features.length - 1, 'feature')} around it` : '';
    tell(`error: the overlay failed on ${features[0]}${others}, through a fault in Tetralay: ${message}`);
    const path = writeUnasked(['.', tmpdir()], reproduction.name, withCommand(reproduction));
    tell(`The other features' results stand.${path ? ` Please report this, with the file ${path}.` : ''}`);
  }
}

/** A project that was saved without its clashes is overlaid to find them. */
async function reviewWithBaseline(earlier: Project, flags: OverlayFlags): Promise<Review> {
  const { review, settings } = earlier;
  if (review?.baseline) return review;
  const driver = await driverFor(earlier, { grid: settings.grid, bbox: settings.bbox }, flags);
  return (await run(driver, flags)).review(questionsOf(earlier, {}, driver.model));
}

/** From the files to a driver that is ready to run, with what it will be asked and what is to be written. */
async function prepare(paths: string[], flags: OverlayFlags) {
  const earlier = flags.review === undefined ? undefined : await readEarlierVersion(flags.review);
  const { paths: inputs, projectPath, ...opened } = await openInputs(paths, flags, earlier);
  const { grid, bbox, section } = settingsOf(opened, flags);
  const requests = requestsOf(flags, section !== undefined);
  const needs = requests.map((request) => formatOf(request).needs);
  const outputs = [...pathsOf(requests), ...(flags.saveProject === undefined ? [] : [flags.saveProject])];
  // A project may get a check, marks or a new version in its place, but no other output may go there.
  const updated = flags.review ?? ((flags.saveCheck ?? flags.accept) === undefined ? undefined : projectPath);
  checkOutputs(
    outputs,
    inputs.filter((path) => path !== updated),
  );
  if (updated !== undefined) checkOutputs(pathsOf(requests), [updated]);

  const wanted: Settings = Object.assign({ grid, bbox, check: flags.check }, ...needs);
  let driver = await driverFor(opened, wanted, flags);
  if (earlier && isTurned(driver.model)) {
    const kept = withPlacesKept(opened.sources, driver.model, (await driverFor(earlier, {}, flags)).model);
    if (kept) driver = await driverFor(Object.assign(opened, { sources: kept }), wanted, flags);
  }
  const { model } = driver;
  const project = earlier ? renamedFor(model, opened, await reviewWithBaseline(earlier, flags)) : opened;
  const options = questionsOf(project, flags, model);
  checkTile(driver, options);
  const doubts = [...doubtsOfQuestions(model, options), ...doubtsOfRequests(requests, options)];
  if (flags.voxel !== undefined && flags.saveProject === undefined && !outputs.some((name) => /\.vti$/i.test(name)))
    doubts.push('--voxel is not used, since nothing is written with --out FILE.vti');
  const writes = requests.map((request) => ({ name: request.name, format: formatOf(request, model.dimension) }));
  const lasting = flagsToSave(flags, !earlier && projectPath === undefined);
  const settings = { ...settingsOf(project, lasting), compare: options.compare };
  const toSave = {
    // The files' bytes are let go, unless they are to be saved.
    project: {
      ...project,
      ...(flags.saveProject === undefined && { sources: [] }),
      settings,
      selection: options.select,
    },
    options: questionsOf(project, lasting, model),
  };
  return { driver, options, doubts, writes, outputs, toSave };
}

/** The review with a mark on every pair that the checks find. */
function accepting(result: Result, options: WriteOptions, remark: string): Review {
  const rows = result.checks(options).flatMap(({ clashes, gaps }) => [...clashes.clashes, ...(gaps?.gaps ?? [])]);
  return withMarks(
    options.review,
    rows.filter(({ mark }) => !mark?.accepted),
    { accepted: true, remark },
  );
}

function statusOf(result: Result, options: WriteOptions, flags: OverlayFlags): number {
  if (result.faults.length > 0) return EXIT.fault;
  const { model } = subdivisionOf(result);
  const lacksFeatures = () => model.features.some((feature) => isLacking(model, feature));
  const checks = () => result.checks(options);
  return exitStatusOf({ lacksFeatures, hasEmptySide: () => hasEmptySide(model, options), checks }, flags);
}

/** A tile's report can be merged only if it has the tile's own rectangle, and the tile has all that its questions need. */
function checkTile({ model, settings }: Driver, options: WriteOptions): void {
  if (!model.tile) return;
  if (String(settings.bbox) !== String(model.tile.bbox))
    throw new InputError(`The tile ${model.tile.name} has its own rectangle, so it cannot go with --bbox.`);
  checkMargin(model, options);
}

export async function overlay(paths: string[], flags: OverlayFlags): Promise<number> {
  checkFlags(flags);
  const progress = flags.quiet ? () => undefined : showProgress;
  progress(`Reading ${counted(paths.length, 'file')}`);
  const { driver, options, doubts, writes, outputs, toSave } = await prepare(paths, flags);
  const save = async (review?: Review) => {
    if (flags.saveProject !== undefined)
      writeOutputs([await projectFile(flags.saveProject, { ...toSave.project, review })]);
  };
  // A project that keeps a review holds the clashes, and so waits for them. Any other is saved whatever the run does.
  const keepsReview = flags.saveProject !== undefined && (options.review ?? flags.accept) !== undefined;
  if (!keepsReview) await save();
  // Thousands of tiles would each say the same, or what holds only of themselves. Merging says it once, of the whole.
  const warnOfInput = driver.model.tile && flags.quiet ? () => undefined : warn;
  warnOfInput(driver.model.warnings);
  warnOfInput(warningsOfFeatures(driver.model.features));
  warnOfInput(doubts);

  const result = await run(driver, flags);
  tellOfFaults(result);
  warnOfInput([...result.warnings.slice(driver.model.warnings.length), ...warningsOfAnswers(result, options)]);
  if (flags.accept !== undefined) options.review = accepting(result, options, flags.accept);
  if (keepsReview) await save(result.review({ ...toSave.options, review: options.review }));
  for (const { name, format } of writes) {
    progress(`Writing ${name}`);
    const write = await format.load();
    const { files, warnings } = await write(result, name, options);
    writeOutputs(files);
    warn(warnings);
  }
  if (!flags.quiet && !outputs.includes(STANDARD_OUTPUT)) print(summaryOf(result, options, flags, outputs));
  return statusOf(result, options, flags);
}
