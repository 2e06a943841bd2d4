import type {
  IActionQueryProcess, IActorQueryProcessArgs, IActorQueryProcessOutput, IQueryProcessSequential,
} from '@comunica/bus-query-process';
import { ActorQueryProcess } from '@comunica/bus-query-process';
import { KeysInitQuery } from '@comunica/context-entries';
import type { IActorTest, TestResult } from '@comunica/core';
import { ActionContextKey, failTest, passTestVoid } from '@comunica/core';
import type { IActionContext, QueryExplainMode } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { getOperationSource } from '@comunica/utils-query-operation';
import type { IExplanation } from '@mapless/traversal';
import { formatExplanation } from '@mapless/traversal';

/** Answers the modes `physical` and `physical-json`. Unlike Comunica's actor for them, it makes no request. */
export class ActorQueryProcessExplainTraversal extends ActorQueryProcess {
  private readonly queryProcessor: IQueryProcessSequential;

  public constructor(args: IActorQueryProcessExplainTraversalArgs) {
    super(args);
    this.queryProcessor = args.queryProcessor;
  }

  public async test({ context }: IActionQueryProcess): Promise<TestResult<IActorTest>> {
    return ['physical', 'physical-json'].includes(modeOf(context))
      ? passTestVoid()
      : failTest(`${this.name} can only explain in 'physical' or 'physical-json' mode.`);
  }

  public async run(action: IActionQueryProcess): Promise<IActorQueryProcessOutput> {
    const parsed = await this.queryProcessor.parse(action.query, action.context);
    let { operation } = await this.queryProcessor.optimize(parsed.operation, parsed.context);
    while (!getOperationSource(operation)) {
      operation = (operation as Algebra.Ask).input;
    }
    const explanation = (getOperationSource(operation)!.source as unknown as { explain(): IExplanation }).explain();
    const type = modeOf(action.context);
    return { result: { explain: true, type, data: type === 'physical' ? formatExplanation(explanation) : explanation } };
  }
}

function modeOf(context: IActionContext): QueryExplainMode {
  return context.get(KeysInitQuery.explain) ?? context.get(new ActionContextKey<QueryExplainMode>('explain'))!;
}

export interface IActorQueryProcessExplainTraversalArgs extends IActorQueryProcessArgs {
  queryProcessor: IQueryProcessSequential;
}
