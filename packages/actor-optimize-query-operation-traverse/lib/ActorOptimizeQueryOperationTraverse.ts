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
import { ActionContextKey, failTest, passTestVoid } from '@comunica/core';
import type { Bindings } from '@comunica/types';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { assignOperationSource } from '@comunica/utils-query-operation';
import type { MediatorEntail } from '@mapless/bus-entail';
import type { MediatorExtractLinks } from '@mapless/bus-extract-links';
import type { MediatorHttpClient } from '@mapless/bus-http-client';
import type { MediatorJoinPatterns } from '@mapless/bus-join-patterns';
import type { MediatorMetadataCache } from '@mapless/bus-metadata-cache';
import type { MediatorPlanPatterns } from '@mapless/bus-plan-patterns';
import type { MediatorPrioritizeLinks } from '@mapless/bus-prioritize-links';
import { BlankNodes } from '@mapless/expressions/lib/internal';
import type { Topic } from '@mapless/model';
import { PRIVATE_KEYS } from '@mapless/model/lib/internal';
import type { IRunSetup } from '@mapless/traversal/lib/internal';
import { Run } from '@mapless/traversal/lib/internal';
import { translateQuery } from './algebra/queryForms';
import { binder } from './bindings';
import { columnsOf } from './columns';
import { listenersOf, optionsOf, signalOf } from './context';
import { formatsOf } from './formats';
import { asksForTraversal, OPAQUE, QuerySourceGuest, takenOver } from './guest';
import { warnOfIgnoredKeys } from './ignoredKeys';
import { QuerySourceTraversal } from './QuerySourceTraversal';
import { seedsOf } from './sources';
import { chooseStrategies } from './strategies';
import { Semantics } from './values/Semantics';

const MAX_WARNINGS = 10;

/**
 * Makes one traversal the source of a query's whole graph pattern. The source has to see all of it: the link rules
 * go by every pattern, and Comunica would plan joins from cardinalities that are still zero.
 */
export class ActorOptimizeQueryOperationTraverse extends ActorOptimizeQueryOperation {
  private readonly parts: IActorOptimizeQueryOperationTraverseArgs;

  public constructor(args: IActorOptimizeQueryOperationTraverseArgs) {
    super(args);
    this.parts = args;
  }

  public async test({ context }: IActionOptimizeQueryOperation): Promise<TestResult<IActorTest>> {
    return this.parts.guest && !asksForTraversal(context)
      ? failTest(`${this.name} needs a source of the type traverse`)
      : passTestVoid();
  }

  public async run(action: IActionOptimizeQueryOperation): Promise<IActorOptimizeQueryOperationOutput> {
    const { parts } = this;
    const { operation, context } = parts.guest ? takenOver(action) : action;
    const factory = context.getSafe(KeysInitQuery.dataFactory);
    const bindingsFactory = new BindingsFactory(factory);
    const { options, own } = optionsOf(context, parts.defaults);
    const listeners = listenersOf(context, options);
    const notify = (message: string, about: Topic = 'query'): void => listeners.onNotice?.(message, about);
    warnOfIgnoredKeys(context, notify);
    const shared = { blankNodes: new BlankNodes(), warn: sparingly(notify) };
    const semantics = new Semantics(parts, context, shared);
    const initialBindings = context.get(KeysInitQuery.initialBindings) as Bindings | undefined;
    const { query, pattern, around } = await translateQuery(operation, semantics, initialBindings);
    const columns = columnsOf(query.variables, options.provenance, around(pattern) === pattern);
    const variables = columns.map(name => factory.variable(name));
    const privately = <T>(key: string): T | undefined => context.get(new ActionContextKey<T>(key));
    const formats = await formatsOf(parts.mediatorRdfParse, context);
    const setup: IRunSetup<Bindings> = {
      ...(await chooseStrategies(parts, { query, options, context, notify }, own)),
      query,
      seeds: seedsOf(action.context, parts.guest === true, formats, notify),
      formats,
      factory,
      shared,
      toRow: binder(bindingsFactory, variables),
      listeners,
      signal: signalOf(context),
      interrupt: privately(PRIVATE_KEYS.interrupt),
      webId: privately(PRIVATE_KEYS.webId),
      lookUp: privately(PRIVATE_KEYS.lookUp),
      onTriples: privately(PRIVATE_KEYS.triples),
      onGauge: privately(PRIVATE_KEYS.gauge),
    };
    const run = await Run.create(setup);
    privately<(parts: typeof setup) => void>(PRIVATE_KEYS.borrow)?.(setup);
    const source = new (parts.guest ? QuerySourceGuest : QuerySourceTraversal)(run, variables);
    return { operation: around(assignOperationSource(parts.guest ? OPAQUE : pattern, { source })), context };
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
  mediatorHttpClient: MediatorHttpClient;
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
