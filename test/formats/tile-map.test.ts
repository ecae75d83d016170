import { describe, expect, it } from 'vitest';
import { isReport } from '../../src/formats/is-report.ts';
import { readTileMap } from '../../src/formats/tile-map.ts';
import { classEnds } from '../../web/tiles/measures.ts';

const tile = (name) => ({
  name,
  project: `${name}.tetralay`,
  bbox: [0, 0, 10, 10],
  status: 'done',
  ...{ features: 3, skipped: 0, clashes: 1, clashSize: 2.5, contacts: 0 },
});
const head = {
  format: 'tetralay-report',
  version: 1,
  dimension: 3,
  between: 'features',
  and: 'a \\"[{ ,"features": \\',
  tiles: [tile('tile-0000'), tile('tile-0001')],
};
const report = { ...head, features: [{ key: 'a/p' }], regions: [] };

async function* inChunks(text, size, most = Infinity) {
  for (let at = 0; at < text.length; at += size) {
    if (at > most) throw new Error('It read on beyond the head.');
    yield text.slice(at, at + size);
  }
}
const read = (value) => readTileMap('all.json', inChunks(JSON.stringify(value), 50));

describe('the head of a merged report', () => {
  it.each([0, 2])('is read wherever the chunks end, and no further (indent %i)', async (indent) => {
    const text = JSON.stringify(report, null, indent);
    expect(isReport(text.slice(0, 100))).toBe(true);
    for (let size = 1; size < 40; size++) {
      const most = text.lastIndexOf('"features"') + 12;
      expect(await readTileMap('all.json', inChunks(text, size, most))).toEqual(head);
    }
  });

  it('is the whole of a text that has no long list', async () => expect(await read(head)).toEqual(head));

  it('gives no map without tiles', async () => expect(await read({ ...report, tiles: undefined })).toBeUndefined());

  it('is refused if it is cut off anywhere in its tiles', async () => {
    const text = JSON.stringify(report);
    for (let end = 1; end < text.lastIndexOf('"features"'); end++)
      await expect(readTileMap('all.json', inChunks(text.slice(0, end), 7))).rejects.toThrow(/all.json.*cut off/);
  });

  it.each([{ bbox: [0, 0, -1, 1] }, { clashes: '3' }, { status: 'late' }, { project: 7 }])(
    'names a tile with %o',
    (change) => expect(read({ ...report, tiles: [tile('a'), { ...tile('b'), ...change }] })).rejects.toThrow('tiles.1'),
  );
});

describe('classes of colour', () => {
  it('hold about as many tiles each, and leave out those with nothing', () => {
    expect(classEnds([0, 0, 900, 1, 2, 3, 4, 5], 3)).toEqual([2, 4, 900]);
    expect(classEnds([7, 7, 7], 6)).toEqual([7]);
    expect(classEnds([0], 6)).toEqual([]);
  });
});
