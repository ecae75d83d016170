/**
 * A few features that stand for the whole input when the questions are held against it. Whether a key, an attribute or a
 * value exists, and whether a side has anything on it, is proved by one feature. So one is kept for each such fact, and
 * the checks of one run then say of these what they would say of all.
 */
import type { Model, ModelFeature } from '../../features/body.ts';
import { attributeNames, attributeOf } from '../attributes.ts';
import { checksIn } from '../doubts.ts';
import { nearestName } from '../nearest-name.ts';
import type { ReportOptions } from '../report.ts';
import { SelectionParser } from '../selection.ts';
import { valuesOf } from '../selection/attribute-test.ts';

/** Names that differ from feature to feature would otherwise keep them all. They serve only to suggest a spelling. */
const MOST_FOR_HINTS = 2000;

export class Witnesses {
  private readonly options: ReportOptions;
  private readonly facts = new Set<string>();
  private readonly kept = new Map<number, ModelFeature>();
  private readonly expressions: Set<string>;

  /** @param frame the layers, in a model without features */
  constructor(frame: Model, options: ReportOptions) {
    this.options = options;
    const sides = [options, ...checksIn(frame, options)].flatMap(({ between, and }) => [between, and]);
    this.expressions = new Set([options.select, ...sides].filter((text) => text !== undefined));
  }

  /** Whether any question names anything. */
  get areNeeded(): boolean {
    return this.expressions.size > 0 || !!this.options.by?.length;
  }

  /** In the order of the input. */
  get features(): ModelFeature[] {
    return [...this.kept].sort(([a], [b]) => a - b).map(([, feature]) => feature);
  }

  /**
   * @param excerpt some of the features. Their bodies say only whether they have faces
   * @param numbers those of the features in the whole
   */
  add(excerpt: Model, numbers: number[]): void {
    const { options, facts } = this;
    const { features } = excerpt;
    const prove = (fact: unknown[], candidates: number[], holds: (feature: ModelFeature) => unknown = () => true) => {
      const name = JSON.stringify(fact);
      const found = facts.has(name) ? undefined : candidates.find((feature) => holds(features[feature]));
      if (found === undefined) return;
      facts.add(name);
      this.kept.set(numbers[found], features[found]);
    };
    const proveKinds = (fact: unknown[], candidates: number[]) => {
      prove([...fact, 'any'], candidates);
      prove([...fact, 'usable'], candidates, ({ body }) => body);
      prove([...fact, 'solid'], candidates, ({ body }) => body?.faces.length);
    };
    const proveAttributes = (fact: unknown[], candidates: number[], isAsked: (name: string) => boolean) => {
      for (const name of attributeNames(candidates.map((feature) => features[feature])).keys()) {
        if (!isAsked(name) && facts.size > MOST_FOR_HINTS) continue;
        prove([...fact, 'has', name], candidates, (one) => attributeOf(one, name) !== undefined);
        prove([...fact, 'names', name], candidates, (one) => attributeNames([one]).has(name));
      }
    };

    const all = [...features.keys()];
    const { by = [] } = options;
    for (const layer of new Set(features.map((feature) => feature.layer))) {
      const members = all.filter((feature) => features[feature].layer === layer);
      proveKinds([layer], members);
      const isAsked = (name: string) => by.some((one) => one.normalize().includes(name.split('.')[0].normalize()));
      if (by.length > 0) proveAttributes([layer], members, isAsked);
    }
    for (const text of this.expressions) {
      const parser = new SelectionParser(text, excerpt);
      const holds = parser.whole();
      proveKinds(
        [text],
        all.filter((feature) => holds([feature])),
      );
      for (const { name } of parser.named) prove(['key', name], all, ({ key }) => key.normalize() === name);
      for (const { text: test, among, passing, wanted } of parser.tests) {
        prove([test, 'passes'], passing);
        proveAttributes([test], among, (name) => test.includes(name.split('.')[0]));
        for (const { name, text: value } of wanted) {
          const textsOf = (one: ModelFeature) => valuesOf(one, name).map((own) => String(own).normalize());
          prove([test, name, value], among, (one) => textsOf(one).includes(value));
          if (facts.has(JSON.stringify([test, name, value])) || facts.size > MOST_FOR_HINTS) continue;
          const nearest = nearestName(value, new Set(among.flatMap((feature) => textsOf(features[feature]))));
          if (nearest !== undefined) prove([test, name, nearest], among, (one) => textsOf(one).includes(nearest));
        }
      }
    }
  }
}
