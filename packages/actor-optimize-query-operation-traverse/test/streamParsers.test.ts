import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { ActorRdfParseFixedMediaTypes } from '@comunica/bus-rdf-parse';
import { ActionContext, Bus } from '@comunica/core';
import { MediatorRace } from '@comunica/mediator-race';
import { ActorAbstractFormat } from '@mapless/actor-abstract-format';
import { Agent } from '@mapless/look-up/internal';
import { resolveOptions } from '@mapless/model/internal';
import { DataFactory } from 'rdf-data-factory';
import { formatsOf } from '../lib/formats';

const DF = new DataFactory();
const says = value => DF.quad(DF.blankNode('b'), DF.namedNode('urn:p'), DF.literal(value));

/** An agent with one of Comunica's parsers, which reads all of its input before it returns. */
async function agentWith(mediaType, quadsOf, more = {}) {
  const bus = new Bus({ name: 'parsers' });
  const parser = new ActorRdfParseFixedMediaTypes({ name: 'parser', bus, mediaTypePriorities: { [mediaType]: 0.5 } });
  Object.assign(parser, more, {
    runHandle: async ({ data }) => ({ data: Readable.from(quadsOf(await buffer(data))) }),
  });
  const formats = await formatsOf(new MediatorRace({ name: 'race', bus }), new ActionContext());
  const agent = new Agent(
    {},
    formats,
    resolveOptions(() => undefined),
  );
  const read = (body, type = mediaType) =>
    agent.read({
      response: { status: 200, headers: { 'content-type': type }, body },
      url: 'http://web.test/',
      private: false,
    });
  return { formats, read };
}

test('a parser has a place in Accept, and the extension that it lists or that its type suggests', async () => {
  const { formats } = await agentWith('application/vnd.acme.notes+json', () => []);
  expect([formats.accept, formats.extensions]).toEqual(['application/vnd.acme.notes+json;q=0.5,*/*;q=0.1', ['notes']]);
  expect((await agentWith('a/b', () => [], { fileExtensions: { c: 'a/b' } })).formats.extensions).toEqual(['c']);
});

test('a parser of text gets UTF-8, and any other gets the bytes as they are', async () => {
  const hex = bytes => [says(bytes.toString('hex'))];
  const text = await (await agentWith('text/x-notes', hex)).read(Buffer.of(0xe9), 'text/x-notes; charset=latin1');
  const binary = await (await agentWith('application/x-packed', hex)).read(Buffer.of(0xe9, 0));
  expect([text, binary].map(({ quads }) => quads[0].object.value)).toEqual(['c3a9', 'e900']);
});

test("a parser's own terms are checked, and its blank nodes are those of one document", async () => {
  const { read } = await agentWith('a/b', () => [
    says('v'),
    DF.quad(DF.namedNode('a b'), DF.namedNode('urn:p'), DF.literal('')),
  ]);
  const [one, other] = [await read(Buffer.of(1)), await read(Buffer.of(1))];
  expect([one.quads.length, one.problem]).toEqual([1, expect.stringContaining('Malformed IRI "a b"')]);
  expect(one.quads[0].subject).not.toEqual(other.quads[0].subject);
});

test.each([
  [() => JSON.parse('{'), /JSON/u],
  [() => ['text'], /no quad/u],
])('a parser that fails is a failure of the document (%#)', async (quadsOf, reason) => {
  expect((await (await agentWith('a/b', quadsOf)).read(Buffer.of(1))).problem).toMatch(reason);
});

test.each([
  [false, 'text/turtle;q=0.9,*/*;q=0.1'],
  [true, 'text/turtle;q=0.5,*/*;q=0.1'],
])("a parser takes a format's media type only if it was swapped in (%s)", async (isSwapped, accept) => {
  const bus = new Bus({ name: 'parsers' });
  const parser = new ActorRdfParseFixedMediaTypes({ name: 'parser', bus, mediaTypePriorities: { 'text/turtle': 0.5 } });
  Object.assign(parser, isSwapped && { swapped: true });
  Object.assign(new ActorAbstractFormat({ name: 'format', bus }), {
    formatFor: () => ({ mediaTypes: { 'text/turtle': 0.9 } }),
  });
  expect((await formatsOf(new MediatorRace({ name: 'race', bus }), new ActionContext())).accept).toBe(accept);
});
