/**
 * Boolean expressions over layers and features. An expression becomes a test on a region's features.
 * From loosest to tightest the operators are `|`, `^`, `&` and `-`, as for sets in Python.
 */
import type { Attributed } from './attributes.ts';
import { nearestName } from './nearest-name.ts';
import { AttributeParser, type WantedValue } from './selection/attribute-test.ts';
import { quoteName, Scanner, type SelectionError } from './selection/scanner.ts';

export { quoteName, SelectionError } from './selection/scanner.ts';

/** What an expression can name. */
export interface Names {
  layers: { name: string }[];
  /** One that `isPartlyKnown` has only its type and id, and passes every test that asks for more. */
  features: ({ key: string; layer: number; isPartlyKnown?: boolean } & Attributed)[];
  /** For a caller that has no attributes: the features that pass each test, as `featuresOfTests` gives them. */
  tests?: Record<string, number[]>;
  /** With either of these, the features are only some of the input's. */
  tile?: object;
  isExcerpt?: boolean;
}

/** Whether a key or an attribute that none of these features has may still be one of the input. */
export const isExcerpt = (names: Names): boolean => names.tile !== undefined || names.isExcerpt === true;

type RegionTest = (features: number[]) => boolean;
type FeatureTest = (feature: number) => boolean;

/** A test in square brackets, as it was found in an expression. */
export interface FoundTest {
  /** With the layer's name, if it has one. */
  text: string;
  /** The features that it is for, and those that pass it. */
  among: number[];
  passing: number[];
  wanted: WantedValue[];
}

const OPERATORS: [symbol: string, combine: (tests: RegionTest[]) => RegionTest][] = [
  ['|', (tests) => (features) => tests.some((test) => test(features))],
  ['^', (tests) => (features) => tests.filter((test) => test(features)).length % 2 === 1],
  ['&', (tests) => (features) => tests.every((test) => test(features))],
  ['-', (tests) => (features) => tests.every((test, index) => test(features) === (index === 0))],
];

const WORD = /[^\s|^&\-(),"']+/y;
const WORD_BEFORE_TEST = /[^\s|^&\-(),"'[]+/y;

export class SelectionParser {
  readonly tests: FoundTest[] = [];
  /** Every layer and key in the expression, with where it is written. */
  readonly named: { name: string; start: number; end: number }[] = [];
  private readonly scanner: Scanner;
  private readonly names: Names;
  private readonly takesAnyKey: boolean;
  /** By their composed form, since file systems differ in how they spell accents. */
  private readonly layers: Map<string, number>;
  private allKeys?: Map<string, number>;

  constructor(text: string, names: Names, takesAnyKey = false) {
    this.scanner = new Scanner(text);
    this.names = names;
    this.takesAnyKey = takesAnyKey;
    this.layers = new Map(names.layers.map(({ name }, layer) => [name.normalize(), layer]));
  }

  whole(): RegionTest {
    const test = this.chain(0);
    const { text, at } = this.scanner;
    if (at === text.length) return test;
    throw this.scanner.error(/[)\]]/.test(text[at]) ? 'This bracket closes nothing.' : 'Expected &, |, - or ^ here.');
  }

  private get keys(): Map<string, number> {
    return (this.allKeys ??= new Map(this.names.features.map(({ key }, feature) => [key.normalize(), feature])));
  }

  private chain(level: number): RegionTest {
    if (level === OPERATORS.length) return this.operand();
    const [symbol, combine] = OPERATORS[level];
    const tests = [this.chain(level + 1)];
    while (this.scanner.take(symbol)) tests.push(this.chain(level + 1));
    return tests.length === 1 ? tests[0] : combine(tests);
  }

  private operand(): RegionTest {
    const { scanner } = this;
    if (scanner.take('(')) {
      const test = scanner.nested(() => this.chain(0));
      scanner.expect(')');
      return test;
    }
    if (scanner.match(/\*(?!\s*\[)/y)) return () => true;
    if (scanner.match(/atleast\s*\(\s*/y)) return this.atLeast();
    const isNamed = this.features();
    return (features) => features.some(isNamed);
  }

  private atLeast(): RegionTest {
    const least = Number(this.scanner.match(/[1-9]\d*/y));
    if (!least) throw this.scanner.error('Expected a number of features here, as in atleast(2).');
    const among: FeatureTest[] = [];
    while (this.scanner.take(',')) among.push(this.features());
    this.scanner.expect(')');
    const counts = (feature: number) => among.length === 0 || among.some((isNamed) => isNamed(feature));
    return (features) => features.filter(counts).length >= least;
  }

  /** A name, a test in square brackets, or a name and then a test. */
  private features(): FeatureTest {
    const { scanner, names } = this;
    const start = scanner.skipBlanks();
    const name = this.name();
    const isNamed = name === undefined ? () => true : this.featuresCalled(name, start);
    if (!scanner.take('[')) return isNamed;

    const among = names.tests ? [] : [...names.features.keys()].filter(isNamed);
    const owner = name === undefined ? 'feature' : `feature of ${quoteName(name)}`;
    const candidates = isExcerpt(names) ? [] : among.map((feature) => names.features[feature]);
    const parser = new AttributeParser(scanner, candidates, owner);
    const test = parser.whole();
    const passes = (one: Names['features'][number]) => (one.isPartlyKnown && parser.readsAttributes) || test(one);
    const text = scanner.text.slice(start, scanner.at);
    const passing = names.tests?.[text] ?? among.filter((feature) => passes(names.features[feature]));
    this.tests.push({ text, among, passing, wanted: parser.wanted });
    const chosen = new Set(passing);
    return (feature) => chosen.has(feature);
  }

  /** Nothing where a test stands alone. A layer or a key may have square brackets in its name, and then wins. */
  private name(): string | undefined {
    const { scanner } = this;
    const quoted = scanner.quoted();
    if (quoted !== undefined) return quoted.normalize();
    const start = scanner.at;
    const word = scanner.match(WORD)?.normalize();
    const afterWord = scanner.at;
    scanner.at = start;
    const layer = this.bareLayer();
    if (layer !== undefined && scanner.text[scanner.at] !== '[') return layer.normalize();
    if (word?.includes('[') && this.keys.has(word)) {
      scanner.at = afterWord;
      return word;
    }
    if (layer === undefined && scanner.match(/\*?\s*(?=\[)/y) !== undefined) return undefined;
    const name = layer ?? scanner.match(WORD_BEFORE_TEST);
    if (name === undefined) throw scanner.error('Expected a layer, a quoted feature key or ( here.');
    return name.normalize();
  }

  private featuresCalled(name: string, start: number): FeatureTest {
    this.named.push({ name, start, end: this.scanner.at });
    const layer = this.layers.get(name);
    if (layer !== undefined) return (feature) => this.names.features[feature].layer === layer;
    const named = this.keys.get(name);
    const isElsewhere = isExcerpt(this.names) && [...this.layers.keys()].some((one) => name.startsWith(`${one}/`));
    if (named !== undefined || this.takesAnyKey || isElsewhere) return (feature) => feature === named;
    throw this.unknown(name, start);
  }

  /** The longest layer name that stands here, which may hold hyphens, spaces or brackets. */
  private bareLayer(): string | undefined {
    const { text, at } = this.scanner;
    const endsHere = (end: number) => /^$|[\s|^&\-(),[]/.test(text.charAt(end));
    const longest = [...this.layers.keys()]
      .flatMap((name) => [name, name.normalize('NFD')])
      .filter((name) => name && text.startsWith(name, at) && endsHere(at + name.length))
      .sort((a, b) => b.length - a.length)
      .at(0);
    this.scanner.at += longest?.length ?? 0;
    return longest;
  }

  private unknown(name: string, start: number): SelectionError {
    const { scanner } = this;
    const layers = [...this.layers.keys()];
    // A mistyped name with hyphens in it was read only as far as the first of them.
    const hyphenated = name + (scanner.text.slice(scanner.at).match(/^(-[^\s|^&(),"'[]+)/)?.[0] ?? '');
    const all = [...layers, ...this.keys.keys()];
    let nearest = nearestName(name, all);
    const longer = hyphenated === name ? undefined : nearestName(hyphenated, all);
    if (longer?.includes('-')) {
      scanner.at += hyphenated.length - name.length;
      [name, nearest] = [hyphenated, longer];
    }
    const suggestion = nearest && quoteName(nearest);
    const hint = suggestion ? `Did you mean ${suggestion}?` : `The layers are ${layers.map(quoteName).join(', ')}.`;
    const problem = nearest === name ? 'A key with a hyphen needs quotes.' : `There is no layer or feature "${name}".`;
    return scanner.errorSince(start, `${problem} ${hint}`, suggestion);
  }
}

/** Throws a `SelectionError`. A model serves as `names`, so an expression can be checked before the overlay runs. */
export const parseSelection = (expression: string, names: Names): RegionTest =>
  new SelectionParser(expression, names).whole();

/** The tests in square brackets that an expression has. Throws a `SelectionError`. */
export function testsIn(expression: string, names: Names): FoundTest[] {
  const parser = new SelectionParser(expression, names);
  parser.whole();
  return parser.tests;
}

/** The features that pass each test, by its text. With this as `Names.tests`, parsing needs no attributes. */
export const featuresOfTests = (expression: string, names: Names): Record<string, number[]> =>
  Object.fromEntries(testsIn(expression, names).map(({ text, passing }) => [text, passing]));
