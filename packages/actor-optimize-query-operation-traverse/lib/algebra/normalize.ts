import type { Algebra } from '@comunica/utils-algebra';
import { withoutStack } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';

type Node = Record<string, unknown>;

/**
 * Algebra as Comunica 5's parser makes it, from that or from `sparqlalgebrajs` 4 or 5. The latter names the kind of an
 * expression differently, puts `?` before the keys of `VALUES`, and leaves blank nodes in patterns.
 */
export function normalize(root: Algebra.Operation, terms: RDF.DataFactory): Algebra.Operation {
  const asVariable = (term: RDF.Term): RDF.Term => {
    if (term.termType === 'Quad') {
      const { subject, predicate, object } = term as RDF.Quad;
      return terms.quad(asVariable(subject) as RDF.Quad_Subject, predicate, asVariable(object) as RDF.Quad_Object);
    }
    const escaped = (label: string): string => label.replaceAll(/[^a-z\d]/giu, sign => `_${sign.codePointAt(0)}_`);
    return term.termType === 'BlankNode' ? terms.variable!(`__blank_${escaped(term.value)}`) : term;
  };

  function* visit(value: unknown): Generator<unknown, unknown, unknown> {
    if (Array.isArray(value)) {
      const copy: unknown[] = [];
      for (const item of value) {
        copy.push(yield item);
      }
      return copy;
    }
    if (typeof value !== 'object' || value === null || !('type' in value)) {
      return value;
    }
    const node = value as Node;
    switch (node.type) {
      case 'pattern':
      case 'path': {
        // The terms of some factories' quads are getters, which a spread would miss.
        const { subject, predicate, object, graph } = value as unknown as RDF.BaseQuad;
        return { ...node, subject: asVariable(subject), predicate, object: asVariable(object), graph };
      }
      case 'values':
        return { ...node, bindings: (node.bindings as Node[]).map(withPlainKeys) };
      case 'construct':
        return { ...node, input: yield node.input };
      default: {
        const visited: Node = {};
        for (const [key, part] of Object.entries(node)) {
          visited[key] = typeof part === 'object' ? yield part : part;
        }
        const { expressionType, ...copy } = visited;
        const operator = typeof copy.operator === 'string' && { operator: copy.operator.toLowerCase() };
        return expressionType ? { ...copy, ...operator, subType: expressionType } : copy;
      }
    }
  }
  return withoutStack(visit, root) as Algebra.Operation;
}

function withPlainKeys(row: Node): Node {
  return Object.fromEntries(Object.entries(row).map(([key, term]) => [key.replace(/^\?/u, ''), term]));
}
