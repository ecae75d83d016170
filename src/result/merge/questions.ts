/** What merging is asked: what the tiles were, and on top of that whatever their records can answer too. */
import type { Model } from '../../features/body.ts';
import { InputError } from '../../features/input-error.ts';
import { gapQuestionsOf } from '../tile/questions.ts';
import type { TileQuestions } from '../tile/records.ts';

/** These decide what a tile measures, so they can only be repeated. */
const FIXED = { tolerance: 'tolerance', section: 'section', compare: 'comparison' } as const;

const AGAIN = 'Run them again with that question.';

/** Throws an `InputError` for a question that the tiles have not measured for. */
export function questionsOfMerge(frame: Model, ofTiles: TileQuestions, asked: TileQuestions): TileQuestions {
  const given: TileQuestions = Object.fromEntries(Object.entries(asked).filter(([, value]) => value !== undefined));
  const hasOwnSides = (given.between ?? given.and ?? given.checks) !== undefined;
  const replaced = hasOwnSides && { between: undefined, and: undefined, checks: undefined };
  if (given.compare) given.compare = { ...ofTiles.compare, ...given.compare };
  const questions = { ...ofTiles, ...replaced, ...given };

  for (const [name, what] of Object.entries(FIXED) as [keyof typeof FIXED, string][]) {
    const [own, theirs] = [questions, ofTiles].map((one) =>
      JSON.stringify(one[name] ?? (name === 'tolerance' ? 0 : undefined)),
    );
    if (own !== theirs) throw new InputError(`The tiles' ${what} is ${theirs ?? 'none'}, and not ${own}. ${AGAIN}`);
  }
  if (questions.select !== ofTiles.select && (ofTiles.section !== undefined || ofTiles.regularise === false)) {
    const what = ofTiles.section === undefined ? 'lines and points' : 'section';
    throw new InputError(`The tiles have measured the ${what} of another selection. ${AGAIN}`);
  }
  const measured = gapQuestionsOf(frame, ofTiles);
  for (const { between, and, clearance } of gapQuestionsOf(frame, questions)) {
    const hasSides = (one: (typeof measured)[number]) =>
      (one.between ?? one.and) === undefined || (one.between === between && one.and === and);
    if (measured.some((one) => hasSides(one) && one.clearance >= clearance)) continue;
    const sides = (between ?? and) === undefined ? '' : ` between ${between ?? '*'} and ${and ?? '*'}`;
    throw new InputError(`The tiles have not measured all gaps up to ${clearance}${sides}. ${AGAIN}`);
  }
  return questions;
}
