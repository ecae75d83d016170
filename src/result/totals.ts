/**
 * Sums regions by the attributes of the features that they lie in.
 * Invariant: every region goes into exactly one row, so the rows add up to the selection. Space that lies in two
 * features of one layer, with different values, has a row of its own that lists both.
 */
import type { Model } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import { attributeNames, attributeOf } from './attributes.ts';
import { layerNamed } from './layer-names.ts';
import { nearestName } from './nearest-name.ts';
import { largestFirst, rankOf } from './rank.ts';
import { isExcerpt } from './selection.ts';
import { SIZE_NAMES } from './size-names.ts';
import type { Subdivision } from './subdivision.ts';

/** All the space that has one combination of values. */
export interface Total {
  /**
   * The value for each name, in the order that was asked for. It is `null` where the layer has no feature, or its
   * feature lacks the attribute.
   */
  by: Record<string, unknown>;
  /** A volume, or in 2D an area. */
  size: number;
  /** The names whose value here is a list, because features of that layer overlap and disagree. */
  mixed?: string[];
  /** Indices in `Result.regions()`. */
  regions: number[];
}

export interface Totals {
  /** The names, each as `layer.attribute`. */
  by: string[];
  /** The sum of the rows. */
  size: number;
  /** Largest first. */
  rows: Total[];
  warnings: string[];
}

export interface Grouping {
  name: string;
  layer: number;
  attribute: string;
}

const MOST_LISTED = 12;

function listed(names: string[]): string {
  const rest = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Layers' names and attributes' may both hold dots. The longest layer name that fits is taken. */
function splitName(model: Model, name: string): [layer: number, attribute: string] {
  const [layer] = model.layers
    .map((one) => one.name)
    .filter((one) => name.normalize().startsWith(`${one.normalize()}.`))
    .sort((a, b) => b.length - a.length);
  if (layer !== undefined) return [layerNamed(model, layer), name.normalize().slice(layer.normalize().length + 1)];
  const holder = model.features.find((feature) => attributeOf(feature, name) !== undefined);
  if (!holder && name.includes('.')) layerNamed(model, name.slice(0, name.indexOf('.')));
  const isLayer = model.layers.some((one) => one.name === name);
  const example = holder ? `${model.layers[holder.layer].name}.${name}` : `${isLayer ? name : model.layers[0].name}.id`;
  throw new InputError(`Totals need a layer and an attribute, such as ${example}, but got "${name}".`);
}

function groupingOf(model: Model, name: string): Grouping {
  const [layer, given] = splitName(model, name);
  const members = model.features.filter((feature) => feature.layer === layer);
  const names = [...attributeNames(members).keys()];
  const attribute = names.find((one) => one.normalize() === given) ?? given;
  // A layer with nothing in it, or only what one tile has, cannot tell that a name is wrong.
  const isKnown = members.length === 0 || isExcerpt(model) || names.includes(attribute);
  if (isKnown || members.some((one) => attributeOf(one, attribute) !== undefined)) return { name, layer, attribute };
  const nearest = nearestName(attribute, names);
  const own = model.layers[layer].name;
  const hint = nearest ? `Did you mean ${own}.${nearest}?` : `It has ${listed(names)}.`;
  throw new InputError(`The layer ${own} has no attribute "${attribute}". ${hint}`);
}

/** It needs only the model, so a wrong name can be refused before the overlay runs. Throws an `InputError`. */
export const checkGroupings = (model: Model, by: string[]): Grouping[] =>
  [...new Set(by)].map((name) => groupingOf(model, name));

/** The different values among the features of the grouping's layer, in an order that does not depend on the features'. */
function valuesAmong(model: Model, features: number[], { layer, attribute }: Grouping): unknown[] {
  const values = new Map<string, unknown>();
  for (const feature of features) {
    if (model.features[feature].layer !== layer) continue;
    const value = attributeOf(model.features[feature], attribute) ?? null;
    // An accent may be written as one character or as two.
    values.set(JSON.stringify(value).normalize(), value);
  }
  return [...values.keys()].sort().map((text) => values.get(text));
}

/** The row that a region goes into. Rows with the same `name` are one. */
export function rowOfRegion(model: Model, groupings: Grouping[], features: number[]) {
  const found = groupings.map((grouping) => valuesAmong(model, features, grouping));
  const values = found.map((own) => (own.length === 0 ? [null] : own));
  const mixed = groupings.filter((_, at) => values[at].length > 1).map(({ name }) => name);
  const named = groupings.map(({ name }, at) => [name, values[at].length > 1 ? values[at] : values[at][0]]);
  const row: Pick<Total, 'by' | 'mixed'> = { by: Object.fromEntries(named), ...(mixed.length > 0 && { mixed }) };
  return { name: JSON.stringify(values).normalize(), row };
}

/** Gathers, region by region, what is doubtful about the totals. */
export class TotalsWarnings {
  private readonly layers = new Map<number, { isMet: boolean; shared: number; rank: number; example: string[] }>();

  /** @param size in the input's units */
  add(model: Model, groupings: Grouping[], features: number[], size: number): void {
    for (const layer of new Set(groupings.map((grouping) => grouping.layer))) {
      const found = this.layers.get(layer) ?? { isMet: false, shared: 0, rank: -1, example: [] };
      this.layers.set(layer, found);
      const within = features.map((feature) => model.features[feature]).filter((one) => one.layer === layer);
      found.isMet ||= within.length > 0;
      if (within.length < 2) continue;
      found.shared += size;
      if (rankOf(size) > found.rank) [found.rank, found.example] = [rankOf(size), within.map(({ key }) => key)];
    }
  }

  inWords({ layers, dimension }: Model): string[] {
    const measure = SIZE_NAMES[dimension].region;
    return [...this.layers].flatMap(([layer, { isMet, shared, example }]) => {
      const { name } = layers[layer];
      if (!isMet)
        return [`none of the ${measure} that is summed lies in ${name}, so the totals have no values for that layer`];
      if (example.length === 0) return [];
      const size = Number(shared.toPrecision(12)).toPrecision(6);
      return [
        `features of ${name} overlap in ${Number(size)} of the ${measure} that is summed, such as ${example[0]} and ${example[1]}. ` +
          'The totals count that once, and list all its values in one row where they differ',
      ];
    });
  }
}

/** @param selected indices in `subdivision.regions`; the default is all of them */
export function totalsOf(subdivision: Subdivision, by: string[], selected?: number[]): Totals {
  const { model, regions } = subdivision;
  const groupings = checkGroupings(model, by);
  const groups = new Map<string, Omit<Total, 'size'>>();
  const warnings = new TotalsWarnings();
  for (const region of selected ?? regions.keys()) {
    const { features, size } = regions[region];
    const { name, row } = rowOfRegion(model, groupings, features);
    if (!groups.get(name)?.regions.push(region)) groups.set(name, { ...row, regions: [region] });
    warnings.add(model, groupings, features, subdivision.regionSize(size));
  }
  const sizeOf = (own: number[]) => subdivision.regionSize(own.reduce((sum, region) => sum + regions[region].size, 0));
  const rows = [...groups.values()].map(({ by, ...rest }): Total => ({ by, size: sizeOf(rest.regions), ...rest }));
  return {
    by: groupings.map(({ name }) => name),
    size: sizeOf(selected ?? [...regions.keys()]),
    rows: largestFirst(rows, ({ size }) => size),
    warnings: warnings.inWords(model),
  };
}

/** A row's value for each name, for a legend or a summary. */
export function valuesInWords({ by, mixed = [] }: Pick<Total, 'by' | 'mixed'>): string[] {
  const inWords = (value: unknown) =>
    value === null ? '(none)' : typeof value === 'string' ? value || '(empty)' : JSON.stringify(value);
  return Object.entries(by).map(([name, value]) =>
    mixed.includes(name) ? (value as unknown[]).map(inWords).join(' + ') : inWords(value),
  );
}
