import type { MediatorBindingsAggregatorFactory } from '@comunica/bus-bindings-aggregator-factory';
import type { MediatorExpressionEvaluatorFactory } from '@comunica/bus-expression-evaluator-factory';
import type {
  IActionOptimizeQueryOperation,
  IActorOptimizeQueryOperationArgs,
  IActorOptimizeQueryOperationOutput,
} from '@comunica/bus-optimize-query-operation';
import { ActorOptimizeQueryOperation } from '@comunica/bus-optimize-query-operation';
import type { MediatorQuerySerialize } from '@comunica/bus-query-serialize';
import type { MediatorRdfParseHandle } from '@comunica/bus-rdf-parse';
import type { MediatorTermComparatorFactory } from '@comunica/bus-term-comparator-factory';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActorTest, TestResult } from '@comunica/core';
import { failTest, passTestVoid } from '@comunica/core';
import type { Bindings, IActionContext } from '@comunica/types';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { assignOperationSource } from '@comunica/utils-query-operation';
import type { MediatorEntail } from '@mapless/bus-entail';
import type { MediatorExtractLinks } from '@mapless/bus-extract-links';
import type { MediatorHttpClient } from '@mapless/bus-http-client';
import type { MediatorIdentifySource } from '@mapless/bus-identify-source';
import type { MediatorJoinPatterns } from '@mapless/bus-join-patterns';
import type { MediatorMetadataCache } from '@mapless/bus-metadata-cache';
import type { MediatorPlanPatterns } from '@mapless/bus-plan-patterns';
import type { MediatorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import type { MediatorWatchDocument } from '@mapless/bus-watch-document';
import type { MediatorWriteDocument } from '@mapless/bus-write-document';
import { BlankNodes } from '@mapless/expressions/internal';
import { BUSES } from '@mapless/model/internal';
import type { IRunSetup } from '@mapless/traversal/internal';
import { Run } from '@mapless/traversal/internal';
import { translateQuery } from './algebra/queryForms';
import { binder } from './bindings';
import { Buses } from './Buses';
import { columnsOf } from './columns';
import { signalOf } from './context';
import { asksForTraversal, OPAQUE, QuerySourceGuest, takenOver } from './guest';
import { warnOfIgnoredKeys } from './ignoredKeys';
import { QuerySourceTraversal } from './QuerySourceTraversal';
import { Semantics } from './values/Semantics';

const MAX_WARNINGS = 10;

/**
 * Makes one traversal the source of a query's whole graph pattern. The source has to see all of it: the link rules
 * go by every pattern, and Comunica would plan joins from cardinalities that are still zero.
 */
export class ActorOptimizeQueryOperationTraverse extends ActorOptimizeQueryOperation {
  private readonly wiring: IActorOptimizeQueryOperationTraverseArgs;

  public constructor(args: IActorOptimizeQueryOperationTraverseArgs) {
    super(args);
    this.wiring = args;
  }

  public async test({ context }: IActionOptimizeQueryOperation): Promise<TestResult<IActorTest>> {
    return this.wiring.guest && !asksForTraversal(context)
      ? failTest(`${this.name} needs a source of the type traverse`)
      : passTestVoid();
  }

  /** For Mapless's own packages, which need an agent or link rules without a query. */
  public [BUSES](context: IActionContext): Buses {
    return new Buses(this.wiring, context);
  }

  public async run(action: IActionOptimizeQueryOperation): Promise<IActorOptimizeQueryOperationOutput> {
    const { wiring } = this;
    const { operation, context } = wiring.guest ? takenOver(action) : action;
    const factory = context.getSafe(KeysInitQuery.dataFactory);
    const bindingsFactory = new BindingsFactory(factory);
    const buses = this[BUSES](action.context);
    const { options, listeners, hooks, notify } = buses;
    warnOfIgnoredKeys(context, notify);
    const shared = { blankNodes: new BlankNodes(), warn: sparingly(notify) };
    const semantics = new Semantics(wiring, context, shared);
    const initialBindings = context.get(KeysInitQuery.initialBindings) as Bindings | undefined;
    const { query, pattern, around } = await translateQuery(operation, semantics, {
      initialBindings,
      describe: options.describe,
    });
    const columns = columnsOf(query.variables, options.provenance, around(pattern) === pattern);
    const variables = columns.map(name => factory.variable(name));
    const strategies = await buses.strategies(query);
    const agent = await buses.agent();
    const setup: IRunSetup<Bindings> = {
      ...strategies,
      renewStrategies: () => buses.strategies(query),
      query,
      agent,
      seeds: buses.seeds,
      factory,
      shared,
      toRow: binder(bindingsFactory, variables),
      listeners,
      hooks,
      signal: signalOf(context),
    };
    const { revalidate = 'stale', offline, replay } = options;
    const asksAgain = revalidate !== 'stale' && !offline && replay === undefined;
    const revalidated = asksAgain ? (await import('@mapless/revalidation/internal')).withRevalidation(setup) : setup;
    const adapted = (await hooks.adapt?.(revalidated as never, buses as never)) as typeof setup | undefined;
    const run = await Run.create(adapted ?? revalidated);
    const source = new (wiring.guest ? QuerySourceGuest : QuerySourceTraversal)(run, variables);
    return { operation: around(assignOperationSource(wiring.guest ? OPAQUE : pattern, { source })), context };
  }
}

/** Gives each warning once, and only the first few, since an expression can meet the same trouble in every row. */
function sparingly(notify: (message: string) => void): (message: string) => void {
  const given = new Set<string>();
  return message => {
    if (given.size < MAX_WARNINGS && !given.has(message)) {
      given.add(message);
      notify(message);
    }
  };
}

export interface IActorOptimizeQueryOperationTraverseArgs extends IActorOptimizeQueryOperationArgs {
  mediatorExtractLinks: MediatorExtractLinks;
  mediatorPrioritizeLinks: MediatorPrioritizeLinks;
  mediatorPlanPatterns: MediatorPlanPatterns;
  mediatorJoinPatterns: MediatorJoinPatterns;
  mediatorMetadataCache?: MediatorMetadataCache;
  mediatorEntail?: MediatorEntail;
  /** Left out, the types of source are those of the default engine. */
  mediatorIdentifySource?: MediatorIdentifySource;
  mediatorHttpClient: MediatorHttpClient;
  /** Left out, an engine writes with the default writers. */
  mediatorWriteDocument?: MediatorWriteDocument;
  /** Left out, the engine has no live queries. */
  mediatorWatchDocument?: MediatorWatchDocument;
  mediatorRdfParse: MediatorRdfParseHandle;
  mediatorExpressionEvaluatorFactory: MediatorExpressionEvaluatorFactory;
  mediatorBindingsAggregatorFactory: MediatorBindingsAggregatorFactory;
  mediatorTermComparatorFactory: MediatorTermComparatorFactory;
  mediatorQuerySerialize: MediatorQuerySerialize;
  /**
   * This engine's values for the options that a query leaves out.
   * @range {json}
   * @default {{}}
   */
  defaults: Record<string, unknown>;
  /** The engine has query sources of its own. Only queries with a source of the type `traverse` are traversed. */
  guest?: boolean;
}
