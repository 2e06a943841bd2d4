import { formatPattern, formatTerm } from '@mapless/model';
import fc from 'fast-check';
import { decode } from '../lib/read/decoding';
import { PieceDecoder } from '../lib/read/pieces/PieceDecoder';
import { parseRdfXml, parseRdfXmlPieces } from '../lib/read/rdfXml/parseRdfXml';
import { Terms } from '../lib/read/Terms';
import { parseTurtle, parseTurtlePieces } from '../lib/read/turtle/parseTurtle';

const PARAMETERS = { seed: 20, numRuns: 1500 };
const one = fc.constantFrom;
const cuts = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 });

async function* cut(whole, lengths) {
  for (let at = 0, turn = 0; at < whole.length; turn++) {
    yield whole.slice(at, (at += lengths[turn % lengths.length]));
  }
}

/** Blank nodes are numbered as they come, since a step that is taken again makes new ones. */
async function outcomeOf(parse) {
  const factory = new Terms('d');
  const lines = [];
  const onQuad = quad =>
    factory.keeps(quad) && lines.push(`${formatPattern(quad)} ${quad.graph.value && formatTerm(quad.graph)}`);
  const error = await parse({ baseIRI: 'http://web.test/', factory, rest: async () => undefined }, onQuad).catch(
    ({ message }) => message,
  );
  const labels = [...new Set(lines.join().match(/_:\w+/gu))];
  const triples = lines.map(line => line.replaceAll(/_:\w+/gu, label => `_:${labels.indexOf(label)}`));
  return { triples, error, problem: factory.problem?.replace(/, and.*|;.*/u, '') };
}

async function agree(texts, whole, inPieces) {
  let triples = 0;
  await fc.assert(
    fc.asyncProperty(texts, cuts, async (text, lengths) => {
      const expected = await outcomeOf((task, onQuad) => whole({ ...task, text }, onQuad));
      expect(await outcomeOf((task, onQuad) => inPieces(cut(text, lengths), task, onQuad))).toEqual(expected);
      triples += expected.triples.length;
    }),
    PARAMETERS,
  );
  return triples;
}

test('Turtle gives the same triples and errors wherever it is cut', async () => {
  const object = one(
    ...[
      '<o>',
      ':o.o',
      '_:b',
      '12.5',
      '1e3',
      'true',
      '"a b"',
      '"a \\" b" @en',
      "'''a\n ' b'''",
      '"1" ^^ :t',
      '""',
      '<a b>',
    ],
    ...[
      '[ :p [ :p 1 ] ]',
      '( 1 ( 2 ) )',
      '<<( :s :p 1 )>>',
      '<< :s :p 1 ~ :r >>',
      '1 {| :p 2 |}',
      '1 , 2 ; :q 3',
      '1 <g>',
    ],
  );
  const statement = fc.oneof(
    {
      weight: 12,
      arbitrary: fc
        .tuple(one('<s>', ':s', '_:b', '[]'), one('a', ':p'), object, one('.'))
        .map(parts => parts.join(' ')),
    },
    {
      weight: 4,
      arbitrary: one(
        'BASE <deeper/>',
        '@prefix : <other#> .',
        'VERSION "1 2"',
        '# a "comment <\n',
        'GRAPH <g> { <s> <p> 1 }',
      ),
    },
    { weight: 1, arbitrary: one('<s> <p> "open', '<s> <p> <open', '<s> <p> """open', '<s> <p> .', '{ <s>') },
  );
  const texts = fc
    .tuple(fc.array(statement, { minLength: 1 }), one(' ', '\n', '\r\n'))
    .map(([all, gap]) => ['PREFIX : <#>', ...all].join(gap));
  expect(await agree(texts, parseTurtle, parseTurtlePieces)).toBeGreaterThan(3000);
});

test('so does RDF/XML', async () => {
  const property = one(
    '<p>a &e; b</p>',
    '<p r:resource="o"/>',
    '<p r:parseType="Literal">a<!-- c --><b/></p>',
    '<p r:parseType="Resource"><p/></p>',
    '<p>',
    '<p r:resource="a b"/>',
  );
  const start =
    '<!DOCTYPE r [<!ENTITY e "entity">]><r:Description xmlns="urn:" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">';
  const texts = fc.array(property, { maxLength: 4 }).map(all => `${start}${all.join('\n')}</r:Description>`);
  expect(await agree(texts, parseRdfXml, parseRdfXmlPieces)).toBeGreaterThan(1000);
});

test.each([
  ['utf8', 'é€😀\uFFFD\uFEFF', ''],
  ['utf8', 'é€😀', '; charset=ISO-8859-1'],
  ['latin1', 'éß', ''],
  ['latin1', 'éß', '; charset=ISO-8859-2'],
  ['utf16le', 'é€😀', ''],
])('%s with %s under text/turtle%s is decoded the same wherever it is cut', async (encoding, letters, charset) => {
  const headers = { 'content-type': `text/turtle${charset}` };
  const texts = fc.array(one(...letters, 'a', '\n')).map(all => `# start\n${all.join(' ')} .`);
  await fc.assert(
    fc.asyncProperty(texts, cuts, async (given, lengths) => {
      const body = Buffer.from(given, encoding);
      const decoder = new PieceDecoder(headers);
      let text = '';
      for await (const piece of decoder.textsOf(cut(body, [8, ...lengths]))) {
        text += piece;
      }
      const whole = decode({ body, headers });
      expect([text, decoder.problem, decoder.doubt]).toEqual([whole.text, whole.problem, whole.doubt]);
    }),
    { ...PARAMETERS, numRuns: 200 },
  );
});
