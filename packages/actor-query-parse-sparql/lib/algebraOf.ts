// Traqula's translation into algebra, with the steps mended that would change a query's answer.
import type { IActorQueryParseOutput } from '@comunica/bus-query-parse';
import type { ComunicaDataFactory } from '@comunica/types';
import { resolveIri } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { toAlgebra12Builder } from '@traqula/algebra-sparql-1-2';
import type { Algebra } from '@traqula/algebra-transformations-1-1';
import * as steps from '@traqula/algebra-transformations-1-1';
import { createAlgebraContext } from '@traqula/algebra-transformations-1-2';
import { IndirBuilder } from '@traqula/core';
import type { SparqlQuery } from '@traqula/rules-sparql-1-2';
import { translateExpression, translateGraphPattern } from './chains';
import { translateTermIn } from './literals';
import { translateInsertDelete } from './updates';

/** Traqula's own leaves `..` in a path, and the fragment on the base. */
const translateNamed: typeof steps.translateNamed = {
  name: 'translateNamed',
  fun: rules => (context, term) => {
    const value = context.astFactory.isTermNamedPrefixed(term)
      ? undefined
      : resolveIri(term.value, context.currentBase);
    return steps.translateNamed.fun(rules)(context, value === undefined ? term : { ...term, value });
  },
};

/** Traqula's own cannot hold the variable `?__proto__`. */
const translateInlineData: typeof steps.translateInlineData = {
  name: 'translateInlineData',
  fun:
    ({ SUBRULE }) =>
    ({ algebraFactory, dataFactory }, { variables, values }) =>
      algebraFactory.createValues(
        variables.map(({ value }) => dataFactory.variable(value)),
        values.map(row =>
          Object.fromEntries(
            Object.entries(row).flatMap(([name, term]) =>
              term ? [[name, SUBRULE(steps.translateTerm, term) as never]] : [],
            ),
          ),
        ),
      ),
};

/** Traqula's own forgets the names that it makes, so beside `?e_a` it makes one variable of `_:a` and `_:a0`. */
const translateBlankNodesToVariables: typeof steps.translateBlankNodesToVariables = {
  name: 'translateBlankNodesToVariables',
  fun: rules => (context, operation) => {
    const { algebraFactory, dataFactory, variables } = context;
    const variable = (name: string): RDF.Variable => (variables.add(name), dataFactory.variable(name));
    const noting = Object.create(algebraFactory, {
      dataFactory: { value: Object.create(dataFactory, { variable: { value: variable } }) },
    });
    return steps.translateBlankNodesToVariables.fun(rules)({ ...context, algebraFactory: noting }, operation);
  },
};

const translateAggregates: typeof steps.translateAggregates = {
  name: 'translateAggregates',
  fun: rules => (context, query, pattern) => {
    const { algebraFactory, astFactory, dataFactory, transformer } = context;
    // Blank nodes and the middles of paths become variables, which COUNT(DISTINCT *) must not see.
    let countsRows = false;
    const onAggregate = ({ distinct, expression }: { distinct: boolean; expression: object[] }): void => {
      countsRows ||= distinct && astFactory.isWildcard(expression[0]);
    };
    transformer.visitNodeSpecific(
      { ...query, where: undefined },
      {},
      { expression: { aggregate: { visitor: onAggregate } } },
    );
    const visible =
      countsRows && query.where ? [...rules.SUBRULE(steps.inScopeVariables, query.where as never)] : undefined;
    const input = visible
      ? algebraFactory.createProject(
          pattern,
          visible.map(name => dataFactory.variable(name)),
        )
      : pattern;
    const result = steps.translateAggregates.fun(rules)(context, query, input);
    // Traqula sorts the columns of SELECT * by the machine's locale.
    if (astFactory.isQuerySelect(query) && astFactory.isWildcard(query.variables[0])) {
      projectionOf(result).variables.sort((left, right) => left.value.localeCompare(right.value, 'en'));
    }
    return result;
  },
};

type Aggregates = Parameters<ReturnType<typeof steps.mapAggregate.fun>>[2];
const aggregatesByText = new WeakMap<Aggregates, Map<string, Aggregates>>();

/** Traqula's own compares each aggregate with all the earlier ones. Here it sees only one that has the same text. */
const mapAggregate: typeof steps.mapAggregate = {
  name: 'mapAggregate',
  fun: rules => (context, part, aggregates) => {
    const map = steps.mapAggregate.fun(rules);
    if (!context.astFactory.isExpressionAggregate(part)) {
      return map(context, part, aggregates);
    }
    const byText = aggregatesByText.get(aggregates) ?? new Map<string, Aggregates>();
    const text = JSON.stringify(context.astFactory.forcedAutoGenTree(part));
    const same = byText.get(text) ?? {};
    const mapped = map(context, part, same);
    aggregatesByText.set(aggregates, byText.set(text, same));
    Object.assign(aggregates, same);
    return mapped;
  },
};

function projectionOf(operation: Algebra.Operation): Algebra.Project {
  return operation.type === 'project'
    ? (operation as Algebra.Project)
    : projectionOf((operation as Algebra.Slice).input);
}

export function algebraOf(
  query: SparqlQuery,
  text: string,
  baseIRI: string | undefined,
  dataFactory: ComunicaDataFactory,
  prefixes: Record<string, string>,
): IActorQueryParseOutput {
  const context = createAlgebraContext({ baseIRI, dataFactory, prefixes: { ...prefixes } });
  // Traqula 1.3 forgets at each subquery which variables are taken, and then gives the middle of two unrelated
  // paths the same name, which joins them. Here, it cannot replace that list.
  const { variables } = context;
  Object.defineProperty(context, 'variables', { get: () => variables, set: () => undefined });
  const operation = IndirBuilder.create(toAlgebra12Builder)
    .patchRule(translateNamed as never)
    .patchRule(translateTermIn(text) as never)
    .patchRule(translateInlineData as never)
    .patchRule(translateBlankNodesToVariables as never)
    .patchRule(translateAggregates as never)
    .patchRule(mapAggregate as never)
    .patchRule(translateExpression as never)
    .patchRule(translateGraphPattern as never)
    .patchRule(translateInsertDelete as never)
    .build()
    .translateQuery(context, query, false, true);
  return { operation: operation as Algebra.Operation, baseIRI: context.currentBase };
}
