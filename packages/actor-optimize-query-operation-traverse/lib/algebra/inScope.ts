import type { Algebra } from '@comunica/utils-algebra';
import { inScopeVariables } from '@comunica/utils-algebra';
import type * as RDF from '@rdfjs/types';

const LOST = '__proto__';

/** The variables that are in scope of an operation. Comunica's function for this loses one that is named `__proto__`. */
export function variablesInScope(operation: Algebra.Operation): RDF.Variable[] {
  let lost: RDF.Variable | undefined;
  const renamed = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) {
      return value;
    }
    const term = value as RDF.Term;
    if (term.termType && term.termType !== 'Quad') {
      const isLost = term.termType === 'Variable' && term.value === LOST;
      // No variable has an empty name.
      return isLost ? ((lost = term), { termType: 'Variable', value: '' }) : term;
    }
    return Array.isArray(value)
      ? value.map(renamed)
      : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, renamed(part)]));
  };
  const copy = renamed(operation) as Algebra.Operation;
  return lost
    ? inScopeVariables(copy).map(variable => (variable.value ? variable : lost!))
    : inScopeVariables(operation);
}
