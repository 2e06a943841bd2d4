import type { MediatorQuerySerialize } from '@comunica/bus-query-serialize';
import { KeysExpressionEvaluator, KeysInitQuery } from '@comunica/context-entries';
import type { ComunicaDataFactory, IActionContext } from '@comunica/types';
import type { Algebra } from '@comunica/utils-algebra';
import { AlgebraFactory } from '@comunica/utils-algebra';
import type { IShared } from '@mapless/expressions/internal';
import { FUNCTIONS, isPure, isTrue, termOf, variablesIn } from '@mapless/expressions/internal';
import type { IAggregate, IExpression, Operation, Values } from '@mapless/model';
import { UsageError } from '@mapless/model';
import type { Expression, IAggregateCall } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { known } from '../algebra/known';
import { aggregator, compareTerms, evaluator } from './callbacks';
import type { IValueMediators } from './ComunicaValues';
import { ComunicaValues } from './ComunicaValues';
import { Trees } from './Trees';
import { UserActors } from './UserActors';

export interface ISemanticsParts extends IValueMediators {
  mediatorQuerySerialize: MediatorQuerySerialize;
  guest?: boolean;
}

type Computation<T> = Pick<IExpression<T>, 'evaluate' | 'tree' | 'pure'>;

const AGGREGATES = new Set(['count', 'sum', 'avg', 'min', 'max', 'sample', 'group_concat']);

/** Settings of Comunica's evaluator that would change values. */
const SETTINGS = ['defaultTimeZone', 'superTypeProvider', 'nonLexicalComparison', 'fullTermComparison'] as const;

/**
 * What terms mean in one query. Mapless computes it, but for what a user's actor takes. As the guest of another engine,
 * or beside a user's own evaluator, it leaves everything to Comunica's buses.
 */
export class Semantics {
  public readonly terms: ComunicaDataFactory;
  public readonly algebra: AlgebraFactory;
  private readonly users: UserActors;
  private readonly comunica: ComunicaValues;
  private foreign?: Promise<boolean>;

  public constructor(
    private readonly parts: ISemanticsParts,
    private readonly context: IActionContext,
    private readonly shared: IShared,
  ) {
    this.terms = context.getSafe(KeysInitQuery.dataFactory);
    this.algebra = new AlgebraFactory(this.terms);
    this.users = new UserActors(parts, context);
    this.comunica = new ComunicaValues(parts, context, shared.blankNodes);
  }

  public async condition(expression: Algebra.Expression, names: string[]): Promise<Computation<boolean>> {
    if (await this.isForeign()) {
      return { evaluate: await this.comunica.condition(expression, names), pure: looksPure(expression) };
    }
    return this.conditionOf(await new Trees(this.context, this.users, this.comunica).translate(expression), names);
  }

  public async value(expression: Algebra.Expression, names: string[]): Promise<Computation<RDF.Term | undefined>> {
    if (!isVariable(expression) && (await this.isForeign())) {
      return { evaluate: await this.comunica.value(expression, names) };
    }
    return this.expressionOf(await new Trees(this.context, this.users, this.comunica).translate(expression), names);
  }

  public conditionOf(tree: Expression, variables = variablesIn(tree)): IExpression<boolean> {
    const evaluate = evaluator(tree, variables, this.shared);
    const test = async (values: Values): Promise<boolean> => isTrue(await evaluate(values)) === true;
    return { variables, exists: [], tree, pure: isPure(tree), evaluate: test };
  }

  public expressionOf(tree: Expression, variables = variablesIn(tree)): IExpression {
    const evaluate = evaluator(tree, variables, this.shared);
    return { variables, exists: [], tree, evaluate: values => evaluate(values).then(value => value && termOf(value)) };
  }

  public async aggregate(
    source: Algebra.AggregateExpression,
    names: string[],
  ): Promise<Pick<IAggregate, 'compute' | 'call'>> {
    const { aggregator: name, distinct, expression, separator } = source;
    if (name === 'count' && (expression.subType === 'wildcard' || isVariable(expression))) {
      return { compute: distinct ? 'count-distinct' : 'count' };
    }
    if ((await this.isForeign()) || (await this.users.haveAggregate(source))) {
      return { compute: await this.comunica.aggregate(source, names) };
    }
    if (!AGGREGATES.has(name)) {
      throw new UsageError(`Error in the query: the aggregate ${name} is unknown.`);
    }
    // As in Comunica, an extension function that throws inside an aggregate does not fail the query.
    const argument = await new Trees(this.context, this.users, this.comunica, this.shared.warn).translate(expression);
    const call = { name, distinct, separator, argument } as IAggregateCall;
    return { call, compute: aggregator(call, names, this.shared) };
  }

  public async order(): Promise<Pick<Extract<Operation, { type: 'order' }>, 'compare' | 'builtIn'>> {
    return (await this.isForeign()) || (await this.users.haveOrder())
      ? { compare: await this.comunica.comparator() }
      : { compare: compareTerms, builtIn: true };
  }

  /** The text of the query, unless it came as algebra. */
  public get written(): string | undefined {
    return this.context.get(KeysInitQuery.queryString);
  }

  /** A graph pattern in SPARQL syntax, braces included. */
  public async text(pattern: Algebra.Operation): Promise<string> {
    const { query } = await this.parts.mediatorQuerySerialize.mediate({
      operation: this.algebra.createAsk(pattern),
      queryFormat: { language: 'sparql', version: '1.1' },
      newlines: false,
      indentWidth: 0,
      context: this.context,
    });
    return query.slice(query.indexOf('{'));
  }

  private isForeign(): Promise<boolean> {
    return (this.foreign ??= (async () => {
      if (this.parts.guest || (await this.users.haveEvaluator())) {
        return true;
      }
      for (const setting of SETTINGS.filter(name => this.context.has<unknown>(KeysExpressionEvaluator[name]))) {
        this.shared.warn(`The context's ${setting} is a setting of Comunica's evaluator, which Mapless does not use.`);
      }
      return false;
    })());
  }
}

function isVariable(expression: Algebra.Expression): boolean {
  const node = known(expression);
  return 'term' in node && node.term.termType === 'Variable';
}

/** Whether it has only functions that SPARQL defines, and none that gives a new result each time. */
function looksPure(expression: Algebra.Expression): boolean {
  const node = known(expression);
  if (!('args' in node)) {
    return 'term' in node;
  }
  const name = 'operator' in node ? node.operator : node.name.value;
  return (name === 'now' || (FUNCTIONS.has(name) && !FUNCTIONS.get(name)!.fresh)) && node.args.every(looksPure);
}
