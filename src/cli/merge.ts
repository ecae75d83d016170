/** `tetralay merge`. Nothing is written unless every tile is accounted for, or a part was asked for. */
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { InputError } from '../features/input-error.ts';
import { pulse } from '../features/pulse.ts';
import { csvText, warningsOfCsv } from '../formats/write/csv.ts';
import { jsonTableText, jsonText } from '../formats/write/json.ts';
import { inBatches, MERGED_TABLES } from '../formats/write/merged-tables.ts';
import { regionTable } from '../formats/write/tables.ts';
import { checksOf } from '../result/clashes/checks.ts';
import { checkRecords, Gathering } from '../result/merge/gathering.ts';
import type { Scratch } from '../result/merge/long-lists.ts';
import { Merged } from '../result/merge/merged.ts';
import { isOfMerging, mergePlainReports, type NamedReport } from '../result/merge/plain-reports.ts';
import { questionsOfMerge } from '../result/merge/questions.ts';
import { isConfusing, problemsInWords, Roll } from '../result/merge/roll.ts';
import { readReport } from '../result/read-report.ts';
import { type LongReport, type Report, SIZE_NAMES } from '../result/report.ts';
import type { TileQuestions, TileReport } from '../result/tile/records.ts';
import { checkOutputs, isStream, readInput, STANDARD_OUTPUT } from './files.ts';
import { type LongOutput, scratchIn, type Sources, sourcesOf, writeLongOutputs } from './merge-files.ts';
import { type MergeFlags, QUESTION_FLAGS } from './merge-options.ts';
import { exitStatusOf, isLacking, warningsOfFeatures } from './outcome.ts';
import { TABLE_FLAGS } from './overlay-flags.ts';
import { doubtsOfRequests, formatOf, type Request, requestsOf } from './requests.ts';
import { summaryOfMerged, summaryOfReport } from './summary.ts';
import { counted, EXIT, print, showProgress, tell, warn } from './terminal.ts';

const isOfTile = (report: Report | InputError): report is TileReport => 'tile' in report;

const progressFor = ({ quiet }: MergeFlags) => (quiet ? () => undefined : (text: string) => showProgress(text));

/** Shapes would need the geometry of every tile. */
function checkFormats(requests: Request[], dimension?: 2 | 3): void {
  for (const request of requests) {
    const { label } = formatOf(request, dimension);
    if (label === 'CSV' || label === 'JSON') continue;
    const cause = `reports have no shapes, so they cannot be merged into ${label}`;
    throw InputError.at(
      request.name,
      undefined,
      `${cause}. Ask for a table, or for this file from each tile's overlay`,
    );
  }
}

/** A report that was named, or why it cannot be read. */
type Read = Sources['reports'][number] & { report: Report | InputError };

/** The refusal is given in place of the answer. */
function orRefusal<Answer>(work: () => Answer): Answer | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** The first report that can be read says what they all must be. Each is read only once, since it may come from a pipe. */
function readerOf({ list, reports }: Sources): { areOfTiles: boolean; all: Iterable<Read> } {
  const read = (at: number): Read => {
    const { path } = reports[at];
    return { ...reports[at], report: orRefusal(() => readReport(path, readInput(path))) };
  };
  const ahead: Read[] = [];
  for (const at of reports.keys()) {
    ahead.push(read(at));
    if (!(ahead[at].report instanceof InputError)) break;
  }
  function* all(): Generator<Read> {
    for (const at of reports.keys()) yield ahead.shift() ?? read(at);
  }
  return { areOfTiles: list !== undefined || ahead.some(({ report }) => isOfTile(report)), all: all() };
}

async function mergePlain(
  { reports }: Sources,
  all: Iterable<Read>,
  flags: MergeFlags,
  scratch: Scratch,
): Promise<number> {
  const { report: name, quiet } = flags;
  const other = [...TABLE_FLAGS, ...QUESTION_FLAGS, 'out', 'partial', 'failOnClash', 'strict'] as const;
  const flag = other.find((one) => flags[one] !== undefined)?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  function* read(): Generator<NamedReport> {
    for (const { path, report } of all) {
      if (report instanceof InputError) throw report;
      if (isOfTile(report))
        throw InputError.at(path, undefined, `it is the report of a split's tile, and ${reports[0].path} is not`);
      if (flag)
        throw new InputError(`--${flag} needs the tiles of tetralay split. Reports of --bbox runs give only --report.`);
      yield { name: path, report };
    }
  }
  const report = mergePlainReports(read(), scratch);
  if (name !== undefined) {
    const text = /\.csv$/i.test(name) ? csvText(regionsOf(report)) : jsonText(report);
    await writeLongOutputs([{ name, text }], () => undefined);
  }
  warn(report.warnings.filter(isOfMerging));
  if (!quiet && name !== STANDARD_OUTPUT) print(summaryOfReport(report));
  if (!report.faults) return EXIT.done;
  tell(`error: the reports hold ${counted(report.faults.length, 'fault')}, so some regions are missing from the sum`);
  return EXIT.fault;
}

function regionsOf({ dimension, regions }: LongReport) {
  const numbered = {
    *[Symbol.iterator]() {
      let index = 0;
      for (const { features, [SIZE_NAMES[dimension].region]: size = 0 } of regions)
        yield { index: index++, features, size };
    },
  };
  return inBatches(numbered, (batch) =>
    regionTable(
      dimension,
      batch.map(({ index, ...region }) => [index, region]),
    ),
  );
}

/** Refuses what cannot be answered or written, as soon as the first tile says what it was asked. */
function questionsFor({ frame, head }: Gathering, flags: MergeFlags): TileQuestions {
  const { runCheck: checks, ...asked } = Object.fromEntries(
    QUESTION_FLAGS.map((name) => [name, flags[name]]),
  ) as MergeFlags;
  const questions = questionsOfMerge(frame, head.questions, { ...asked, checks });
  const again = 'Give that to split, or to the overlay of every tile.';
  if (flags.gaps !== undefined && checksOf(questions).every(({ clearance }) => clearance === undefined))
    throw new InputError(`--gaps needs tiles that were run with --clearance. ${again}`);
  if (flags.changes !== undefined && !questions.compare)
    throw new InputError(`--changes needs tiles that were run with --compare. ${again}`);
  if (flags.totals !== undefined && !questions.by?.length)
    throw new InputError('--totals needs --by, the attribute to sum by.');
  checkFormats(requestsOf(flags, questions.section !== undefined), frame.dimension);
  return questions;
}

function gather({ list, reports }: Sources, all: Iterable<Read>, flags: MergeFlags, scratch: Scratch) {
  const roll = new Roll(list);
  const stage = `Reading ${counted(reports.length, 'report')}`;
  let found: { gathering: Gathering; questions: TileQuestions } | undefined;
  progressFor(flags)(stage);
  let done = 0;
  for (const { path, index, report } of all) {
    pulse(stage, done++ / reports.length);
    // An earlier merge may have left its report among those of the tiles.
    if ('tiles' in report && index === undefined) {
      warn([`${path} is a merged report, and is passed over`]);
      continue;
    }
    if (!isOfTile(report)) {
      const notOfTile = InputError.at(path, undefined, "it is not the report of a split's tile");
      roll.noteUnreadable(path, report instanceof InputError ? report : notOfTile, index);
      continue;
    }
    const numbers = orRefusal(() => checkRecords(path, report));
    if (numbers instanceof InputError) {
      roll.noteUnreadable(path, numbers, index);
      continue;
    }
    if (!roll.admits(path, report, index)) continue;
    if (!found) {
      const gathering = new Gathering(report, scratch, { faces: !!flags.faces, relations: !!flags.relations });
      found = { gathering, questions: questionsFor(gathering, flags) };
    }
    // Once it is certain that nothing will be written, the rest are read only to be named.
    if (roll.problems.length === 0 || flags.partial) found.gathering.add(report, numbers);
  }
  roll.noteMissing();
  return { roll, found };
}

function outputsOf(
  merged: Merged,
  report: LongReport,
  requests: Request[],
): { outputs: LongOutput[]; warnings: string[] } {
  const warnings: string[] = [];
  const outputs = requests.map((request): LongOutput => {
    const { subject, name } = request;
    const isCsv = formatOf(request, report.dimension).label === 'CSV';
    if (subject === 'report' && !isCsv) return { name, text: jsonText(report) };
    const which = (subject === 'report' ? 'regions' : subject) as keyof typeof MERGED_TABLES;
    const table = MERGED_TABLES[which](merged);
    if (isCsv) warnings.push(...warningsOfCsv(name, which, table));
    return { name, text: isCsv ? csvText(table) : jsonTableText(which, { ...table, partial: report.partial }) };
  });
  return { outputs, warnings };
}

async function mergeTiles(sources: Sources, all: Iterable<Read>, flags: MergeFlags, scratch: Scratch): Promise<number> {
  const { roll, found } = gather(sources, all, flags, scratch);
  const { problems, tiles } = roll;
  const lacking = problemsInWords(problems, tiles.length);
  const hasFaults = problems.some(({ kind }) => kind === 'failed');
  const canGivePart = found !== undefined && !problems.some(isConfusing);
  if (!found || (problems.length > 0 && !(flags.partial && canGivePart))) {
    for (const line of lacking) tell(`error: ${line}`);
    tell(`Nothing was written.${canGivePart ? ' Run those tiles, or use --partial for what the others have.' : ''}`);
    return problems.length > 0 && problems.every(({ kind }) => kind === 'failed') ? EXIT.fault : EXIT.unusable;
  }

  const progress = progressFor(flags);
  progress('Putting the tiles together');
  const merged = new Merged(found.gathering, found.questions, tiles);
  const report = merged.report(lacking.map((line) => `This is only a part of the whole: ${line}`));
  const requests = requestsOf(flags, merged.questions.section !== undefined);
  const { outputs, warnings } = outputsOf(merged, report, requests);
  warn(merged.frame.warnings);
  warn(warningsOfFeatures(report.features));
  warn([
    ...merged.warnings.slice(new Set(merged.frame.warnings).size),
    ...doubtsOfRequests(requests, merged.questions),
  ]);
  await writeLongOutputs(outputs, (name) => progress(`Writing ${name}`));
  warn(warnings);
  const written = requests.map(({ name }) => name);
  if (!flags.quiet && !written.includes(STANDARD_OUTPUT)) print(summaryOfMerged(merged, report, flags, written));

  for (const line of lacking) tell(`error: this is only a part of the whole: ${line}`);
  if (problems.length > 0) return hasFaults ? EXIT.fault : EXIT.invalid;
  const lacksFeatures = () => {
    for (const { entry, layer } of merged.features.all) if (isLacking(merged.frame, { ...entry, layer })) return true;
    return false;
  };
  return exitStatusOf({ lacksFeatures, hasEmptySide: () => merged.hasEmptySide, checks: () => merged.checks }, flags);
}

export async function merge(paths: string[], flags: MergeFlags): Promise<number> {
  const sources = sourcesOf(paths);
  const requests = requestsOf(flags, true);
  const outputs = requests.map(({ name }) => name);
  checkOutputs(outputs, sources.kept);
  const { areOfTiles, all } = readerOf(sources);
  if (areOfTiles) checkFormats(requests);
  const file = outputs.find((name) => name !== STANDARD_OUTPUT && !isStream(name));
  const scratch = scratchIn(flags.scratch ?? (file === undefined ? tmpdir() : dirname(file)));
  try {
    return await (areOfTiles ? mergeTiles : mergePlain)(sources, all, flags, scratch);
  } finally {
    scratch.close();
  }
}
