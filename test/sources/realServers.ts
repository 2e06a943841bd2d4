// Virtuoso and @ldf/server, each over one Turtle text, on loopback and in a temporary folder.
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { freePort } from '../support/ports';

export interface IRealServer {
  url: string;
  stop(): Promise<void>;
}

export const ROW_CAP = 40;
/** Under CI the tests run regardless, and fail. */
export const hasVirtuoso = Boolean(process.env.CI) || !spawnSync('virtuoso-t', ['-?']).error;
export const hasFragments =
  Boolean(process.env.CI) || existsSync(path.join(__dirname, '../fragments/node_modules/@ldf/server'));

function folderWith(files: Record<string, string>): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'mapless-server-'));
  Object.entries(files).forEach(([name, text]) => writeFileSync(path.join(folder, name), text));
  return folder;
}

async function started(
  child: ChildProcessWithoutNullStreams,
  ready: string,
  folder: string,
  url: string,
): Promise<IRealServer> {
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    [child.stdout, child.stderr].forEach(stream =>
      stream.on('data', text => (log += text).includes(ready) && resolve(undefined)),
    );
    exited.then(() => reject(new Error(`The server did not start:\n${log}`)), reject);
  });
  return {
    url,
    async stop() {
      child.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}

export async function startVirtuoso(turtle: string): Promise<IRealServer> {
  const [sql, http] = (await Promise.all([freePort(), freePort()])).map(port => `127.0.0.1:${port}`);
  const settings = {
    Database: ['DatabaseFile=db', 'ErrorLogFile=log', 'LockFile=lock', 'TransactionFile=trx', 'xa_persistent_file=xa'],
    Parameters: [`ServerPort=${sql}`, 'DisableUnixSocket=1', 'DirsAllowed=.', 'NumberOfBuffers=5000'],
    HTTPServer: [`ServerPort=${http}`, 'ServerThreads=32', 'MaxKeepAlives=32'],
    SPARQL: [`ResultSetMaxRows=${ROW_CAP}`],
  };
  const ini = Object.entries(settings).map(([section, lines]) => `[${section}]\n${lines.join('\n')}\n`);
  const cwd = folderWith({ 'virtuoso.ini': ini.join(''), 'data.ttl': turtle });
  const server = await started(
    spawn('virtuoso-t', ['+foreground'], { cwd }),
    'Server online',
    cwd,
    `http://${http}/sparql`,
  );
  execFileSync('isql-vt', [sql, 'dba', 'dba', "exec=DB.DBA.TTLP(file_to_string_output('data.ttl'), '', 'urn:data');"]);
  return server;
}

export async function startFragments(turtle: string): Promise<IRealServer> {
  const port = await freePort();
  const config = {
    '@context': 'https://linkedsoftwaredependencies.org/bundles/npm/@ldf/server/^3.0.0/components/context.jsonld',
    '@id': 'urn:ldf-server:my',
    import: 'preset-qpf:config-defaults.json',
    datasources: [
      { '@id': 'urn:ldf-server:data', '@type': 'TurtleDatasource', datasourcePath: 'data', file: 'data.ttl' },
    ],
  };
  const cwd = folderWith({ 'config.json': JSON.stringify(config), 'data.ttl': turtle });
  const args = [
    '--require',
    require.resolve('../support/loopbackOnly'),
    require.resolve('../fragments/serve'),
    'config.json',
    String(port),
  ];
  return started(spawn(process.execPath, args, { cwd }), 'ready', cwd, `http://127.0.0.1:${port}/data`);
}
