import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';

/** The engine for Solid has a later release, 0.6.1, which fails at its first request as it installs today. */
const VERSION = '0.5.0';

export interface IPeer {
  description: string;
  /** A script that takes the arguments of `comunica-sparql-link-traversal`. */
  script: string;
}

/** Installs the peer outside the project, with no limit on links and with the floor's concurrency. */
export function installPeer(flavour: '' | '-solid' = ''): IPeer {
  const name = `@comunica/query-sparql-link-traversal${flavour}`;
  const folder = path.join(tmpdir(), `mapless-bench-peer${flavour}`);
  mkdirSync(folder, { recursive: true });
  const args = ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', `${name}@${VERSION}`];
  execFileSync('npm', args, { stdio: ['ignore', 2, 2] });

  const home = path.join(folder, 'node_modules', name);
  const read = (file: string): string => readFileSync(path.join(home, file), 'utf8');
  const concurrency = /'maxIterators': \d+/u;
  const built = read('engine-default.js');
  if (!concurrency.test(built)) {
    throw new Error(`${name} no longer has the setting maxIterators`);
  }
  // The one for Solid has no limit.
  const engine = built.replace(concurrency, "'maxIterators': 16").replace(/'limit': \d+/u, "'limit': Infinity");
  writeFileSync(path.join(home, 'engine-unlimited.js'), engine);
  const script = path.join(home, 'bin', 'unlimited.js');
  writeFileSync(script, read('bin/query.js').replace('engine-default', 'engine-unlimited'));
  return { description: `${name} ${JSON.parse(read('package.json')).version}`, script };
}
