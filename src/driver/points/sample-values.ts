/** The value of a field at each of a layer's samples. */
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { noSuchAttribute } from '../../features/layer-lengths.ts';
import { coded } from '../../features/remedy.ts';
import { quote } from '../../formats/input/input-file.ts';
import { isMissing } from '../../formats/input/table.ts';
import { isKnown, measuredIn, numberOf } from './measured.ts';

/** The one that the settings name, in any letter case, or else the only one that could be the value. */
function attributeOf(layer: Layer): string {
  const { value } = layer.settings;
  if (value !== undefined) {
    const names = [...new Set(layer.features.flatMap(({ attributes }) => Object.keys(attributes)))];
    const found = names.includes(value) ? value : names.find((name) => name.toLowerCase() === value.toLowerCase());
    if (found === undefined) throw noSuchAttribute(layer, layer.features, 'sample', value);
    return found;
  }
  const offered = measuredIn(layer).map(({ name }) => name);
  if (offered.length === 1) return offered[0];
  const cause =
    offered.length === 0
      ? 'samples need x, y, z and a value, but no other column or attribute has numbers'
      : coded('needs-value', `any of ${offered.slice(0, 20).map(quote).join(', ')} could be the value`, layer.name);
  throw InputError.at(layer.file, undefined, cause);
}

/** A value is NaN where it is missing, or is a usual mark for no data. Other text is refused. */
export function valuesOf(layer: Layer, samples: Feature[]): { name: string; values: number[] } {
  const name = attributeOf({ ...layer, features: samples });
  const values = samples.map(({ id, attributes }) => {
    const given = attributes[name] ?? '';
    const value = numberOf(given, layer);
    if (Number.isNaN(value) && !isMissing(String(given).trim())) {
      const place = /^line \d+$/.test(id) ? id : `feature ${quote(id)}`;
      throw InputError.at(layer.file, place, `the value ${quote(given)} is not a number`);
    }
    return isKnown(value) ? value : NaN;
  });
  return { name, values };
}
