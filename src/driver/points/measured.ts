/** Which attributes of a layer's points could be the value of a field. */
import type { Layer } from '../../features/feature.ts';
import { NO_DATA } from '../../features/layer-lengths.ts';
import { numberInCell } from '../../formats/input/numbers.ts';
import { isCoordinate, namesAnId } from '../../formats/terrain/column-names.ts';

/** Values beyond this mean no data: the usual mark is the largest 32-bit float. */
const NO_VALUE = 1e30;

/** NaN unless it is a number, or text that is one. */
export const numberOf = (given: unknown, { settings }: Layer): number =>
  typeof given === 'number' ? given : typeof given === 'string' ? numberInCell(given.trim(), settings.decimal) : NaN;

export const isKnown = (value: number): boolean => Math.abs(value) < NO_VALUE && !NO_DATA.includes(value);

/** Those that hold numbers, and are no id and no coordinate, each with its lowest and highest value. */
export function measuredIn(layer: Layer): { name: string; range?: [number, number] }[] {
  const ranges = new Map<string, [number, number]>();
  for (const { attributes, shape } of layer.features) {
    if (shape.kind === 'cloud' && shape.measured) return shape.measured.map((name) => ({ name }));
    for (const name in attributes) {
      const value = numberOf(attributes[name], layer);
      const [low, high] = ranges.get(name) ?? [value, value];
      if (isKnown(value)) ranges.set(name, [Math.min(low, value), Math.max(high, value)]);
    }
  }
  const isMeasured = (name: string) => name !== layer.settings.base && !namesAnId(name) && !isCoordinate(name);
  return [...ranges].flatMap(([name, range]) => (isMeasured(name) ? { name, range } : []));
}
