// Random graphs, each written in one of the many ways that a format has.
import fc from 'fast-check';
import { several, text, weighted } from './arbitraries';

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const one = fc.constantFrom;
const maybe = (item: fc.Arbitrary<string>): fc.Arbitrary<string> => weighted([3, fc.constant('')], [1, item]);
const joined = (item: fc.Arbitrary<string>, sign: string, minLength = 1): fc.Arbitrary<string> =>
  fc.array(item, { minLength, maxLength: 3 }).map(items => items.join(sign));

const absolute = one('urn:x:a', 'http://e.test/b#c', 'http://e.test/é', 'http://e.test/a%20b?t=10:30');
const reference = fc.oneof(
  absolute,
  one('', '#it', 'x', './x', '../y/z', '/a/b', '.meta', '?q=1:2', 'at/17:12', '//other.test/x'),
);
const language = one('en', 'en-GB', 'de-CH-1996');
const space = one(' ', ' ', '\n', '\t', ' # a "comment" <here>\r\n');

const content = several(
  one('a', 'é', '😀', ' ', '#', '<', '\\n', '\\"', "\\'", '\\\\', '\\u00e9', '\\U0001F600'),
  0,
  3,
);
const string = fc.oneof(
  text`"${content}"`,
  text`'${content}'`,
  text`"""${content}${one('\n')}"x${content}"""`,
  text`'''${content}''x'''`,
);
const name = fc.oneof(
  text`<${reference}>`,
  one(':', ':a', 'e:b.c', 'e:1', 'e:x\\.', 'e:a%20b', 'e:é', 'true:a', 'a:a', 'e:a:b'),
);
const literal = fc.oneof(
  string,
  text`${string}@${language}${maybe(one('--rtl'))}`,
  text`${string}^^${name}`,
  one('1', '-1.5', '+.5e1', '1.E3', 'true', 'false'),
);
const label = one('_:a', '_:b.c', '_:1', '[]');
const verb = weighted([4, name], [1, one('a')]);

const turtle = fc.letrec<Record<'node' | 'object' | 'triple' | 'properties', string>>(tie => ({
  // Oxigraph refuses long strings here.
  triple: text`${fc.oneof(name, label)} ${verb} ${fc.oneof({ maxDepth: 1 }, fc.oneof(name, text`"${content}"`), text`<<( ${tie('triple')} )>>`)}`,
  node: fc.oneof(
    { maxDepth: 2 },
    name,
    name,
    label,
    text`[${space}${tie('properties')} ]`,
    text`( ${several(tie('object'), 0, 2)} )`,
    text`<< ${tie('triple')} ${maybe(text`~ ${name}`)} >>`,
  ),
  object: fc.oneof({ maxDepth: 2 }, literal, tie('node'), tie('node'), text`<<( ${tie('triple')} )>>`),
  properties: joined(
    text`${verb}${space}${joined(text`${tie('object')} ${maybe(one('~ :r', '{| :p 1 |}', '~ _:r {| :p 1 |} ~ {| :q 2 |}'))}`, ',')}`,
    '; ;',
  ),
}));
const statement = text`${turtle.node}${space}${turtle.properties}${maybe(one(';'))} .`;
const PREFIXES = '@prefix : <#> . PREFIX e: <http://e.test/> prefix true: <t/> @prefix a:<urn:a:>.';
const directive = maybe(one('BASE <sub/>', '@base <http://b.test/c/d> .', 'PREFIX e: <urn:e:>', 'VERSION "1.2"'));

const whole = text`<${absolute}>`;
const line = text`${fc.oneof(whole, one('_:a'))} ${whole} ${fc.oneof(whole, one('_:a'), text`"${content}"${maybe(fc.oneof(text`@${language}`, text`^^${whole}`))}`)}`;

const characters = several(one('a', 'é', ' ', '&amp;', '&#x1F600;', '&e;', '&lt;'), 0, 3);
const scope = maybe(fc.oneof(text` xml:lang="${language}"`, one(' xml:base="http://b.test/c/d"')));
const xml = fc.letrec<Record<'node' | 'property', string>>(tie => ({
  node: fc
    .tuple(
      one('rdf:Description', 'e:T', 'T'),
      fc.oneof(text` rdf:about="${reference}"`, one('', ' rdf:nodeID="a"')),
      maybe(text` e:a="${characters}"`),
      scope,
      several(tie('property'), 0, 2),
    )
    .map(([tag, id, attribute, own, inner]) => `<${tag}${own}${id}${attribute}>${inner}</${tag}>`),
  property: fc
    .tuple(
      one('e:p', 'q', 'rdf:li'),
      fc.oneof(
        { maxDepth: 3 },
        text`${scope}>x${characters}`,
        text` rdf:datatype="${absolute}">x${characters}`,
        text` rdf:resource="${reference}"${maybe(one(' e:a="v"'))}>`,
        one('>', ' rdf:nodeID="a">', ' e:a="v">'),
        text`> ${tie('node')} `,
        text` rdf:parseType="Resource">${several(tie('property'), 0, 2)}`,
        text` rdf:parseType="Collection">${several(tie('node'), 0, 2)}`,
      ),
    )
    .map(([tag, rest]) => `<${tag}${rest}</${tag}>`),
}));

const CONTEXT = {
  '@vocab': 'urn:v:',
  e: 'http://e.test/',
  id: '@id',
  link: { '@id': 'e:link', '@type': '@id' },
  list: { '@id': 'e:list', '@container': '@list' },
  names: { '@id': 'e:name', '@container': '@language' },
  of: { '@reverse': 'e:has' },
  T: { '@id': 'e:T', '@context': { p: 'e:scoped' } },
};
const json = fc.letrec<Record<'node' | 'value', unknown>>(tie => ({
  node: fc.record(
    {
      id: fc.oneof(reference, one('_:a', 'e:x')),
      '@type': one('T', 'U', ['e:V', 'U']),
      p: tie('value'),
      'e:q': fc.array(tie('value'), { maxLength: 2 }),
      link: reference,
      list: fc.array(one('a', 1, true), { maxLength: 2 }),
      names: one({ en: 'a', de: ['b', 'c'] }),
      of: one({ id: '#parent' }),
    },
    { requiredKeys: [] },
  ),
  value: fc.oneof(
    { maxDepth: 2 },
    one(
      'a',
      'é\n"',
      1,
      -2.5,
      1e21,
      false,
      null,
      { '@value': 'a', '@language': 'en-GB' },
      { '@value': '1', '@type': `${XSD}int` },
    ),
    tie('node'),
  ),
}));

export const SPELLINGS: Record<string, fc.Arbitrary<string>> = {
  'text/turtle': text`${one(PREFIXES)} ${several(text`${directive} ${statement}`, 1, 2)}`,
  'application/trig': text`${one(PREFIXES)} ${several(fc.oneof(statement, text`${one('', ':g', 'GRAPH <g>', 'graph _:g')} { ${statement} }`), 1, 2)}`,
  'application/n-triples': several(text`${line} .${one('\n')}`, 1, 4),
  'application/n-quads': several(text`${line} ${maybe(fc.oneof(whole, one('_:g')))} .${one('\n')}`, 1, 4),
  'application/rdf+xml': several(xml.node, 1, 2).map(
    nodes =>
      `<!DOCTYPE rdf:RDF [<!ENTITY e "text">]><rdf:RDF xmlns:rdf="${RDF}" xmlns:e="http://e.test/" xmlns="urn:d:">${nodes}</rdf:RDF>`,
  ),
  'application/ld+json': fc
    .tuple(fc.array(json.node, { minLength: 1, maxLength: 2 }), one({}, { id: '#graph' }))
    .map(([nodes, own]) => JSON.stringify({ '@context': CONTEXT, ...own, '@graph': nodes })),
};
