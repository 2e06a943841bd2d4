import { readFileSync } from 'node:fs';
import path from 'node:path';

const FILES = {
  'index.html': 'text/html; charset=utf-8',
  'explorer.js': 'text/javascript; charset=utf-8',
  'explorer.css': 'text/css; charset=utf-8',
  'icon.svg': 'image/svg+xml',
  'licenses.txt': 'text/plain; charset=utf-8',
};

/** The files of the page, by the path to serve each at. */
export function explorerFiles(): Map<string, { type: string; body: Uint8Array }> {
  // By the package's name, since this code may run from a bundle in another folder.
  const folder = path.join(require.resolve('@mapless/explorer/package.json'), '..', 'dist');
  return new Map(
    Object.entries(FILES).map(([name, type]) => [
      name === 'index.html' ? '/' : `/${name}`,
      { type, body: readFileSync(path.join(folder, name)) },
    ]),
  );
}
