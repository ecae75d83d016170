/**
 * Makes the ids of a layer unique without holding them, exactly as `nameFeatures` does for a layer in memory.
 *
 * A feature that repeats an id, or has none and so goes by its position, _wants_ a name w, and gets the first of w, w-2,
 * w-3, … that is free. Two different w never lead to the same name. So all that matters for w is who wants it, and
 * which of those names the file gives, and that can be sorted into buckets by w.
 */
import { pulse } from '../../features/pulse.ts';
import { Buckets, type Spill } from './spill.ts';

const IDS_IN_BUCKET = 50_000;

/** The feature at this position has the id w, or has none; or some feature has the id w-n. */
const [GIVEN, UNNAMED, NUMBERED] = [0, 1, 2];
type Fact = [kind: number, wanted: string, positionOrNumber: number];

export type Renaming = [position: number, id: string];

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}

function sortIntoBuckets(batches: Iterable<string[]>, count: number, buckets: Buckets): number {
  const bucketCount = Math.ceil(count / IDS_IN_BUCKET);
  let position = 0;
  for (const ids of batches) {
    pulse('Checking ids', position / count / 2);
    const groups = new Map<number, Fact[]>();
    const note = (...fact: Fact) => {
      const key = hashOf(fact[1]) % bucketCount;
      if (!groups.get(key)?.push(fact)) groups.set(key, [fact]);
    };
    for (const id of ids) {
      note(id ? GIVEN : UNNAMED, id || String(position + 1), position++);
      const numbered = /-([1-9]\d{0,14})$/.exec(id);
      if (numbered) note(NUMBERED, id.slice(0, numbered.index), Number(numbered[1]));
    }
    for (const [key, facts] of groups) buckets.addJson(key, facts);
  }
  return bucketCount;
}

/** @param facts gives those of one bucket, in the order of their features */
function* renamingsIn(facts: () => Iterable<Fact>): Generator<[...Renaming, repeated?: string]> {
  const given = new Map<string, number>();
  const repeated = new Set<string>();
  const unnamed = new Set<string>();
  for (const [kind, name, position] of facts()) {
    if (kind === UNNAMED) unnamed.add(name);
    else if (kind === GIVEN && given.has(name)) repeated.add(name);
    else if (kind === GIVEN) given.set(name, position);
  }
  const contested = new Set([...repeated, ...[...unnamed].filter((name) => given.has(name))]);
  if (contested.size === 0) return;

  const taken = new Set<string>();
  for (const [kind, name, number] of facts())
    if (kind === NUMBERED && contested.has(name)) taken.add(`${name}-${number}`);
  const lastNumber = new Map<string, number>();
  for (const [kind, name, position] of facts()) {
    if (kind === NUMBERED || !contested.has(name) || given.get(name) === position) continue;
    let number = (lastNumber.get(name) ?? 1) + 1;
    while (taken.has(`${name}-${number}`)) number++;
    lastNumber.set(name, number);
    yield [position, `${name}-${number}`, kind === GIVEN ? name : undefined];
  }
}

/**
 * Tells `rename` of each feature that gets another id than its own, or than its position from 1 if it has none.
 * @returns the first id that is repeated
 */
export function makeUnique(
  batches: Iterable<string[]>,
  count: number,
  spill: Spill,
  rename: (...renaming: Renaming) => void,
): string | undefined {
  const buckets = new Buckets(spill);
  const bucketCount = sortIntoBuckets(batches, count, buckets);
  let first: { position: number; id?: string } = { position: Infinity };
  for (let key = 0; key < bucketCount; key++) {
    pulse('Checking ids', 0.5 + key / bucketCount / 2);
    const facts = function* () {
      for (const group of buckets.jsons<Fact[]>(key)) yield* group;
    };
    for (const [position, id, repeated] of renamingsIn(facts)) {
      rename(position, id);
      if (repeated !== undefined && position < first.position) first = { position, id: repeated };
    }
  }
  return first.id;
}
