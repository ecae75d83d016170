/** `tetralay view`. The server keeps the process alive until it is interrupted. */
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../features/input-error.ts';
import { TILE_LIST } from '../features/tile.ts';
import type { FolderSource } from '../formats/folder.ts';
import { isProject } from '../formats/project.ts';
import { inMemory } from './folders.ts';
import { readFiles, withLayerOptions } from './inputs.ts';
import type { LayerFlags } from './layer-options.ts';
import { LOOPBACK, type NamedFile, serve } from './server.ts';
import { counted, EXIT, print, tell } from './terminal.ts';
import { tilesToServe } from './view-tiles.ts';

const VIEWER = fileURLToPath(new URL('../../dist/viewer', import.meta.url));

/** The browser keeps saved work by address, so the same port is used whenever it is free. */
const USUAL_PORT = 4004;

async function listen(files: NamedFile[], port: number | undefined): Promise<Server> {
  try {
    return await serve(VIEWER, files, port ?? USUAL_PORT);
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (syscall !== 'listen') throw error;
    if (port === undefined) return listen(files, 0);
    throw new InputError(
      `Port ${port} ${code === 'EADDRINUSE' ? 'is taken' : 'cannot be used'}. Choose another with --port.`,
    );
  }
}

/** A folder is served as the zip that a project would hold. */
export function filesToServe(paths: string[], flags: LayerFlags): Promise<NamedFile[]> {
  const split = paths.find((path) => existsSync(join(path, TILE_LIST)));
  if (split !== undefined)
    throw InputError.at(
      split,
      undefined,
      'it holds the tiles of a split. Name their merged report with it, or one tile',
    );
  const served = withLayerOptions(readFiles(paths), flags).map(async (source: FolderSource) => {
    const { name, settings = {}, entries } = source;
    if (isProject(source) && Object.keys(settings).length > 0) {
      throw InputError.at(name, undefined, "a project opens with its own layers' settings; change them in the viewer");
    }
    return { path: name, settings, ...(entries && { text: (await inMemory(source)).data as Uint8Array }) };
  });
  return Promise.all(served);
}

export async function view(paths: string[], flags: LayerFlags & { port?: number }): Promise<number> {
  const tiles = await tilesToServe(paths);
  const files = tiles ?? (await filesToServe(paths, flags));
  if (!existsSync(join(VIEWER, 'index.html')))
    throw new InputError('The viewer has not been built. Run: npm run build');
  const server = await listen(files, flags.port);
  if (tiles) tell(`Serving the report's map and the projects of ${counted(tiles.length - 1, 'tile')}.`);
  else for (const { path } of files.slice(paths.length)) tell(`Also serving ${path}, which belongs to a named file.`);
  print(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${paths.length > 0 ? '?files' : ''}`);
  tell('Open this address in a browser. Ctrl+C stops the viewer.');
  return EXIT.done;
}
