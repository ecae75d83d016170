/**
 * What a page needs to show a run that happens elsewhere: steps, a replica of the network, captions, and the types of
 * the driver's plain data. Nothing here loads the engine or a reader. This entry is not part of the package's promise.
 */
export type { ModelSummary, LayerSummary } from './driver/drawing/summary.ts';
export type { Surfaces } from './driver/drawing/surface-builder.ts';
export type { Start } from './driver/puzzle/board.ts';
export type { Choice, Survey } from './driver/puzzle/survey.ts';
export { Queue } from './driver/queue.ts';
export type { Counts } from './driver/replay/counts.ts';
export type { DartFacts } from './driver/replay/dart.ts';
export { explain, type Explanation, featureName, nameOf, nounOf } from './driver/replay/explain.ts';
export type { Inspection } from './driver/replay/inspect.ts';
export { type Goal, jobAt, type Level, LEVELS, type Outline, STEP_KINDS } from './driver/replay/outline.ts';
export { type Page, PAGE_STEPS, readStep } from './driver/replay/page.ts';
export type { Records } from './driver/replay/record.ts';
export type { Spot } from './driver/replay/timeline.ts';
export type { CheckAnswer, PairRow } from './driver/session/check-answer.ts';
export type { Progress, SessionEvent } from './driver/session/events.ts';
export type { Finding, FindingList } from './driver/session/findings.ts';
export type { LayerFacts, Question } from './driver/session/layer-facts.ts';
export type { LineShape, LogEntry, LogRow } from './driver/session/line-answers.ts';
export type { ChangeRow, FaceRow, Patch, SectionAnswer } from './driver/session/measure-answers.ts';
export type { SelectionMistake, TotalRow, TotalsAnswer } from './driver/session/select-answers.ts';
export { namedApart, stemOf, type WorkSource } from './driver/session/work-source.ts';
export { actAt, isTall, positionAt, secondsOfAct, type Story, timeAt } from './driver/story/story.ts';
export type { StoryFrame } from './driver/story/teller.ts';
export { formatCount, formatShare, formatSize, typeText, unitOf } from './features/display.ts';
export type { LayerSettings, Placement } from './features/feature.ts';
export { type Advice, advised } from './features/remedy.ts';
export { DEFAULT_RULES, ERROR_CODES, type ValidationOptions } from './features/validate/rules.ts';
export { capital, counted } from './features/wording.ts';
export { isReport } from './formats/is-report.ts';
export type { ProjectView } from './formats/project-schema.ts';
export { readTileMap, type TileMap } from './formats/tile-map.ts';
export { clipped, roomAround, surroundingsOf } from './formats/write/picture/surroundings.ts';
export { type Format, formatFor, FORMATS, type Subject } from './formats/write/registry.ts';
export { countUpTo, IntList } from './geometry/arrays.ts';
export { decimalOf } from './geometry/decimal.ts';
export type { ExactPoint } from './geometry/exact.ts';
export { VERTEX_KINDS, type VertexKind } from './geometry/points.ts';
export type { Fault } from './jobs/piece.ts';
export { labelOf } from './model/crs/codes.ts';
export type { Settings } from './model/settings.ts';
export { placementKept } from './model/turning.ts';
export type { CellRecord } from './network/journal.ts';
export { type Stats, TILE } from './overlay/job.ts';
export { Replica } from './overlay/replica.ts';
export { distinct, edgesOf, holds, keyOf, madeByFlip, trianglesOf } from './overlay/simplices.ts';
export type { Facts, Purpose, Simplex, Step, StepKind, VertexRecord } from './overlay/steps.ts';
export { groupPairs, type PairGroup, typeMatrix, typesOf } from './result/clashes/grouping.ts';
export { withMarks } from './result/clashes/marks.ts';
export type {
  Check,
  CheckOptions,
  Clash,
  Gap,
  GroupBy,
  KnownPair,
  Pair,
  Review,
  Sides,
} from './result/clashes/types.ts';
export { asideText, describeClash, describeGap, lengthText } from './result/clashes/wording.ts';
export type { MergedTile } from './result/report.ts';
export { quoteAttribute } from './result/selection/attribute-test.ts';
export type { CompletionChoice } from './result/selection/completion.ts';
export { quoteText } from './result/selection/scanner.ts';
export { parseSelection, quoteName, SelectionError } from './result/selection.ts';
export { isSnapNote } from './result/snap/account.ts';
export type { ChangeKind, ChangeOptions, RelationKind, Surface, SurfaceKinds } from './result/types.ts';
export type { Drape, Draped, Station, Statistic, Tin } from './terrain/types.ts';

/** For the lesson on it. It is loaded when that opens. */
export const loadHierarchyTrace = () => import('./terrain/hierarchy/trace.ts');
