/** From a layer of samples to a layer with one feature: the solid in which their field is at least a threshold. */
import { delaunay } from '../../delaunay/delaunay.ts';
import type { Feature, Layer } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { tidy } from '../../features/layer-lengths.ts';
import { firstEqualPoints } from '../../features/mesh/equal-points.ts';
import { comparePoints } from '../../features/mesh/rings.ts';
import { pulse } from '../../features/pulse.ts';
import { coded } from '../../features/remedy.ts';
import { counted } from '../../features/wording.ts';
import { solidAbove } from '../../fields/solid-above.ts';
import { unusable } from '../../formats/input/vertices.ts';
import { toWorld } from '../../geometry/grid.ts';
import { pointAt } from '../../geometry/vector.ts';
import { type Frame, gridOf, snapper } from '../../model/frame.ts';
import { walk } from '../../network/darts/locate.ts';
import { fineFrame, layerOn, solidOn } from './fine-frame.ts';
import { hasHeight, pointsOf } from './points-of.ts';
import { valuesOf } from './sample-values.ts';

export interface Field {
  layer: Layer;
  /** A warning, if features of these layers reach beyond the samples. */
  doubtsAbout(others: Layer[]): string[];
}

/** @param metres those in the unit of height of the layer's coordinate system, if that is known */
export function fieldAbove(given: Layer, threshold: number, metres?: number): Field {
  const { file } = given;
  const fail = (cause: string) => InputError.at(file, undefined, cause);
  const { layer, owners, others } = pointsOf(given, metres);
  if (!owners.some(hasHeight)) throw fail(coded('needs-level', 'its samples have no heights', given.name));
  const { name, values } = valuesOf(layer, owners);

  const frame = fineFrame([layer]);
  const all = snapper(frame, layer)(layer.features[0]);
  // On a regular grid several networks are Delaunay. Sorting makes the choice the same for any order of the file's rows.
  const kept = [...values.keys()]
    .filter((at) => !Number.isNaN(values[at]) && hasHeight(owners[at]))
    .sort((a, b) => comparePoints(all, a, b));
  const samples = Float64Array.from(kept.flatMap((at) => pointAt(all, at)));
  const known = kept.map((at) => values[at]);
  const warnings = averageRepeats(samples, known, frame);
  if (known.length < values.length) {
    const count = counted(values.length - known.length, 'sample');
    warnings.push(`left out ${count} with no value or no height; the field is interpolated from the others`);
  }
  if (others.length > 0) warnings.push(`left out ${counted(others.length, 'feature')} with no usable point`);

  pulse(`Interpolating ${file}`);
  const network = delaunay(samples, 3);
  if (network.cells.length === 0) {
    const why = known.length < 4 ? `it has ${counted(known.length, 'sample')} with a value` : 'all lie in one plane';
    throw fail(`a field needs samples that span a volume, but ${why}`);
  }
  const excess = Float64Array.from(known, (value) => value - threshold);
  const { points, corners } = solidAbove(network, samples, excess);
  const highest = known.reduce((most, value) => Math.max(most, value));
  const nowhere = `in no volume is the field ${threshold} or more; its highest value is ${highest}`;
  if (corners.length === 0) warnings.push(nowhere);
  const geometry = corners.length > 0 ? solidOn(frame, points, corners) : unusable(`It is empty: ${nowhere}.`);
  const solid: Feature = { id: 'above', attributes: { field: name, threshold }, ...geometry };

  // The hull is convex, so a feature is in it if its vertices are.
  let start = network.dartOf(0);
  const leavesHull = (vertices: Float64Array) => {
    for (let vertex = 0; 3 * vertex < vertices.length; vertex++) {
      const found = walk(network, start, pointAt(vertices, vertex));
      if (found === undefined) return true;
      start = found;
    }
    return false;
  };
  const doubtsAbout = (layers: Layer[]) => {
    const keys = layers.flatMap((other) => {
      const snap = snapper(frame, other);
      const beyond = other.features.filter((one) => isInSpace(one) && leavesHull(snap(one)));
      return beyond.map(({ id }) => `${other.name}/${id}`);
    });
    const named = `${counted(keys.length, 'feature')} (${keys.slice(0, 3).join(', ')}${keys.length > 3 ? ', …' : ''})`;
    const doubt = `nothing is known outside the hull of its samples, so what lies there of ${named} counts as below`;
    return keys.length > 0 ? [`${file}: ${doubt} ${threshold}`] : [];
  };
  return { layer: layerOn(frame, layer, [solid], warnings), doubtsAbout };
}

const isInSpace = ({ shape }: Feature): boolean => ['solids', 'surface', 'lines'].includes(shape.kind);

/** Gives all the samples at one point their mean value, and warns if they disagreed. */
function averageRepeats(samples: Float64Array, values: number[], frame: Frame): string[] {
  const repeats = new Map<number, number[]>();
  firstEqualPoints(samples).forEach((first, sample) => {
    if (first !== sample && !repeats.get(first)?.push(sample)) repeats.set(first, [first, sample]);
  });
  const disagreeing = [...repeats.values()].filter((same) => same.some((one) => values[one] !== values[same[0]]));
  for (const same of disagreeing) {
    const mean = tidy(same.reduce((sum, sample) => sum + values[sample], 0) / same.length);
    for (const sample of same) values[sample] = mean;
  }
  if (disagreeing.length === 0) return [];
  const example = toWorld(gridOf(frame), pointAt(samples, disagreeing[0][0])).map(tidy).join(' ');
  return [
    `duplicate samples disagree at ${counted(disagreeing.length, 'point')}, such as ${example}; their mean was taken`,
  ];
}
