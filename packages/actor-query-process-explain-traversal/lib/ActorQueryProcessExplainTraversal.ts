import type {
  IActionQueryProcess,
  IActorQueryProcessArgs,
  IActorQueryProcessOutput,
  IQueryProcessSequential,
} from '@comunica/bus-query-process';
import { ActorQueryProcess } from '@comunica/bus-query-process';
import type { MediatorQuerySerialize } from '@comunica/bus-query-serialize';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActorTest, TestResult } from '@comunica/core';
import { ActionContextKey, failTest, passTestVoid } from '@comunica/core';
import type { IActionContext, QueryExplainMode } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { getOperationSource } from '@comunica/utils-query-operation';

const MODES = ['physical', 'physical-json', 'query'];

/** The source that the traverse actor gives a query. */
interface IExplainable {
  explain(form: 'text' | 'json'): unknown;
}

/** Unlike Comunica's actors for these modes, it makes no request, and does not show the traversal as a `SERVICE`. */
export class ActorQueryProcessExplainTraversal extends ActorQueryProcess {
  private readonly queryProcessor: IQueryProcessSequential;
  private readonly mediatorQuerySerialize: MediatorQuerySerialize;

  public constructor(args: IActorQueryProcessExplainTraversalArgs) {
    super(args);
    this.queryProcessor = args.queryProcessor;
    this.mediatorQuerySerialize = args.mediatorQuerySerialize;
  }

  public async test({ context }: IActionQueryProcess): Promise<TestResult<IActorTest>> {
    return MODES.includes(modeOf(context))
      ? passTestVoid()
      : failTest(`${this.name} explains only ${MODES.join(', ')}`);
  }

  public async run(action: IActionQueryProcess): Promise<IActorQueryProcessOutput> {
    const parsed = await this.queryProcessor.parse(action.query, action.context);
    const type = modeOf(action.context);
    if (type === 'query') {
      const queryFormat = { language: 'sparql', version: '1.1' };
      const { query } = await this.mediatorQuerySerialize.mediate({ ...parsed, queryFormat });
      return { result: { explain: true, type, data: query } };
    }
    let { operation } = await this.queryProcessor.optimize(parsed.operation, parsed.context);
    while (!getOperationSource(operation)) {
      operation = (operation as Algebra.Ask).input;
    }
    const traversal = getOperationSource(operation)!.source as unknown as IExplainable;
    return { result: { explain: true, type, data: traversal.explain(type === 'physical' ? 'text' : 'json') } };
  }
}

function modeOf(context: IActionContext): QueryExplainMode {
  return context.get(KeysInitQuery.explain) ?? context.get(new ActionContextKey<QueryExplainMode>('explain'))!;
}

export interface IActorQueryProcessExplainTraversalArgs extends IActorQueryProcessArgs {
  queryProcessor: IQueryProcessSequential;
  mediatorQuerySerialize: MediatorQuerySerialize;
}
