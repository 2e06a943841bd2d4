import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

/** The files of the page, by the path to serve each at. */
export function explorerFiles(): Map<string, { type: string; body: Uint8Array }> {
  // By the package's name, since this code may run from a bundle in another folder.
  const folder = path.join(require.resolve('@mapless/explorer/package.json'), '..', 'dist');
  const files = new Map<string, { type: string; body: Uint8Array }>();
  for (const name of readdirSync(folder)) {
    const type = TYPES[path.extname(name)];
    if (type) {
      files.set(name === 'index.html' ? '/' : `/${name}`, { type, body: readFileSync(path.join(folder, name)) });
    }
  }
  return files;
}
