import { KeysInitQuery } from '@comunica/context-entries';
import type { Actor, Bus, IAction, IActorOutput, IActorTest } from '@comunica/core';
import type { IActionContext } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import type { IValueMediators } from './ComunicaValues';

type AnyActor = Actor<IAction, IActorTest, IActorOutput>;

interface IMediator {
  bus: Pick<Bus<AnyActor, IAction, IActorTest, IActorOutput>, 'publish'>;
}

/** The functions that Comunica's own functions, aggregates and order are made of. Swapping those changes these. */
const MADE_OF = new Map(
  Object.entries({
    '!=': ['='],
    in: ['='],
    notin: ['='],
    '>': ['<'],
    '<=': ['<', '='],
    '>=': ['<', '='],
    sum: ['+'],
    avg: ['+', '/'],
  }),
);

/**
 * Finds the actors that a configuration has added to Comunica's buses for values, or put in the place of Comunica's
 * own. Mapless computes whatever none of them takes.
 */
export class UserActors {
  private functions?: Promise<IMediator | undefined>;
  private readonly anything: Algebra.Expression;

  public constructor(
    private readonly mediators: IValueMediators,
    private readonly context: IActionContext,
  ) {
    const terms = context.getSafe(KeysInitQuery.dataFactory);
    this.anything = new AlgebraFactory(terms).createTermExpression(terms.variable('x'));
  }

  public haveEvaluator(): Promise<boolean> {
    return this.take(this.mediators.mediatorExpressionEvaluatorFactory, { algExpr: this.anything });
  }

  public async haveFunction(functionName: string, args?: Algebra.Expression[]): Promise<boolean> {
    const mediator = await (this.functions ??= this.functionMediator());
    if (!mediator) {
      return false;
    }
    return (await this.take(mediator, { functionName, arguments: args })) || this.havePartOf(functionName);
  }

  public async haveAggregate(expr: Algebra.AggregateExpression): Promise<boolean> {
    return (
      (await this.take(this.mediators.mediatorBindingsAggregatorFactory, { expr })) ||
      (expr.aggregator === 'min' || expr.aggregator === 'max' ? this.haveOrder() : this.havePartOf(expr.aggregator))
    );
  }

  public async haveOrder(): Promise<boolean> {
    return (await this.take(this.mediators.mediatorTermComparatorFactory, {})) || this.haveFunction('<');
  }

  private async havePartOf(name: string): Promise<boolean> {
    return (await Promise.all((MADE_OF.get(name) ?? []).map(part => this.haveFunction(part)))).includes(true);
  }

  /** Comunica's evaluator knows it. The ready engines have neither. */
  private async functionMediator(): Promise<IMediator | undefined> {
    const mediator = this.mediators.mediatorExpressionEvaluatorFactory;
    const action = { algExpr: this.anything, context: this.context };
    if (actorsFor(mediator, action).length === 0) {
      return undefined;
    }
    return ((await mediator.mediate(action)) as { mediatorFunctionFactory?: IMediator }).mediatorFunctionFactory;
  }

  private async take(mediator: IMediator, question: object): Promise<boolean> {
    const actors = actorsFor(mediator, { ...question, context: this.context }).filter(actor => !isStock(actor));
    if (actors.length === 0) {
      return false;
    }
    const { prepareEvaluatorActionContext } = await import('./evaluator');
    const action = { ...question, context: prepareEvaluatorActionContext(this.context) };
    return (await Promise.all(actors.map(actor => actor.test(action)))).some(reply => reply.isPassed());
  }
}

function actorsFor({ bus }: IMediator, action: IAction): AnyActor[] {
  return bus.publish(action).map(({ actor, reply }) => {
    // Only the list of actors is wanted here.
    reply.catch(() => undefined);
    return actor;
  });
}

/**
 * Comunica names each of its actors after its class. Mapless's compiler also marks one as `swapped` whose class comes
 * from another package, whatever that class is called.
 */
function isStock(actor: AnyActor): boolean {
  const [, bus, job] = /^urn:comunica:default:([\w-]+)\/actors#([\w-]+)$/u.exec(actor.name) ?? [];
  const expected = `actor${bus}${job?.replace('-function-', '')}`.replaceAll('-', '');
  return !('swapped' in actor) && new RegExp(`^_?${expected}\\d*$`, 'iu').test(actor.constructor.name);
}
