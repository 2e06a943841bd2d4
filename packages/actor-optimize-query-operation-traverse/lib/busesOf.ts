import type { MediatorOptimizeQueryOperation } from '@comunica/bus-optimize-query-operation';
import type { IAction, IActorOutput, Mediate } from '@comunica/core';
import { ActionContext } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import { actorsOn } from '@mapless/actor-abstract-strategy/internal';
import { UsageError } from '@mapless/model';
import { BUSES } from '@mapless/model/internal';
import type { ActorOptimizeQueryOperationTraverse } from './ActorOptimizeQueryOperationTraverse';
import type { Buses } from './Buses';

/** The actor of Comunica's that takes a query through its steps. */
interface ISequential {
  mediatorContextPreprocess: Mediate<IAction & { initialize: boolean }, { context: IActionContext }>;
  mediatorOptimizeQueryOperation: MediatorOptimizeQueryOperation;
}

/** The buses of an engine, for a context and no query. Comunica's own steps lead to the traverse actor, which has them. */
export async function busesOf<I extends IAction, O extends IActorOutput>(
  mediatorQueryProcess: Mediate<I, O>,
  given: object,
): Promise<Buses> {
  const action = { context: ActionContext.ensureActionContext(given), initialize: true };
  const processors = (await actorsOn(mediatorQueryProcess, action)) as Partial<ISequential>[];
  const sequential = processors.find((actor): actor is ISequential => 'mediatorContextPreprocess' in actor);
  if (sequential) {
    const { context } = await sequential.mediatorContextPreprocess.mediate(action);
    const nothing = { context, operation: { type: 'nop' } };
    const optimizers = await actorsOn(sequential.mediatorOptimizeQueryOperation, nothing);
    const traverse = optimizers.find((actor): actor is ActorOptimizeQueryOperationTraverse => BUSES in actor);
    if (traverse) {
      return traverse[BUSES](context);
    }
  }
  throw new UsageError('This engine has no ActorOptimizeQueryOperationTraverse, so it cannot read or write documents.');
}
