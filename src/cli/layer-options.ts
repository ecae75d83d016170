/** The options that say how files are read and placed. Each is `[LAYER=]VALUE`, and a named layer's value wins. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { basename } from 'node:path';
import type { LayerSettings } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { nearestName } from '../result/nearest-name.ts';
import * as values from './values.ts';

interface LayerOption {
  flag: string;
  value: string;
  help: string;
  /** The settings that the value changes. */
  read: (text: string, earlier: LayerSettings) => LayerSettings;
}

const placed = (earlier: LayerSettings, change: object): LayerSettings => ({
  placement: { move: [0, 0, 0], turn: [0, 0, 0], ...earlier.placement, ...change },
});

const OPTIONS: LayerOption[] = [
  {
    flag: 'lod',
    value: 'LOD',
    help: 'level of detail (default: the highest)',
    read: (text) => ({ lod: values.words(text) }),
  },
  {
    flag: 'type',
    value: 'TYPE,...',
    help: 'keep only these types, tables or CAD layers',
    read: (text, { types = [] }) => ({ types: [...types, ...text.split(',').map(values.words)] }),
  },
  {
    flag: 'crs',
    value: 'CODE',
    help: 'such as EPSG:28992; local is plain numbers',
    read: (text) => ({ crs: values.words(text) }),
  },
  {
    flag: 'swap-axes',
    value: 'yes|no',
    help: "whether to exchange the file's x and y",
    read: (text) => ({ swapAxes: values.yesOrNo(text) }),
  },
  {
    flag: 'shift-grid',
    value: 'FILE',
    help: 'an NTv2 grid (.gsb) that shifts the datum',
    read: (text) => ({ shiftGrid: values.words(text) }),
  },
  {
    flag: 'unit',
    value: 'UNIT',
    help: 'mm, cm, m, ft, ... or a number of metres',
    read: (text) => ({ unit: values.unit(text) }),
  },
  { flag: 'up', value: 'AXIS', help: "the file's up axis, y or z", read: (text) => ({ up: values.upAxis(text) }) },
  {
    flag: 'height',
    value: 'HEIGHT',
    help: 'extrude footprints by this (default: height)',
    read: (text) => ({ height: values.numberOrName(text) }),
  },
  {
    flag: 'base',
    value: 'HEIGHT',
    help: 'start footprints, or lay flat lines, here',
    read: (text) => ({ base: values.numberOrName(text) }),
  },
  {
    flag: 'top',
    value: 'HEIGHT',
    help: 'end footprints here, in place of a height',
    read: (text) => ({ top: values.numberOrName(text) }),
  },
  {
    flag: 'stand',
    value: 'TERRAIN',
    help: 'start on the lowest ground of this layer',
    read: (text) => ({ stand: values.words(text).normalize() }),
  },
  {
    flag: 'radius',
    value: 'SIZE',
    help: 'make tubes of 3D lines, and balls of points',
    read: (text) => ({ radius: values.numberOrName(text) }),
  },
  {
    flag: 'sides',
    value: 'COUNT',
    help: 'sides of a tube (default: 24)',
    read: (text) => ({ sides: values.wholeNumber(3, 360)(text) }),
  },
  {
    flag: 'width',
    value: 'SIZE',
    help: 'make areas of flat lines and points',
    read: (text) => ({ width: values.numberOrName(text) }),
  },
  {
    flag: 'above',
    value: 'VALUE',
    help: 'of samples x y z value: where it is this or more',
    read: (text) => ({ above: values.number(text) }),
  },
  {
    flag: 'value',
    value: 'NAME',
    help: 'the column or attribute that --above reads',
    read: (text) => ({ value: values.words(text) }),
  },
  {
    flag: 'carve',
    value: 'DEPTH',
    help: 'carve lines this deep into the terrain',
    read: (text) => ({ carve: values.numberOrName(text) }),
  },
  {
    flag: 'side-slope',
    value: 'RUN',
    help: 'banks run this far for 1 of height (default: 0)',
    read: (text) => ({ sideSlope: values.size(text) }),
  },
  {
    flag: 'min-height',
    value: 'HEIGHT',
    help: 'open height below (default: min_height)',
    read: (text) => ({ minHeight: values.numberOrName(text) }),
  },
  {
    flag: 'level-height',
    value: 'METRES',
    help: 'a storey, for building:levels (default: 3)',
    read: (text) => ({ levelHeight: values.size(text) }),
  },
  {
    flag: 'encoding',
    value: 'NAME',
    help: 'code page of a .dbf or text, such as cp932',
    read: (text) => ({ encoding: values.words(text) }),
  },
  {
    flag: 'columns',
    value: 'X,Y,Z',
    help: "a table's x, y and z, or its WKT column",
    read: (text) => ({ columns: values.columns(text) }),
  },
  {
    flag: 'decimal',
    value: 'MARK',
    help: "a table's decimal mark, point or comma",
    read: (text) => ({ decimal: values.decimalMark(text) }),
  },
  {
    flag: 'move',
    value: 'X,Y,Z',
    help: 'move the layer',
    read: (text, earlier) => placed(earlier, { move: values.point(text) }),
  },
  {
    flag: 'turn',
    value: 'DEGREES',
    help: 'turn about its centre: about z, or X,Y,Z',
    read: (text, earlier) => placed(earlier, { turn: values.angles(text) }),
  },
  {
    flag: 'max-error',
    value: 'SIZE',
    help: 'greatest height error of a raster as a TIN',
    read: (text) => ({ maxError: values.size(text) }),
  },
  {
    flag: 'curve-error',
    value: 'SIZE',
    help: 'greatest error of IFC curves (default: 0.001)',
    read: (text) => ({ curveError: values.size(text) }),
  },
];

/** The help lists these apart from those that say how a file is read and placed. */
const OF_SOLIDS = [
  'height',
  'base',
  'top',
  'stand',
  'radius',
  'sides',
  'width',
  'above',
  'value',
  'min-height',
  'level-height',
];

/** Only a drape uses these. */
const OF_CARVING = ['carve', 'side-slope'];

/** As commander leaves them, beside a list of texts for each of `OPTIONS`. */
export interface LayerFlags {
  ground?: string[];
  enclose?: string[];
  voronoi?: string[];
  value?: string[];
  sideSlope?: string[];
  flat?: boolean;
  spatial?: boolean;
}

export const layerNameOf = (path: string): string => /[^.]+/.exec(basename(path))?.[0].normalize() ?? 'layer';

export function addLayerOptions(command: Command): Command {
  const add = (options: LayerOption[]) => {
    for (const { flag, value, help } of options)
      command.option(`--${flag} <[LAYER=]${value}>`, help, values.repeated(String));
  };
  command.optionsGroup("Layers (LAYER is a file's name up to its first dot; without it, every layer):");
  add(OPTIONS.filter(({ flag }) => !OF_SOLIDS.includes(flag) && !OF_CARVING.includes(flag)));
  if (['drape', 'view'].includes(command.name())) add(OPTIONS.filter(({ flag }) => OF_CARVING.includes(flag)));
  command.optionsGroup('Making solids and areas (a height, radius or width is a number or an attribute):');
  add(OPTIONS.filter(({ flag }) => OF_SOLIDS.includes(flag)));
  return command
    .option('--enclose <LAYER>', 'use the faces that its lines bound', values.repeated(String))
    .option('--voronoi <LAYER[=CLIP]>', 'make cells of its points, in a layer or a box', values.repeated(String))
    .option('--ground <LAYER>', 'use the solid beneath this terrain', values.repeated(String))
    .option('--flat', 'keep footprints flat, for a 2D overlay')
    .addOption(new Option('--spatial', 'keep lines in 3D although there are no solids').conflicts('flat'));
}

function checkLayer(name: string, names: string[], given: string): void {
  if (names.includes(name)) return;
  const nearest = nearestName(name, names);
  const hint = nearest ? `Did you mean ${nearest}?` : `The layers are ${names.join(', ')}.`;
  throw new InputError(`${given}: there is no layer "${name}". ${hint}`);
}

/** A proj4 or WKT definition has equals signs of its own. */
function splitLayer(text: string, names: string[], given: string): { layer?: string; value: string } {
  const composed = text.normalize();
  const known = names.filter((name) => composed.startsWith(`${name}=`)).sort((a, b) => b.length - a.length)[0];
  if (known) return { layer: known, value: composed.slice(known.length + 1) };
  const unknown = /^([^=+[]+)=/.exec(composed)?.[1];
  if (unknown) checkLayer(unknown, names, given);
  return { value: text };
}

/** @param layers each layer's name, and the settings that it has already */
export function applyLayerOptions(
  layers: { name: string; settings: LayerSettings }[],
  flags: LayerFlags,
): LayerSettings[] {
  const names = layers.map(({ name }) => name);
  const all = layers.map(({ settings }): LayerSettings => ({
    ...settings,
    ...(flags.flat && { height: false }),
    ...(flags.spatial && { spatial: true }),
  }));
  for (const { flag, read } of OPTIONS) {
    const texts = (flags as Record<string, string[] | undefined>)[new Option(`--${flag}`).attributeName()] ?? [];
    const given = texts.map((text) => ({ text, ...splitLayer(text, names, `--${flag} ${text}`) }));
    all.forEach((settings, place) => {
      const own = given.filter(({ layer }) => layer === names[place]);
      const applying = own.length > 0 ? own : given.filter(({ layer }) => layer === undefined);
      if (flag === 'type' && applying.length > 0) delete settings.types;
      for (const { text, value } of applying) {
        try {
          Object.assign(settings, read(value, settings));
        } catch (error) {
          throw error instanceof InvalidArgumentError ? new InputError(`--${flag} ${text}: ${error.message}`) : error;
        }
      }
    });
  }
  for (const flag of ['ground', 'enclose'] as const) {
    for (const name of flags[flag] ?? []) {
      checkLayer(name.normalize(), names, `--${flag} ${name}`);
      all[names.indexOf(name.normalize())][flag] = true;
    }
  }
  for (const text of flags.voronoi ?? []) {
    const { layer = text.normalize(), value } = splitLayer(text, names, `--voronoi ${text}`);
    checkLayer(layer, names, `--voronoi ${text}`);
    all[names.indexOf(layer)].voronoi = layer === text.normalize() ? true : clipOf(value, `--voronoi ${text}`);
  }
  checkCompanions(all, flags);
  return all;
}

function checkCompanions(all: LayerSettings[], { value, sideSlope }: LayerFlags): void {
  if (value && !all.some((one) => one.value !== undefined && one.above !== undefined))
    throw new InputError('--value needs a threshold for the same layer: give it with --above.');
  if (sideSlope && !all.some((one) => one.sideSlope !== undefined && one.carve !== undefined))
    throw new InputError('--side-slope needs a depth for the same layer: give it with --carve.');
}

/** A box, or else the name of a layer or a feature. */
function clipOf(text: string, given: string): string | number[] {
  const box = text.split(',').map((part) => (part.trim() ? Number(part) : NaN));
  if (text.trim() && (box.length === 1 || box.every(Number.isNaN))) return text.trim();
  if ([4, 6].includes(box.length) && box.every(Number.isFinite)) return box;
  throw new InputError(`${given}: it must be clipped to a layer, a feature, or a box of 4 or 6 numbers.`);
}
