import { ActorExtractLinksPaging } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

async function followed(turtle, where?, options = {}) {
  return linksOf(await runActor(ActorExtractLinksPaging, {}, { where, ...options }), documentOf('start', turtle));
}

test.each([
  ['<> hydra:view <v> . <v> hydra:first <1> ; hydra:next <2> ; hydra:last <9> .', '2'],
  ['<> hydra:member <m> ; hydra:view <v> . <v> hydra:first <1> .', ''],
  ['<> hydra:first <1> ; hydra:previous <8> .', ''],
  ['<> hydra:view <v> .', 'v'],
  ['<> hydra:nextPage "http://web.test/2" .', '2'],
  ['<#stream> tree:view <root> .', 'root'],
])('paging from %s goes to "%s"', async (start, expected) => {
  expect(await followed(start)).toBe(expected);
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
    expect(await followed(RANGES, where)).toBe(expected);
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
    expect(await followed(RANGES, where)).toBe('low mid top');
  });

  test('nothing is skipped on request, or where a member has several values', async () => {
    const where = '?m <t> ?t FILTER(?t > 25)';
    expect(await followed(RANGES, where, { prune: false })).toBe('low mid top');
    expect(await followed(`${RANGES} <#m> <t> 1, 30 .`, where)).toBe('low mid top');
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
    expect(await followed(relation(type, value, 'n'), `?m <t> ?t FILTER(${filter})`)).toBe(expected);
  });

  test('a relation on a longer path says nothing', async () => {
    expect(await followed(relation('LessThan', 1, 'n', '(<t> <u>)'), '?m <t> ?t FILTER(?t > 5)')).toBe('n');
  });
});
