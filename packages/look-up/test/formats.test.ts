import { gzipSync } from 'node:zlib';
import { BASE, TinyReader, USUAL_FORMATS } from '../../../test/support/TinyReader';
import { wantsBody } from '../lib';
import { Formats } from '../lib/read/Formats';

/** A format whose documents say one thing: their text, or their bytes. */
const echo = (mediaType, more = {}) => ({
  mediaTypes: { [mediaType]: 0.5 },
  extensions: { echo: mediaType },
  read({ text, bytes, baseIRI, factory }, onQuad) {
    onQuad(
      factory.quad(factory.namedNode(baseIRI), factory.namedNode('urn:x:p'), factory.literal(bytes?.join() ?? text)),
    );
  },
  ...more,
});
const without = type => USUAL_FORMATS.filter(({ mediaTypes }) => !(type in mediaTypes));
const read = (formats, type, body) => new TinyReader({ doc: { type, body } }, formats).lines('doc');

test('Accept follows from the formats, and its short form needs no preflight request', () => {
  expect(new Formats(USUAL_FORMATS)).toMatchObject({
    accept:
      'application/trig,application/n-quads;q=0.95,text/turtle;q=0.9,application/n-triples;q=0.8,' +
      'application/ld+json;q=0.7,application/rdf+xml;q=0.6,application/activity+json;q=0.5,' +
      'application/xhtml+xml;q=0.3,text/html;q=0.2,*/*;q=0.1',
    acceptOnlyRdf:
      'application/trig,application/n-quads,text/turtle;q=0.9,application/ld+json;q=0.7,application/rdf+xml;q=0.6',
    acceptPlain: 'text/turtle',
  });
  expect(new Formats([...without('text/turtle'), echo('a/b')])).toMatchObject({
    acceptOnlyRdf: 'application/ld+json;q=0.7,application/rdf+xml;q=0.6,a/b;q=0.5,application/activity+json;q=0.5',
    acceptPlain: 'application/ld+json',
  });
  expect(new Formats([]).accept).toBe('*/*');
});

test('the first format with a media type or an extension gets it', async () => {
  const formats = [...USUAL_FORMATS, echo('text/turtle', { extensions: { ttl: 'a/b', echo: 'a/b' } })];
  expect(new Formats(formats).accept).toBe(new Formats(USUAL_FORMATS).accept);
  expect(['a.TTL.gz', 'a.b.echo', 'ttl'].map(name => new Formats(formats).mediaTypeOfFile(name))).toEqual([
    'text/turtle',
    'a/b',
    '',
  ]);
  expect(await read(formats, 'text/turtle', '<s> <p> <o> .')).toEqual(['s p o']);
});

test('a format with a +json type comes before JSON-LD', async () => {
  expect(await read([...USUAL_FORMATS, echo('a/b+json')], 'a/b+json', '[1]')).toEqual(['doc p "[1]"']);
});

test.each(['application/x-packed', 'application/pdf'])('a binary format of the type %s gets the bytes', async type => {
  const formats = [...USUAL_FORMATS, echo(type, { isBinary: true })];
  expect(await read(formats, type, Buffer.of(0xff, 0xfe, 0, 0x80))).toEqual(['doc p "255,254,0,128"']);
  const request = { url: BASE, headers: { accept: new Formats(formats).accept } };
  expect(wantsBody({ status: 200, headers: { 'content-type': type } }, request)).toBe(true);
});

test('an added format can take a large document in pieces', async () => {
  const lengths = [];
  async function readPieces(texts) {
    for await (const text of texts) {
      lengths.push(text.length);
    }
  }
  const reader = new TinyReader({ doc: { type: 'a/b', body: 'x'.repeat(2 ** 21) } }, [echo('a/b', { readPieces })]);
  await reader.agent.lookUp(`${BASE}doc`, { trusted: true, onPiece: () => [] });
  expect([lengths.length > 1, lengths.reduce((sum, length) => sum + length)]).toEqual([true, 2 ** 21]);
});

test.each(['application/rdf+xml', 'application/xml', 'text/plain', ''])(
  'RDF/XML sent as "%s" is not read once it is dropped',
  async type => {
    const body = '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><T xmlns="urn:x:" r:about="s"/></r:RDF>';
    expect(await read(USUAL_FORMATS, type, body)).toEqual(['s a T']);
    expect(await read(without('application/rdf+xml'), type, body)).toEqual([
      '! No parser for the media type application/rdf+xml',
    ]);
  },
);

describe('a gzip file', () => {
  const [one, other] = ['<s> <p> <one> .', '<s> <p> <other> .'].map(text => gzipSync(text));

  test.each([1, 512, 2 ** 21])('that is padded with %d zeros is whole', async zeros => {
    const body = Buffer.concat([one, other, Buffer.alloc(zeros)]);
    expect(await read(USUAL_FORMATS, 'application/gzip', body)).toEqual(['s p one', 's p other']);
    async function* chunks() {
      for (let at = 0; at < body.length; at += 2 ** 16) {
        yield body.subarray(at, at + 2 ** 16);
      }
    }
    const { quads, problem } = await new TinyReader({}).agent.readBytes({ chunks: chunks(), mediaType: '', url: BASE });
    expect([quads.length, problem]).toEqual([2, undefined]);
  });

  test('that is cut short is a failure', async () => {
    expect((await read(USUAL_FORMATS, 'application/gzip', one.subarray(0, -4))).at(-1)).toContain(
      'damaged or cut short',
    );
  });
});

test('a URL with characters that IRIs lack is a base all the same', async () => {
  const reader = new TinyReader({ 'd?id=a%7Cb%7B%5E%7D': { type: 'text/turtle', body: '<#it> <p> <o> .' } });
  expect(await reader.lines('d?id=a|b{^}')).toEqual(['d?id=a%7Cb%7B%5E%7D#it p o']);
  const { quads } = await reader.agent.readText('<> <p> <o> .', 'text/turtle', `${BASE}a b|c`);
  expect(quads[0].subject.value).toBe(`${BASE}a%20b%7Cc`);
});

test('U+FEFF at the start of a piece of a large document stays', async () => {
  const [first, start] = ['<a> <p> "é" .\n', '<b> <p> "x'];
  const body = `${first}${' '.repeat(17 * 2 ** 16 - Buffer.byteLength(first + start))}${start}\uFEFFy" .\n`;
  const reader = new TinyReader({ doc: { type: 'text/turtle', body } });
  const { quads, triples } = await reader.agent.lookUp(`${BASE}doc`, { trusted: true, onPiece: piece => piece.quads });
  expect([triples, quads[1].object.value]).toEqual([2, 'x\uFEFFy']);
});
