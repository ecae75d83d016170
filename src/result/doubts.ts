/** Holds the questions against a model. It needs no result, so a wrong one is refused before the overlay runs. */
import type { Model, ModelFeature } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import { coded } from '../features/remedy.ts';
import { checkComparison } from './changes/changes.ts';
import { carriedOver, missingLayers } from './clashes/carry-over.ts';
import { checksOf } from './clashes/checks.ts';
import type { ReportOptions } from './report.ts';
import { parseSelection, SelectionParser } from './selection.ts';
import { doubtsAbout } from './selection/doubts.ts';
import { checkGroupings } from './totals.ts';

/** A feature beside the overlay's rectangle has not been examined. It has faces, and is taken to be usable. */
const isUsable = ({ body, outside }: ModelFeature): boolean => body !== undefined || outside === true;
const hasFaces = ({ body }: ModelFeature): boolean => body?.faces.length !== 0;

function usableOn(side: string, model: Model): ModelFeature[] {
  const holds = parseSelection(side, model);
  return model.features.filter((own, feature) => isUsable(own) && holds([feature]));
}

/** A side without solids gives no clashes, which would look like a model that is in order. */
function doubtsOfSide(side: string | undefined, clearance: number | undefined, model: Model): string[] {
  if (side === undefined) return [];
  const usable = usableOn(side, model);
  const doubts = doubtsAbout(side, model);
  if (usable.length === 0 && doubts.length === 0)
    return [`No usable feature is on the side ${side}, so it has no pairs.`];
  if (usable.length === 0 || clearance !== undefined || usable.some(hasFaces)) return doubts;
  return [
    ...doubts,
    `The side ${side} has only lines and points, which never clash. A clearance of 0 finds what they meet.`,
  ];
}

export const checksIn = (model: Model, options: ReportOptions) =>
  checksOf({ ...options, review: options.review && carriedOver(options.review, model) });

/** Whether some check has a side with nothing on it, and so passes whatever the model is like. A tile cannot tell. */
export const hasEmptySide = (model: Model, options: ReportOptions): boolean =>
  !model.tile &&
  checksIn(model, options).some(({ between, and }) =>
    [between, and].some((side) => side !== undefined && usableOn(side, model).length === 0),
  );

function doubtsOfSelection(select: string, model: Model): string[] {
  const parser = new SelectionParser(select, model);
  parser.whole();
  const isThin = (name: string) => {
    const usable = model.features.filter((feature) => isUsable(feature) && model.layers[feature.layer].name === name);
    return model.dimension === 3 && usable.length > 0 && !usable.some(hasFaces);
  };
  const thin = parser.named.map(({ name }) => name).filter(isThin);
  return [
    ...doubtsAbout(select, model),
    ...thin.map((name) => `${name} has only lines and points, which have no volume to select. See their passages.`),
  ];
}

/** A cable that passes over a pipe touches it in plan. */
const doubtsOfGaps = ({ layers }: Model): string[] =>
  layers
    .filter(({ droppedHeights }) => droppedHeights)
    .map(({ name, file }) =>
      coded('heights-dropped', `${file}: there are no solids, so gaps are measured in plan, without its heights`, name),
    );

/** Warnings of questions that are probably not meant. Throws an `InputError` for one that cannot be answered. */
export function doubtsOfQuestions(model: Model, options: ReportOptions): string[] {
  const { select, by = [], section, compare, review } = options;
  checkGroupings(model, by);
  if (compare) checkComparison(model, compare);
  if (section !== undefined && model.dimension === 2)
    throw new InputError('A 2D overlay has no heights, so it has no section.');
  const checks = checksIn(model, options);
  const ofChecks = checks.flatMap(({ name, between, and, clearance }) => {
    try {
      return [between, and].flatMap((side) => doubtsOfSide(side, clearance, model));
    } catch (error) {
      if (name !== undefined && error instanceof InputError) error.message = `In the check "${name}": ${error.message}`;
      throw error;
    }
  });
  const ofGaps = checks.some(({ clearance }) => clearance !== undefined) ? doubtsOfGaps(model) : [];
  const ofReview = (review ? missingLayers(review, model) : []).map(
    (name) => `The earlier version had the layer ${name}, and this one has not, so its pairs were not looked for.`,
  );
  const ofSelection = select === undefined ? [] : doubtsOfSelection(select, model);
  // What one tile lacks, others may have. Merging holds the questions against the whole.
  if (model.tile) return ofReview;
  return [...new Set([...ofSelection, ...ofChecks, ...ofGaps, ...ofReview])];
}
