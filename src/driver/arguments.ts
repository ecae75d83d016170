/** What the options and settings of the library's calls must be. */
import {
  BOOLEAN,
  checked,
  either,
  expecting,
  type Fields,
  isNumberList,
  isRecord,
  listOf,
  NUMBER,
  numbers,
  oneOf,
  TEXT,
} from '../features/expect.ts';
import type { LayerSettings } from '../features/feature.ts';
import type { Settings } from '../model/settings.ts';
import { nearestName } from '../result/nearest-name.ts';

const VECTOR = numbers('[x, y, z]', 3);
const ABOVE_ZERO = expecting('a number above 0', (value) => Number.isFinite(value) && Number(value) > 0);

export const SIGNAL = expecting(
  'an AbortSignal',
  (value) => isRecord(value) && typeof value.throwIfAborted === 'function',
);

export const SETTINGS: Fields<Settings> = {
  grid: ABOVE_ZERO,
  bbox: expecting(
    '[minX, minY, maxX, maxY], with each minimum below its maximum',
    (value) => isNumberList(value) && value.length === 4 && value[0] < value[2] && value[1] < value[3],
  ),
  check: BOOLEAN,
  keepCells: BOOLEAN,
  whole: BOOLEAN,
};

const LAYER_SETTINGS: Fields<LayerSettings> = {
  name: TEXT,
  lod: either(TEXT, NUMBER),
  types: listOf('a list of type names', TEXT),
  crs: { ...TEXT, what: 'text, such as "EPSG:28992"' },
  swapAxes: BOOLEAN,
  shiftGrid: TEXT,
  unit: NUMBER,
  up: oneOf('y', 'z'),
  height: either(TEXT, NUMBER, oneOf(false)),
  base: either(TEXT, NUMBER),
  top: either(TEXT, NUMBER),
  stand: { ...TEXT, what: "the name of a terrain's layer" },
  spatial: BOOLEAN,
  radius: either(TEXT, ABOVE_ZERO),
  sides: NUMBER,
  width: either(TEXT, ABOVE_ZERO),
  enclose: BOOLEAN,
  above: NUMBER,
  value: TEXT,
  voronoi: either(
    oneOf(true),
    TEXT,
    expecting('a box of 4 or 6 numbers', (value) => isNumberList(value) && [4, 6].includes(value.length)),
  ),
  carve: either(TEXT, NUMBER),
  sideSlope: either(ABOVE_ZERO, oneOf(0)),
  oneLayer: BOOLEAN,
  minHeight: either(TEXT, NUMBER),
  levelHeight: either(ABOVE_ZERO, oneOf(0)),
  encoding: TEXT,
  columns: listOf('a list of column names, or of their numbers as text', TEXT),
  decimal: oneOf('.', ','),
  ground: BOOLEAN,
  maxError: NUMBER,
  curveError: ABOVE_ZERO,
  placement: expecting(
    '{ move: [x, y, z], turn: [x, y, z] }',
    (value) => isRecord(value) && VECTOR.holds(value.move) && VECTOR.holds(value.turn),
  ),
};

const PLACEMENT_HINT = 'It belongs in placement: { move: [x, y, z], turn: [x, y, z] }.';

const namesSetIn = (given: unknown): string[] =>
  Object.entries(isRecord(given) ? given : {}).flatMap(([name, value]) => ((value ?? null) === null ? [] : name));

/** Warnings of layer settings that were put where they do nothing. */
export const doubtsOfMisplaced = (place: string, given: unknown): string[] =>
  namesSetIn(given)
    .filter((name) => name !== 'name' && Object.hasOwn(LAYER_SETTINGS, name))
    .map((name) => `${place}: "${name}" was ignored. It belongs in an input's settings.`);

/** An unknown setting is no error, since released programs may pass objects with fields of their own. */
export function doubtsOfLayerSettings(name: string, given: unknown): string[] {
  const unknown = namesSetIn(given).filter((setting) => !Object.hasOwn(LAYER_SETTINGS, setting));
  return unknown.map((setting) => {
    const nearest = nearestName(setting, Object.keys(LAYER_SETTINGS));
    const hint = setting === 'move' || setting === 'turn' ? PLACEMENT_HINT : nearest && `Did you mean ${nearest}?`;
    return `${name}: there is no setting "${setting}", so it was ignored.${hint ? ` ${hint}` : ''}`;
  });
}

/** @param name the input's */
export function layerSettingsOf(name: string, given: unknown): LayerSettings {
  const settings = checked(`${name}, settings`, given as LayerSettings | undefined, LAYER_SETTINGS);
  return settings.lod === undefined ? settings : { ...settings, lod: String(settings.lod) };
}
