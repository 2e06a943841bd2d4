// Focus with the rule `void`, over Webs in which a triple stands only in the document of its subject.
import fc from 'fast-check';
import { bagOf, rowOfBindings } from '../reference';
import { MockEndpoint } from '../support/mockEndpoint';
import { shardsOf, singleFileOf } from '../support/publishedIndex';
import { BASE, engine, settled } from '../support/tinyWeb';
import { arrivalOrder } from './arbitraries';
import { observed, parameters } from './compare';
import { NODES } from './trees';

const VOID = 'http://rdfs.org/ns/void#';
const NOTHING = { value: '', mediaType: 'text/turtle' };
const ON = { focus: true, follow: ['+void'], sources: [NOTHING] };

const names = NODES.filter(name => /^d/u.test(name)).map(name => `<${name}>`);
const node = fc.constantFrom(...names);
const facts = fc
  .tuple(
    fc.array(fc.tuple(node, fc.constantFrom('<p>', '<q>'), node), { minLength: 16, maxLength: 24 }),
    fc.array(fc.tuple(node, fc.constant('a'), fc.constantFrom('<C>', '<D>')), { minLength: 6, maxLength: 12 }),
    fc.array(fc.tuple(node, fc.constant('<age>'), fc.constantFrom('1', '2', '3')), { minLength: 6, maxLength: 12 }),
  )
  .map(lists => [...lists.flat(), ...names.map(name => [name, '<is>', '0'])]);

/** One step from a term to a variable, mostly against the direction of the links. */
const step = fc.constantFrom(
  (near, far) => `${far} <p> ${near} .`,
  (near, far) => `${far} <q> ${near} ; a <C> .`,
  (near, far) => `${far} ?by${far.slice(1)} ${near} ; <age> 2 .`,
  (near, far) => `${far} <p>+ ${near} .`,
  (near, far) => `{ ${far} <q> ${near} ; a <C> } UNION { ${far} <p> ${near} ; a <D> }`,
  (near, far) => `${near} <q> ${far} .`,
);
const scope = fc.constantFrom('', '', 'OPTIONAL', 'MINUS', 'FILTER EXISTS', 'FILTER NOT EXISTS');
const queries = fc
  .tuple(node, step, step, scope, step)
  .map(
    ([start, first, second, keyword, third]) =>
      `SELECT * { ?a <p>|<q> ${start} . OPTIONAL { ${first('?a', '?b')} } ${keyword} { ${second('?a', '?c')} ${third('?c', '?d')} } }`,
  );
const options = fc.record({
  priority: fc.constantFrom('guided', 'dfs', 'random'),
  join: fc.constantFrom('symmetric-hash', 'separated', 'iterator'),
  concurrency: fc.constantFrom(1, 64),
  prune: fc.boolean(),
});
/** Where the description is, and so whether the documents name it. */
const place = fc.constantFrom('.well-known/void', 'index/void.ttl');

function documentsOf(triples, path?) {
  const documents = {};
  for (const triple of triples) {
    const name = /\w+/u.exec(triple[0])[0];
    documents[name] ??= path?.startsWith('index') ? `<> <${VOID}inDataset> <${path}#dataset> .` : '';
    documents[name] += `${triple.join(' ')} .`;
  }
  return documents;
}

async function wholeAnswer(documents, query) {
  const sources = Object.keys(documents).map(name => BASE + name);
  return (await observed(documents, query, [0], { sources, follow: ['none'] })).rows;
}

/** Counts the cases in which focus alone misses a row. */
async function isHelped(documents, query, rows) {
  return Number(
    (await observed(documents, query, [0], { focus: true, sources: [NOTHING] })).rows.join() !== rows.join(),
  );
}

const index = fc.constantFrom(shardsOf, (documents, path) => ({ [path]: singleFileOf(documents) }));

test('with a current index, the answer is that of the whole Web, and the requests do not depend on the order', async () => {
  let helped = 0;
  await fc.assert(
    fc.asyncProperty(
      facts,
      queries,
      index,
      place,
      arrivalOrder,
      options,
      async (triples, query, publish, path, delays, context) => {
        const documents = documentsOf(triples, path);
        const web = { ...documents, ...publish(documents, path) };
        const actual = await observed(web, query, delays, { ...context, ...ON });
        expect(actual.rows).toEqual(await wholeAnswer(documents, query));
        expect(await observed(web, query, [0], { ...ON, priority: 'bfs', prune: context.prune })).toEqual(actual);
        expect(new Set(actual.requests).size).toBe(actual.requests.length);
        helped += await isHelped(documents, query, actual.rows);
      },
    ),
    parameters(50),
  );
  expect(helped).toBeGreaterThan(20);
});

test('with an index of other data, the answer is that of the documents that were read', async () => {
  let withRows = 0;
  await fc.assert(
    fc.asyncProperty(facts, facts, queries, index, arrivalOrder, async (earlier, triples, query, publish, delays) => {
      const documents = documentsOf(triples);
      const web = { ...documents, ...publish(documentsOf(earlier), '.well-known/void') };
      const { rows, requests } = await observed(web, query, delays, ON);
      const sources = [...requests.filter(url => url.slice(BASE.length) in documents), NOTHING];
      expect(rows).toEqual((await observed(documents, query, [0], { sources, follow: ['none'] })).rows);
      withRows += Math.sign(rows.length);
    }),
    parameters(40),
  );
  expect(withRows).toBeGreaterThan(5);
});

test('with an endpoint, the answer is that of the whole Web, whichever resources have no document', async () => {
  let helped = 0;
  const gone = fc.subarray(Object.keys(documentsOf(names.map(name => [name]))));
  await fc.assert(
    fc.asyncProperty(facts, queries, gone, arrivalOrder, options, async (triples, query, missing, delays, context) => {
      const documents = documentsOf(triples);
      const web = { ...documents, '.well-known/void': `[] <${VOID}sparqlEndpoint> </sparql> .` };
      missing.forEach(name => delete web[name]);
      let count = 0;
      const latency = () => settled(delays[count++ % delays.length]);
      const endpoint = new MockEndpoint(Object.values(documents).join('\n'), web, { latency });
      const rows = await (await engine.queryBindings(query, endpoint.context({ ...context, ...ON }))).toArray();
      expect(bagOf(rows.map(rowOfBindings))).toEqual(await wholeAnswer(documents, query));
      helped += await isHelped(web, query, bagOf(rows.map(rowOfBindings)));
    }),
    parameters(50),
  );
  expect(helped).toBeGreaterThan(10);
});
