import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../src/cli/server.ts';
import { filesToServe } from '../../src/cli/view.ts';
import { readLayers } from '../../src/formats/read.ts';
import { workInTree } from './split-support.ts';
import { tetralay, TWO_CUBES, workIn } from './support.ts';

async function start() {
  workIn({ 'a b.html': 'named', 'other.txt': 'not named' });
  mkdirSync('viewer/assets', { recursive: true });
  writeFileSync('viewer/index.html', 'page');
  writeFileSync('viewer/assets/app.js', 'script');
  const server = await serve('viewer', [{ path: 'a b.html', settings: { lod: '2' } }], 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  const get = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const read = async (reply) => resolve([reply.statusCode, reply.headers['content-type'], await text(reply)]);
      request({ host: address, port, path, agent: false, ...options }, read)
        .on('error', reject)
        .end();
    });
  return { address, get };
}

test('the viewer and the named files are served on loopback', async () => {
  const { address, get } = await start();
  expect(address).toBe('127.0.0.1');
  expect(await get('/?files')).toEqual([200, 'text/html; charset=utf-8', 'page']);
  expect(await get('/assets/app.js')).toEqual([200, 'text/javascript', 'script']);
  const [file] = JSON.parse((await get('/files.json'))[2]);
  expect(file).toMatchObject({ name: 'a b.html', settings: { lod: '2' } });
  expect(await get(file.url.slice(1))).toEqual([200, 'application/octet-stream', 'named']);
  rmSync('a b.html');
  expect((await get(file.url.slice(1)))[0]).toBe(404);
});

test('nothing else is served, and nothing under another name for the host', async () => {
  const { get } = await start();
  for (const path of ['/other.txt', '/../other.txt', '/%2e%2e/other.txt', '/assets', '/files/1', '/%']) {
    expect((await get(path))[0]).toBe(404);
  }
  expect((await get('/files/0', { headers: { host: 'localhost.example' } }))[0]).toBe(403);
  expect((await get('/files/0', { method: 'PUT' }))[0]).toBe(405);
});

test('a folder is served as one layer, unless it is that of a split', async () => {
  workInTree({ 'city/a.obj': TWO_CUBES['a.obj'], 'city/more/b.obj': TWO_CUBES['b.obj'] });
  const [{ path, text: data, settings }] = await filesToServe(['city'], {});
  const layers = await readLayers([{ name: path, data, settings }]);
  expect(layers.map(({ name, features }) => [name, features.length])).toEqual([['city', 2]]);
  await tetralay('split city --out tiles');
  expect((await tetralay('view tiles')).refusal).toContain('Name their merged report');
});
