/**
 * Serves a fixed list of files on loopback. A request's path is only ever looked up in that list, never on the disk,
 * and a request for any other host is refused, so a web page cannot reach the files by renaming itself.
 */
import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream';
import type { LayerSettings } from '../features/feature.ts';
import { withinSharedFolder } from './inputs.ts';

export const LOOPBACK = '127.0.0.1';

const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const BYTES = 'application/octet-stream';
const TEXT = 'text/plain; charset=utf-8';

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.json', 'application/json'],
  ['.wasm', 'application/wasm'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ico', 'image/x-icon'],
  ['.woff2', 'font/woff2'],
]);

export interface NamedFile {
  path: string;
  settings: LayerSettings;
  /** Served in place of the file. */
  text?: string | Uint8Array;
  /** The project of a report's tile. The page fetches it only when that is opened. */
  isTile?: boolean;
}

type Route = { type: string; path: string } | { type: string; text: string | Uint8Array };

function routesOf(viewer: string, files: NamedFile[]): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const name of readdirSync(viewer, { recursive: true, encoding: 'utf8' })) {
    const path = join(viewer, name);
    if (!statSync(path).isFile()) continue;
    const route = { type: MEDIA_TYPES.get(extname(name)) ?? BYTES, path };
    routes.set(`/${name.split(sep).map(encodeURIComponent).join('/')}`, route);
    if (name === 'index.html') routes.set('/', route);
  }
  const names = withinSharedFolder(files.map(({ path }) => path));
  const list = files.map(({ path, settings, text, isTile }, place) => {
    // The user's files are bytes, whatever they are called: none may run as a page or a script.
    routes.set(`/files/${place}`, text === undefined ? { type: BYTES, path } : { type: BYTES, text });
    return { name: names[place], url: `./files/${place}`, settings, isTile };
  });
  return routes.set('/files.json', { type: 'application/json', text: JSON.stringify(list) });
}

function answer(routes: Map<string, Route>, request: IncomingMessage, response: ServerResponse): void {
  const head = (status: number, type: string) =>
    response.writeHead(status, {
      'Content-Type': type,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
      'Cross-Origin-Resource-Policy': 'same-origin',
      Allow: 'GET, HEAD',
    });
  const refuse = (status: number, reason: string) => void head(status, TEXT).end(`${reason}\n`);
  if (!OWN_HOST.test(request.headers.host ?? '')) return refuse(403, `Open this page as localhost or ${LOOPBACK}.`);
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Files can only be read.');
  const route = routes.get(request.url?.split('?')[0] ?? '');
  if (!route) return refuse(404, 'There is no such file.');
  if ('text' in route) return void head(200, route.type).end(route.text);
  const stream = createReadStream(route.path);
  stream.once('error', () => response.headersSent || refuse(404, 'The file can no longer be read.'));
  stream.once('open', () => pipeline(stream, head(200, route.type), () => undefined));
}

/** @param viewer the folder of the built viewer */
export function serve(viewer: string, files: NamedFile[], port: number): Promise<Server> {
  const routes = routesOf(viewer, files);
  const server = createServer((request, response) => answer(routes, request, response));
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, LOOPBACK, () => resolve(server)));
}
