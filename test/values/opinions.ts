import type { Result } from '@mapless/expressions/internal';
import { termOf, valueOf } from '@mapless/expressions/internal';
import type * as RDF from '@rdfjs/types';
import { Store } from 'oxigraph';
import { evaluate } from '../reference';
import { PREFIXES, written } from '../support/expressions';

const store = new Store();

export function oxigraphResult(expression: string): Result {
  try {
    const term: RDF.Term | undefined = evaluate(`${PREFIXES} SELECT (${expression} AS ?result) {}`, store)[0].result;
    return term && valueOf(term);
  } catch (cause) {
    throw new Error(`Oxigraph fails on ${expression}`, { cause });
  }
}

/** A result in one spelling for each value, since Oxigraph keeps no other. */
export function canonical(result: Result): string {
  if (result?.kind === 'triple') {
    return `<<( ${result.data.map(canonical).join(' ')} )>>`;
  }
  return written(result && (result.kind === 'opaque' ? result : valueOf(termOf({ ...result, term: undefined }))));
}
