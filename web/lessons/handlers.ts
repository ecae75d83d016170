/** What lessons ask of the worker. A lesson's or a puzzle's input is always one job. */
import type { Simplex } from '../../src/overlay/steps.ts';
import type { Session } from '../worker/session.ts';
import type { Spot } from '../worker/timeline.ts';
import { describeDart } from './darts/describe.ts';
import type { Start } from './playground/board.ts';
import { solve, survey } from './playground/survey.ts';
import { record } from './record.ts';

export const lessonHandlers = {
  records: ({ jobs }: Session) => record(jobs[0]),
  survey: ({ jobs }: Session, start: Start, moves: Simplex[]) => survey(jobs[0], start, moves),
  solve: ({ jobs }: Session, start: Start, moves: Simplex[]) => solve(jobs[0], start, moves),
  dart: ({ timeline }: Session, spot: Spot, vertices: Simplex) => describeDart(timeline.runAt(spot).network, vertices),
};
