import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '@mapless/model';

/**
 * The file that the user means: one of their own, or else a ready configuration by its name.
 * @param configs The package of the ready ones.
 */
export function configFile(given: string, configs: string): { file: string; isReady: boolean } {
  if (statSync(given, { throwIfNoEntry: false })?.isFile()) {
    return { file: path.resolve(given), isReady: false };
  }
  const folder = path.join(configs, 'config');
  const names = readdirSync(folder).flatMap(file => /^config-(?!base\.)(.+)\.json$/u.exec(file)?.[1] ?? []);
  const name = given.replace(/^config-|\.json$/gu, '');
  if (!names.includes(name)) {
    throw new UsageError(`There is no configuration file ${given}. The ready configurations are: ${names.join(', ')}.`);
  }
  return { file: path.join(folder, `config-${name}.json`), isReady: true };
}

/** The folders at or above these that are a package or have some installed. */
export function projectsAround(folders: readonly string[]): string[] {
  const above = (folder: string): string[] =>
    folder === path.dirname(folder) ? [folder] : [folder, ...above(path.dirname(folder))];
  const all = folders.flatMap(folder => above(existsSync(folder) ? realpathSync(folder) : folder));
  return [...new Set(all)].filter(folder =>
    ['package.json', 'node_modules'].some(name => existsSync(path.join(folder, name))),
  );
}
