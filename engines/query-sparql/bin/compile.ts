// Compiles the default configuration into the engines that ship: one for Node.js, and one for browsers.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { construct, readAll } from '@mapless/configure/internal/compileConfig';
import { Installed } from '@mapless/configure/internal/Installed';
import { CONFIGS, ENGINE } from '../lib/home';

/** The actors that need sockets or files. */
const NODE_ONLY = /^@mapless\/actor-(?:.*-)?(?:undici|lmdb|redis|watch-document-local)$/u;

/** Mapless computes values itself. These are in the configuration for the sake of those that add or swap one. */
const UNUSED = /^@comunica\/actor-(?:function|bindings-aggregator|term-comparator|expression-evaluator)-factory-/u;

/** The buses whose actors a browser loads when it first needs them. */
const LAZY =
  /#Actor(?:QueryProcess|QueryParse|OptimizeQueryOperation|QuerySerialize|QueryResultSerialize|RdfSerialize|Entail|MetadataCache|WriteDocument|WatchDocument)_default_bus$/u;

async function main(): Promise<void> {
  const installed = await Installed.around([ENGINE]);
  const engine = await construct(readAll(path.join(CONFIGS, 'config', 'config-default.json'), installed), installed);
  const names = [...new Set(engine.modules().map(({ name }) => name))];
  const loaders = names.map(name => `  ${JSON.stringify(name)}: () => require(${JSON.stringify(name)}),\n`);
  const modules = `module.exports.modules = {\n${loaders.join('')}};\n`;
  const namesOf = (...kinds: RegExp[]): string[] => names.filter(name => kinds.some(kind => kind.test(name)));
  writeFileSync(path.join(ENGINE, 'engine-default.js'), engine.module(namesOf(UNUSED)) + modules);
  const folder = path.join(ENGINE, 'engine-browser');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, code] of Object.entries(engine.splitModules(namesOf(UNUSED, NODE_ONLY), LAZY))) {
    writeFileSync(path.join(folder, name), code);
  }
}

void main();
