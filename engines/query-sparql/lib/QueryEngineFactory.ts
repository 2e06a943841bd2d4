import { configured } from '@mapless/configure/internal/configured';
import { CONFIGS, ENGINE } from './home';
import { QueryEngine } from './QueryEngine';

export interface IQueryEngineFactoryOptions {
  /** A Components.js configuration, or the name of a ready one, such as `iterator-2011`. Left out, the default one. */
  configPath?: string;
  /** A folder whose `node_modules` hold the actors that it names, if that is not the configuration's own. */
  mainModulePath?: string;
}

/** Builds an engine from a JSON configuration. */
export class QueryEngineFactory {
  public async create({ configPath, mainModulePath }: IQueryEngineFactoryOptions = {}): Promise<QueryEngine> {
    if (configPath === undefined) {
      return new QueryEngine();
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- It is compiled from JSON after this file.
    const { modules } = require('../engine-default');
    return new QueryEngine(
      await configured(configPath, mainModulePath ?? '.', { folder: ENGINE, configs: CONFIGS, modules }),
    );
  }
}
