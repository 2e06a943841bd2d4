import path from 'node:path';
import { QueryEngine } from './QueryEngine';

export interface IQueryEngineFactoryOptions {
  /** A Components.js configuration. Left out, the default one. */
  configPath?: string;
  /** A folder whose `node_modules` hold the actors that it names, if that is not the configuration's own. */
  mainModulePath?: string;
}

/** Builds an engine from a JSON configuration. */
export class QueryEngineFactory {
  public async create({ configPath, mainModulePath }: IQueryEngineFactoryOptions = {}): Promise<QueryEngine> {
    const { compileConfig, DEFAULT_CONFIG, instantiate } = await import('./compile/compileConfig');
    const file = path.resolve(configPath ?? DEFAULT_CONFIG);
    const folders = [path.resolve(mainModulePath ?? '.'), path.dirname(file)];
    return new QueryEngine(instantiate(await compileConfig(file, folders), folders));
  }
}
