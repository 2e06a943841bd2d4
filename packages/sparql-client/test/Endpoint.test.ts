import { DataFactory } from 'rdf-data-factory';
import { BASE, StubbedWeb } from '../../../test/support/StubbedWeb';
import { Endpoint } from '../lib/Endpoint';
import { EndpointSource } from '../lib/EndpointSource';

const DF = new DataFactory();
const XML = '<sparql xmlns="http://www.w3.org/2005/sparql-results#"><results><result><binding name="x">';
const rows = (bindings = [], headers = {}) => ({ headers, body: JSON.stringify({ results: { bindings } }) });
const wayOf = ({ headers }) => headers['content-type']?.replace('application/', '') ?? 'get';

function endpointWith(answer) {
  const web = new StubbedWeb(answer);
  return { web, endpoint: new Endpoint(`${BASE}sparql`, web.agent) };
}

test('an endpoint is asked in another way if it refuses one, and from then on in the way that worked', async () => {
  const { web, endpoint } = endpointWith(request => (wayOf(request) === 'sparql-query' ? rows() : { status: 405 }));
  await endpoint.check();
  await endpoint.check();
  expect(web.requests.map(wayOf)).toEqual(['get', 'x-www-form-urlencoded', 'sparql-query', 'sparql-query']);
});

test('XML results are read, CDATA included', async () => {
  const body = `${XML}<literal xml:lang="en">a<![CDATA[<b>]]></literal></binding></result></results></sparql>`;
  expect((await endpointWith(() => body).endpoint.select('')).rows).toEqual([{ x: DF.literal('a<b>', 'en') }]);
});

test.each([
  [`${XML}<uri>urn:a</uri></binding></result>`, 'The answer is damaged or cut short'],
  ['{ "results": { "bindings": [', 'The answer is damaged or cut short'],
  ['<a> <p> 1 .', 'Not a SPARQL endpoint: it answers a query with text/turtle'],
])('the answer %s is a failure', async (body, reason) => {
  await expect(endpointWith(() => body).endpoint.select('')).rejects.toThrow(reason);
});

test('the values of a batch that is too large are asked about in halves', async () => {
  const valuesIn = url => decodeURIComponent(url).match(/urn:[ab]/gu);
  const { web, endpoint } = endpointWith(({ url }) => (valuesIn(url).length > 1 ? { status: 413 } : rows()));
  const pattern = DF.quad(DF.variable('s'), DF.namedNode('urn:name'), DF.variable('o'));
  const values = ['urn:a', 'urn:b'].map(iri => DF.namedNode(iri));
  const { further } = await new EndpointSource(endpoint, [pattern]).about({ pattern, end: 'subject' }, values).load();
  await further[0].load();
  expect(web.urls.map(valuesIn)).toEqual([['urn:a', 'urn:b'], ['urn:a'], ['urn:b']]);
});
