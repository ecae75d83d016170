/** The `types` setting. Case does not matter, nor does the `+` of a CityJSON extension type. */
import type { LayerSettings } from '../../features/feature.ts';

const plain = (type: string): string => type.replace(/^\+/, '').toLowerCase();

export function isWantedType(type: string | undefined, { types }: LayerSettings): boolean {
  if (!types?.length) return true;
  return type !== undefined && types.some((wanted) => plain(wanted) === plain(type));
}
