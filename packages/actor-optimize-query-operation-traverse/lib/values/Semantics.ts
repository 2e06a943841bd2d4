import { KeysInitQuery } from '@comunica/context-entries';
import type { Bindings, ComunicaDataFactory, IActionContext, IExpressionEvaluator } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import type { BindingsFactory } from '@comunica/utils-bindings-factory';
import { BlankNodeBindingsScoped } from '@comunica/utils-data-factory';
import type { IAggregate, IExpression, Values } from '@mapless/model';
import { UsageError } from '@mapless/model';
import { messageOf } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { IActorOptimizeQueryOperationTraverseArgs } from '../ActorOptimizeQueryOperationTraverse';
import { binder } from '../bindings';

/** What terms mean: expressions, aggregates and order, all computed by Comunica's actors. */
export class Semantics {
  public readonly terms: ComunicaDataFactory;
  public readonly algebra: AlgebraFactory;
  private readonly solutionNumbers = new WeakMap<object, number>();
  private solutions = 0;

  public constructor(
    private readonly mediators: IActorOptimizeQueryOperationTraverseArgs,
    private readonly context: IActionContext,
    private readonly bindings: BindingsFactory,
  ) {
    this.terms = context.getSafe(KeysInitQuery.dataFactory);
    this.algebra = new AlgebraFactory(this.terms);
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
    return (values, solution) =>
      evaluator.evaluate(bindingsOf(values)).then(term => this.scoped(term, solution), recover);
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

  /** A graph pattern in SPARQL syntax, braces included. */
  public async text(pattern: Algebra.Operation): Promise<string> {
    const { query } = await this.mediators.mediatorQuerySerialize.mediate({
      operation: this.algebra.createAsk(pattern),
      queryFormat: { language: 'sparql', version: '1.1' },
      newlines: false,
      indentWidth: 0,
      context: this.context,
    });
    return query.slice(query.indexOf('{'));
  }

  private async evaluator(algExpr: Algebra.Expression): Promise<IExpressionEvaluator> {
    try {
      return await this.mediators.mediatorExpressionEvaluatorFactory.mediate({ algExpr, context: this.context });
    } catch (cause) {
      const [problem] = messageOf(cause).split('\n');
      const name = /evaluate function (\S+)/u.exec(problem)?.[1];
      const mend = name && `the function <${name}> is unknown. Check its IRI, or supply it in extensionFunctions.`;
      throw new UsageError(`Error in the query: ${mend ?? problem}`, { cause });
    }
  }

  private binder(names: string[]): (values: Values) => Bindings {
    const variables = names.map(name => this.terms.variable(name));
    return binder(this.bindings, variables);
  }

  /** `BNODE("x")` is one node within a solution, and another in the next. */
  private scoped(term: RDF.Term, solution: object): RDF.Term {
    if (!(term instanceof BlankNodeBindingsScoped)) {
      return term;
    }
    if (!this.solutionNumbers.has(solution)) {
      this.solutionNumbers.set(solution, this.solutions++);
    }
    const label = term.value.replaceAll(/[^a-z\d]/giu, sign => `_${sign.codePointAt(0)}_`);
    return this.terms.blankNode(`n${this.solutionNumbers.get(solution)}_${label}`);
  }
}

/** Turns the errors that SPARQL defines into a value. The evaluator is loaded only for queries with expressions. */
async function recovery<T>(value: T): Promise<(error: Error) => T> {
  const { isExpressionError } = await import('@comunica/utils-expression-evaluator');
  return error => {
    if (!isExpressionError(error)) {
      throw error;
    }
    return value;
  };
}
