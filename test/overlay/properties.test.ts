import { expect, it } from 'vitest';
import { KINDS } from '../../fuzz/cases.ts';

it.each(Object.keys(KINDS))('overlays %s with every invariant and property holding', async (name) => {
  for (let seed = 1; seed <= 20; seed++) expect(await KINDS[name](seed), `seed ${seed}`).toBeUndefined();
});
