/**
 * Which version a project is saved as. A release refuses later versions and drops settings that it does not know.
 * Invariant: a project has the lowest version that holds it, so an older release opens all that it would get right.
 */
import type { LayerSettings } from '../features/feature.ts';
import type { Review } from '../result/clashes/types.ts';
import type { ProjectSettings } from './project-schema.ts';

export const NEWEST_VERSION = 2;

/** The version that first knew a setting, for each setting whose loss would change an answer. */
type Versions<Settings> = Partial<Record<keyof Settings, number>>;

const LAYER_SETTINGS: Versions<LayerSettings> = {
  swapAxes: 2,
  shiftGrid: 2,
  top: 2,
  stand: 2,
  radius: 2,
  sides: 2,
  width: 2,
  enclose: 2,
  above: 2,
  spatial: 2,
  curveError: 2,
  minHeight: 2,
  levelHeight: 2,
  encoding: 2,
  columns: 2,
  decimal: 2,
};

const OVERLAY_SETTINGS: Versions<ProjectSettings> = {
  validation: 2,
  between: 2,
  and: 2,
  clearance: 2,
  minSize: 2,
  minThickness: 2,
  search: 2,
  setAside: 2,
  by: 2,
  section: 2,
  compare: 2,
};

export function versionFor(
  sources: { settings?: LayerSettings }[],
  settings: ProjectSettings,
  review: Review = {},
): number {
  if (review.checks?.length || review.marks?.length) return 2;
  return sources.reduce(
    (version, source) => Math.max(version, versionOf(source.settings, LAYER_SETTINGS)),
    versionOf(settings, OVERLAY_SETTINGS),
  );
}

function versionOf<Settings>(settings: Settings | undefined, versions: Versions<Settings>): number {
  const names = Object.keys(versions) as (keyof Settings)[];
  return Math.max(1, ...names.filter((name) => settings?.[name] !== undefined).map((name) => versions[name] ?? 1));
}
