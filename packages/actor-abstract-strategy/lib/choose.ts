import type { IActorOutput, Mediate } from '@comunica/core';
import { optionError } from '@mapless/model';
import type { ActorAbstractStrategy, IActionStrategy } from './ActorAbstractStrategy';

/** Runs the actor that an option names. If the engine has none, the error lists those that it has, also as `available`. */
export async function choose<I extends IActionStrategy, O extends IActorOutput>(
  mediator: Mediate<I, O>,
  option: string,
  action: I,
): Promise<O> {
  // In a browser, the actors of some buses have yet to be imported.
  await (mediator as { load?(): Promise<void> }).load?.();
  const names = mediator.bus.publish(action).map(({ actor }) => (actor as ActorAbstractStrategy<I, O>).strategy);
  if (!names.includes(action.strategy)) {
    const available = names.sort();
    const problem = `has no ${JSON.stringify(action.strategy)}. This engine has: ${available.join(', ')}.`;
    throw Object.assign(optionError(option, problem), { available });
  }
  return mediator.mediate(action);
}
