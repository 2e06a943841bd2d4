import { realpathSync } from 'node:fs';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import type { ActorInitQueryBase } from '@comunica/actor-init-query';
import { messageOf, UsageError } from '@mapless/model';
import { ComponentsManager, ModuleStateBuilder } from 'componentsjs';
import { LazyConstruction } from './LazyConstruction';

export const DEFAULT_CONFIG = require.resolve('@mapless/config-query-sparql/config/config-default.json');

const ENGINE = path.join(__dirname, '..', '..');
const CONFIGS = path.join(DEFAULT_CONFIG, '..', '..');
const RUNNER = 'urn:comunica:default:Runner';
const INIT_ACTOR = 'urn:comunica:default:init/actors#query';

/** Finds the packages with components around several folders, where Components.js looks around one. */
class ModulesAround extends ModuleStateBuilder {
  public constructor(private readonly folders: readonly string[]) {
    super();
  }

  public override buildNodeModuleImportPaths(mainModulePath: string): string[] {
    const folders = [mainModulePath, ...this.folders.map(folder => realpathSync(folder))];
    return [...new Set(folders.flatMap(folder => super.buildNodeModuleImportPaths(folder)))];
  }
}

/**
 * Turns a configuration into a CommonJS module that exports a function, which builds the engine.
 * @param folders Where the user's own actors are installed.
 */
export async function compileConfig(file: string, folders: readonly string[] = []): Promise<string> {
  const construction = new LazyConstruction();
  try {
    const manager = await ComponentsManager.build({
      mainModulePath: ENGINE,
      moduleState: await new ModulesAround(folders).buildModuleState(require, ENGINE),
      constructionStrategy: construction,
      configLoader: registry => registry.register(file),
      skipContextValidation: true,
      dumpErrorState: false,
      logLevel: 'error',
    });
    await manager.instantiate(RUNNER);
    return construction.module(RUNNER, INIT_ACTOR);
  } catch (cause) {
    throw new UsageError(`Cannot build an engine from ${file}: ${messageOf(cause)}`, { cause });
  }
}

export function instantiate(code: string, folders: readonly string[]): ActorInitQueryBase {
  const module = {} as { exports(): ActorInitQueryBase };
  const paths = [ENGINE, CONFIGS, ...folders];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- The configuration names the packages.
  compileFunction(code, ['module', 'require'])(module, (name: string) => require(require.resolve(name, { paths })));
  return module.exports();
}
