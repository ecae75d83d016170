/** The models in one source: itself, or those among all else that an archive holds. */
import { isOutOfMemory, outOfMemory } from '../features/memory.ts';
import { isDocument, unpack } from './archive/unpack.ts';
import { isCompanion } from './companions.ts';
import { modelsIn } from './detect.ts';
import { codePageOfText } from './input/code-pages.ts';
import { baseNameOf, type Content, type InputFile, NearMiss, UnknownFormat } from './input/input-file.ts';
import { Keeper } from './keeper.ts';
import { Neighbourhood } from './neighbourhood.ts';

export type ReadModel = [file: InputFile, content: Content];

/** So many files that were left out are named. */
const MOST_NAMED = 5;
/** Of so many the cause is told too. */
const MOST_EXPLAINED = 2;

/** There is at least one. */
export async function readModels(source: InputFile): Promise<ReadModel[]> {
  try {
    const files = await unpack(source);
    if (files[0]?.name !== source.name) return await modelsAmong(files, source);
    files[0].neighbours = source.neighbours;
    return await readFile(files[0], source);
  } catch (error) {
    throw isOutOfMemory(error) ? outOfMemory(source.name) : error;
  }
}

async function readFile(file: InputFile, { keeping }: InputFile): Promise<ReadModel[]> {
  file.tellProgress();
  file.codePage = await codePageOfText(file);
  if (file.taker) return modelsIn(file);
  const keeper = (file.taker = new Keeper(keeping));
  return (await modelsIn(file)).map(([part, content]) => [part, keeper.completed(part, content)]);
}

/** A file that is no model is left out with a warning. A model that is damaged stops the reading. */
async function modelsAmong(files: InputFile[], archive: InputFile): Promise<ReadModel[]> {
  const neighbourhood = new Neighbourhood(files, ({ path }) => path);
  const read: ReadModel[] = [];
  const strays: InputFile[] = [];
  const nearMisses: string[] = [];
  for (const file of files.filter((one) => !isCompanion(one))) {
    file.neighbours = neighbourhood.of(file);
    try {
      if (isDocument(file)) strays.push(file);
      else read.push(...(await readFile(file, archive)));
    } catch (error) {
      if (!(error instanceof UnknownFormat)) throw error;
      if (error instanceof NearMiss) nearMisses.push(error.message);
      strays.push(file);
    }
  }

  // Metadata in XML may use GML's names, and a table of attributes holds numbers as a table of points does.
  const isSure = ([, { features, offers, isGuess }]: ReadModel) =>
    !isGuess && (features.length > 0 || !!offers?.types.length);
  const models = read.some(isSure) ? read.filter(isSure) : read;
  if (models.length < read.length) strays.push(...read.filter((model) => !isSure(model)).map(([file]) => file));

  const names = strays.map(({ path }) => baseNameOf(path));
  const list = names.slice(0, MOST_NAMED).join(', ') + (names.length > MOST_NAMED ? ', …' : '');
  const causes = nearMisses.slice(0, MOST_EXPLAINED);
  if (models.length === 0) {
    throw archive.error(undefined, [`the archive holds no model${list && `, only ${list}`}`, ...causes].join('\n'));
  }
  const { warnings } = models[0][0];
  if (list) warnings.add(`${archive.name}: left out, as not known to be models: ${list}`);
  for (const warning of [...causes, ...archive.warnings]) warnings.add(warning);
  return models;
}
