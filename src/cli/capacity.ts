/** How much memory this process may use. Where that is unsure the figure is high, since work is refused by it. */
import { readFileSync } from 'node:fs';
import { totalmem } from 'node:os';
import { posix } from 'node:path';
import { getHeapStatistics } from 'node:v8';

export interface Capacity {
  /** For JavaScript's objects, as `--max-old-space-size` sets it. Typed arrays are not in the heap. */
  heap: number;
  /** For everything: the machine's memory, or the limit of a container or of a scheduler's job. */
  total: number;
  /** What the system may put on the disk beyond that. */
  swap: number;
}

/** The limit that V8 states includes at least this for objects that were just made. */
const YOUNG_BYTES = 48 * 2 ** 20;

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/**
 * The least limit of this process's control group and those above it. Node looks only at its own, and Slurm sets the
 * limit on the job, two levels up.
 */
export function limitOfControlGroups(read = textOf): number {
  let least = Infinity;
  for (const [, controller, own] of read('/proc/self/cgroup').matchAll(/^\d+:(|memory):(\/.*)$/gm)) {
    const name = controller ? 'memory.limit_in_bytes' : 'memory.max';
    for (let group = own, below = ''; group !== below; [below, group] = [group, posix.dirname(group)])
      least = Math.min(least, Number(read(posix.join('/sys/fs/cgroup', controller, group, name))) || Infinity);
  }
  return least;
}

export function availableMemory(): Capacity {
  const limit = getHeapStatistics().heap_size_limit;
  const total = Math.min(totalmem(), process.constrainedMemory() || Infinity, limitOfControlGroups());
  const stated = /^SwapTotal:\s*(\d+) kB/m.exec(textOf('/proc/meminfo'))?.[1];
  // Other systems add swap as it is needed. A group gets as much as its memory, if it gets any.
  const swap = stated === undefined ? total : Math.min(1024 * Number(stated), total < totalmem() ? total : Infinity);
  return { heap: limit > YOUNG_BYTES ? limit - YOUNG_BYTES : limit, total, swap };
}
