// Entailment as docs/reasoning.md defines it: every rule on every pair of triples, until nothing changes.
// Terms are in N-Triples syntax.
export type Triple = readonly [string, string, string];

const rdfs = (name: string): string => `<http://www.w3.org/2000/01/rdf-schema#${name}>`;
const owl = (name: string): string => `<http://www.w3.org/2002/07/owl#${name}>`;

export const TERMS = {
  type: '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>',
  subClassOf: rdfs('subClassOf'),
  subPropertyOf: rdfs('subPropertyOf'),
  domain: rdfs('domain'),
  range: rdfs('range'),
  sameAs: owl('sameAs'),
  inverseOf: owl('inverseOf'),
  equivalentClass: owl('equivalentClass'),
  equivalentProperty: owl('equivalentProperty'),
  symmetric: owl('SymmetricProperty'),
  transitive: owl('TransitiveProperty'),
  functional: owl('FunctionalProperty'),
  inverseFunctional: owl('InverseFunctionalProperty'),
};

/** A stated triple, and whether its place gives it a say about a term. */
export interface IStatement {
  triple: Triple;
  speaksFor(term: string): boolean;
}

const isLiteral = (term: string): boolean => term.startsWith('"');

/** The axioms that count, each about its subject. */
function axiomsOf(statements: readonly IStatement[], withOwl: boolean): Triple[] {
  const { subClassOf, subPropertyOf, domain, range, equivalentClass, equivalentProperty, inverseOf } = TERMS;
  const mutual = { [equivalentClass]: subClassOf, [equivalentProperty]: subPropertyOf, [inverseOf]: inverseOf };
  return statements.flatMap(({ triple, speaksFor }) => {
    const [s, p, o] = triple;
    const axioms: Triple[] = [subClassOf, subPropertyOf, domain, range].includes(p) ? [triple] : [];
    if (withOwl && p in mutual) {
      axioms.push([s, mutual[p], o], [o, mutual[p], s]);
    } else if (withOwl && p === TERMS.type) {
      axioms.push(triple);
    }
    return axioms.filter(([term]) => speaksFor(term) && !term.startsWith('<http://www.w3.org/'));
  });
}

export function naiveClosure(data: readonly Triple[], statements: readonly IStatement[], withOwl: boolean): Triple[] {
  const axioms = axiomsOf(statements, withOwl);
  const targets = (term: string, kind: string): string[] =>
    axioms.filter(([s, p]) => s === term && p === kind).map(([, , o]) => o);
  const is = (term: string, kind: string): boolean => targets(term, TERMS.type).includes(kind);
  const triples = new Map<string, Triple>();
  const add = (...triple: Triple): unknown => isLiteral(triple[0]) || triples.set(triple.join(' '), triple);
  const same = (left: string, right: string): unknown =>
    left === right || isLiteral(right) || add(left, TERMS.sameAs, right);

  data.forEach(triple => add(...triple));
  for (const [term, kind] of axioms.filter(([, p]) => p === TERMS.subClassOf || p === TERMS.subPropertyOf)) {
    const above = new Set(targets(term, kind));
    above.forEach(next => targets(next, kind).forEach(target => above.add(target)));
    above.forEach(target => add(term, kind, target));
  }
  for (let size = 0; size < triples.size;) {
    size = triples.size;
    const known = [...triples.values()];
    for (const [s, p, o] of known) {
      targets(p, TERMS.subPropertyOf).forEach(q => add(s, q, o));
      targets(p, TERMS.inverseOf).forEach(q => add(o, q, s));
      targets(p, TERMS.domain).forEach(type => add(s, TERMS.type, type));
      targets(p, TERMS.range).forEach(type => add(o, TERMS.type, type));
      (p === TERMS.type ? targets(o, TERMS.subClassOf) : []).forEach(type => add(s, p, type));
      const merges = withOwl && p === TERMS.sameAs && !isLiteral(o);
      if (merges || is(p, TERMS.symmetric)) {
        add(o, p, s);
      }
      const [transitive, functional, inverse] = [TERMS.transitive, TERMS.functional, TERMS.inverseFunctional].map(
        kind => is(p, kind),
      );
      for (const [s2, p2, o2] of known) {
        if (merges && s2 === s) {
          add(o, p2, o2);
        }
        if (merges && o2 === s && p2 !== TERMS.type) {
          add(s2, p2, o);
        }
        if (transitive && p2 === p && s2 === o) {
          add(s, p, o2);
        }
        if (functional && p2 === p && s2 === s) {
          same(o, o2);
        }
        if (inverse && p2 === p && o2 === o) {
          same(s, s2);
        }
      }
    }
  }
  return [...triples.values()];
}
