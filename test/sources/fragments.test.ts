// A fragments interface that has only Turtle, so that its controls stand among its data.
import { Parser, Store, termFromId, Writer } from 'n3';
import { BASE, TinyWeb } from '../support/tinyWeb';

const DATA = new Store(
  new Parser({ baseIRI: BASE }).parse(
    '<urn:a> <name> "A"@en, "a b" ; <knows> <urn:b>, <urn:c>, <urn:d> . <urn:b> <name> "a b" .',
  ),
);
const PLACES = ['subject', 'predicate', 'object'];

function fragments() {
  const requests = [];
  async function fetch(url) {
    requests.push(url);
    const next = new URL(url);
    const page = Number(next.searchParams.get('page'));
    const all = DATA.getQuads(
      ...PLACES.map(place => (next.searchParams.has(place) ? termFromId(next.searchParams.get(place)) : null)),
    );
    next.searchParams.set('page', page + 1);
    const controls = `PREFIX h: <http://www.w3.org/ns/hydra/core#>
      <#all> h:member <ds#it> . <ds#it> <name> "Dataset" ; <http://rdfs.org/ns/void#subset> <${url}> ; h:search [ h:template "${BASE}ds{?${PLACES}}" ;
        h:mapping ${PLACES.map(place => `[ h:variable "${place}" ; h:property <http://www.w3.org/1999/02/22-rdf-syntax-ns#${place}> ]`)} ] .
      <${url}> <name> "Page" ${all.length > 2 * page + 2 ? `; h:next <${next}>` : ''} .`;
    return new Response(controls + new Writer().quadsToString(all.slice(2 * page, 2 * page + 2)), {
      headers: { 'content-type': 'text/turtle' },
    });
  }
  return {
    requests,
    select: (query, context) => new TinyWeb({}).select(query, { fetch, follow: ['none'], sources: ['ds'], ...context }),
  };
}

test.each(['ds', `tpf@${BASE}ds`, `qpf@${BASE}ds`])('%s gives all pages, without their controls', async seed => {
  expect(await fragments().select('SELECT (COUNT(*) AS ?n) { ?s ?p ?o }', { sources: [seed] })).toEqual([{ n: '6' }]);
});

test.each([{}, { focus: true }, { join: 'iterator' }])('with %j, patterns are asked for by the form', async context => {
  const { select, requests } = fragments();
  expect(await select('SELECT ?x { <urn:a> <knows> ?x ; <name> ?n . ?x <name> ?n }', context)).toEqual([
    { x: 'urn:b' },
  ]);
  expect(requests.slice(1).filter(url => !(context.focus ? /subject=|object=/u : /predicate=/u).test(url))).toEqual([]);
});

test.each([
  ['?g=urn%3Aone', ['A']],
  ['?g=%3Fany', ['A', 'B']],
  ['', ['A', 'B']],
])('the Quad Pattern Fragment ds%s gives %j', async (search, names) => {
  const graphs = { 'urn:one': '<urn:one> { <urn:a> <name> "A" }', 'urn:two': '<urn:two> { <urn:b> <name> "B" }' };
  const controls = `PREFIX h: <http://www.w3.org/ns/hydra/core#>
    <#controls> { <ds#it> h:search [ h:template "${BASE}ds{?${PLACES},g}" ; h:mapping
      ${PLACES.map(place => `[ h:variable "${place}" ; h:property <http://www.w3.org/1999/02/22-rdf-syntax-ns#${place}> ]`)},
      [ h:variable "g" ; h:property <http://www.w3.org/ns/sparql-service-description#graph> ] ] }`;
  const fetch = async url =>
    new Response(controls + (graphs[new URL(url).searchParams.get('g')] ?? Object.values(graphs).join(' ')), {
      headers: { 'content-type': 'application/trig' },
    });
  const rows = await new TinyWeb({}).select('SELECT ?n { ?s <name> ?n }', { fetch, sources: [`ds${search}`] });
  expect(rows.map(({ n }) => n)).toEqual(names);
});
