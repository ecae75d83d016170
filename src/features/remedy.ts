/**
 * Messages that the user can act on. The core says what is wrong and ends with a code; how to mend it depends on where
 * the user is, so the command and the viewer each keep a table of advice for the codes.
 * Invariant: the code is part of the text, so it survives wherever a message goes: a worker, a report, a merge.
 */
import { check, TEXT } from './expect.ts';

/** Programs rely on these: add freely, and never rename. docs/library.md lists them. */
export const MESSAGE_CODES = [
  'needs-height',
  'needs-ground',
  'raster-simplified',
  'lines-left-out',
  'needs-bbox',
  'needs-system',
  'swapped-axes',
  'axes-exchanged',
  'no-datum-shift',
  'needs-move',
  'needs-encoding',
  'needs-columns',
  'needs-decimal',
  'needs-memory',
  'heights-from-levels',
  'starts-at-min-height',
  'choose-types',
  'needs-level',
  'tubes-meshed',
  'heights-dropped',
  'needs-value',
  'needs-clip',
  'needs-threshold',
  'only-clips',
] as const;

export type MessageCode = (typeof MESSAGE_CODES)[number];

/** A sentence for every code. `layer` is the layer that the message named with its code, if it named one. */
export type Advice = Partial<Record<MessageCode, (layer?: string) => string>>;

const ENDING = new RegExp(` \\[(${MESSAGE_CODES.join('|')})(?:: (.*))?\\]$`, 'gm');

/** A warning, an issue's message or an error's cause, ending in `[code]` or `[code: layer]`. */
export const coded = (code: MessageCode, text: string, layer?: string): string =>
  `${text} [${code}${layer === undefined ? '' : `: ${layer.replace(/\s/g, ' ')}`}]`;

/**
 * The code that a warning, an issue's message or an error's message ends in, if it has a remedy.
 *
 * @example
 * const isCoarse = result.warnings.some((warning) => codeOf(warning) === 'raster-simplified');
 */
export function codeOf(message: string): MessageCode | undefined {
  check('message', message, TEXT);
  return [...message.matchAll(ENDING)].at(-1)?.[1] as MessageCode | undefined;
}

/** The text with advice in place of each code. It may hold several messages, one to a line. */
export const advised = (text: string, advice: Advice): string =>
  text.replace(ENDING, (_ending, code: MessageCode, layer: string | undefined, at: number) => {
    const stop = /[.?!]/.test(text[at - 1]) ? '' : '.';
    return `${stop} ${advice[code]?.(layer) ?? ''}`.trimEnd();
  });
