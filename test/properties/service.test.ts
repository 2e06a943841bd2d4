// Oxigraph is the mock endpoint, and also the reference: there, the endpoint's data is a named graph.
import fc from 'fast-check';
import { Store } from 'oxigraph';
import { bagOf, rowOfBindings, rowsOfJson } from '../reference';
import { MockEndpoint } from '../support/mockEndpoint';
import { BASE, engine, settled } from '../support/tinyWeb';
import { arrivalOrder, several, text, weighted } from './arbitraries';
import { parameters } from './compare';

const one = fc.constantFrom;
const node = one('<urn:a>', '<urn:b>', '<urn:c>');
const predicate = one('<p>', '<q>');
const variable = one('?a', '?a', '?b', '?c');
const resource = weighted([3, node], [1, one('_:x', '_:y')]);
const graph = (most: number) =>
  several(text`${resource} ${predicate} ${weighted([6, resource], [1, one('"s"', '1')])} .`, most / 2, most);
const pattern = text`${variable} ${predicate} ${variable} .`;

const remote = fc.oneof(
  pattern,
  text`${pattern} ${pattern}`,
  text`{ ${pattern} } UNION { ${pattern} }`,
  text`${pattern} OPTIONAL { ${pattern} }`,
  text`${pattern} FILTER(?a != "s")`,
  text`{ SELECT DISTINCT ?a ?b { ${pattern} } }`,
  text`{ SELECT ?a (COUNT(*) AS ?n) { ?a ${predicate} ?c } GROUP BY ?a }`,
);
const service = text`SERVICE ${one('<sparql>', 'SILENT <sparql>', '?e')} «${remote}»`;
const before = fc.oneof(
  pattern,
  text`${pattern} ${pattern}`,
  text`${pattern} OPTIONAL { ${pattern} }`,
  text`{ ${pattern} } UNION { ${pattern} }`,
  text`?x ${predicate} ?y BIND(IF(isIRI(?y), ?y, ?none) AS ${variable})`,
  text`VALUES ?a { ${node} ${fc.oneof(node, one('UNDEF'))} }`,
);
const fixed = service.map(clause => clause.replace('?e', '<sparql>'));
const query = text`SELECT * { VALUES ?e { <sparql> } ${before} ${fc.oneof(
  service,
  text`${service} ${pattern}`,
  text`OPTIONAL { ${fixed} }`,
  text`MINUS { ${fixed} }`,
  text`{ ${fixed} } UNION { ${pattern} }`,
)} }`;

/** The default graph holds the documents. */
function expected(documents, data, written) {
  const store = new Store();
  documents.forEach(document => store.load(document, { format: 'text/turtle', base_iri: BASE }));
  store.load(`<urn:remote> { ${data} }`, { format: 'application/trig', base_iri: BASE });
  const local = written.replaceAll(/SERVICE [^«]*«(.*)»/gu, '{ SELECT * { GRAPH <urn:remote> { $1 } } LIMIT 1000000 }');
  return bagOf(rowsOfJson(store.query(local, { base_iri: BASE, results_format: 'json' })));
}

async function observed(server, written, context) {
  const rows = await engine.queryBindings(
    written.replace('«', '{ ').replace('»', ' }'),
    server.context({ follow: ['none'], ...context }),
  );
  return bagOf((await rows.toArray()).map(rowOfBindings));
}

test('SERVICE has the standard rows, however the values are batched', async () => {
  let batched = 0;
  const context = fc.record({ join: one('symmetric-hash', 'separated', 'iterator'), optimize: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(graph(4), graph(4), graph(4)),
      graph(12),
      query,
      arrivalOrder,
      context,
      fc.boolean(),
      async (documents, data, written, delays, options, xml) => {
        const latency = url => settled(5 * delays[url.at(-1)]);
        const server = new MockEndpoint(data, { ...documents }, { xml, latency });
        expect(await observed(server, written, { sources: ['0', '1', '2'], ...options })).toEqual(
          expected(documents, data, written),
        );
        batched += Number(server.queries.filter(sent => /\* WHERE \{ VALUES/u.test(sent)).length > 1);
      },
    ),
    parameters(250),
  );
  expect(batched).toBeGreaterThan(20);
});

test('under focus, an endpoint gives the rows of all its data to a query that starts at a resource', async () => {
  let withRows = 0;
  const step = one('<p>', '<q>', '^<p>', '<q>+', '(<p>/^<q>)');
  const chain = text`SELECT * { ${node} ${step} ?a . ${fc.oneof(
    text`?a ${step} ?b . ?b ${step} ${variable}`,
    text`?a ${step} ?b OPTIONAL { ?b ${step} ?c }`,
    text`?a ?verb ?b FILTER NOT EXISTS { ?b ${step} ?a }`,
  )} }`;
  await fc.assert(
    fc.asyncProperty(graph(12), chain, async (data, written) => {
      const server = new MockEndpoint(data);
      const rows = await observed(server, written, { sources: [`sparql@${BASE}sparql`], focus: true });
      expect(rows).toEqual(expected([data], '', written));
      withRows += Math.sign(rows.length);
    }),
    parameters(100),
  );
  expect(withRows).toBeGreaterThan(30);
});
