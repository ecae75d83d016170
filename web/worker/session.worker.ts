/** The worker that holds the work: answers the page's requests, and tells it of progress. */
import { InputError } from '../../src/features/input-error.ts';
import { handlers } from './handlers.ts';
import type { Reply, Request, WorkerEvent } from './messages.ts';
import { Session } from './session.ts';
import { transferablesOf } from './transfer.ts';

const send = (message: Reply | WorkerEvent, payload: unknown = message) =>
  postMessage(message, { transfer: transferablesOf(payload) });

const session = new Session(send);

addEventListener('message', async ({ data: { id, name, args } }: MessageEvent<Request>) => {
  try {
    const handler = handlers[name as keyof typeof handlers] as (session: Session, ...args: unknown[]) => unknown;
    const value = await handler(session, ...args);
    send({ type: 'reply', id, value }, value);
  } catch (error) {
    if (error instanceof DOMException && error.name === 'AbortError') return send({ type: 'failure', id });
    const cause = error instanceof Error ? error.message : String(error);
    send({ type: 'failure', id, message: error instanceof InputError ? cause : `Tetralay has a fault: ${cause}` });
  }
});
