import type { IQueryExplained, Logger, QueryFormatType, QueryType } from '@comunica/types';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import type { Buses } from '@mapless/actor-optimize-query-operation-traverse/internal';
import type { IFailure, ILiveAnswer, IReport, IRunListeners } from '@mapless/model';
import { messageOf, printable, UsageError } from '@mapless/model';
import { withHooks } from '@mapless/model/internal';
import type { IRunSetup } from '@mapless/traversal/internal';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { BlankLabels } from '../BlankLabels';
import { Copies } from '../copies/Copies';
import { statusOf } from '../copies/failures';
import type { Relevance } from '../copies/Relevance';
import type { Difference, Row } from '../rows';
import { differenceOf, relabelled } from '../rows';
import type { IRunMemory } from './LiveRun';
import { LiveRun } from './LiveRun';
import type { ILender } from './Reading';
import { Reading } from './Reading';

/** So many notices are remembered, to give each once. */
const MAX_NOTICES = 1000;

export interface ILiveEngine {
  queryOrExplain(query: QueryFormatType, context: object): Promise<QueryType | IQueryExplained>;
}

/** The keys of a query's context that a live query reads itself. */
export interface ILiveContext extends Pick<IRunListeners<unknown>, 'onNotice' | 'onReport'> {
  log?: Logger;
  signal?: AbortSignal;
  httpAbortSignal?: AbortSignal;
  write?: boolean;
  dryRun?: boolean;
  explain?: string;
}

/** What a live query does to each run. */
export interface IRunOwner extends ILender {
  /** Called before the run is assembled. */
  onSetup(setup: IRunSetup<unknown>, buses: Buses): Promise<void>;
}

type Result = Required<Pick<ILiveAnswer<Row>, 'rows' | 'type'>> & Pick<ILiveAnswer, 'variables'>;

/** Answers one query again and again. It requests only what it has no copy of. */
export class Answerer {
  public readonly copies = new Copies();
  /** Those of the latest run. */
  public relevance?: Relevance;
  public runs = 0;
  private result: Partial<Result> & Pick<Result, 'rows'> = { rows: [] };
  private report?: IReport;
  private memory?: IRunMemory;
  private readonly labels = new BlankLabels('r');
  private readonly notices = new Set<string>();

  public constructor(
    private readonly engine: ILiveEngine,
    private readonly query: QueryFormatType,
    private readonly owner: IRunOwner,
  ) {}

  /** The answer so far, with the state that the copies have now. */
  public answerWith(difference?: Difference): ILiveAnswer<Row> {
    const failing = this.copies.all().filter(({ failure }) => failure);
    const named = new Set(this.report!.failures.map(({ url }) => url));
    const failures = failing
      .filter(({ url }) => !named.has(url))
      .map(({ url, failure }) => failureOf(url, failure!.error));
    const report = { ...this.report!, failures: [...this.report!.failures, ...failures] };
    return {
      ...this.result,
      added: [],
      removed: [],
      ...difference,
      status: failing.length > 0 ? 'stale' : 'live',
      report,
    };
  }

  /** Runs the query. The rows stay as they are if the run fails for want of a server that may come back. */
  public async run(context: ILiveContext): Promise<Difference | undefined> {
    if (context.write || context.dryRun || context.explain) {
      throw new UsageError('A live query cannot be an update or an explanation. Leave out write, dryRun and explain.');
    }
    const { copies, memory } = this;
    const reading = new Reading(copies, ++this.runs, this.owner);
    const run = new LiveRun(copies, reading, memory);
    let report: IReport | undefined;
    const own = {
      ...context,
      // That would have every run tell of a change, and so start the next.
      ...(memory && { invalidateCache: undefined }),
      onNotice: this.oncePerNotice(context),
      onReport(final: IReport): void {
        report = final;
        context.onReport?.(final);
      },
    };
    const adapt = async (setup: IRunSetup<unknown>, buses: Buses): Promise<IRunSetup<unknown>> => {
      await this.owner.onSetup(setup, buses);
      return run.adapt(setup, buses);
    };
    const hooks = { adapt, mayReadNothing: memory !== undefined };
    const result = await this.engine
      .queryOrExplain(this.query, withHooks(own, hooks))
      .then(resultOf)
      .catch(error => {
        const mayPass = copies.all().some(copy => copy.usedIn === reading.number && copy.failure && !copy.value);
        return memory && mayPass && error?.name !== 'LoginError' ? undefined : Promise.reject(error as Error);
      });
    if (!result || (memory && reading.hasLostEndpoint)) {
      copies.keepOnly(copy => copy.held !== undefined && (copy.usedIn === reading.number || !copy.failure));
      return undefined;
    }
    copies.keepOnly(copy => copy.held !== undefined && copy.usedIn === reading.number);
    const before = this.result.rows;
    const rows = relabelled(before, result.rows, this.labels, label => /^k\d+$/u.test(label));
    const difference = differenceOf(before, rows, run.isOrdered);
    this.result = { ...result, rows: difference.rows, variables: this.result.variables ?? result.variables };
    [this.report, this.memory, this.relevance] = [report, run.memory, run.relevance];
    return difference;
  }

  private oncePerNotice({ onNotice, log }: ILiveContext): ILiveContext['onNotice'] {
    return (message, ...more) => {
      if (!this.notices.has(message)) {
        if (this.notices.size === MAX_NOTICES) {
          this.notices.clear();
        }
        this.notices.add(message);
        void (onNotice ? onNotice(message, ...more) : log?.warn(printable(message)));
      }
    };
  }
}

export function failureOf(url: string, error: unknown): IFailure {
  const status = statusOf(error);
  return { url, reason: messageOf(error), ...(status && { status }) };
}

async function resultOf(output: QueryType | IQueryExplained): Promise<Result> {
  const result = output as QueryType;
  switch (result.resultType) {
    case 'bindings': {
      const rows = await (await result.execute()).toArray();
      return { type: 'bindings', rows, variables: (await result.metadata()).variables as RDF.Variable[] };
    }
    case 'quads':
      return { type: 'quads', rows: await (await result.execute()).toArray() };
    case 'boolean':
      return {
        type: 'boolean',
        rows: (await result.execute()) ? [new BindingsFactory(new DataFactory()).bindings()] : [],
      };
    default:
      throw new UsageError('A live query has to be a SELECT, ASK, CONSTRUCT or DESCRIBE.');
  }
}
