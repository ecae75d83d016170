/** The lengths that a layer's settings ask for, each a number or an attribute, in the unit of the layer's heights. */
import type { Feature, Layer } from './feature.ts';
import { InputError } from './input-error.ts';
import { type Length, lengthOf, metresIn } from './lengths.ts';
import type { Tags } from './tags.ts';

export type NumberOrName = string | number;

export const NO_DATA = [-999, -9999, -99999, -32768];

export class LayerLengths {
  /**
   * @param metres those in a unit of the layer's heights, if its system or its settings say
   * @param isInMetres whether an attribute is in metres by custom
   */
  constructor(
    private readonly layer: Layer,
    private readonly metres?: number,
    private readonly isInMetres: (name: string) => boolean = () => false,
  ) {}

  /** Undefined if the attribute is absent, and NaN if it is no length. */
  measure(tags: Tags, choice: NumberOrName, ...aliases: string[]): number | undefined {
    if (typeof choice === 'number') return this.inLayerUnit({ value: choice }, tags);
    const given = tags.get(choice, ...aliases);
    if (given === undefined) return undefined;
    const length = lengthOf(given, this.layer.settings.decimal);
    if (!length) return NaN;
    const implied = (this.metres ? unitInName(choice) : undefined) ?? (this.isInMetres(choice) ? 1 : undefined);
    return this.inLayerUnit({ value: length.value, metres: length.metres ?? implied }, tags);
  }

  /** A length without a unit is in that of the file's own heights. */
  inLayerUnit({ value, metres }: Length, of?: Tags): number {
    return metres ? (value * metres) / (this.metres ?? 1) : value * (of?.heightScale ?? this.layer.heightScale ?? 1);
  }
}

/** As in `height_ft` or `Height (m)`. */
const unitInName = (name: string): number | undefined => metresIn(/[_ ([](\p{L}+)[)\]]?$/u.exec(name)?.[1] ?? '');

/** Whether the attribute is in a unit of its own, so that the layer's must be known. */
export const statesUnit = (choice: NumberOrName | undefined, all: Tags[]): boolean =>
  typeof choice === 'string' && Boolean(unitInName(choice) || all.some((tags) => lengthOf(tags.get(choice))?.metres));

export const isNoData = (tags: Tags, choice: NumberOrName): boolean =>
  typeof choice === 'string' && NO_DATA.includes(Number(tags.get(choice)));

/** The sum of two short decimals is a short decimal; this takes off what doubles added to it. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** @param noun what the features are, such as `footprint` */
export function noSuchAttribute({ file }: Layer, features: Feature[], noun: string, wanted: string): InputError {
  const names = [...new Set(features.flatMap(({ attributes }) => Object.keys(attributes)))].slice(0, 30);
  const offer = names.length > 0 ? `; there are ${names.join(', ')}` : '';
  return InputError.at(file, undefined, `no ${noun} has the attribute "${wanted}"${offer}`);
}
