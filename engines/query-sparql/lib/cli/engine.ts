import type * as Library from '../index';
import { QueryEngine } from '../QueryEngine';

/** The engine of `--config`, or the default one. */
export async function engineOf(config: string | undefined): Promise<QueryEngine> {
  if (!config) {
    return new QueryEngine();
  }
  // By the package's name, which the bundle leaves alone.
  const { QueryEngineFactory } = (await import('@mapless/query-sparql')) as typeof Library;
  return new QueryEngineFactory().create({ configPath: config });
}
