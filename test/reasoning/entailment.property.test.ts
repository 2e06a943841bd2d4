import fc from 'fast-check';
import { Store } from 'oxigraph';
import { arrivalOrder } from '../properties/arbitraries';
import { observed, parameters } from '../properties/compare';
import { bagOf, evaluate } from '../reference';
import type { Documents } from '../support/tinyWeb';
import { BASE } from '../support/tinyWeb';
import type { IStatement, Triple } from './naiveClosure';
import { naiveClosure, TERMS } from './naiveClosure';

const iri = (name: string) => `<${BASE}${name}>`;
const oneOf = (...names: string[]) => fc.constantFrom(...names.map(iri));
const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: 'max' });

// The terms `r` and `C` have their document by way of a redirect.
const property = oneOf('v#p', 'v#p', 'v#q', 'r');
const type = oneOf('v#A', 'v#B', 'C');
const ownerOf = (term: string) => (term.includes('v#') ? 'v' : 'w');
const node = oneOf('d0#a', 'd0#b', 'd1#c', 'd2#d', 'd3#e');
const value = weighted([6, node], [1, fc.constantFrom('"x"', '"y"')], [1, type]);
const { constant, constantFrom, tuple } = fc;

const datum: fc.Arbitrary<Triple> = weighted(
  [10, tuple(node, property, value)],
  [2, tuple(node, constant(TERMS.type), type)],
  [1, tuple(weighted([5, node], [1, type]), constant(TERMS.sameAs), value)],
);
const axiom: fc.Arbitrary<Triple> = weighted(
  [3, tuple(type, constantFrom(TERMS.subClassOf, TERMS.subClassOf, TERMS.equivalentClass), type)],
  [5, tuple(property, constantFrom(TERMS.subPropertyOf, TERMS.equivalentProperty, TERMS.inverseOf), property)],
  [1, tuple(property, constantFrom(TERMS.subPropertyOf, TERMS.inverseOf), constantFrom(TERMS.type, TERMS.sameAs))],
  [3, tuple(property, constant(TERMS.subPropertyOf), property)],
  [6, tuple(property, constantFrom(TERMS.domain, TERMS.range), type)],
  [5, tuple(property, constant(TERMS.type), constantFrom(TERMS.symmetric, TERMS.transitive, TERMS.transitive))],
  [2, tuple(property, constant(TERMS.type), constantFrom(TERMS.functional, TERMS.inverseFunctional))],
);
const data = list(weighted([8, datum], [1, axiom]), 1, 4);
// Most axioms are in both vocabularies, and count from only one.
const web = tuple(fc.record({ d0: data, d1: data, d2: data, d3: data }), list(axiom, 4, 12)).map(
  ([documents, axioms]) => ({ ...documents, v: axioms, w: axioms.slice(1) }),
);

const variable = constantFrom('?a', '?b', '?c');
const end = weighted([4, variable], [1, node]);
const pattern = weighted<string[]>(
  [8, tuple(end, property, end)],
  [4, tuple(end, constant('a'), weighted([3, type], [1, variable]))],
  [1, tuple(end, constantFrom(TERMS.sameAs, TERMS.subClassOf, TERMS.subPropertyOf), variable)],
  [1, tuple(end, variable, end)],
  [
    1,
    tuple(
      variable,
      property.map(term => `${term}+`),
      end,
    ),
  ],
);
// Most joins of random patterns are empty, with or without entailment.
const query = weighted([3, list(pattern, 1, 1)], [1, list(pattern, 2, 2)]).map(
  patterns => `SELECT * { ${patterns.map(it => it.join(' ')).join(' . ')} }`,
);

const textOf = (triples: readonly Triple[]) => triples.map(triple => `${triple.join(' ')} .\n`).join('');

function rowsOver(triples: readonly Triple[], text: string): string[] {
  const store = new Store();
  store.load(textOf(triples), { format: 'application/n-triples' });
  return bagOf(evaluate(text, store));
}

test.each(['rdfs', 'owl'])('%s gives the rows of the naive closure, in any order of arrival', async entailment => {
  let gains = 0;
  await fc.assert(
    fc.asyncProperty(web, query, arrivalOrder, async (triples, text, delays) => {
      const documents: Documents = { r: { redirect: 'w' }, C: { redirect: 'w' } };
      const statements: IStatement[] = [];
      for (const [name, own] of Object.entries(triples)) {
        documents[name] = textOf(own);
        own.forEach(triple => statements.push({ triple, speaksFor: term => ownerOf(term) === name }));
      }
      const stated = statements.map(({ triple }) => triple);
      const expected = rowsOver(naiveClosure(stated, statements, entailment === 'owl'), text);
      gains += Number(expected.length > rowsOver(stated, text).length);
      const sources = Object.keys(documents).map(name => BASE + name);
      const { rows } = await observed(documents, text, delays, { entailment, sources, follow: ['none'] });
      expect(rows).toEqual(expected);
    }),
    parameters(200),
  );
  expect(gains).toBeGreaterThan(20);
});

test('the documents that entailed triples and vocabularies lead to do not depend on the order', async () => {
  await fc.assert(
    fc.asyncProperty(web, query, arrivalOrder, constantFrom('match', 'bound'), async (triples, text, delays, rule) => {
      const documents: Documents = { r: { redirect: 'w' }, C: { redirect: 'w' } };
      Object.entries(triples).forEach(([name, own]) => (documents[name] = textOf(own)));
      const context = { entailment: 'owl', follow: [rule], sources: [`${BASE}d0`] };
      const inTurn = await observed(documents, text, [0], { ...context, concurrency: 1, priority: 'dfs' });
      expect(await observed(documents, text, delays, context)).toEqual(inTurn);
    }),
    parameters(50),
  );
});
