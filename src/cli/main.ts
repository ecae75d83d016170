#!/usr/bin/env node
/** The `tetralay` command: runs the program and turns whatever ends it into an exit status. */
import { InputError } from '../features/input-error.ts';
import { isOutOfMemory } from '../features/memory.ts';
import { collectSooner, isLargeInput, needsSupervision, outOfMemoryIn, supervise } from './supervise.ts';
import { EXIT, tell } from './terminal.ts';

function exitStatusOf(error: unknown): number {
  if (isOutOfMemory(error)) return exitStatusOf(outOfMemoryIn());
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT.unusable;
  }
  tell(`error: Tetralay failed through a fault of its own. Please report this, with the command and its files.`);
  tell(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return EXIT.fault;
}

/** The program is loaded only here, so that a process which merely supervises starts quickly. */
async function run(): Promise<void> {
  if (isLargeInput(process.argv.slice(3))) collectSooner();
  const [{ CommanderError }, { createProgram }] = await Promise.all([import('commander'), import('./program.ts')]);
  const { isOrphaned } = await import('./files.ts');
  setInterval(() => isOrphaned() && process.exit(EXIT.unusable), 1000).unref();
  try {
    await createProgram((status) => (process.exitCode = status)).parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.unusable;
  }
}

// A reader that stops early, as `head` does, is no failure, and the files that were asked for are still written.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
  tell(`error: standard output cannot be written (${error.code})`);
  process.once('exit', () => (process.exitCode ||= EXIT.unusable));
});

try {
  if (needsSupervision(process.argv.slice(2))) process.exitCode = await supervise();
  else await run();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
