/** Writing the result. */
import type { WriteOptions } from '../../../src/formats/write/output.ts';
import { type Format, type Subject, writeResult } from '../../../src/formats/write/registry.ts';
import type { Session } from '../../worker/session.ts';

export const exportHandlers = {
  /** Whether the overlay was run as a format needs it. */
  suits: ({ jobs, settings }: Session, { whole, keepCells }: Format['needs']) =>
    jobs.every((job) => (!whole || settings.whole || !job.tile) && (!keepCells || job.keepCells)),

  write: async (session: Session, subject: Subject, name: string, options: WriteOptions) =>
    writeResult(await session.result(), subject, name, options),
};
