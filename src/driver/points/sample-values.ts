/** The value of a field at each of a layer's samples. */
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { isNoData, noSuchAttribute } from '../../features/layer-lengths.ts';
import { coded } from '../../features/remedy.ts';
import { Tags } from '../../features/tags.ts';
import { quote } from '../../formats/input/input-file.ts';
import { numberInCell } from '../../formats/input/numbers.ts';
import { isMissing } from '../../formats/input/table.ts';
import { isCoordinate, namesAnId } from '../../formats/terrain/column-names.ts';

/** Values beyond this mean no data: the usual mark is the largest 32-bit float. */
const NO_VALUE = 1e30;

const numberOf = (given: unknown, { settings }: Layer): number =>
  typeof given === 'number' ? given : typeof given === 'string' ? numberInCell(given.trim(), settings.decimal) : NaN;

/** The one that the settings name, or else the only one with numbers that is no id and no coordinate. */
function attributeOf(layer: Layer, samples: Feature[]): string {
  const { value, base } = layer.settings;
  const names = new Set<string>();
  for (const { attributes } of samples) {
    for (const name in attributes) {
      const isOffered = value !== undefined || (!names.has(name) && !Number.isNaN(numberOf(attributes[name], layer)));
      if (isOffered) names.add(name);
    }
  }
  if (value !== undefined) {
    const found = names.has(value) ? value : [...names].find((name) => name.toLowerCase() === value.toLowerCase());
    if (found !== undefined) return found;
    // A table gives only the column that was asked for, under its name.
    if (names.size === 1 && /^\d+$/.test(value)) return [...names][0];
    throw noSuchAttribute(layer, samples, 'sample', value);
  }
  const offered = [...names].filter((name) => name !== base && !namesAnId(name) && !isCoordinate(name));
  if (offered.length === 1) return offered[0];
  const cause =
    offered.length === 0
      ? 'samples need x, y, z and a value, but no other column or attribute has numbers'
      : coded('needs-value', `any of ${offered.slice(0, 20).map(quote).join(', ')} could be the value`, layer.name);
  throw InputError.at(layer.file, undefined, cause);
}

/** A value is NaN where it is missing, or is a usual mark for no data. Other text is refused. */
export function valuesOf(layer: Layer, samples: Feature[]): { name: string; values: number[] } {
  const name = attributeOf(layer, samples);
  const values = samples.map((sample) => {
    const given = sample.attributes[name] ?? '';
    const value = numberOf(given, layer);
    if (Number.isNaN(value) && !isMissing(String(given).trim())) {
      const place = /^line \d+$/.test(sample.id) ? sample.id : `feature ${quote(sample.id)}`;
      throw InputError.at(layer.file, place, `the value ${quote(given)} is not a number`);
    }
    return Math.abs(value) >= NO_VALUE || (value < 0 && isNoData(new Tags(sample), name)) ? NaN : value;
  });
  return { name, values };
}
