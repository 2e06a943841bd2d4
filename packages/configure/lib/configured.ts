import path from 'node:path';
import type { ActorInitQueryBase } from '@comunica/actor-init-query';
import { compiledOnce } from './cache';
import { instantiate } from './instantiate';
import { configFile } from './locations';

/** What an engine's package brings along. */
export interface IHome {
  /** Its own folder, and that of the package with the ready configurations. */
  folder: string;
  configs: string;
  /** Loads the modules of its default engine. */
  modules: Partial<Record<string, () => unknown>>;
}

/**
 * The engine of a configuration.
 * @param project A folder whose `node_modules` hold the actors that it names.
 */
export async function configured(config: string, project: string, home: IHome): Promise<ActorInitQueryBase> {
  const { file, isReady } = configFile(config, home.configs);
  const own = isReady ? [] : [path.resolve(project), path.dirname(file)];
  return instantiate(
    await compiledOnce(file, [home.folder, ...own]),
    [home.folder, home.configs, ...own],
    home.modules,
  );
}
