import type { IAction, IActorOutput, Mediate } from '@comunica/core';

/**
 * The actors on the bus of a mediator. A bus shows them only in its replies to an action.
 * @param action Each actor's `test` gets it, and its verdict is not used.
 */
export async function actorsOn<I extends IAction, O extends IActorOutput>(
  mediator: Mediate<I, O>,
  action: IAction,
): Promise<object[]> {
  // In a browser, the actors of some buses have yet to be imported.
  await (mediator as { load?(): Promise<void> }).load?.();
  return mediator.bus.publish(action as I).map(({ actor, reply }) => {
    Promise.resolve(reply).catch(() => undefined);
    return actor;
  });
}

/** The names that the actors on a bus of strategies answer to, in their order on the bus. */
export async function strategiesOn<I extends IAction, O extends IActorOutput>(
  mediator: Mediate<I, O>,
  action: IAction,
): Promise<string[]> {
  return (await actorsOn(mediator, action)).map(actor => (actor as { strategy: string }).strategy);
}
