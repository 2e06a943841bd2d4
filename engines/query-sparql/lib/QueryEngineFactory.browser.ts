import { UsageError } from '@mapless/model';
import { QueryEngine } from './QueryEngine';
import type { IQueryEngineFactoryOptions } from './QueryEngineFactory';

export class QueryEngineFactory {
  public async create({ configPath }: IQueryEngineFactoryOptions = {}): Promise<QueryEngine> {
    if (configPath !== undefined) {
      throw new UsageError('A browser cannot read a configuration. Choose the strategies in the context of a query.');
    }
    return new QueryEngine();
  }
}
