import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import * as path from 'node:path';

export interface IPeer {
  description: string;
  /** A script that takes the arguments of `comunica-sparql-link-traversal`. */
  script: string;
}

/** Installs the newest release outside the project, with no limit on links and with the floor's concurrency. */
export function installPeer(flavour: '' | '-solid' = ''): IPeer {
  const name = `@comunica/query-sparql-link-traversal${flavour}`;
  const folder = path.join(tmpdir(), `mapless-bench-peer${flavour}`);
  mkdirSync(folder, { recursive: true });
  const args = ['install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', `${name}@latest`];
  execFileSync('npm', args, { stdio: ['ignore', 2, 2] });

  const home = path.join(folder, 'node_modules', name);
  const read = (file: string): string => readFileSync(path.join(home, file), 'utf8');
  let engine = read('engine-default.js');
  for (const [setting, value] of [
    [/'limit': 1000\b/u, "'limit': Infinity"],
    [/'maxIterators': \d+/u, "'maxIterators': 16"],
  ] as const) {
    if (!setting.test(engine)) {
      throw new Error(`${name} no longer has the setting ${setting.source}`);
    }
    engine = engine.replace(setting, value);
  }
  writeFileSync(path.join(home, 'engine-unlimited.js'), engine);
  const script = path.join(home, 'bin', 'unlimited.js');
  writeFileSync(script, read('bin/query.js').replace('engine-default', 'engine-unlimited'));
  return { description: `${name} ${JSON.parse(read('package.json')).version}`, script };
}
