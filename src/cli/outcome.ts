/** What `overlay` and `merge` both say of their features, and the status that they end with. */
import type { Model, ModelFeature } from '../features/body.ts';
import { codeOf } from '../features/remedy.ts';
import type { OverlayFlags } from './overlay-flags.ts';
import { counted, EXIT, tell } from './terminal.ts';

const MOST_NAMED = 9;

export function warningsOfFeatures(features: Iterable<Pick<ModelFeature, 'key' | 'status' | 'issues'>>): string[] {
  const warnings: string[] = [];
  let [skipped, repaired, clips] = [0, 0, 0];
  for (const { key, status, issues } of features) {
    if (status === 'repaired') repaired++;
    // A clip may have thousands of features, which would hide those that are really missing.
    if (status === 'skipped' && codeOf(issues[0]?.message ?? '') === 'only-clips') {
      if (clips++ === 0) warnings.push(`${key}: ${issues[0].message}`);
    } else if (status === 'skipped' && skipped++ < MOST_NAMED)
      warnings.push(`${key} was skipped: ${issues.map(({ message }) => message).join(' ')}`);
  }
  if (skipped > MOST_NAMED) warnings.push(`and ${skipped - MOST_NAMED} more`);
  if (repaired > 0) warnings.push(`${counted(repaired, 'feature was', 'features were')} repaired; the report says how`);
  return warnings;
}

/** A terrain that is only stood on is listed as skipped, and so is the clip of cells, but nothing is missing for that. */
export function isLacking(
  { layers }: Pick<Model, 'layers'>,
  { status, layer, issues }: Pick<ModelFeature, 'status' | 'layer' | 'issues'>,
): boolean {
  if (status !== 'skipped') return false;
  const { name, settings } = layers[layer];
  const isStoodOn = !settings?.ground && layers.some((other) => other.settings?.stand === name);
  const code = codeOf(issues[0]?.message ?? '');
  return code !== 'only-clips' && !(isStoodOn && code === 'needs-ground');
}

/** Each is worked out only if a flag asks for it. */
interface Findings {
  lacksFeatures(): boolean;
  hasEmptySide(): boolean;
  checks(): { name?: string; open: number }[];
}

export function exitStatusOf(
  found: Findings,
  { strict, failOnClash }: Pick<OverlayFlags, 'strict' | 'failOnClash'>,
): number {
  if (strict && found.lacksFeatures()) return EXIT.invalid;
  if (strict && failOnClash && found.hasEmptySide()) {
    tell('A side has no feature, so its check could not fail.');
    return EXIT.invalid;
  }
  const open = failOnClash ? found.checks().filter((check) => check.open > 0) : [];
  for (const { name, open: count } of open)
    tell(`${name === undefined ? '' : `${name}: `}${counted(count, 'pair is', 'pairs are')} not accepted.`);
  return open.length > 0 ? EXIT.clashes : EXIT.done;
}
