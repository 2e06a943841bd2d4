import { TinyWeb } from '../support/tinyWeb';

const PREFIXES = `PREFIX hydra: <http://www.w3.org/ns/hydra/core#> PREFIX tree: <https://w3id.org/tree#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n`;

/** The documents that are requested after `start`. Those that the test leaves out are empty. */
async function visited(start, where = '?s <none> ?o', context = {}) {
  const { body = '', link } = typeof start === 'string' ? { body: start } : start;
  const web = new TinyWeb({ start: { body: PREFIXES + body, headers: link && { link } } });
  await web.select(`${PREFIXES} SELECT * { ${where} }`, { sources: ['start'], ...context });
  return web.requests.slice(1).sort().join(' ');
}

test('the default engine reads a collection to its last page, whichever way the pages link', async () => {
  const web = new TinyWeb({
    all: `${PREFIXES} <> hydra:first <1> .`,
    1: `${PREFIXES} <#a> <n> 1 . <> hydra:next <2> .`,
    2: { body: '<#b> <n> 2 .', headers: { link: '<3>; rel="next"' } },
    3: `${PREFIXES} <#c> <n> 3 . <> tree:relation [ tree:node <4> ] .`,
    4: `${PREFIXES} <#d> <n> 4 . <> hydra:next <1> .`,
  });
  const rows = await web.select('SELECT ?n { ?s <n> ?n }', { sources: ['all'] });
  expect(rows.map(row => row.n)).toEqual(['1', '2', '3', '4']);
  expect(web.requests).toHaveLength(5);
});

test.each([
  [{}, ''],
  [{ follow: ['headers'] }, 'meta'],
  [{ follow: ['see-also'] }, 'more'],
  [{ follow: ['none'], followPredicate: ['http://web.test/p'] }, 'x'],
  [{ followPredicate: ['http://web.test/p', 'http://web.test/q'] }, 'x y'],
])('%j follows "%s"', async (context, expected) => {
  const body = '<s> rdfs:seeAlso <more> ; <p> <x>, "http://web.test/text" ; <q> <y> ; <r> <z> .';
  expect(await visited({ body, link: '<meta>; rel="describedby", <acl>; rel="acl"' }, undefined, context)).toBe(
    expected,
  );
});

test('the default engine skips the TREE nodes that the query rules out, unless it is told not to prune', async () => {
  const start = '<> tree:relation [ a tree:LessThanRelation ; tree:path <t> ; tree:value 10 ; tree:node <low> ] .';
  expect(await visited(start, '?m <t> ?t FILTER(?t > 25)')).toBe('');
  expect(await visited(start, '?m <t> ?t FILTER(?t > 25)', { prune: false })).toBe('low');
});
