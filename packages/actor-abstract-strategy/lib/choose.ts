import type { IActorOutput, Mediate } from '@comunica/core';
import { optionError } from '@mapless/model';
import type { IActionStrategy } from './ActorAbstractStrategy';
import { strategiesOn } from './actorsOn';

/** Runs the actor that an option names. If the engine has none, the error lists those that it has, also as `available`. */
export async function choose<I extends IActionStrategy, O extends IActorOutput>(
  mediator: Mediate<I, O>,
  option: string,
  action: I,
): Promise<O> {
  const names = await strategiesOn(mediator, action);
  if (!names.includes(action.strategy)) {
    const available = names.sort();
    const problem = `has no ${JSON.stringify(action.strategy)}. This engine has: ${available.join(', ')}.`;
    throw Object.assign(optionError(option, problem), { available });
  }
  return mediator.mediate(action);
}
