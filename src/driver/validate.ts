/** Validates layers where the overlay would put them, so that the places of errors can be shown in its scene. */
import type { Feature, Issue, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { codeOf } from '../features/remedy.ts';
import { rulesOf, type ValidationOptions } from '../features/validate/rules.ts';
import { validateFeature } from '../features/validate/validate.ts';
import { subdivide } from '../jobs/run-job.ts';
import { arrangeLayers } from './arrange.ts';

export interface ValidatedFeature {
  /** `layer/id` */
  key: string;
  type?: string;
  /** Empty exactly when the feature is valid. Each has val3dity's code. */
  issues: Issue[];
}

export interface Validation {
  features: ValidatedFeature[];
  warnings: string[];
}

/** val3dity takes the vertices of these formats as they are listed, however close they are. So do we, unless asked. */
const UNSNAPPED = /\.(poly|off)(\.gz)?$/i;

/** The cells that take its place are validated. */
const onlyClips = ({ shape }: Feature): boolean => shape.kind === 'unusable' && codeOf(shape.reason) === 'only-clips';

/** val3dity's code for a solid that is not a manifold. */
const PINCHED = 303;
const WHY_PINCHED =
  'its solid touches itself, as it may where a sample equals the threshold. Its sizes are right, and a threshold ' +
  'that no sample has avoids this';

export async function validateLayers(read: Layer[], options: ValidationOptions = {}): Promise<Validation> {
  const tile = read[0]?.tileModel?.tile;
  if (tile)
    throw InputError.at(tile.name, undefined, 'a tile has features only as they were repaired; validate their files');
  const { layers, warnings } = await arrangeLayers(read);
  const rules = rulesOf(options);
  const unsnapped = { ...rules, snapTolerance: options.snapTolerance ?? 0 };
  const features = layers.flatMap((layer) =>
    layer.features
      .filter((feature) => !onlyClips(feature))
      .map((feature) => ({
        key: `${layer.name}/${feature.id}`,
        type: feature.type,
        issues: validateFeature(feature, layer.offset, subdivide, UNSNAPPED.test(layer.file) ? unsnapped : rules),
      })),
  );
  for (const { name, file, settings } of layers) {
    const solid = settings.above === undefined ? undefined : features.find(({ key }) => key === `${name}/above`);
    if (solid?.issues.some(({ code }) => code === PINCHED)) warnings.push(`${file}: ${WHY_PINCHED}`);
  }
  if (rules.ignore.length === 0) return { features, warnings };
  return { features, warnings: [...warnings, `errors with these codes are ignored: ${rules.ignore.join(', ')}`] };
}
