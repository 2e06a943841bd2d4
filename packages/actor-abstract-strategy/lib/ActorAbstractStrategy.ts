import type { IAction, IActorArgs, IActorOutput, IActorTest, TestResult } from '@comunica/core';
import { Actor, failTest, passTestVoid } from '@comunica/core';
import type { IOptions, IQuery, NoticeFacts, Topic } from '@mapless/model';

/** An actor that answers to a name. It is run once per query, and returns the object that does the work. */
export abstract class ActorAbstractStrategy<I extends IActionStrategy, O extends IActorOutput> extends Actor<
  I,
  IActorTest,
  O,
  undefined
> {
  public readonly strategy: string;

  public constructor(args: IActorStrategyArgs<I, O>) {
    super(args);
    this.strategy = args.strategy;
  }

  public async test(action: I): Promise<TestResult<IActorTest>> {
    return action.strategy === this.strategy ? passTestVoid() : failTest(`${this.name} is ${this.strategy}`);
  }
}

export interface IActorStrategyArgs<I extends IActionStrategy, O extends IActorOutput> extends IActorArgs<
  I,
  IActorTest,
  O,
  undefined
> {
  /** The name by which users choose this actor. */
  strategy: string;
}

export interface IActionStrategy extends IAction {
  /** The name that the user chose. */
  strategy: string;
  query: IQuery;
  options: IOptions;
  /** Gives the user a hint or a warning. A message that names a flag should come with its `facts`. */
  notify: (message: string, about?: Topic, facts?: NoticeFacts) => void;
}
