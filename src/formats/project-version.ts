/**
 * Which version a project is saved as. A release refuses later versions and drops settings that it does not know.
 * Invariant: a project has the lowest version that holds it, so an older release opens all that it would get right.
 */
import type { LayerSettings } from '../features/feature.ts';
import type { Review } from '../result/clashes/types.ts';
import type { ProjectSettings } from './project-schema.ts';

export const NEWEST_VERSION = 2;

/** That of a tile's one source. */
export const TILE_EXTENSION = '.tetralay-tile';

/** The first bytes of that source. */
export const TILE_MARK = 'TETRALAY TILE\0';

/** The version that first knew a setting, for each setting whose loss would change an answer. */
type Versions<Settings> = Partial<Record<keyof Settings, number>>;

/** The settings of a layer that version 1 knew. Every other one needs version 2. */
const FIRST_LAYER_SETTINGS = new Set(
  'name lod types crs unit up height base ground maxError placement'.split(' ') as (keyof LayerSettings)[],
);

const versionOfLayer = (settings: LayerSettings = {}): number =>
  (Object.keys(settings) as (keyof LayerSettings)[]).every(
    (name) => settings[name] === undefined || FIRST_LAYER_SETTINGS.has(name),
  )
    ? 1
    : 2;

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
  voxel: 2,
};

export function versionFor(
  sources: { name?: string; settings?: LayerSettings }[],
  settings: ProjectSettings,
  review: Review = {},
): number {
  if (review.checks?.length || review.marks?.length) return 2;
  if (sources.some(({ name }) => name?.endsWith(TILE_EXTENSION))) return 2;
  return sources.reduce(
    (version, source) => Math.max(version, versionOfLayer(source.settings)),
    versionOf(settings, OVERLAY_SETTINGS),
  );
}

function versionOf<Settings>(settings: Settings | undefined, versions: Versions<Settings>): number {
  const names = Object.keys(versions) as (keyof Settings)[];
  return Math.max(1, ...names.filter((name) => settings?.[name] !== undefined).map((name) => versions[name] ?? 1));
}
