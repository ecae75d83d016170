/** How many features a large text file has, judged in some milliseconds from stretches spread evenly over it. */
import type { Bytes } from './input/decode.ts';

const STRETCHES = 256;
const STRETCH_BYTES = 2 ** 15;

const countOf = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/**
 * Each way of counting suits some formats, and gives nothing for the rest. An object that has parts may be drawn by
 * them, so it does not count, nor does one without geometry. A member of a GML file counts once whatever is in it.
 */
const COUNTERS: ((text: string) => number)[] = [
  (text) => countOf(text, /"type"\s*:\s*"(CityJSON)?Feature"/g) - countOf(text, /"geometry"\s*:\s*null/g),
  (text) => countOf(text, /"geometry"\s*:\s*\[\s*\{/g) - countOf(text, /"children"\s*:\s*\[\s*"/g),
  (text) => countOf(text, /<\/(\w+:)?(cityObjectMember|featureMember)>|<\/wfs:member>/g),
];

/** A number that the file is very unlikely to stay below. It is 0 for a format that cannot be judged. */
export function fewestFeaturesIn(bytes: Bytes): number {
  const stretches = Math.min(STRETCHES, Math.ceil(bytes.length / STRETCH_BYTES));
  const decoder = new TextDecoder();
  const texts = Array.from({ length: stretches }, (_, at) => {
    const [start, next] = [at, at + 1].map((one) => Math.floor((one * bytes.length) / stretches));
    return bytes.subarray(start, Math.min(start + STRETCH_BYTES, next));
  });
  const share = texts.reduce((sum, { length }) => sum + length, 0) / bytes.length;
  const counts = texts.map((text) => decoder.decode(text)).map((text) => COUNTERS.map((count) => count(text)));
  const estimates = COUNTERS.map((_, way) => {
    const sum = counts.reduce((all, one) => all + one[way], 0);
    // The variance of the sum, from how neighbouring stretches differ. The less is left unread, the less it matters.
    const variance = counts.reduce((all, one, at) => all + (one[way] - counts[Math.max(at - 1, 0)][way]) ** 2 / 2, 0);
    return (sum - 3 * Math.sqrt(variance * (1 - share))) / share;
  });
  return Math.floor(Math.max(0, ...estimates.filter(Number.isFinite)));
}
