import type { IJoiner } from '@mapless/evaluation';
import type { IEnvironment } from '@mapless/evaluation/lib/internal';
import type { Agent } from '@mapless/look-up/lib/internal';
import type {
  IEntailment,
  ILinkExtractor,
  IMetadataCache,
  IOptions,
  IPlanner,
  IPrioritizer,
  IQuery,
  IRankingContext,
  IRunListeners,
  Values,
} from '@mapless/model';
import type { IHooks } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { Seed } from '../sources/seeds';

/** Everything that a run is made of. An adapter gets the strategies from the buses. */
export interface IRunSetup<Row> {
  query: IQuery;
  /** With none, the seeds are taken from the query. */
  seeds: readonly Seed[];
  /** `plan` names the planner that was chosen. */
  options: IOptions;
  /** The link rules, by name. */
  rules: ReadonlyMap<string, ILinkExtractor>;
  prioritize(context: IRankingContext): Promise<IPrioritizer>;
  planner: IPlanner;
  joiner: IJoiner;
  cache?: IMetadataCache;
  /** Given under `entailment` or `stopEarly`. */
  entailment?: IEntailment;
  agent: Agent;
  factory: RDF.DataFactory<RDF.BaseQuad>;
  /** What the query's expressions share. */
  shared: IEnvironment['shared'];
  /** Makes a row from the values of the query's variables, and then of the `provenance` column if there is one. */
  toRow(values: Values): Row;
  listeners: IRunListeners<Row>;
  signal?: AbortSignal;
  hooks: IHooks;
}
