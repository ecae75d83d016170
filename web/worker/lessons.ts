/** What lessons ask of the worker. A lesson's or a puzzle's input is always one job. */
import {
  type Start,
  solve,
  survey,
  describeDart,
  record,
  type Spot,
  type Simplex,
  type Session,
} from '../../src/driving.ts';
import { toWorld } from '../../src/geometry/grid.ts';
import type { Vec3 } from '../../src/geometry/vector.ts';

export const lessonHandlers = {
  records: ({ jobs }: Session) => record(jobs[0]),
  async phases(session: Session, expression: string, points: Vec3[]) {
    const inWorld = points.map((point) => toWorld(session.model.grid, point));
    return (await import('./phases.ts')).phasesOf(await session.result(), expression, inWorld);
  },
  survey: ({ jobs }: Session, start: Start, moves: Simplex[]) => survey(jobs[0], start, moves),
  solve: ({ jobs }: Session, start: Start, moves: Simplex[]) => solve(jobs[0], start, moves),
  dart: ({ timeline }: Session, spot: Spot, vertices: Simplex) => describeDart(timeline.runAt(spot).network, vertices),
};
