/** What the analyst's panels ask of the worker. */
import { type Subject, writeResult } from '../../src/formats/write/registry.ts';
import type { Session } from '../worker/session.ts';

export const analystHandlers = {
  write: async (session: Session, subject: Subject, name: string) => writeResult(await session.result(), subject, name),
};
