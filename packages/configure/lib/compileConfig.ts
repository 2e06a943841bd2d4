import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { messageOf } from '@mapless/model';
import type { ConfigRegistry } from 'componentsjs';
import { ComponentsManager, RdfParser } from 'componentsjs';
import { ConfigFile } from './ConfigFile';
import { Installed } from './Installed';
import { LazyConstruction } from './LazyConstruction';
import { stampOf } from './stamps';

const RUNNER = 'urn:comunica:default:Runner';
const INIT_ACTOR = 'urn:comunica:default:init/actors#query';

export interface ICompiled {
  /** A CommonJS module that exports a function, which builds the engine. */
  code: string;
  /** What it requires, with the bus of an actor, and the folder of a package that its name does not lead to. */
  modules: { name: string; bus?: string; folder?: string }[];
  /** The files that went into it, with their stamps. */
  inputs: Record<string, string>;
}

/** @param folders Where actors are installed, the engine's package first. */
export async function compileConfig(file: string, folders: readonly string[]): Promise<ICompiled> {
  const installed = await Installed.around(folders);
  const stamps = installed.files().map(input => [input, stampOf(input)]);
  const files = readAll(file, installed);
  const construction = await construct(files, installed);
  return {
    code: construction.module(),
    modules: construction.modules().map(module => ({ ...module, folder: installed.projectNamed(module.name) })),
    inputs: Object.fromEntries([...stamps, ...files.map(config => [config.file, config.stamp])]),
  };
}

/** A file and the user's files that it imports, each once. */
export function readAll(file: string, installed: Installed): ConfigFile[] {
  const names = new Set([file]);
  const files: ConfigFile[] = [];
  for (const name of names) {
    const config = new ConfigFile(name, installed);
    files.push(config);
    config.imports.forEach(imported => names.add(imported));
  }
  return files;
}

export async function construct(files: ConfigFile[], installed: Installed): Promise<LazyConstruction> {
  const construction = new LazyConstruction(RUNNER, INIT_ACTOR);
  const manager = await ComponentsManager.build({
    mainModulePath: installed.state.mainModulePath,
    moduleState: installed.state,
    constructionStrategy: construction,
    configLoader: async registry => {
      for (const config of files) {
        await register(config, registry, installed).catch(cause => {
          throw config.mistake('', messageOf(cause), cause);
        });
      }
    },
    dumpErrorState: false,
    logLevel: 'error',
  });
  const failureOf = (id: string): Promise<unknown> =>
    manager.instantiate(id).then(
      () => undefined,
      (error: unknown) => error,
    );
  const failure = await failureOf(RUNNER);
  if (!failure && construction.has(INIT_ACTOR)) {
    for (const config of files) {
      const stray = config.entries.find(({ id }) => !construction.has(id));
      if (stray) {
        const mend = `Check its "@id", or list it among the actors of ${RUNNER}.`;
        throw config.mistake(stray.place, `${stray.id} is no part of the engine. ${mend}`);
      }
    }
    return construction;
  }
  if (!failure || !manager.objectLoader.resources[INIT_ACTOR]) {
    throw files[0].mistake('import', 'this is no whole engine. Import "mcqs:config/config-default.json".');
  }
  // The error does not say whose it is, but the entry at fault fails on its own too.
  for (const config of files.toReversed()) {
    for (const { id, place } of config.entries.filter(entry => entry.id !== RUNNER)) {
      const own = await failureOf(id);
      if (own) {
        throw config.mistake(place, plainly(own), own);
      }
    }
  }
  throw files[0].mistake('', plainly(failure), failure);
}

function register(config: ConfigFile, registry: ConfigRegistry, { state }: Installed): Promise<void> {
  return registry.registerStream(
    new RdfParser().parse(Readable.from([config.toString()]), {
      path: config.file,
      baseIRI: pathToFileURL(config.file).href,
      contentType: 'application/ld+json',
      contexts: state.contexts,
      importPaths: state.importPaths,
      skipContextValidation: true,
    }),
  );
}

/** The message of Components.js, with types and parameters under the names that the user writes. */
function plainly(error: unknown): string {
  const message = messageOf(error).replaceAll(/https?:\/\/[^\s"#]+#(?:\w+_args_)?/gu, '');
  const target = /^Missing type for override target (\S+)/u.exec(message)?.[1];
  if (target) {
    return `there is no ${target} to override. Check its spelling, and the imports.`;
  }
  return /more than one component types|multiple values/iu.test(message)
    ? `${message.split('. ')[0]}. To change what an imported file declares, use an Override.`
    : message;
}
