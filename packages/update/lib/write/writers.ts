import type { IActionContext } from '@comunica/types';
import type {
  IActorWriteDocumentOutput,
  IDocumentChange,
  MediatorWriteDocument,
  Send,
} from '@mapless/bus-write-document';

export type Writer = (change: IDocumentChange, send: Send) => Promise<IActorWriteDocumentOutput>;

/** Gives the writers that suit a change, the preferred one first, and what the others have said against it. */
export type ChooseWriters = (change: IDocumentChange) => Promise<{ writers: Writer[]; objections: string[] }>;

const NOT_IN_A_TEST: Send = () => Promise.reject(new Error('A writer may send nothing while it is tested'));

/** A mediator gives one actor, but a server may not know that actor's way, so all replies of the bus are ranked here. */
export function writersOn(
  mediator: Pick<MediatorWriteDocument, 'bus'> & { load?(): Promise<void> },
  context: IActionContext,
): ChooseWriters {
  return async change => {
    // In a browser, the actors have yet to be imported.
    await mediator.load?.();
    const replies = await Promise.all(
      mediator.bus
        .publish({ context, change, send: NOT_IN_A_TEST })
        .map(async ({ actor, reply }) => ({ actor, result: await reply })),
    );
    const writers = replies
      .filter(({ result }) => result.isPassed())
      .sort((one, other) => one.result.get()!.rank - other.result.get()!.rank)
      .map(
        ({ actor }): Writer =>
          (current, send) =>
            actor.runObservable({ context, change: current, send }, undefined),
      );
    return { writers, objections: [...new Set(replies.flatMap(({ result }) => result.getFailMessage() || []))] };
  };
}
