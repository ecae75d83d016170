/** What a tile can be asked, and how its report says what it was asked. */
import type { Model } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { carriedOver } from '../clashes/carry-over.ts';
import { checksIn } from '../doubts.ts';
import type { Sides } from '../types.ts';
import type { TileQuestions } from './records.ts';

export type AskedOfTile = Omit<TileQuestions, 'regularise'> & { regularise?: boolean };

const PLAIN = [
  ...['select', 'tolerance', 'by', 'section', 'compare', 'points', 'checks', 'groupBy'],
  ...['between', 'and', 'clearance', 'minSize', 'minThickness', 'search', 'setAside'],
] as (keyof TileQuestions)[];

/** The gaps that the report and the checks ask for. */
export function gapQuestionsOf(model: Model, options: AskedOfTile): (Sides & { clearance: number })[] {
  return [options, ...checksIn(model, options)].flatMap(({ between, and, clearance }) =>
    clearance === undefined ? [] : { between, and, clearance },
  );
}

/** Refuses a question that needs features which the tile was not given. */
export function checkMargin(model: Model, options: AskedOfTile): void {
  const { margin = Infinity } = model.tile ?? {};
  const distances = gapQuestionsOf(model, options).map(({ clearance }) => ['clearance', clearance] as const);
  for (const [name, distance] of [['tolerance', options.tolerance ?? 0] as const, ...distances]) {
    if (distance <= margin) continue;
    const text = `The ${name} is ${distance}, and the tile has only what lies within ${margin} of it.`;
    throw new InputError(`${text} Split the input again with this ${name}, or with a margin as wide.`);
  }
}

/** The same for every tile that was asked the same. */
export function questionsOfTile(model: Model, options: AskedOfTile): TileQuestions {
  const review = options.review && carriedOver(options.review, model);
  const { marks: _, baseline, ...rest } = review ?? {};
  return {
    ...Object.fromEntries(PLAIN.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]]))),
    tolerance: options.tolerance || undefined,
    ...(options.compare && { compare: { ...options.compare, threshold: options.compare.threshold ?? 0 } }),
    ...(options.regularise === false && { regularise: false }),
    ...(review && { review: { ...rest, ...(baseline && { baseline: { ...baseline, pairs: [] } }) } }),
  };
}
