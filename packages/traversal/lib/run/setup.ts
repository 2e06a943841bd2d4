import type { IJoiner } from '@mapless/evaluation';
import type { IEnvironment } from '@mapless/evaluation/lib/internal';
import type { Formats, Outcome } from '@mapless/look-up/lib/internal';
import type {
  IDocument,
  IEntailment,
  IHttpClient,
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
  client: IHttpClient;
  formats: Formats;
  factory: RDF.DataFactory<RDF.BaseQuad>;
  /** What the query's expressions share. */
  shared: IEnvironment['shared'];
  /** Makes a row from the values of the query's variables, and then of the `provenance` column if there is one. */
  toRow(values: Values): Row;
  listeners: IRunListeners<Row>;
  signal?: AbortSignal;
  /** Ends the run in good order. A query that groups or sorts still gives the rows of what has arrived. */
  interrupt?: AbortSignal;
  /** Who the query is asked as. */
  webId?: string;
  /** Each look-up of a document goes through it. */
  lookUp?: (url: string, fetch: () => Promise<Outcome>) => Promise<Outcome>;
  /** Is given each document, with those of its triples that match a pattern of the query. */
  onTriples?: (document: IDocument, matched: RDF.Quad[]) => void;
  /** Is given a function that counts the queued links that are in demand, in a walk that does not go by demands. */
  onGauge?: (inDemand: () => number | undefined) => void;
}
