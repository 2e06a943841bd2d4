// Whatever format is written parses again, by another's parser, to the same terms. Or else the writing fails.
import fc from 'fast-check';
import { text } from 'node:stream/consumers';
import { Writer } from 'n3';
import { parse } from 'oxigraph';
import { DataFactory } from 'rdf-data-factory';
import { SparqlJsonParser } from 'sparqljson-parse';
import { SparqlXmlParser } from 'sparqlxml-parse';
import { Readable } from 'node:stream';
import { engine } from '../support/tinyWeb';
import { parameters } from './compare';

const DF = new DataFactory();
const [RDF, XSD] = ['http://www.w3.org/1999/02/22-rdf-syntax-ns#', 'http://www.w3.org/2001/XMLSchema#'];

const SIGNS = [...'a1 "\'\\\n\r\t\0\v\u0085\u2028\uFEFF\uFFFF<>&,;=@^é😀', ']]>', '\\u0041', '"""'];
const string = fc.string({ unit: fc.constantFrom(...SIGNS), maxLength: 4 });
const iri = fc
  .constantFrom(
    'urn:a',
    'http://a.test/x,y;z',
    "http://a.test/?a=1&b='2'#c",
    'http://a.test/é😀/p',
    'a:b.',
    `${RDF}type`,
    `${RDF}nil`,
    `${RDF}first`,
  )
  .map(value => DF.namedNode(value));
const datatype = fc.constantFrom(
  ...['integer', 'decimal', 'double', 'boolean', 'date'].map(name => XSD + name),
  `${RDF}JSON`,
  `${RDF}XMLLiteral`,
  'urn:a,b',
);
const lexical = fc.oneof(string, fc.constantFrom('1', '+01', '1.', '1.50', '1e3', 'true', 'NaN', '{ "a": 1 }', 'null'));
const blank = fc.constant(DF.blankNode('b'));
const { object } = fc.letrec(tie => ({
  object: fc.oneof(
    iri,
    blank,
    string.map(value => DF.literal(value)),
    fc.tuple(lexical, datatype).map(([value, type]) => DF.literal(value, DF.namedNode(type))),
    string.map(value => DF.literal(value, 'en-gb')),
    string.map(value => DF.literal(value, { language: 'ar', direction: 'rtl' })),
    fc.tuple(fc.oneof(iri, blank), iri, tie('object')).map(terms => DF.quad(...terms)),
  ),
}));
const triple = fc.tuple(fc.oneof(iri, blank), iri, object).map(terms => DF.quad(...terms));

/** A term as plain data. Blank nodes get other labels on their way. */
function plain(term) {
  switch (term.termType) {
    case 'Quad':
      return [term.subject, term.predicate, term.object].map(plain);
    case 'Literal':
      return {
        value: term.value,
        kind: term.language ? `${term.language} ${term.direction || ''}` : term.datatype.value,
      };
    default:
      return term.termType === 'BlankNode' ? '_' : term.value;
  }
}

const triplesIn = format => written => parse(written, { format });
const triplesOfXml = written =>
  new Promise((resolve, reject) => {
    const triples = [];
    new SparqlXmlParser()
      .parseXmlResultsStream(Readable.from([written]))
      .on('data', ({ s, p, o }) => triples.push(DF.quad(s, p, o)))
      .on('end', () => resolve(triples))
      .on('error', reject);
  });

/** For each format: the query's form, how to read it, and what the format may refuse. */
const FORMATS = {
  'application/sparql-results+json': [
    'SELECT',
    written => new SparqlJsonParser().parseJsonResults(JSON.parse(written)).map(({ s, p, o }) => DF.quad(s, p, o)),
  ],
  'application/sparql-results+xml': ['SELECT', triplesOfXml, /control code/u],
  'text/tab-separated-values': [
    'SELECT',
    written => {
      const [head, line, end, ...more] = written.split(/\r|\n/u);
      expect([head, line.split('\t').length, end, more]).toEqual(['?s\t?p\t?o', 3, '', []]);
      return triplesIn('text/turtle')(`${line} .`);
    },
  ],
  'text/turtle': ['CONSTRUCT', triplesIn('text/turtle')],
  'application/trig': ['CONSTRUCT', triplesIn('application/trig')],
  'application/n-triples': ['CONSTRUCT', triplesIn('application/n-triples')],
  'application/n-quads': ['CONSTRUCT', triplesIn('application/n-quads')],
  'application/rdf+xml': ['CONSTRUCT', triplesIn('application/rdf+xml'), /RDF\/XML cannot hold/u],
  'application/ld+json': ['CONSTRUCT', triplesIn('application/ld+json'), /JSON-LD cannot hold the triple term/u],
};

async function write(given, form, type) {
  const value = new Writer({ format: 'N-Triples' }).quadsToString([given]);
  const sources = [{ type: 'serialized', value, mediaType: 'application/n-triples', baseIRI: 'urn:data' }];
  const query = form === 'SELECT' ? 'SELECT ?s ?p ?o { ?s ?p ?o }' : 'CONSTRUCT WHERE { ?s ?p ?o }';
  const result = await engine.query(query, { sources, follow: ['none'] });
  return text((await engine.resultToString(result, type)).data);
}

test.each(Object.keys(FORMATS))('%s gives its terms back', async type => {
  const [form, read, refusal] = FORMATS[type];
  let count = 0;
  await fc.assert(
    fc.asyncProperty(triple, async given => {
      const written = await write(given, form, type).catch(error =>
        refusal?.test(error.message) ? undefined : Promise.reject(error),
      );
      const triples = written === undefined ? [given] : await read(written);
      expect(triples.map(plain)).toEqual([plain(given)]);
      count += Number(written !== undefined);
    }),
    parameters(100),
  );
  expect(count).toBeGreaterThan(50);
});

test.each(['text/csv', 'csv-safe'])('%s has three cells in its row, and the text of a literal', type =>
  fc.assert(
    fc.asyncProperty(triple, async given => {
      // The grammar of RFC 4180.
      const cell = String.raw`("(?:[^"]|"")*"|[^",\r\n]*)`;
      const cells = new RegExp(String.raw`^s,p,o\r\n${cell},${cell},${cell}\r\n$`, 'u').exec(
        await write(given, 'SELECT', type),
      );
      expect(cells).not.toBeNull();
      const last = cells[3].replace(/^"(.*)"$/su, '$1').replaceAll('""', '"');
      // csv-safe adds apostrophes, and other terms have no exact form in CSV.
      const isExact = type === 'text/csv' && given.object.termType === 'Literal';
      return !isExact || last === given.object.value;
    }),
    parameters(100),
  ),
);

test('JSON-LD keeps every triple of a subject that comes back to a predicate', async () => {
  const result = await engine.query(
    'CONSTRUCT { <urn:s> <urn:p> 1 ; a <urn:C> ; <urn:p> 2, 3 . <urn:t> <urn:p> 4 } {}',
  );
  const written = await text((await engine.resultToString(result, 'application/ld+json')).data);
  const objects = triplesIn('application/ld+json')(JSON.stringify(JSON.parse(written))).map(each => each.object.value);
  expect(objects.sort()).toEqual(['1', '2', '3', '4', 'urn:C']);
});
