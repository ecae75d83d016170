/** What every format shares once it is read: names, unique ids, the up axis, the unit and the coordinate system. */
import type { Feature, Layer } from '../features/feature.ts';
import { InputError } from '../features/input-error.ts';
import { coded } from '../features/remedy.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { normaliseCrs } from '../model/crs/codes.ts';
import { rescaled, swapAxes } from '../model/crs/rescale.ts';
import { baseNameOf, type Content, type InputFile, quote } from './input/input-file.ts';
import { LIMITS } from './input/limits.ts';

/** Hands out each name once, adding a number where two would clash. */
export class UniqueNames {
  private readonly taken: Set<string>;
  private readonly lastNumber = new Map<string, number>();

  constructor(
    taken: Iterable<string> = [],
    private readonly separator = '',
  ) {
    this.taken = new Set(taken);
  }

  claim(wanted: string): string {
    let name = wanted;
    let number = this.lastNumber.get(wanted) ?? 1;
    while (this.taken.has(name)) name = `${wanted}${this.separator}${++number}`;
    if (number > 1) this.lastNumber.set(wanted, number);
    this.taken.add(name);
    return name;
  }
}

/** The file's name up to its first dot. */
export const layerNameOf = (path: string): string => /[^.]+/.exec(baseNameOf(path))?.[0].normalize() ?? 'layer';

export function layerOf(file: InputFile, content: Content, name: string): Layer {
  if (content.features.length === 0 && !content.offers?.types.length) throw noFeatures(file);
  const repeat = nameFeatures(content.features);
  if (repeat !== undefined) file.warnings.add(repeatsWarning(file.name, repeat));
  return partOfLayer(file, content, name);
}

export const noFeatures = (file: InputFile): InputError => file.error(undefined, 'the file holds no features');

export const repeatsWarning = (file: string, id: string): string =>
  `${file}: ids such as ${quote(id)} are used more than once; the repeats were numbered`;

/** For some of a layer's features. Their ids stay as the file has them, since only all together can be made unique. */
export function partOfLayer(file: InputFile, content: Content, name: string): Layer {
  const { settings } = file;
  const { features, offers = { lods: [], types: [] } } = content;
  const { unit = 1 } = settings;
  if (!(unit > 0 && unit < Infinity)) throw file.error(undefined, `the unit must be above 0, not ${unit}`);
  for (const feature of features) checkFeature(file, feature);

  const offset: Vec3 = [...(content.offset ?? [0, 0, 0])] as Vec3;
  if ((settings.up ?? content.up) === 'y') {
    for (const points of [offset, ...features.map(({ vertices }) => vertices)]) turnUpright(points);
  }
  if (settings.swapAxes) {
    swapAxes(features);
    [offset[0], offset[1]] = [offset[1], offset[0]];
  }
  for (const feature of features) {
    if (settings.crs !== undefined) delete feature.crs;
    else if (feature.crs !== undefined) feature.crs = normaliseCrs(feature.crs);
  }
  const crs = settings.crs ?? content.crs ?? file.companion('prj')?.text().trim();
  if (crs === '' && file.companion('prj')) file.warn(coded('needs-system', 'its .prj is empty', name));
  const layer: Layer = {
    name,
    file: file.name,
    crs: crs ? normaliseCrs(crs) : undefined,
    offset,
    features,
    offers,
    ...(content.precision && { precision: content.precision }),
    ...(content.ifc && { ifc: content.ifc }),
    settings,
    warnings: [...file.warnings],
  };
  return rescaled(layer, unit);
}

/** Gives the first id that was repeated. */
export function nameFeatures(features: Feature[]): string | undefined {
  // Ids that the file gives come first, so that a position or a repeat never takes one of them.
  const given = new Set<string>();
  const unnamed = new Map<Feature, string>();
  features.forEach((feature, at) => {
    if (feature.id && !given.has(feature.id)) given.add(feature.id);
    else unnamed.set(feature, feature.id || String(at + 1));
  });
  const repeat = [...unnamed.keys()].find(({ id }) => id)?.id;
  const ids = new UniqueNames(unnamed.size > 0 ? given : [], '-');
  for (const [feature, wanted] of unnamed) feature.id = ids.claim(wanted);
  return repeat;
}

function checkFeature(file: InputFile, { id, vertices, attributes }: Feature): void {
  const fail = (cause: string) => file.error(`feature ${quote(id)}`, cause);
  for (let at = 0; at < vertices.length; at++) {
    if (!(Math.abs(vertices[at]) <= LIMITS.coordinate)) throw fail(`${vertices[at]} cannot be a coordinate`);
  }
  if (isTooDeep(attributes, 0)) throw fail(`its attributes are nested more than ${LIMITS.nesting} deep`);
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > LIMITS.nesting || Object.values(value).some((inner) => isTooDeep(inner, depth + 1));
}

/** A quarter turn about x, which takes y to z and keeps solids right side out. */
function turnUpright(points: Float64Array | Vec3): void {
  for (let i = 0; i < points.length; i += 3) [points[i + 1], points[i + 2]] = [0 - points[i + 2], points[i + 1]];
}

/** A choice of type or LoD that leaves nothing of a layer is a warning; of all layers, an error. */
export function checkChoices(layers: Layer[]): void {
  const complaints = layers.map(complaintAbout);
  if (layers.length > 0 && complaints.every(Boolean)) throw new InputError(complaints.join('\n'));
  complaints.forEach((complaint, at) => complaint && layers[at].warnings.push(complaint));
}

function complaintAbout({ file, features, offers, settings }: Layer): string | undefined {
  if (features.length === 0 && settings.types?.length) {
    return `${file}: nothing has the type ${settings.types.join(' or ')}; the file has ${offers.types.join(', ')}`;
  }
  if (settings.lod !== undefined && offers.lods.length > 0 && features.every(({ lod }) => lod === undefined)) {
    return `${file}: nothing has LoD ${settings.lod}; the file has ${offers.lods.join(', ')}`;
  }
  return undefined;
}
