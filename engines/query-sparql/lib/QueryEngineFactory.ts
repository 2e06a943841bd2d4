import path from 'node:path';
import { compiledOnce } from './compile/cache';
import { instantiate } from './compile/instantiate';
import { configFile } from './compile/locations';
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
    const { file, isReady } = configFile(configPath);
    const folders = isReady ? [] : [path.resolve(mainModulePath ?? '.'), path.dirname(file)];
    return new QueryEngine(instantiate(await compiledOnce(file, folders), folders));
  }
}
