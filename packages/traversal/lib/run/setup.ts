import type { IJoiner } from '@mapless/evaluation';
import type { Dataset, Dictionary, IEnvironment, Scheduler } from '@mapless/evaluation/internal';
import type { Agent } from '@mapless/look-up/internal';
import type {
  IEntailment,
  ILinkExtractor,
  IMetadataCache,
  IOptions,
  IPattern,
  IPlanner,
  IPrioritizer,
  IQuery,
  IRankingContext,
  IRunListeners,
  ISeed,
  ISourceType,
  Values,
  NoticeFacts,
} from '@mapless/model';
import type { IHooks } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Sources } from '../sources/Sources';
import type { Step, Walk } from '../walk/Walk';
import type { IRevalidator } from './revalidation';

/** Everything that a run is made of. An adapter gets the strategies from the buses. */
export interface IRunSetup<Row> {
  query: IQuery;
  /** With none, the seeds are taken from the query. */
  seeds: readonly ISeed[];
  /** The types of source by their names, for a query with these patterns. */
  sourceTypes(patterns: readonly IPattern[]): Promise<ReadonlyMap<string, ISourceType>>;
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
  /** Strategies have state, so a query that is answered again needs new ones. */
  renewStrategies(): Promise<Strategies>;
  /** Given under the option `revalidate`. */
  revalidation?: IRevalidation;
}

/** A mode of the option `revalidate`, for one query. */
export interface IRevalidation {
  /** Whether it has to know the documents that a row rests on. */
  readonly needsProvenance: boolean;
  /** Called each time that the query is answered. */
  revalidatorFor(run: IRunContext, scheduler: Scheduler): IRevalidator;
}

/** The part of a setup that is chosen by the query. */
export type Strategies = Pick<
  IRunSetup<unknown>,
  'options' | 'rules' | 'prioritize' | 'planner' | 'joiner' | 'cache' | 'entailment' | 'sourceTypes'
>;

/** What the kind of a walk and its listeners share. */
export interface IRunContext extends Omit<IRunSetup<never>, 'toRow'> {
  walk: Walk;
  sources: Sources;
  dataset: Dataset;
  dictionary: Dictionary;
  /** The triples that the compiled query can use. */
  patterns: readonly IPattern[];
  step: Step;
  /** Throws if the run has passed its bound on time, or has no room for this many more bytes. */
  check(bytes?: number): void;
  notify(message: string, facts?: NoticeFacts): void;
}
