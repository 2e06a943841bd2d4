import { Parser } from 'n3';
import { graphsWeb, webFetch } from '..';

const web = graphsWeb(
  new Parser({ baseIRI: 'http://example.org/' }).parse(`
    <s> <p> "default" .
    <one> { <s> <p> "1" } <one#more> { <s> <p> "2" }
    <Bagé_(city)> { <s> <p> "3" }
    <a/b> { <s> <p> "4" }
    <urn:graph> { <s> <p> "5" } _:graph { <s> <p> "6" }`),
);

async function values(path) {
  const response = await webFetch(web)(`http://example.org/${path}`);
  return response.ok
    ? new Parser().parse(await response.text()).map(quad => quad.object.value + quad.graph.value)
    : 404;
}

test('each graph with an HTTP name is a document, without that name', async () => {
  expect(web.urls.map(url => new URL(url).pathname)).toEqual(['/one', '/Bag%C3%A9_(city)', '/a/b']);
  expect(await values('one')).toEqual(['1', '2']);
});

test.each([
  ['Bagé_(city)', ['3']],
  ['Bag%c3%a9_%28city%29', ['3']],
  ['a%2Fb', 404],
  ['Bag%E9', 404],
])('%s gives %j', async (path, expected) => {
  expect(await values(path)).toEqual(expected);
});
