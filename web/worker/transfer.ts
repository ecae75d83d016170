/** Sending typed arrays without copying them. */

const given = new WeakSet<object>();

/** Marks a handler's result as given away: its typed arrays, one or two levels down, are moved to the page. */
export function giveAway<T extends object>(value: T): T {
  given.add(value);
  return value;
}

function buffersIn(value: unknown, depth: number): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (depth === 0 || typeof value !== 'object' || value === null || Array.isArray(value)) return [];
  return Object.values(value).flatMap((member) => buffersIn(member, depth - 1));
}

export const transferablesOf = (value: unknown): ArrayBuffer[] =>
  given.has(value as object) ? [...new Set(buffersIn(value, 2))] : [];
