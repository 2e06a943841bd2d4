import type { IServedWeb } from '@mapless/web';
import { documentsWeb, serveWeb } from '@mapless/web';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const FOLDER = path.join(__dirname, '../../packages/explorer/dist/static');
const PATH = 'some/path/';
const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};

/**
 * A plain file host with the static explorer in a folder, whose address is the `url`, and once more in `copy/` below it.
 * @param beside Turtle by name.
 */
export async function hostStaticExplorer(beside: Record<string, string> = {}): Promise<IServedWeb> {
  const files = readdirSync(FOLDER).flatMap(name => {
    const file = { type: TYPES[path.extname(name)], body: readFileSync(path.join(FOLDER, name)) };
    return [PATH, `${PATH}copy/`].map(folder => [folder + (name === 'index.html' ? '' : name), file]);
  });
  const data = Object.entries(beside).map(([name, turtle]) => [PATH + name, turtle]);
  const web = documentsWeb(Object.fromEntries([...files, ...data]));
  // A login comes back with a query string, which a file host ignores.
  const host = await serveWeb({ lookUp: request => web.lookUp({ ...request, url: request.url.split('?')[0] }) });
  return { ...host, url: host.url + PATH };
}
