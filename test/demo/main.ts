import { folderWeb, serveWeb } from '@mapless/web';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import * as path from 'node:path';

const ROOT = path.join(__dirname, '../..');
const WEB = 'test/demo/web';
const QUERY = 'test/demo/query.rq';

async function main(): Promise<void> {
  const server = await serveWeb(folderWeb(path.join(ROOT, WEB)));
  console.log(`A sample Web in Turtle, JSON-LD, RDF/XML and RDFa is at ${server.url}. One of its links is dead.

What did Ada Lovelace's circle write? Mapless starts at her document and finds the others by following links.

${readFileSync(path.join(ROOT, QUERY), 'utf8')}`);

  const args = ['engines/query-sparql/launch.js', '-b', server.url, '-f', QUERY, '-t', 'table'];
  const [status] = await once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }), 'close');
  await server.close();
  process.exitCode = status ?? 1;

  const documents = server.requests.filter(request => request.status === 200).length;
  console.log(`
That took ${server.requests.length} requests, which found ${documents} documents. To do the same in two terminals:

  node_modules/.bin/mapless-web folder ${WEB} --port 3000
  node_modules/.bin/mapless -b http://127.0.0.1:3000/ -f ${QUERY} -t table`);
}

void main();
