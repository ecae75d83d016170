/** Finds the name that a user most likely meant. */

/** Edits (insert, delete, replace, swap neighbours) from one text to the other, or `limit` if it takes more. */
function editDistance(a: string, b: string, limit: number): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    if (row.every((edits) => edits >= limit)) return limit;
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}

/** Nothing if no name is within half the text's length of it. */
export function nearestName(text: string, names: Iterable<string>): string | undefined {
  const wanted = text.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(text.length / 2) + 1);
  for (const name of names) {
    if (name.endsWith(`/${text}`)) return name;
    if (Math.abs(name.length - text.length) >= least) continue;
    const distance = editDistance(wanted, name.toLowerCase(), least);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}
