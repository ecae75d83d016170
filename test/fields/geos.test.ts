/** Voronoi cells against those of GEOS, where GDAL is installed with SpatiaLite. */
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { random, run, table } from './support.ts';

const CLIP = 'POLYGON((0 0, 100 10, 90 100, 50 40, 10 90, 0 0), (20 20, 20 40, 40 30, 20 20))';

function ask(sql) {
  const args = ['-f', 'CSV', '/vsistdout/', '{"type":"Point","coordinates":[0,0]}', '-dialect', 'SQLite', '-sql', sql];
  const { status, stdout } = spawnSync('ogr2ogr', args, { encoding: 'utf8' });
  return status === 0
    ? stdout
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.replaceAll('"', '').split(',').map(Number))
    : undefined;
}

it.skipIf(!ask('SELECT VoronojDiagram(NULL), 1'))(
  '300 cells in a concave clip with a hole are as large as GEOS says',
  async () => {
    const next = random(7);
    const points = Array.from({ length: 300 }, () => [0, 1].map(() => (100 * next()).toFixed(3)));
    const rows = ask(`
    WITH RECURSIVE
      sites(s) AS MATERIALIZED (SELECT GeomFromText('MULTIPOINT(${points.map((point) => point.join(' '))})')),
      diagram(d) AS MATERIALIZED (SELECT VoronojDiagram(s, 0, 50) FROM sites),
      n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${points.length}),
      cells(c) AS MATERIALIZED (SELECT GeometryN(d, i) FROM diagram, n),
      site(i, p) AS MATERIALIZED (SELECT i, GeometryN(s, i) FROM sites, n)
    SELECT i, coalesce(ST_Area(ST_Intersection(c, GeomFromText('${CLIP}'))), 0.0)
    FROM site, cells WHERE MbrContains(c, p) AND ST_Contains(c, p)`);
    const result = await run([
      { name: 's.csv', data: table(points, 'x,y'), settings: { voronoi: 'c' } },
      { name: 'c.wkt', data: CLIP },
    ]);
    expect(rows).toHaveLength(points.length);
    const errors = rows.map(([site, area]) => Math.abs(result.feature(`s/${site}`).size - area));
    expect(Math.max(...errors)).toBeLessThan(1e-6);
  },
);
