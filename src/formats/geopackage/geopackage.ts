/** GeoPackage. Each table of features is a layer, in the table's own coordinate system. */
import type { Feature } from '../../features/feature.ts';
import { InputError } from '../../features/input-error.ts';
import { coded } from '../../features/remedy.ts';
import { counted } from '../../features/wording.ts';
import { type Content, InputFile } from '../input/input-file.ts';
import { isOutOfMemory } from '../../features/memory.ts';
import { isWantedType } from '../input/types.ts';
import { atOneLod, lodOfTable } from './lod-tables.ts';
import { readTable } from './table.ts';
import type { Tables } from './tables.ts';

type TableContent = [InputFile, Content];

export async function readGeoPackage(file: InputFile): Promise<TableContent[]> {
  if (!file.startsWith('SQLite format 3\0')) throw file.error(undefined, 'this is not a GeoPackage');
  const read = (database: Tables) => {
    try {
      return readTables(file, database);
    } catch (error) {
      if (error instanceof InputError || isOutOfMemory(error)) throw error;
      throw file.error(undefined, `the GeoPackage is damaged or cut off (${(error as Error).message ?? error})`);
    }
  };
  if (file.stored) return file.stored.withTables(read);
  const { tablesOf, withDatabase } = await import('./sqlite.ts');
  return withDatabase(file.bytes, (database) => read(tablesOf(database)));
}

function readTables(file: InputFile, database: Tables): TableContent[] {
  const tables = featureTablesOf(file, database);
  if (file.companion('gpkg-wal')?.bytes.length) {
    file.warn('the latest edits may be missing, since they are still in its -wal file; close it in QGIS first');
  }
  if (tables.length === 1) return [[file, readTable(file, database, tables[0])]];

  const offers = { lods: [...new Set(tables.flatMap((table) => lodOfTable(table) ?? []))].sort(), types: tables };
  const isChosen = Boolean(file.settings.types?.length);
  const wanted = isChosen ? tables.filter((table) => isWantedType(table, file.settings)) : atOneLod(file, tables);
  const holdings = new Map<InputFile, Set<Holding>>();
  const holds = (part: InputFile, ...any: Holding[]) => any.some((one) => holdings.get(part)?.has(one));
  const all = wanted.map((table): TableContent => {
    // The path gives the layer its name, which ends at a dot and starts after a slash.
    const part = new InputFile(`${file.name}/${table}`, new Uint8Array(), file.settings, table.replace(/[./\\]/g, '_'));
    part.taker = file.taker;
    const [held, lod] = [new Set<Holding>(), lodOfTable(table)];
    holdings.set(part, held);
    const { features, crs } = readTable(part, database, table, (feature) => {
      noteHoldings(held, Object.assign(feature, { type: table, lod }));
    });
    return [part, { features, crs, offers: { ...offers, lods: lodOfTable(table) ? offers.lods : [] } }];
  });
  const leaveOut = (models: TableContent[], isLeftOut: (part: InputFile) => boolean, say: (list: string) => string) => {
    const names = models.filter(([part]) => isLeftOut(part)).map(([{ path }]) => path);
    if (names.length > 0) file.warn(say(`${counted(names.length, 'table')} (${names.join(', ')})`));
    return models.filter(([part]) => !isLeftOut(part));
  };

  let models = leaveOut(
    all,
    (part) => !holds(part, 'features'),
    (list) => `left out, as empty: ${list}`,
  );
  // Flat tables beside solids, such as the buildings' own footprints, would otherwise stop the overlay.
  if (!isChosen && file.settings.height === undefined && models.some(([part]) => holds(part, 'solids'))) {
    const say = (list: string) => coded('choose-types', `left out, as flat beside tables of solids: ${list}`);
    models = leaveOut(models, (part) => !holds(part, 'solids', 'heights'), say);
  }
  if (models.length === 0 && !isChosen) throw file.error(undefined, 'the file holds no features');
  if (models.length === 0) return [[file, { features: [], offers }]];
  for (const warning of file.warnings) models[0][0].warnings.add(warning);
  return models;
}

type Holding = 'features' | 'solids' | 'heights';

/** Heights are those of lines in space, or a column for footprints. */
function noteHoldings(held: Set<Holding>, { shape, attributes }: Feature): void {
  if (held.size === 0 && Object.keys(attributes).some((name) => name.toLowerCase() === 'height')) held.add('heights');
  if (shape.kind === 'flat' && shape.hasHeights) held.add('heights');
  if (shape.kind === 'surface') held.add('solids');
  held.add('features');
}

/** Warns of the other tables, and refuses a database that has only those. */
function featureTablesOf(file: InputFile, database: Tables): string[] {
  const has = (table: string) => database.rows('SELECT 1 FROM pragma_table_info(?)', table).length > 0;
  if (!has('gpkg_contents')) {
    throw file.unknown('this SQLite database is not a GeoPackage; convert it with "ogr2ogr out.gpkg FILE"');
  }
  const contents = database.rows('SELECT table_name, lower(data_type) AS kind FROM gpkg_contents ORDER BY 1');
  const namesOf = (pattern: RegExp) =>
    contents.filter(({ kind }) => pattern.test(String(kind))).map(({ table_name }) => String(table_name));
  const tables = namesOf(/^features$/).filter(has);
  if (tables.length === 0 && namesOf(/^tiles$|coverage/).length > 0) {
    throw file.error(undefined, 'it holds only rasters; convert one of heights with "gdal_translate FILE out.tif"');
  }
  if (tables.length === 0) throw file.error(undefined, 'it has no table with geometry');
  // QGIS keeps its styles in a table, and nobody misses them here.
  const others = namesOf(/./).filter((table) => !tables.includes(table) && table !== 'layer_styles');
  if (others.length > 0) {
    file.warn(`left out, as holding no geometry: ${counted(others.length, 'table')} (${others.join(', ')})`);
  }
  return tables;
}
