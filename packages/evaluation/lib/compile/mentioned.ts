import type { IArguments, Operation } from '@mapless/model';
import { variablesOf } from '@mapless/model';
import { variablesOfTerm } from '@mapless/model/lib/internal';
import type * as RDF from '@rdfjs/types';

/** The variables that an operation binds or reads, apart from those that a subquery keeps to itself. */
export function mentioned(operation: Operation): string[] {
  switch (operation.type) {
    case 'pattern':
      return variablesOf(operation.pattern);
    case 'path':
      return names(operation.subject, operation.object);
    case 'service':
      return [...operation.variables, ...names(operation.endpoint)];
    case 'values':
    case 'project':
      return operation.variables;
    case 'join':
    case 'union':
      return operation.inputs.flatMap(mentioned);
    case 'optional':
      return [...mentioned(operation.input), ...mentioned(operation.right), ...read(operation.condition)];
    case 'minus':
      return [...mentioned(operation.input), ...mentioned(operation.right)];
    case 'graph':
      return [...mentioned(operation.input), ...names(operation.name)];
    case 'filter':
      return [...mentioned(operation.input), ...read(operation.condition)];
    case 'extend':
      return [...mentioned(operation.input), ...read(operation.expression), operation.variable];
    default:
      // The solution modifiers, which stand in a subquery.
      return mentioned(operation.input);
  }
}

function names(...terms: RDF.Term[]): string[] {
  return terms.flatMap(variablesOfTerm);
}

function read(expression?: IArguments): string[] {
  return expression ? [...expression.variables, ...expression.exists.flatMap(({ pattern }) => mentioned(pattern))] : [];
}
