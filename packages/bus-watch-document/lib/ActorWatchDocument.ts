import type { IAction, IActorArgs, IActorOutput, IActorTest, Mediate, TestResult } from '@comunica/core';
import { Actor, passTestVoid } from '@comunica/core';
import type { IAgent, IOptions, Topic } from '@mapless/model';
import type { IWatcher } from './watchers';

/**
 * One way to learn that documents have changed. Every actor whose test passes is run once for each live query. An engine
 * has one instance of the actor, so whatever its queries share, such as channels and their bound, belongs in that instance.
 */
export abstract class ActorWatchDocument extends Actor<
  IActionWatchDocument,
  IActorTest,
  IActorWatchDocumentOutput,
  undefined
> {
  /**
   * @param args - @defaultNested {<default_bus> a <cc:components/Bus.jsonld#Bus>} bus
   */
  public constructor(args: IActorWatchDocumentArgs) {
    super(args);
  }

  public async test(_action: IActionWatchDocument): Promise<TestResult<IActorTest>> {
    return passTestVoid();
  }
}

export interface IActionWatchDocument extends IAction {
  options: IOptions;
  /**
   * Gives a new agent with the query's login and bounds, which you have to close. It works after the query has ended too,
   * since a shared channel can outlive the query that has opened it. For an address that a document has named, use
   * `agent.from(document)`, and call `check` on that before you open a connection of your own.
   */
  newAgent: () => Promise<IAgent & { close(): void }>;
  /** Equal, by `===`, for queries that make their requests with the same credentials. Undefined for those with none. */
  identity: unknown;
  /** Gives the user a notice, once. */
  notify: (message: string, about?: Topic) => void;
}

export interface IActorWatchDocumentOutput extends IActorOutput {
  watcher: IWatcher;
}

export type IActorWatchDocumentArgs = IActorArgs<IActionWatchDocument, IActorTest, IActorWatchDocumentOutput>;

export type MediatorWatchDocument = Mediate<IActionWatchDocument, IActorWatchDocumentOutput>;
