import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSelection, quoteName, SelectionError } from '../../src/result/selection.ts';

/** A feature `name/1` in each layer. */
const namesOf = (layers) => ({
  layers: layers.map((name) => ({ name })),
  features: layers.map((name, layer) => ({ key: `${name}/1`, layer })),
});

/** The sets of features that the expression holds for, as bit masks. */
function truthOf(expression, layers = ['a', 'b', 'c']) {
  const holds = parseSelection(expression, namesOf(layers));
  const masks = Array.from({ length: 2 ** layers.length - 1 }, (_, i) => i + 1);
  return masks.filter((mask) => holds([...layers.keys()].filter((feature) => mask & (1 << feature))));
}

function errorOf(expression, names = namesOf(['houses', 'tunnel', 'old-town'])) {
  try {
    parseSelection(expression, names);
  } catch (error) {
    if (error instanceof SelectionError) return error;
    throw error;
  }
  return undefined;
}

test.each([
  ['a&b', [3, 7]],
  ['a | b & c', [1, 3, 5, 6, 7]],
  ['a-b-c', [1]],
  ['a - b & c', [5]],
  ['a ^ b ^ c', [1, 2, 4, 7]],
  ['(a^b)-c', [1, 2]],
  ['* - "a/1" - \'b\'', [4]],
  ['atleast(2)', [3, 5, 6, 7]],
  ['atleast( 2 , a, "c/1" ) - b', [5]],
])('%s', (expression, masks) => expect(truthOf(expression)).toEqual(masks));

test('layer names may hold hyphens, dots, spaces, brackets and accents', () => {
  expect(truthOf('a-b', ['a', 'b', 'a-b'])).toEqual([4, 5, 6, 7]);
  expect(truthOf('a - b', ['a', 'b', 'a-b'])).toEqual([1, 5]);
  expect(truthOf('(old town (1)-v1.2)', ['old town (1)', 'v1.2'])).toEqual([1]);
  expect(truthOf('Zürich&東京'.normalize('NFD'), ['Zürich', '東京'])).toEqual([3]);
  expect(truthOf('atleast & __proto__', ['atleast', '__proto__'])).toEqual([3]);
});

test('any name can be quoted', () =>
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (name) => {
      expect(truthOf(`(${quoteName(name)})`, [name])).toEqual([1]);
    }),
    { seed: 1 },
  ));

test.each([
  ['houses & tunel', 9, 14, 'tunnel'],
  ['old-twon | houses', 0, 8, '"old-town"'],
  ['"houses/2"', 0, 10, '"houses/1"'],
  ['houses &', 8, 8, undefined],
  ['houses tunnel', 7, 8, undefined],
  ['(houses', 7, 7, undefined],
  ['houses)', 6, 7, undefined],
  ['"houses', 0, 1, undefined],
  ['atleast(0)', 8, 9, undefined],
  ['', 0, 0, undefined],
])('the error in %j is pointed at', (expression, start, end, suggestion) => {
  expect(errorOf(expression)).toMatchObject({ start, end, suggestion });
});

test('the message shows the place', () => {
  expect(errorOf('houses & tunel').message).toBe(
    'There is no layer or feature "tunel". Did you mean tunnel?\n  houses & tunel\n           ^^^^^',
  );
});

test('any text gives a test or a pointed error', () => {
  expect(errorOf('('.repeat(100_000)).reason).toMatch(/nested/);
  expect(errorOf(Array(20_000).fill('houses').join('|'))).toBeUndefined();
  const token = fc.constantFrom('houses', 'old', 'town', 'atleast(', '2', ...'&|^-()*,"\' \\');
  fc.assert(
    fc.property(fc.array(token), (tokens) => (errorOf(tokens.join(''))?.end ?? 0) <= tokens.join('').length),
    { seed: 2, numRuns: 1000 },
  );
});
