import { TinyWeb } from '../support/tinyWeb';

const PREFIXES = `PREFIX hydra: <http://www.w3.org/ns/hydra/core#> PREFIX tree: <https://w3id.org/tree#>
  PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n`;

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
  ['<> hydra:view <v> . <v> hydra:first <1> ; hydra:next <2> ; hydra:last <9> .', '2'],
  ['<> hydra:member <m> ; hydra:view <v> . <v> hydra:first <1> .', ''],
  ['<> hydra:first <1> ; hydra:previous <8> .', ''],
  ['<> hydra:view <v> .', 'v'],
  ['<> hydra:nextPage "http://web.test/2" .', '2'],
  ['<#stream> tree:view <root> .', 'root'],
  [{ link: '<1>; rel=prev, <a,b>; title="x, y"; rel="last NEXT"' }, 'a,b'],
  [{ link: '<2>; rel=next; anchor="other", <next>; rel=nextish' }, ''],
  [{ link: 'next; <<' }, ''],
])('paging from %j goes to "%s"', async (start, expected) => {
  expect(await visited(start)).toBe(expected);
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

describe('TREE relations', () => {
  const relation = (type, value, node, path = '<t>') =>
    `<> tree:relation [ a tree:${type}Relation ; tree:path ${path} ; tree:value ${value} ; tree:node <${node}> ] .`;
  const RANGES = [
    relation('LessThan', 10, 'low'),
    relation('GreaterThanOrEqualTo', 10, 'mid'),
    relation('LessThan', 20, 'mid'),
    relation('GreaterThanOrEqualTo', 20, 'top'),
  ].join('\n');

  test.each([
    ['?m <t> ?t FILTER(?t >= 20)', 'top'],
    ['?m <t> ?t ; <v> ?v FILTER(10 > ?t)', 'low'],
    ['?m <t> ?t FILTER(?t <= 10)', 'low mid'],
    ['?m <t> ?t FILTER(?t > 12.5 && ?t < 1.5e1 && isIRI(?m))', 'mid'],
    ['?m <t> ?t FILTER(?t < 5 || ?t > 25)', 'low top'],
    ['?m <t> ?t FILTER(?t IN (3, 30))', 'low top'],
    ['?m <t> 15', 'mid'],
    ['<c> tree:member ?m . ?m <t> ?t FILTER(?t > 25)', 'top'],
    ['?m <t> ?t OPTIONAL { ?m <v> ?v } FILTER(?t > 25) FILTER NOT EXISTS { ?m <w> 1 }', 'top'],
    ['{ ?m <t> ?t FILTER(?t < 5) } UNION { ?m <t> ?t FILTER(?t > 25) }', 'low top'],
    ['{ SELECT (COUNT(*) AS ?n) { ?m <t> ?t FILTER(?t > 25) } }', 'top'],
  ])('%s needs only "%s"', async (where, expected) => {
    expect(await visited(RANGES, where)).toBe(expected);
  });

  test.each([
    '?m <t> ?t FILTER(?t > 25 || isIRI(?m))',
    '?m <t> ?t FILTER(!(?t > 25))',
    '?m <t> ?t FILTER(?t > "25")',
    '?m <v> ?t FILTER(?t > 25)',
    '?m <t> ?t, ?u FILTER(?t > 25)',
    '?m <t> ?t ; <previous> ?p . ?p <v> ?v FILTER(?t > 25)',
    '?m <t> ?t ; <previous>+ ?p FILTER(?t > 25)',
    '?m <v> ?v OPTIONAL { ?m <t> ?t FILTER(?t > 25) }',
    '?m <v> ?v MINUS { ?m <t> ?t FILTER(?t > 25) }',
    '{ ?m <t> ?t FILTER(?t > 25) } UNION { ?m <v> ?v }',
    '?m <t> ?t FILTER(?t > 25) FILTER NOT EXISTS { ?other <replaces> ?m }',
    '{ ?a <t> 30 OPTIONAL { ?m <to> ?a } } ?m <t> ?t FILTER(?t > 25)',
    '{ SELECT * { ?m <t> ?t } ORDER BY ?t LIMIT 3 } FILTER(?t > 25)',
    '{ SELECT ?m { ?m <t> ?t } } BIND(30 AS ?t) FILTER(?t > 25)',
    '?m <t> ?t FILTER(?t > 25) GRAPH ?g {}',
  ])('%s needs every node', async where => {
    expect(await visited(RANGES, where)).toBe('low mid top');
  });

  test('nothing is skipped on request, or where a member has several values', async () => {
    const where = '?m <t> ?t FILTER(?t > 25)';
    expect(await visited(RANGES, where, { prune: false })).toBe('low mid top');
    expect(await visited(`${RANGES} <#m> <t> 1, 30 .`, where)).toBe('low mid top');
  });

  const at = text => `"2024-01-${text}"^^xsd:dateTime`;
  test.each([
    ['LessThan', at('02T00:00:00Z'), `?t >= ${at('02T01:00:00+01:00')}`, ''],
    ['LessThan', at('02T00:00:00Z'), `?t >= ${at('02T00:30:00+01:00')}`, 'n'],
    ['LessThan', at('02T00:00:00'), `?t >= ${at('02T10:00:00Z')}`, 'n'],
    ['LessThan', at('02T00:00:00'), `?t >= ${at('03T00:00:00Z')}`, ''],
    ['LessThan', at('02T00:00:00.0009Z'), `?t >= ${at('02T00:00:00.0001Z')}`, 'n'],
    ['LessThan', '"2024-01-02"^^xsd:date', '?t > "2024-02-01"^^xsd:date', ''],
    ['LessThan', '9007199254740993', '?t >= 9007199254740992', 'n'],
    ['LessThan', '"soon"^^xsd:integer', '?t > 5', 'n'],
    ['LessThan', '1, 9', '?t > 5', 'n'],
    ['LessThan', '"b"', '?t > "c"', 'n'],
    ['EqualTo', '<a>', '?t = <b>', ''],
    ['EqualTo', '<a>', '?t = <a>', 'n'],
    ['Prefix', '"ge"', 'STRSTARTS(?t, "Br")', ''],
    ['Prefix', '"ge"', 'STRSTARTS(?t, "G")', 'n'],
    ['Prefix', '"ge"', '?t = "Gérardmer"', 'n'],
    ['Substring', '"ge"', '?t = "Bruges"', 'n'],
  ])('%s %s with FILTER(%s) visits "%s"', async (type, value, filter, expected) => {
    expect(await visited(relation(type, value, 'n'), `?m <t> ?t FILTER(${filter})`)).toBe(expected);
  });

  test('a relation on a longer path says nothing', async () => {
    expect(await visited(relation('LessThan', 1, 'n', '(<t> <u>)'), '?m <t> ?t FILTER(?t > 5)')).toBe('n');
  });
});
