import { folderWeb, serveWeb } from '@mapless/web';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import * as path from 'node:path';

const ROOT = path.join(__dirname, '../..');
const WEB = 'test/demo/web';
const QUERY = 'test/demo/query.rq';
const EXAMPLES = 'test/demo/examples';

async function mapless(...args: string[]): Promise<number> {
  const child = spawn(process.execPath, ['engines/query-sparql/launch.js', ...args], { cwd: ROOT, stdio: 'inherit' });
  // A terminal sends Ctrl-C to the child too, and a second signal would kill it.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill()).on('SIGTERM', () => child.kill());
  const [status] = await once(child, 'close');
  return status ?? 1;
}

async function answer(): Promise<void> {
  const server = await serveWeb(folderWeb(path.join(ROOT, WEB)));
  console.log(`A sample Web in Turtle, JSON-LD, RDF/XML and RDFa is at ${server.url}. One of its links is dead.

What did Ada Lovelace's circle write? Mapless starts at her document and finds the others by following links.

${readFileSync(path.join(ROOT, QUERY), 'utf8')}`);

  process.exitCode = await mapless('-b', server.url, '-f', QUERY, '-t', 'table');
  await server.close();

  const documents = server.requests.filter(request => request.status === 200).length;
  console.log(`
That took ${server.requests.length} requests, which found ${documents} documents. To do the same in two terminals:

  node_modules/.bin/mapless-web folder ${WEB} --port 3000
  node_modules/.bin/mapless -b http://127.0.0.1:3000/ -f ${QUERY} -t table

To watch the walk in your browser, open the explorer on this Web:

  npm start -- explore`);
}

/** @param args Further arguments of `mapless serve`. */
async function explore(args: string[]): Promise<void> {
  const server = await serveWeb(folderWeb(path.join(ROOT, WEB)), { latency: 150, keepRequests: false });
  console.log(`The sample Web is at ${server.url}, and takes 150 ms for each answer so that you can watch the walk.
Open the explorer and press Run. Ctrl-C ends both.\n`);
  const examples = readdirSync(path.join(ROOT, EXAMPLES)).flatMap(name => ['--example', `${EXAMPLES}/${name}`]);
  // With few requests at once, the link order shows.
  const options = ['-b', server.url, '--concurrency', '2', ...examples];
  process.exitCode = await mapless('serve', `${server.url}people/lovelace`, ...options, ...args);
  await server.close();
}

const [mode, ...rest] = process.argv.slice(2);
if (mode === undefined || mode === 'explore') {
  void (mode ? explore(rest) : answer());
} else {
  console.error('Usage: npm start, or npm start -- explore [--port N]');
  process.exitCode = 2;
}
