import type { MediatorBindingsAggregatorFactory } from '@comunica/bus-bindings-aggregator-factory';
import type { MediatorExpressionEvaluatorFactory } from '@comunica/bus-expression-evaluator-factory';
import type { MediatorTermComparatorFactory } from '@comunica/bus-term-comparator-factory';
import { KeysInitQuery } from '@comunica/context-entries';
import type { Bindings, ComunicaDataFactory, IActionContext, IExpressionEvaluator } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import { BlankNodeBindingsScoped } from '@comunica/utils-data-factory';
import type { BlankNodes } from '@mapless/expressions/internal';
import { termOf } from '@mapless/expressions/internal';
import type { IAggregate, IExpression, Values } from '@mapless/model';
import { messageOf, UsageError } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { binder } from '../bindings';

export interface IValueMediators {
  mediatorExpressionEvaluatorFactory: MediatorExpressionEvaluatorFactory;
  mediatorBindingsAggregatorFactory: MediatorBindingsAggregatorFactory;
  mediatorTermComparatorFactory: MediatorTermComparatorFactory;
}

export function unknownFunction(name: string, cause?: unknown): UsageError {
  const mend = 'Check its IRI, or supply it in extensionFunctions.';
  return new UsageError(`Error in the query: the function <${name}> is unknown. ${mend}`, { cause });
}

/** Expressions, aggregates and order as the actors on Comunica's buses compute them. */
export class ComunicaValues {
  private readonly terms: ComunicaDataFactory;

  public constructor(
    private readonly mediators: IValueMediators,
    private readonly context: IActionContext,
    private readonly blankNodes: BlankNodes,
  ) {
    this.terms = context.getSafe(KeysInitQuery.dataFactory);
  }

  public async condition(expression: Algebra.Expression, names: string[]): Promise<IExpression<boolean>['evaluate']> {
    const evaluator = await this.evaluator(expression);
    const bindingsOf = this.binder(names);
    const recover = await recovery(false);
    return values => evaluator.evaluateAsEBV(bindingsOf(values)).catch(recover);
  }

  public async value(expression: Algebra.Expression, names: string[]): Promise<IExpression['evaluate']> {
    const evaluator = await this.evaluator(expression);
    const bindingsOf = this.binder(names);
    const recover = await recovery(undefined);
    const scoped = (term: RDF.Term, solution: object): RDF.Term =>
      term instanceof BlankNodeBindingsScoped ? termOf(this.blankNodes.labelled(term.value, solution)) : term;
    return (values, solution) => evaluator.evaluate(bindingsOf(values)).then(term => scoped(term, solution), recover);
  }

  public async aggregate(expr: Algebra.AggregateExpression, names: string[]): Promise<IAggregate['compute']> {
    // An unknown function is to be reported before the walk, not at its end.
    await this.evaluator(expr.expression);
    const bindingsOf = this.binder(names);
    return async group => {
      const aggregator = await this.mediators.mediatorBindingsAggregatorFactory.mediate({
        expr,
        context: this.context,
      });
      for (const values of group) {
        await aggregator.putBindings(bindingsOf(values));
      }
      return aggregator.result();
    };
  }

  public async comparator(): Promise<(left: RDF.Term, right: RDF.Term) => number> {
    const comparator = await this.mediators.mediatorTermComparatorFactory.mediate({ context: this.context });
    return (left, right) => comparator.orderTypes(left, right);
  }

  private async evaluator(algExpr: Algebra.Expression): Promise<IExpressionEvaluator> {
    try {
      return await this.mediators.mediatorExpressionEvaluatorFactory.mediate({ algExpr, context: this.context });
    } catch (cause) {
      const [problem] = messageOf(cause).split('\n');
      const name = /evaluate function (\S+)/u.exec(problem)?.[1];
      throw name ? unknownFunction(name, cause) : new UsageError(`Error in the query: ${problem}`, { cause });
    }
  }

  private binder(names: string[]): (values: Values) => Bindings {
    const variables = names.map(name => this.terms.variable(name));
    return binder(new BindingsFactory(this.terms), variables);
  }
}

/** Turns the errors that SPARQL defines into a value. */
async function recovery<T>(value: T): Promise<(error: Error) => T> {
  const { isExpressionError } = await import('./evaluator');
  return error => {
    if (!isExpressionError(error)) {
      throw error;
    }
    return value;
  };
}
