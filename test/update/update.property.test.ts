// To Oxigraph each document is a named graph, and the update is spelt out for each. It deletes and inserts
// solution by solution, where the standard deletes for all first, so it gets two operations over one unchanging union.
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { several, text, weighted } from '../properties/arbitraries';
import { parameters } from '../properties/compare';
import { bagOf, parseDocument, rowOfTriple, rowsOfJson } from '../reference';
import { BASE } from '../support/tinyWeb';
import { WritableWeb } from './WritableWeb';

const one = fc.constantFrom;
const NAMES = ['d0', 'd1', 'd2'];
const node = one(...NAMES.map(name => `<${name}#it>`));
const predicate = one('<p>', '<q>');
const variable = one('?a', '?b', '?c');
const document = several(
  text`${weighted([6, node], [1, one('_:x')])} ${predicate} ${weighted([5, node], [1, one('1', '"x"@en', '_:x')])} .`,
  1,
  5,
);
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

test('an update over a Web equals that over its documents in one store', async () => {
  let changed = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(document, document, document),
      fc.array(operation, { minLength: 1, maxLength: 2 }),
      one('text/n3', 'application/sparql-update'),
      async (bodies, operations, takes) => {
        const store = new Store();
        const web = new WritableWeb(Object.fromEntries(NAMES.map((name, at) => [name, bodies[at]])), { takes });
        NAMES.forEach((name, at) =>
          store.load(`<${name}> { ${bodies[at]} }`, { format: 'application/trig', base_iri: BASE }),
        );
        const texts = operations.map(({ deleted, inserted, where }) => {
          const [own, spelt] = [false, true].map(inGraphs => insertions(inserted, inGraphs));
          store.update(
            `DROP SILENT DEFAULT ; INSERT { ?s ?p ?o } WHERE { GRAPH ?g { ?s ?p ?o } } ;
          DELETE { ${NAMES.map(name => `GRAPH <${name}> { ${deleted} }`).join(' ')} } WHERE { ${where} } ;
          INSERT { ${spelt.template} } WHERE { ${where} ${spelt.binds} }`,
            { base_iri: BASE },
          );
          return `DELETE { ${deleted} } INSERT { ${own.template} } WHERE { ${where} ${own.binds} }`;
        });
        await web.update(texts.join(' ; '), { sources: NAMES.map(name => BASE + name) });
        for (const name of NAMES) {
          const expected = store.query(`SELECT * { GRAPH <${BASE}${name}> { ?subject ?predicate ?object } }`, {
            results_format: 'json',
          });
          const { quads } = parseDocument(BASE + name, web.documents[name], 'text/turtle');
          expect(
            bagOf(quads.filter((quad, at) => quads.findIndex(other => other.equals(quad)) === at).map(rowOfTriple)),
          ).toEqual(bagOf(rowsOfJson(expected)));
        }
        expect(new Set(web.writes.map(write => write.split(' ')[1])).size).toBe(web.writes.length);
        changed += Math.sign(web.writes.length);
      },
    ),
    parameters(120),
  );
  expect(changed).toBeGreaterThan(40);
});
