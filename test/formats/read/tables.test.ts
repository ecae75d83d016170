/** Tables of points and of WKT, as surveyors, spreadsheets and databases write them. */
import { describe, expect, test } from 'vitest';
import { codeOf } from '../../../src/features/remedy.ts';
import { idsOf, read } from './support.ts';

const POINTS = [
  [85000.5, 446000.25, 5.5],
  [85010.5, 446000.25, 6.5],
  [85000.5, 446010.25, 7.5],
];
const table = (header, row) => [header, ...POINTS.map((point, at) => row(...point, at + 1))].join('\n');
const comma = (number) => String(number).replace('.', ',');
const spelt = (locale) => (number) => number.toLocaleString(locale);

async function pointsIn(text, settings = {}, name = 'a.csv') {
  const { features, warnings } = await read(name, text, settings);
  return { points: [...features[0].vertices], doubts: warnings.map((warning) => codeOf(warning) ?? warning) };
}

describe('points', () => {
  test.each([
    table('OBJECTID,POINT_X,POINT_Y,POINT_Z', (x, y, z, id) => [id, x, y, z]),
    table('Point,Northing,Easting,Elevation,Code', (x, y, z, id) => [`P${id}`, y, x, z, '"kerb, top"']),
    table('Nr;Rechtswert;Hochwert;Höhe', (x, y, z, id) => [id, x, y, z].map(comma).join(';')),
    table('X (north);Y (east);H', (x, y, z) => [y, x, z].join(';')),
    table('id X [m] Y [m] Z [m]', (x, y, z, id) => [id, x, y, z].join('  ')),
    table('Point No   X coord   Y coord   Z coord', (x, y, z, id) => [id, x, y, z].join('   ')),
    table('id,xCoord,yCoord,zCoord\n,m,m,m', (x, y, z, id) => [id, x, y, z]),
    table('//Normal X,Normal Y,Normal Z,X,Y,Z', (x, y, z) => [0, 0, 1, x, y, z]),
    table('# id z y x', (x, y, z, id) => [id * 7, z, y, x].join(' ')),
    table('Survey 12, 2020, 3\nid|x|y|z\n--+--+--+--', (x, y, z, id) => [id, x, y, z].join(' | ')),
    table('"x" "y" "z"', (x, y, z, id) => [`"${id}"`, x, y, z].join(' ')),
    table('Rod Height\tLocal_N\tLocal_E\tLocal_Z', (x, y, z) => [2, y, x, z].join('\t')),
    table('X_r,Y_r,X,Y,Z', (x, y, z) => [0.1, 0.2, x, y, z]),
    table('name,x,y,z', (x, y, z, id) => [`#${id}`, x, y, z]),
    table('x,y,z,note', (x, y, z) => [x, y, z, '"two\nlines"']),
    table('x y z\n#1 2 3', (x, y, z) => `${x} ${y} ${z} # 4 5`),
    table('3', (x, y, z) => [x, y, z, 255, 0, 0].join(' ')),
    table('x,y,z', (...row) =>
      row
        .slice(0, 3)
        .map(spelt('en-US'))
        .map((cell) => `"${cell}"`),
    ),
    ...['de-DE', 'de-CH', 'fr-FR', 'en-IN'].map((locale) =>
      table('x;y;z', (...row) => row.slice(0, 3).map(spelt(locale)).join(';')),
    ),
  ])('%j is read without a doubt', async (text) => {
    expect(await pointsIn(text)).toEqual({ points: POINTS.flat(), doubts: [] });
  });

  test.each([
    table('', (x, y, z, id) => [id, x, y, z, 'TREE']),
    table('', (x, y, z, id) => [`P${id}`, x, y, z].join(' ')),
    table('fid,a,b,c', (x, y, z, id) => [id * 7, x, y, z]),
    table('id,x,y,depth', (x, y, z, id) => [id, x, y, z]),
    table('x,y,height,elevation', (x, y, z) => [x, y, 20, z]),
  ])('the columns of %j are a guess, which is told', async (text) => {
    expect(await pointsIn(text, {}, 'a.txt')).toEqual({ points: POINTS.flat(), doubts: ['needs-columns'] });
  });

  test.each([[['C', 'b', 'a']], [['3', '2', '1']]])('the columns may be chosen as %j', async (columns) => {
    const text = table('a,b,c', (x, y, z) => [z, y, x]);
    expect(await pointsIn(text, { columns })).toEqual({ points: POINTS.flat(), doubts: [] });
  });

  test.each([
    ['85.000;446.000;5,25', {}, [85000, 446000, 5.25], []],
    ['85,000\t446,000\t5.25', {}, [85000, 446000, 5.25], []],
    ['"85,000","446,000",5', {}, [85000, 446000, 5], ['needs-decimal']],
    ['85,000;446,000;5', {}, [85, 446, 5], ['needs-decimal']],
    ['85,000;446,000;5', { decimal: '.' }, [85000, 446000, 5], []],
    ['85.000;446.000;5', { decimal: ',' }, [85000, 446000, 5], []],
    ['85.125 446.250 5.375', {}, [85.125, 446.25, 5.375], []],
    ['85000,125 446000,250 105,125', {}, [85000.125, 446000.25, 105.125], []],
  ])('%j with %j is %j', async (text, settings, points, doubts) => {
    expect(await pointsIn(text, settings)).toEqual({ points, doubts });
  });

  test('latitude and longitude are degrees, and a height may have its own unit', async () => {
    const { crs, features } = await read('a.csv', 'Lat,Lon,Elev (ft)\n52,4,100');
    expect([crs, ...features[0].vertices]).toEqual(['EPSG:4326', 4, 52, 30.48]);
  });

  test.each(['nan', '', '-9999', '-3.4028235e+38'])('a point whose height is %j is left out', async (height) => {
    const { points, doubts } = await pointsIn(`${table('x,y,z', (x, y, z) => [x, y, z])}\n1,2,${height}`);
    expect([points, doubts.at(-1)]).toEqual([POINTS.flat(), 'a.csv: points without a height were left out (1)']);
  });

  test.each(['Total,170011,892000,12', 'P9,,,'])('the row %j is left out, and that is told', async (row) => {
    const { points, doubts } = await pointsIn(`${table('id,x,y,z', (x, y, z, id) => [id, x, y, z])}\n${row}`);
    expect([points, doubts]).toEqual([POINTS.flat(), [expect.stringContaining('were left out')]]);
  });

  test('an x that counts up before y, z and a colour is no point number', async () => {
    const text = '0 0 5 255 0 0\n1 0 9 255 0 0\n2 1 7 255 0 0';
    expect(await pointsIn(text)).toEqual({ points: [0, 0, 5, 1, 0, 9, 2, 1, 7], doubts: [] });
  });

  test('a header keeps the point 1 1 1 from making a node list', async () => {
    expect((await pointsIn('x y z\n0 0 2\n1 1 1\n0 1 3', {}, 'a.txt')).points).toHaveLength(9);
  });

  test.each([
    ['a.csv', 'x,y,z\n', 'it has no rows with WKT, or with x, y and z; the columns are "x", "y", "z"'],
    ['a.txt', 'X Y Z\n', 'it has no rows'],
    ['a.csv', 'id,wkt\n', 'the columns are "id", "wkt"'],
    ['a.csv', 'id,x,z\n1,2,3\n2,4,5', 'beside "x" a column is missing'],
    ['a.txt', '1 2\n3 4', '2 columns hold numbers'],
    ['a.csv', 'land,a,b,c,d,e\nA,1,2,3,4,5', 'none are named x and y'],
    ['a.csv', 'name,area\nA,2', 'no column holds WKT'],
    ['a.csv', 'x,y,z\n85,000.5,446,000.5,5', 'line 2: the row has 5 cells, but the header has 3'],
    ['a.csv', 'x,y,z\nabc,def,3\n4,5,6', 'line 2: "abc" is not a number'],
    ['a.csv', 'x,y,z\n1,2,3\n4,5', 'line 3: a point needs x, y and z, but column 3 is empty'],
    ['a.csv', 'x,y,z,n\n1,2,3,"a\n4,5,6,b', 'line 2: a quote is opened and never closed'],
  ])('%s with %j is refused with its cause', (name, text, cause) => expect(read(name, text)).rejects.toThrow(cause));

  test.each([{ ground: true }, { above: 1 }])('x and y alone are refused with %j', (settings) =>
    expect(read('a.csv', 'id,x,y\n1,2,3\n2,4,5', settings)).rejects.toThrow('no column of heights beside "x" and "y"'),
  );
});

describe('WKT', () => {
  const attributesIn = async (text, settings = {}) =>
    (await read('a.csv', text, settings)).features.map(({ attributes }) => attributes);

  test('a first cell may start with #, in the header and in every row', async () => {
    const text = '# made by hand\n#id,wkt\n#1,"POINT (0 0)"\n# the next is new\n# 2,POINT (1 1)\n#3,\n';
    expect(idsOf(await read('a.csv', text))).toEqual(['#1', '# 2', '#3']);
  });

  test('a first row without a geometry is no header', async () => {
    expect(idsOf(await read('a.csv', 'id,outline\na,NULL\nb,POINT (1 1)'))).toEqual(['a', 'b']);
  });

  test('cells may hold brackets, line breaks and quotes, and follow a space', async () => {
    const text = 'name, note, wkt, h\n:-(, "a,\nb", LINESTRING (0 0,1 1), 2\n5" pipe, "", "POINT (1 1)", 3';
    expect(await attributesIn(text)).toEqual([
      { name: ':-(', note: 'a,\nb', h: 2 },
      { name: '5" pipe', note: null, h: 3 },
    ]);
  });

  test('each column shows its own decimal mark, or is told it', async () => {
    const text = 'wkt;a;b;c\nPOINT (0 0);1.200;1,200;1,2\nPOINT (0 0);2,5;3;many';
    expect(await attributesIn(text)).toEqual([
      { a: 1200, b: '1,200', c: '1,2' },
      { a: 2.5, b: 3, c: 'many' },
    ]);
    expect((await attributesIn(text, { decimal: ',' }))[0].b).toBe(1.2);
  });

  test('of two columns with geometries the first is taken, unless the other is chosen', async () => {
    const text = 'centre,outline\nPOINT (1 1),"LINESTRING (0 0,2 2)"';
    expect((await read('a.csv', text)).warnings.map(codeOf)).toEqual(['needs-columns']);
    expect([...(await read('a.csv', text, { columns: ['outline'] })).features[0].vertices]).toEqual([0, 0, 0, 2, 2, 0]);
  });

  test('a row with more cells than the header would shift its values, and is refused', async () => {
    await expect(read('a.csv', 'wkt,height\nPOINT (0 0),12,5')).rejects.toThrow('line 2: the row has 3 cells');
  });
});
