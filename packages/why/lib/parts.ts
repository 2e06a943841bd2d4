// The parts of an operation, and how a message names them.
import type { Operation } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { formatPath, inputsOf, redacted } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { brief, shown } from './likeness';

export function textOf(whole: Operation): string {
  const operation = withoutBinds(whole);
  switch (operation.type) {
    case 'pattern': {
      const { subject, predicate, object } = operation.pattern;
      return brief(`{ ${[subject, predicate, object].map(shown).join(' ')} }`);
    }
    case 'path':
      return brief(`{ ${shown(operation.subject)} ${formatPath(operation.path)} ${shown(operation.object)} }`);
    case 'service':
      return `SERVICE ${redacted(formatTerm(operation.endpoint))}`;
    case 'values':
      return `VALUES ${operation.variables.map(name => `?${name}`).join(' ')}`;
    default: {
      const [first, ...others] = inputsOf(operation);
      const text = first ? textOf(first) : '{ }';
      return others.length === 0 || text.startsWith('the') ? text : `the part with ${text}`;
    }
  }
}

/** What stands below a chain of `BIND`s. They keep every solution, so the blame is never theirs. */
export function withoutBinds(operation: Operation): Operation {
  while (operation.type === 'extend') {
    operation = operation.input;
  }
  return operation;
}

export function flattened(operation: Operation): Operation[] {
  return operation.type === 'join' ? operation.inputs.flatMap(flattened) : [operation];
}

export function constantsIn(tree: Expression): RDF.Term[] {
  return tree.type === 'constant' ? [tree.term] : tree.type === 'variable' ? [] : tree.args.flatMap(constantsIn);
}
