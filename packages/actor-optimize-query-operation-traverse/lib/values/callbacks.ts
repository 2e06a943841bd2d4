// Operations offer their expressions and aggregates as callbacks on terms, for strategies that want to call them.
import type { IShared, Result } from '@mapless/expressions/internal';
import { accumulatorFor, compileAsync, orderValues, termOf, valueOf } from '@mapless/expressions/internal';
import type { Values } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type { Expression, IAggregateCall } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

export function evaluator(tree: Expression, names: string[], shared: IShared): (values: Values) => Promise<Result> {
  const variable = (name: string) => (values: Values) => {
    const term = values[names.indexOf(name)];
    return term && valueOf(term);
  };
  let evaluate: ((values: Values) => Promise<Result>) | undefined;
  return values => (evaluate ??= compileAsync(tree, { shared, variable }))(values);
}

export function aggregator(
  call: IAggregateCall,
  names: string[],
  shared: IShared,
): (group: Iterable<Values>) => Promise<RDF.Term | undefined> {
  const evaluate = evaluator(call.argument!, names, shared);
  return async group => {
    const accumulator = accumulatorFor(call, true);
    const seen = new Set<string>();
    for (const values of group) {
      const value = await evaluate(values);
      if (!call.distinct || !value || seen.size < seen.add(formatTerm(termOf(value))).size) {
        accumulator.add(value);
      }
    }
    const result = accumulator.result();
    return result && termOf(result);
  };
}

export function compareTerms(left: RDF.Term, right: RDF.Term): number {
  return orderValues(valueOf(left), valueOf(right));
}
