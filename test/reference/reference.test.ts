import { documentsWeb, webFetch } from '@mapless/web';
import type { DocumentDescription } from '@mapless/web';
import { DataFactory } from 'n3';
import { answerByDefinition, bagOf, rowsOfJson } from '.';
import type { LinkRule } from '.';

const BASE = 'http://web.test/';
const short = (texts: string[]) => texts.map(text => text.replaceAll(BASE, ''));

async function run(web: Record<string, DocumentDescription>, query: string, seeds: string[] = [], follow?: LinkRule[]) {
  const fetch = webFetch(documentsWeb(web));
  const sources = seeds.map(seed => BASE + seed);
  const options = { fetch, sources, follow, baseIRI: BASE };
  const { rows, documents, requests, failures } = await answerByDefinition(query, options);
  expect(fetch.requests.map(request => request.url).sort()).toEqual(requests);
  return {
    rows: short(bagOf(rows)),
    documents: short(documents),
    requests: short(requests).join(' '),
    failures: short(failures),
  };
}

describe('reachability', () => {
  const web = { a: '<a> <p> <b> ; <q> <c> . <d> <p> <e> . <g> { <f> <r> "x" }' };
  const trig = { a: { body: web.a, type: 'application/trig' } };

  it.each([
    ['?s <p> ?o', 'a b d e'],
    ['<a> <p> ?o', 'a b'],
    ['?x <q> ?x', 'a c'],
    ['[] <r> "x"', 'a f'],
    ['?s <r> "x"@en', 'a'],
    ['GRAPH <other> { ?s <r> ?o }', 'a f'],
    ['FILTER NOT EXISTS { ?s <q> ?o }', 'a c'],
    ['{ SELECT (EXISTS { ?s <q> ?o } AS ?e) {} } MINUS { ?s <r> ?o }', 'a c f'],
    ['OPTIONAL { SERVICE SILENT <urn:endpoint> { ?s <q> ?o } }', 'a'],
    ['<a> <p>+ ?o', 'a b d e'],
    ['<a> <p>|<r> ?o', 'a b d e f'],
    ['<a> <p>/<q> ?o', 'a b c'],
    ['<e> ^<p> ?o', 'a d e'],
    ['<a> !(<p>|<q>) ?o', 'a f'],
    ['<a> !^<p> ?o', 'a c f'],
    ['<a> !(<p>|<q>|^<p>|^<r>) ?o', 'a c f'],
  ])('match with { %s } requests %s', async (pattern, requests) => {
    expect(await run(trig, `ASK { ${pattern} }`, ['a'], ['match'])).toMatchObject({ requests });
  });

  it.each<[LinkRule[], string]>([
    [['none'], 'a'],
    [['predicates'], 'a q'],
    [['match', 'predicates'], 'a c q'],
    [['all'], 'a b c d e f p q r'],
  ])('%j requests %s', async (follow, requests) => {
    expect(await run(trig, 'ASK { ?s <q> ?o }', ['a'], follow)).toMatchObject({ requests });
  });

  it('follows only the members that a container lists for itself', async () => {
    const contains = '<http://www.w3.org/ns/ldp#contains>';
    const containers = { 'c/': `<> ${contains} <d/> . <#x> ${contains} <no> .`, 'c/d/': `<> ${contains} <e> .` };
    expect(await run(containers, 'ASK {}', ['c/'], ['containers'])).toMatchObject({ requests: 'c/ c/d/ c/d/e' });
  });

  it('takes seeds from patterns and VALUES, and from predicates when they are followed', async () => {
    const query = `CONSTRUCT { <no> <no> <no> }
      { <a#me> <p>* <b> ; <q> <urn:x> FILTER(?x != <no>) VALUES ?x { <c> UNDEF } }
      VALUES ?y { <d> "${BASE}no" }`;
    expect(await run({}, query)).toMatchObject({ requests: 'a b c d' });
    expect(await run({}, query, [], ['predicates'])).toMatchObject({ requests: 'a b c d p q' });
  });

  it('identifies a document by its URL after redirects, and goes on after failures', async () => {
    expect(
      await run(
        {
          old: { redirect: 'new/doc#it', status: 303 },
          'new/doc': '<../old> <../p> <doc>, <../loop>, <../gone>, <../bad> .',
          loop: { redirect: 'loop' },
          bad: 'not Turtle',
        },
        'ASK { <old> <p> ?o }',
      ),
    ).toEqual({
      rows: [''],
      documents: ['new/doc'],
      requests: 'bad gone loop new/doc old',
      failures: ['bad', 'gone'],
    });
  });
});

describe('the dataset', () => {
  const web = {
    a: '<s> <p> <o> . _:x <q> "a" .',
    b: { body: '<s> <p> <o> . _:x <q> "b" . <g> { <s> <p> <named> }', type: 'application/trig' },
    empty: '',
  };

  it.each([
    ['SELECT ?o { <s> <p> ?o }', ['?o=<named>', '?o=<o>']],
    ['SELECT * { GRAPH ?g { <s> <p> ?o } }', ['?g=<a> ?o=<o>', '?g=<b> ?o=<o>', '?g=<g> ?o=<named>']],
    ['SELECT * { GRAPH ?g {} }', ['?g=<a>', '?g=<b>', '?g=<empty>', '?g=<g>']],
    ['ASK { ?x <q> "a", "b" }', []],
    ['CONSTRUCT { <s> <r> <o> } { ?s ?p ?o }', ['?object=<o> ?predicate=<r> ?subject=<s>']],
  ])('answers %s', async (query, rows) => {
    expect(await run(web, query, Object.keys(web), ['none'])).toMatchObject({ rows });
  });
});

describe('bagOf', () => {
  const pairs = (...labels: string[]) =>
    bagOf(labels.map(([x, y]) => ({ x: DataFactory.blankNode(x), y: DataFactory.blankNode(y) })));

  it('ignores the order of rows and the labels of blank nodes', () => {
    expect(pairs('ab', 'bc')).toEqual(pairs('qr', 'pq'));
  });

  it('notices repeated rows, and blank nodes that are merged or split', () => {
    const bags = ['ab', 'ab ab', 'ab bc', 'ab cd', 'ab ba', 'aa bb'].map(bag => pairs(...bag.split(' ')));
    expect(new Set(bags.map(String)).size).toBe(bags.length);
  });

  it('tells terms of different kinds apart', () => {
    const terms = [{ type: 'uri' }, {}, { 'xml:lang': 'EN' }, { datatype: 'urn:t' }];
    const bindings = terms.map(term => ({ x: { type: 'literal', value: 'urn:a', ...term } }));
    expect(bagOf(rowsOfJson(JSON.stringify({ results: { bindings } })))).toEqual([
      '?x="urn:a"',
      '?x="urn:a"@en',
      '?x="urn:a"^^<urn:t>',
      '?x=<urn:a>',
    ]);
  });
});
