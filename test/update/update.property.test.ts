// To Oxigraph each document is a named graph, and the update is spelt out for each. It deletes and inserts
// solution by solution, where the standard deletes for all first, so it gets two operations over one unchanging union.
import fc from 'fast-check';
import { namedNode, Store } from 'oxigraph';
import { several, text, weighted } from '../properties/arbitraries';
import { parameters } from '../properties/compare';
import { BASE } from '../support/tinyWeb';
import { literalsIn, WritableWeb } from './WritableWeb';

const one = fc.constantFrom;
const NAMES = ['d0', 'd1', 'd2'];
const node = one(...NAMES.map(name => `<${name}#it>`));
const predicate = one('<p>', '<q>');
const variable = one('?a', '?b', '?c');
const XSD = 'http://www.w3.org/2001/XMLSchema#';
/** Oxigraph respells numbers, so no two of these are the same value in two lexical forms. */
const literal = one(
  '1',
  'false',
  `"true"^^<${XSD}boolean>`,
  '4.50',
  `"4.50"^^<${XSD}decimal>`,
  '1e3',
  '+7',
  '"x"@en-GB',
  '"x"@en-gb',
);
const triplesAbout = subject =>
  several(
    text`${weighted([6, subject], [1, one('_:x')])} ${predicate} ${weighted([4, node], [3, literal], [1, one('_:x')])} .`,
    1,
    5,
  );
const anyWeb = fc.tuple(...NAMES.map(() => triplesAbout(node)));
/** Each document tells only of its own resource, as `focus` takes for granted. */
const tidyWeb = fc.tuple(...NAMES.map(name => triplesAbout(one(`<${name}#it>`))));
const pattern = text`${weighted([4, variable], [1, node])} ${predicate} ${variable} .`;
const template = several(
  text`${weighted([4, variable], [1, node])} ${one('<p>', '<r>')} ${weighted([4, variable], [1, one('2')])} .`,
  0,
  2,
);
const operation = fc.record({
  deleted: template,
  inserted: template,
  where: fc.oneof(
    pattern,
    text`${pattern} ${pattern}`,
    text`${pattern} OPTIONAL { ${pattern} }`,
    text`${pattern} FILTER NOT EXISTS { ${pattern} }`,
    text`${pattern} MINUS { ${pattern} }`,
    text`${pattern} { SELECT ?a { ${pattern} } GROUP BY ?a HAVING (COUNT(*) = 1) }`,
  ),
});

/** A new triple goes to its subject's document. One with a blank node, which may be another document's, is not made. */
function insertions(inserted, inGraphs) {
  const triples = inserted
    .split(' .')
    .filter(triple => triple.trim())
    .map(triple => triple.trim().split(' '));
  const binds = triples.map(
    ([subject, , object], at) =>
      `BIND(IF(isIRI(${subject}) && !isBlank(${object}), ${subject}, ?none) AS ?s${at}) BIND(IRI(STRBEFORE(STR(?s${at}), "#")) AS ?g${at})`,
  );
  const made = triples.map(([, verb, object], at) =>
    inGraphs ? `GRAPH ?g${at} { ?s${at} ${verb} ${object} }` : `?s${at} ${verb} ${object} .`,
  );
  return { template: made.join(' '), binds: binds.join(' ') };
}

/** The Web after the operations, by Oxigraph. */
function expectedOf(bodies, operations) {
  const store = storeOf(bodies);
  for (const { deleted, inserted, where } of operations) {
    const { template, binds } = insertions(inserted, true);
    store.update(
      `DROP SILENT DEFAULT ; INSERT { ?s ?p ?o } WHERE { GRAPH ?g { ?s ?p ?o } } ;
      DELETE { ${NAMES.map(name => `GRAPH <${name}> { ${deleted} }`).join(' ')} } WHERE { ${where} } ;
      INSERT { ${template} } WHERE { ${where} ${binds} }`,
      { base_iri: BASE },
    );
  }
  return linesOf(store);
}

function storeOf(bodies) {
  const store = new Store();
  NAMES.forEach((name, at) =>
    store.load(bodies[at], { format: 'text/turtle', base_iri: BASE, to_graph_name: namedNode(BASE + name) }),
  );
  return store;
}

/** The quads of the documents, with one label for all blank nodes. */
function linesOf(store) {
  return NAMES.flatMap(name => store.match(null, null, null, namedNode(BASE + name)))
    .map(quad => quad.toString().replaceAll(/_:\w+/gu, '_'))
    .sort();
}

/** The difference of two bags. */
function without(lines, others) {
  const rest = [...others];
  return lines.filter(line => !rest.includes(line) || !rest.splice(rest.indexOf(line), 1));
}

const ALL = { web: anyWeb, seeds: one(NAMES) };
const SOME = { web: tidyWeb, seeds: one(NAMES, ['d0']) };

// Each walk has to show the endings that it can have.
test.each([
  [{ join: 'symmetric-hash' }, ALL, ['whole']],
  [{ join: 'separated' }, ALL, ['whole']],
  [{ join: 'iterator' }, SOME, ['refused', 'short', 'whole']],
  [{ join: 'symmetric-hash', focus: true }, SOME, ['refused', 'short', 'whole']],
  [{ join: 'separated', focus: true }, SOME, ['refused', 'short', 'whole']],
  [{ join: 'iterator', focus: true }, SOME, ['refused', 'short', 'whole']],
])(
  'with %j, an update makes the changes that Oxigraph makes, or none, or some and says so',
  async (context, given, endings) => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(
        given.web,
        given.seeds,
        fc.array(operation, { minLength: 1, maxLength: 2 }),
        one('text/n3', 'application/sparql-update'),
        async (bodies, sources, operations, takes) => {
          const documents = Object.fromEntries(NAMES.map((name, at) => [name, bodies[at]]));
          const web = new WritableWeb(documents, { takes, comparesSpellings: true });
          const texts = operations.map(({ deleted, inserted, where }) => {
            const { template, binds } = insertions(inserted, false);
            return `DELETE { ${deleted} } INSERT { ${template} } WHERE { ${where} ${binds} }`;
          });
          const report = await web.update(texts.join(' ; '), { ...context, sources }).catch(error => error);
          if (/^Nothing was written.*can miss matches/u.test(report.message) && web.writes.length === 0) {
            seen.add('refused');
            return;
          }
          expect(report.message).toBeUndefined();
          const before = linesOf(storeOf(bodies));
          const [after, expected] = [linesOf(storeOf(Object.values(documents))), expectedOf(bodies, operations)];
          expect(without(without(before, after), without(before, expected))).toEqual([]);
          expect(without(without(after, before), without(expected, before))).toEqual([]);
          expect(report.openPatterns?.length > 0 ? expected : after).toEqual(expected);
          const spellings = new Set(`${bodies.join(' ')} 2`.split(/\s/u));
          expect(web.bodies.flatMap(literalsIn).filter(sent => !spellings.has(sent))).toEqual([]);
          expect(new Set(web.writes.map(write => write.split(' ')[1])).size).toBe(web.writes.length);
          if (after.join() !== expected.join() || web.writes.length > 0) {
            seen.add(after.join() === expected.join() ? 'whole' : 'short');
          }
        },
      ),
      parameters(50),
    );
    expect([...seen].sort()).toEqual(endings);
  },
);
