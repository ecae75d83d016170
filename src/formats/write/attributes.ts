/** What a region keeps of its features, as flat names and values that a GIS shows as columns. */
import type { FeatureInfo } from '../../result/types.ts';

/**
 * `layer:id`, `layer:type` and `layer.attribute` for each layer among the features. Where a layer has several features
 * there, each value is a list in their order, with null for a feature that lacks it.
 */
export function attributesOf(features: FeatureInfo[]): Map<string, unknown> {
  const byLayer = new Map<string, FeatureInfo[]>();
  for (const feature of features) if (!byLayer.get(feature.layer)?.push(feature)) byLayer.set(feature.layer, [feature]);
  const all = new Map<string, unknown>();
  for (const [layer, members] of byLayer) {
    const own = members.map(({ id, type, attributes }) => {
      const values = new Map(Object.entries(attributes).map(([name, value]) => [`${layer}.${name}`, value]));
      return new Map<string, unknown>([
        [`${layer}:id`, id],
        ...(type ? [[`${layer}:type`, type] as const] : []),
        ...values,
      ]);
    });
    for (const name of new Set(own.flatMap((values) => [...values.keys()]))) {
      all.set(name, own.length === 1 ? own[0].get(name) : own.map((values) => values.get(name) ?? null));
    }
  }
  return all;
}
