/** A file of WKT geometries one after another, or a table with a column of them, as psql and ogr2ogr write. */
import type { Feature } from '../../features/feature.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { unusable } from '../input/vertices.ts';
import { warnOfChords } from './chords.ts';
import { WKT_START, WktParser } from './wkt-parser.ts';
import { geometryRows } from './wkt-table.ts';

export function readWkt(file: InputFile): Content {
  const features: Feature[] = [];
  let srid: number | undefined;
  let arcs = 0;
  const readAll = (wkt: string, line: number, id: string, attributes: Feature['attributes']) => {
    const parser = new WktParser(wkt, (lines, cause) => file.error(`line ${line + lines}`, cause));
    for (let geometry = parser.next(); geometry; geometry = parser.next()) {
      srid ??= parser.srid;
      const isElsewhere = parser.srid !== undefined && parser.srid !== srid;
      features.push({ id, attributes, ...geometry, ...(isElsewhere && { crs: `EPSG:${parser.srid}` }) });
      file.handOver(features);
    }
    arcs += parser.arcs;
  };

  const isBare = WKT_START.test(file.head().replace(/^\s*(#|--).*/gm, ''));
  const rows = isBare ? undefined : geometryRows(file);
  if (!isBare && !rows && !/wkt$/.test(file.extension)) {
    throw file.nearMiss(undefined, 'it mentions a geometry, but is neither WKT nor a table with a column of WKT');
  }
  if (!rows) readAll(file.text(), 1, '', {});
  for (const { id, attributes, geometry, line } of rows ?? []) {
    if (geometry) readAll(geometry, line, id, attributes);
    else features.push({ id, attributes, ...unusable('it has no geometry') });
  }
  warnOfChords(file, arcs);
  return { features, crs: srid ? `EPSG:${srid}` : undefined };
}
