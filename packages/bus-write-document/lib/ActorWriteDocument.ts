import type { IAction, IActorArgs, IActorOutput, IActorTest, Mediate } from '@comunica/core';
import { Actor } from '@comunica/core';
import type { IDocumentChange, Send } from './changes';

/**
 * One way to save the change of one document. Before anything is written, `test` says whether this way suits the
 * change. The message of a failed test is shown to the user, and is empty for a kind of change that is not this actor's.
 * `run` saves the change, and rejects with the error of `send` if the server does not take it.
 */
export abstract class ActorWriteDocument extends Actor<
  IActionWriteDocument,
  IActorWriteDocumentTest,
  IActorWriteDocumentOutput,
  undefined
> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorWriteDocumentArgs) {
    super(args);
  }
}

export interface IActionWriteDocument extends IAction {
  change: IDocumentChange;
  /** For `run` alone, since `test` is called in a dry run too. */
  send: Send;
}

export interface IActorWriteDocumentTest extends IActorTest {
  /** The actor with the lowest rank is run first. The next has its turn if the server does not know that way. */
  rank: number;
}

export interface IActorWriteDocumentOutput extends IActorOutput {
  /** The URL that the server has given to a new member of a container. */
  url?: string;
}

export type IActorWriteDocumentArgs = IActorArgs<
  IActionWriteDocument,
  IActorWriteDocumentTest,
  IActorWriteDocumentOutput
>;

export type MediatorWriteDocument = Mediate<IActionWriteDocument, IActorWriteDocumentOutput, IActorWriteDocumentTest>;
