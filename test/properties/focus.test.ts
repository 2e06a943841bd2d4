import { documentsWeb, webFetch } from '@mapless/web';
import fc from 'fast-check';
import { walk } from '../reference/walk';
import { BASE } from '../support/tinyWeb';
import { arrivalOrder, graphPattern, web } from './arbitraries';
import { observed, parameters } from './compare';
import * as rewritable from './rewritable';
import { demanded, NODES, textOf, tree } from './trees';

const options = fc.record({
  priority: fc.constantFrom('guided', 'dfs', 'random', 'isrel1'),
  join: fc.constantFrom('symmetric-hash', 'separated', 'iterator'),
  optimize: fc.boolean(),
  concurrency: fc.constantFrom(1, 64),
});

const documentOf = node => (node === 'moved' ? 'd7' : node.replace(/#.*/u, ''));

/** A Web in which each triple is in the documents of the terms that `placesOf` gives. */
function cut(triples, placesOf) {
  const documents = Object.fromEntries(
    triples
      .flat()
      .filter(term => /^<d/u.test(term))
      .map(term => [documentOf(term.slice(1, -1)), '']),
  );
  for (const triple of triples) {
    for (const name of placesOf(triple)
      .filter(term => /^<(?:d|moved)/u.test(term))
      .map(term => documentOf(term.slice(1, -1)))) {
      documents[name] = `${documents[name] ?? ''} ${triple.slice(0, 3).join(' ')} .`;
    }
  }
  return { ...documents, moved: { redirect: 'd7', status: 303 } };
}

const node = fc.constantFrom(...NODES.map(name => `<${name}>`));
const facts = fc
  .tuple(
    fc.array(fc.tuple(node, fc.constantFrom('<p>', '<q>'), node, node), { minLength: 25, maxLength: 40 }),
    fc.array(fc.tuple(node, fc.constant('a'), fc.constant('<C>'), node), { minLength: 6, maxLength: 12 }),
    fc.array(fc.tuple(node, fc.constant('<age>'), fc.constantFrom('1', '2', '3'), node), {
      minLength: 6,
      maxLength: 12,
    }),
  )
  .map(lists => [...lists.flat(), ...NODES.map(name => [`<${name}>`, '<is>', '0', `<${name}>`])]);

/** The standard answer over these documents. */
function over(documents, query, urls) {
  return observed(documents, query, [0], {
    sources: [...urls, { value: '', mediaType: 'text/turtle' }],
    follow: ['none'],
  });
}

const everything = documents => Object.keys(documents).map(name => BASE + name);

test('focus requests the documents of its definition, in any order', async () => {
  const counts = new Set();
  await fc.assert(
    fc.asyncProperty(facts, tree, arrivalOrder, options, async (triples, root, delays, context) => {
      // The fourth term is some other document that has the triple too.
      const documents = cut(triples, ([subject, , , other]) => [subject, other]);
      const query = `SELECT * { ${textOf(root)} }`;
      const fetch = webFetch(documentsWeb(documents));
      const seen = [];
      const linksOf = ({ quads }) =>
        [...demanded(root, (seen.push(...quads), seen))].map(value => ({ termType: 'NamedNode', value }));
      const { requests } = await walk([...demanded(root, [])], linksOf, url => fetch(url, { redirect: 'manual' }));
      fc.pre(requests.some(url => url.slice(BASE.length) in documents));
      const { rows } = await over(documents, query, requests);
      expect(await observed(documents, query, delays, { ...context, focus: true, sources: [] })).toEqual({
        rows,
        requests,
      });
      counts.add(requests.length);
    }),
    parameters(150),
  );
  expect(counts.size).toBeGreaterThan(7);
});

test('where each link stands in both its documents, no row is lost', async () => {
  let withRows = 0;
  const closing = fc.constantFrom(
    '',
    '?v0 <p> ?v1 .',
    '?v00 <q> ?v .',
    '?v00 <p> ?v1 . ?v1 <q> ?v0 .',
    '?v01 <q> ?v00 .',
  );
  await fc.assert(
    fc.asyncProperty(facts, tree, closing, async (triples, root, cycle) => {
      const documents = cut(
        triples.filter(triple => !triple.includes('<missing>')),
        ([subject, , object]) => [subject, object],
      );
      // With one scope, the patterns that close a cycle are about bound variables.
      const required = ({ edges, ...rest }) => ({
        ...rest,
        edges: edges.map(edge => ({ ...edge, scope: 'join', node: required(edge.node) })),
      });
      const text = textOf(cycle ? required(root) : root);
      fc.pre((cycle.match(/\?v\d*/gu) ?? []).every(name => text.includes(`${name} `)));
      const query = `SELECT DISTINCT ?v ?v0 ?v1 ?v00 { ${text} ${cycle} }`;
      const { rows } = await over(documents, query, everything(documents));
      const sources = [{ value: '', mediaType: 'text/turtle' }];
      expect((await observed(documents, query, [0], { focus: true, sources })).rows).toEqual(rows);
      withRows += Math.sign(rows.length);
    }),
    parameters(150),
  );
  expect(withRows).toBeGreaterThan(10);
});

test('for every operator, the documents depend on neither the plan nor the order, and the answer is theirs', async () => {
  await fc.assert(
    fc.asyncProperty(web, graphPattern, arrivalOrder, options, async (documents, pattern, delays, context) => {
      const query = `SELECT * { ${pattern} }`;
      const actual = await observed(documents, query, delays, { ...context, focus: true });
      expect(await observed(documents, query, [0], { focus: true, priority: 'bfs' })).toEqual(actual);
      expect((await over(documents, query, actual.requests)).rows).toEqual(actual.rows);
    }),
    parameters(100),
  );
});

test('where each document has the triples of its subjects, rows are missing only if the report says that they may be', async () => {
  let checked = 0;
  const start = fc.constantFrom(
    '<d0> <p> ?a .',
    '<d0> <q> ?a . ?a <p> ?b . ?b <q> ?c .',
    'VALUES ?a { <d0> } ?a <p> ?b, ?c .',
  );
  const term = fc.constantFrom(...Array.from({ length: 9 }, (_, at) => `<d${at}>`));
  const number = fc.constantFrom('1', '01', '1.0', '2');
  const data = fc.array(
    fc.oneof(
      fc.tuple(term, fc.constantFrom('<p>', '<q>'), term),
      fc.tuple(term, fc.constant('<v>'), number),
      fc.tuple(term, fc.constant('<p>'), term),
    ),
    { minLength: 35, maxLength: 45 },
  );
  await fc.assert(
    fc.asyncProperty(data, start, rewritable.query, async (triples, first, text) => {
      const documents = cut(triples, ([subject]) => [subject]);
      const query = text.replace('{', `{ ${first}`);
      let report;
      const sources = [{ value: '', mediaType: 'text/turtle' }];
      const actual = await observed(documents, query, [0], {
        focus: true,
        sources,
        onReport: final => (report = final),
      });
      // GRAPH ranges over the documents that were reached.
      const isSure = report.openPatterns.length === 0 && !query.includes('GRAPH ?');
      const whole = isSure ? await over(documents, query, everything(documents)) : actual;
      expect(actual.rows).toEqual(whole.rows);
      checked += Number(whole.rows.length > 0 && whole.requests.length > actual.requests.length);
    }),
    parameters(400),
  );
  expect(checked).toBeGreaterThan(20);
});
