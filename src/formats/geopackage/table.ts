/** One table of a GeoPackage: its rows as features, and its coordinate system. */
import type { Feature } from '../../features/feature.ts';
import { stillWorking } from '../../features/pulse.ts';
import { type Content, type InputFile, quote } from '../input/input-file.ts';
import { LeftOut } from '../input/left-out.ts';
import { unusable } from '../input/vertices.ts';
import { warnOfChords } from '../vector/chords.ts';
import { readWkb, type WkbGeometry } from '../vector/wkb.ts';
import type { Tables, Value } from './tables.ts';

/** The bytes of a geometry's box, by the three bits that say which axes it has. */
const BOX_BYTES = [0, 32, 48, 48, 64];
const IS_EXTENDED = 0b100000;

/** @param onFeature sees each feature, also those that are handed over */
export function readTable(
  file: InputFile,
  database: Tables,
  table: string,
  onFeature?: (feature: Feature) => void,
): Content {
  const [about] = database.rows('SELECT * FROM gpkg_geometry_columns WHERE lower(table_name) = lower(?)', table);
  const columns = database.rows('SELECT name, upper(type) AS type, pk FROM pragma_table_info(?)', table);
  const names = columns.map(({ name }) => String(name));
  const geometryAt = names.findIndex((name) => name.toLowerCase() === String(about?.column_name).toLowerCase());
  if (geometryAt < 0) throw file.error(`table ${quote(table)}`, 'it has no column of geometries');
  const idAt = columns.findIndex(({ pk }) => pk === 1);

  const features: Feature[] = [];
  const leftOut = new LeftOut();
  let [arcs, count] = [0, 0];
  for (const row of database.each(table, names)) {
    count++;
    const id = String(row[idAt] ?? '');
    const read = geometryIn(row[geometryAt], (cause) => file.error(`feature ${id || count}`, cause));
    const entries = row.flatMap((value, at): [string, unknown][] => {
      if (at === geometryAt || at === idAt) return [];
      if (!(value instanceof Uint8Array)) return [[names[at], attributeOf(value, columns[at].type)]];
      leftOut.add('binary attribute');
      return [];
    });
    const feature = { id, attributes: Object.fromEntries(entries), ...read.geometry };
    onFeature?.(feature);
    features.push(feature);
    file.handOver(features);
    stillWorking();
    arcs += read.arcs;
  }
  leftOut.warn(file);
  warnOfChords(file, arcs);
  return { features, crs: systemOf(database, about.srs_id) };
}

/** A whole number too long for a double stays text, so that an id keeps its digits. */
function attributeOf(value: Value, type: Value): unknown {
  if (type === 'BOOLEAN' && (typeof value === 'bigint' || Number.isInteger(value))) return Number(value) !== 0;
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** A geometry is `GP`, a version, flags, the system and perhaps a box, and then well-known binary. */
function geometryIn(blob: unknown, fail: (cause: string) => Error): WkbGeometry {
  if (blob === null) return { geometry: unusable('it has no geometry'), arcs: 0 };
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== 'GP') {
    throw fail('its geometry is not in the form of a GeoPackage; rewrite the file with "ogr2ogr out.gpkg FILE"');
  }
  if (blob[3] & IS_EXTENDED) return { geometry: unusable("its geometry is of a vendor's own type"), arcs: 0 };
  return readWkb(blob.subarray(8 + (BOX_BYTES[(blob[3] >> 1) & 7] ?? Infinity)), fail);
}

/** Systems 0 and -1 stand for none. GDAL writes a local system for that too. */
function systemOf(database: Tables, id: Value): string | undefined {
  const [system] = database.rows('SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND srs_id > 0', id);
  if (!system) return undefined;
  const code = Number(system.organization_coordsys_id);
  if (/^EPSG$/i.test(String(system.organization)) && code > 0) return `EPSG:${code}`;
  const wkt = [system.definition, system.definition_12_063].map(String).find((text) => text.includes('['));
  return wkt && !/^\s*(LOCAL_CS|ENGCRS)/i.test(wkt) ? wkt : undefined;
}
