/**
 * `tetralay split`. It does all that one overlay does before its first network, with the features on the disk:
 *
 *     read ─▶ arrange ─▶ choose the grid ─▶ repair ─▶ choose rectangles ─▶ sort into tiles ─▶ write
 */
import { createHash } from 'node:crypto';
import type { Model } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import { describePulse, listenToPulse, pulse } from '../features/pulse.ts';
import { type Tile, TILE_LIST, type TileList, type TileSet } from '../features/tile.ts';
import { TILE_EXTENSION } from '../formats/project-version.ts';
import { type Project, writeProject } from '../formats/project.ts';
import { writeTileFile } from '../formats/tile/tile-file.ts';
import { boxOf, isEmptyBox, type Rectangle } from '../geometry/box.ts';
import { inUnits } from '../geometry/grid.ts';
import { chooseFrame } from '../model/frame.ts';
import { checksOf } from '../result/clashes/checks.ts';
import { doubtsOfQuestions } from '../result/doubts.ts';
import { openInputs } from './inputs.ts';
import type { OverlayFlags } from './overlay-flags.ts';
import { checkFlags, questionsOf, settingsOf } from './questions.ts';
import { Arranger } from './split/arranging.ts';
import { FEATURE_WEIGHT } from './split/batches.ts';
import { commandsFor } from './split/commands.ts';
import { TileFolder, tileNameOf } from './split/folder.ts';
import { GroupingCheck } from './split/groupings.ts';
import { Intake, openLater } from './split/intake.ts';
import { headOf, prepareAll, type PreparedInput } from './split/preparing.ts';
import { Router } from './split/routing.ts';
import { Spills } from './split/spill.ts';
import { balanced, inWorld, squares } from './split/tiling.ts';
import { counted, EXIT, print, showProgress, tell, warn } from './terminal.ts';

interface SplitFlags extends Omit<OverlayFlags, 'out'> {
  out: string;
  tile?: number;
  count?: number;
  margin?: number;
}

/** By dimension, in points: some thousands of buildings, which take a few seconds and a few hundred megabytes. */
const WORK_IN_TILE = { 2: 200_000, 3: 100_000 };
/** In the input's units. */
const USUAL_MARGIN = 1;
/** Beside the margin, for what rounding adds to a distance. */
const SPARE_STEPS = 4;

/** What every tile is asked, and how far that looks. A question that cannot be answered is refused here. */
function questionsFor(project: Project, flags: OverlayFlags, head: PreparedInput['head']) {
  const tile = { name: '', margin: Infinity } as Tile;
  const model: Model = { ...head, features: [], box: boxOf([]), tile };
  const options = questionsOf(project, flags, model);
  doubtsOfQuestions(model, options);
  const { bbox, ...settings } = settingsOf(project, flags);
  if (bbox) warn(["the project's rectangle is not used: the tiles cover all of its layers"]);
  const clearances = checksOf(options).map(({ clearance }) => clearance);
  const reaches = [...clearances, options.tolerance, options.compare?.threshold].map((reach) => reach ?? 0);
  return {
    asked: { settings: { ...settings, compare: options.compare }, selection: options.select, review: project.review },
    reach: Math.max(...reaches),
  };
}

function tilingFor(input: PreparedInput, flags: SplitFlags, reach: number) {
  const { grid, dimension } = input.head;
  const box = isEmptyBox(input.box) ? boxOf([0, 0, 0]) : input.box;
  // Skipped features are shared among the tiles too, and each is listed in a report.
  const work = input.work.total + FEATURE_WEIGHT * input.skipped;
  const count = flags.count ?? Math.max(1, Math.round(work / WORK_IN_TILE[dimension]));
  // A model in kilometres, or of a small thing, would have all of itself in every margin.
  const side = inUnits(grid, Math.max(box.max[0] - box.min[0], box.max[1] - box.min[1])) / Math.sqrt(count);
  const isTiny = flags.tile === undefined && count > 1 && side < 2 * USUAL_MARGIN;
  const usual = isTiny ? Number((side / 10).toPrecision(1)) : USUAL_MARGIN;
  return {
    tiling: flags.tile === undefined ? balanced(grid, box, input.work, count) : squares(grid, box, flags.tile),
    margin: Math.max(flags.margin ?? usual, reach, input.precision ?? 0),
  };
}

function warnOfInput({ head, examples, skipped, repaired }: PreparedInput): void {
  warn(head.warnings);
  warn(examples.map(({ key, issues }) => `${key} was skipped: ${issues.map(({ message }) => message).join(' ')}`));
  if (skipped > examples.length) tell(`warning: and ${skipped - examples.length} more`);
  if (repaired > 0) warn([`${counted(repaired, 'feature was', 'features were')} repaired; the report says how`]);
}

async function writeTiles(paths: string[], flags: SplitFlags, folder: TileFolder, spills: Spills): Promise<TileList> {
  const asking = { ...flags, out: undefined };
  const project = await openInputs(paths, asking, undefined, openLater);
  const read = spills.create();
  const arranged = await new Arranger(await new Intake(read, folder.path).read(project.sources), read).arrange();
  const frame = chooseFrame(arranged.arrangement.layers, { grid: flags.grid ?? project.settings.grid });
  const { asked, reach } = questionsFor(project, asking, headOf(arranged, frame));

  const [hash, prepared] = [createHash('sha256'), spills.create()];
  const groupings = new GroupingCheck(headOf(arranged, frame), asked.settings.by);
  // Each batch would tell how far it is itself.
  listenToPulse();
  const input = prepareAll(arranged, frame, prepared, hash, (features, share) => {
    groupings.see(features);
    if (!flags.quiet)
      showProgress(describePulse({ doing: 'Checking and repairing features', share, seconds: 0 }), false);
  });
  if (!flags.quiet) showProgress('Sorting features into tiles');
  read.close();
  groupings.finish();
  warnOfInput(input);

  const { head, precision } = input;
  const { grid, dimension, crs } = head;
  const { tiling, margin } = tilingFor(input, flags, reach);
  const router = new Router(input, tiling, Math.ceil(margin / grid.step) + SPARE_STEPS, spills.create());
  router.route(prepared);
  prepared.close();
  warn(
    router.copied.map(
      ({ key, points, copies }) => `${key} cannot be cut, so ${copies} tiles have all its ${points} points`,
    ),
  );

  const { cells } = router;
  const bboxes = cells.map((cell) => tiling.rectangleOf(cell).map((at, i) => inWorld(grid, at, i % 2)) as Rectangle);
  const set = hash
    .update(JSON.stringify([head, asked, margin, bboxes]))
    .digest('hex')
    .slice(0, 32);
  const common: TileSet = { set, count: cells.length, margin, features: input.count, dimension, grid, crs, precision };
  const list: TileList = {
    format: 'tetralay-tiles',
    version: 1,
    ...common,
    layers: head.layers.map(({ name }) => name),
    tiles: [],
  };
  folder.clearFor(set);
  for (const [index, cell] of cells.entries()) {
    pulse('Writing tiles', index / cells.length);
    const [name, bbox, records] = [tileNameOf(index, cells.length), bboxes[index], router.recordsOf(cell)];
    const tile: Tile = { ...common, name, index, bbox };
    const sources = [{ name: name + TILE_EXTENSION, data: writeTileFile({ ...head, tile }, records) }];
    folder.write(
      `${name}.tetralay`,
      await writeProject({ ...asked, settings: { ...asked.settings, bbox }, sources, tile }),
    );
    list.tiles.push({ name, bbox, features: records.length });
  }
  folder.write(TILE_LIST, Buffer.from(`${JSON.stringify(list)}\n`));
  return list;
}

function summaryOf({ features, count, margin, grid, crs, dimension, tiles }: TileList, flags: SplitFlags): string {
  const most = tiles.reduce((largest, tile) => Math.max(largest, tile.features), 0);
  const unsaved = [
    ...(flags.at ?? []).map((point) => `--at=${point.join(',')}`),
    ...(flags.regularise === false ? ['--no-regularise'] : []),
    ...(flags.runCheck ?? []).map((name) => `--run-check=${name}`),
  ];
  return [
    `${counted(features, 'feature')} in ${counted(count, 'tile')} in ${flags.out}, at most ${most} in one`,
    `${dimension}D${crs && crs.length < 40 ? `, ${crs}` : ''}, grid ${grid.step}, margin ${margin}`,
    '',
    ...commandsFor(flags.out, count, unsaved),
  ].join('\n');
}

export async function split(paths: string[], flags: SplitFlags): Promise<number> {
  checkFlags({ ...flags, out: undefined });
  if (flags.tile !== undefined && flags.count !== undefined) throw new InputError('Give either --tile or --count.');
  const folder = new TileFolder(flags.out, paths);
  const spills = new Spills(folder.path);
  if (!flags.quiet) showProgress(`Reading ${counted(paths.length, 'file')}`);
  try {
    const list = await writeTiles(paths, flags, folder, spills);
    if (folder.earlier) warn([`the tiles and reports that were there have been moved to ${folder.earlier}`]);
    if (!flags.quiet) print(summaryOf(list, flags));
    return EXIT.done;
  } finally {
    spills.close();
    folder.removeIfUnused();
  }
}
