/**
 * Every request that the page can make. A handler takes the session and then the request's arguments; the page calls
 * it as `ask(name, ...arguments)`, with the same types.
 */
import type { Simplex } from '../../src/overlay/steps.ts';
import type { Settings } from '../../src/pipeline/settings.ts';
import { analystHandlers } from '../analyst/handlers.ts';
import { lessonHandlers } from '../lessons/handlers.ts';
import type { Goal } from '../steps/outline.ts';
import { inspect } from './inspect.ts';
import type { WorkSource } from './messages.ts';
import type { Session } from './session.ts';
import type { Spot } from './timeline.ts';
import { giveAway } from './transfer.ts';

const coreHandlers = {
  load: (session: Session, sources: WorkSource[], settings: Settings, needed: string[]) =>
    session.load(sources, settings, needed),
  resume: (session: Session) => void session.runner.start(),
  cancel: (session: Session) => session.cancel(),
  page: (session: Session, job: number, steps: number, page: number) =>
    giveAway(session.timeline.page(job, steps, page)),
  outline: (session: Session, job: number) => session.timeline.outline(job),
  find: (session: Session, from: Spot, direction: 1 | -1, goal: Goal) => session.timeline.find(from, direction, goal),
  stopSearching: (session: Session) => session.timeline.stopSearching(),
  inspect: (session: Session, { job, index }: Spot, simplex: Simplex) => inspect(session.jobs[job], index, simplex),
  cut: (session: Session, axis: number, at: number) => session.runner.regions.cut(axis, at),
  feature(session: Session, feature: number) {
    const { type, status, issues, attributes } = session.model.features[feature];
    return { type, status, issues, attributes };
  },
};

export const handlers = { ...coreHandlers, ...lessonHandlers, ...analystHandlers };

export type Handlers = typeof handlers;
