import { ActorQueryResultSerializeJson } from '@comunica/actor-query-result-serialize-json';
import { ActorQueryResultSerializeSimple } from '@comunica/actor-query-result-serialize-simple';
import { ActorQueryResultSerializeSparqlCsv } from '@comunica/actor-query-result-serialize-sparql-csv';
import { ActorQueryResultSerializeSparqlTsv } from '@comunica/actor-query-result-serialize-sparql-tsv';
import { ActorQueryResultSerializeSparqlXml } from '@comunica/actor-query-result-serialize-sparql-xml';
import { ActorQueryResultSerializeSparqlJson } from '@comunica/actor-query-result-serialize-sparql-json';
import { Bus } from '@comunica/core';
import { BindingsFactory } from '@comunica/utils-bindings-factory';
import * as batched from '@mapless/actor-query-result-serialize-rows';
import { ActorQueryResultSerializeSparqlJsonBatched } from '@mapless/actor-query-result-serialize-sparql-json';
import { ArrayIterator, range } from 'asynciterator';
import fc from 'fast-check';
import { text } from 'node:stream/consumers';
import { DataFactory } from 'rdf-data-factory';
import { settled } from '../../../test/support/tinyWeb';

const DF = new DataFactory();
const BF = new BindingsFactory(DF);
const actorOf = Actor =>
  new Actor({ name: 'actor', bus: new Bus({ name: 'bus' }), mediaTypePriorities: {}, mediaTypeFormats: {} });
const PAIRS = [
  [ActorQueryResultSerializeSparqlJsonBatched, ActorQueryResultSerializeSparqlJson],
  [batched.ActorQueryResultSerializeJsonBatched, ActorQueryResultSerializeJson],
  [batched.ActorQueryResultSerializeSimpleBatched, ActorQueryResultSerializeSimple],
  [batched.ActorQueryResultSerializeSparqlCsvBatched, ActorQueryResultSerializeSparqlCsv],
  [batched.ActorQueryResultSerializeSparqlTsvBatched, ActorQueryResultSerializeSparqlTsv],
  [batched.ActorQueryResultSerializeSparqlXmlBatched, ActorQueryResultSerializeSparqlXml],
].map(pair => [pair[0].name, ...pair.map(actorOf)]);

function select(names, bindingsStream) {
  const variables = names.map(name => ({ variable: DF.variable(name) }));
  return { type: 'bindings', bindingsStream, metadata: async () => ({ variables }) };
}

function textsOf(actors, resultOf) {
  return Promise.all(actors.map(async actor => text((await actor.runHandle(resultOf())).data)));
}

const value = fc.string({
  unit: fc.constantFrom('a', '"', '\\', '\n', '\0', '<', '&', ',', '\t', 'é', '😀', '\uD800'),
  maxLength: 3,
});
const { term } = fc.letrec(tie => ({
  term: fc.oneof(
    value.map(it => DF.namedNode(it)),
    value.map(it => DF.blankNode(`b${it}`)),
    value.map(it => DF.literal(it)),
    value.map(it => DF.literal(it, DF.namedNode(`urn:${it}`))),
    value.map(it => DF.literal(it, 'en')),
    value.map(it => DF.literal(it, { language: 'ar', direction: 'rtl' })),
    fc.tuple(value, tie('term')).map(([it, object]) => DF.quad(DF.namedNode(it), DF.namedNode('p'), object)),
  ),
}));

test.each(PAIRS)("%s writes rows as Comunica's actor does", (_, ...actors) =>
  fc.assert(
    fc.asyncProperty(
      fc.subarray(['a', 'b', 'é']),
      fc.array(term, { minLength: 3, maxLength: 3 }),
      fc.array(fc.array(fc.nat(3), { minLength: 3 })),
      async (names, terms, picks) => {
        const rows = picks.map(row =>
          BF.bindings(names.map((name, at) => [DF.variable(name), terms[row[at]]]).filter(([, bound]) => bound)),
        );
        const [own, theirs] = await textsOf(actors, () => select(names, new ArrayIterator(rows, { autoStart: false })));
        expect(own).toBe(theirs);
      },
    ),
    { seed: 1, numRuns: 200 },
  ),
);

test.each([true, false])('SPARQL JSON writes %s as it does', async answer => {
  const [own, theirs] = await textsOf(PAIRS[0].slice(1), () => ({ type: 'boolean', execute: async () => answer }));
  expect(own).toBe(theirs);
});

test.each(PAIRS)('%s reads rows only as fast as the text is read, and passes their error on', async (_, ours) => {
  let made = 0;
  const rows = range(1, Infinity).map(() => BF.fromRecord({ n: DF.literal(String(made++)) }));
  const { data } = await ours.runHandle(select(['n'], rows));
  data.read();
  await settled();
  expect(made).toBeGreaterThan(0);
  expect(made).toBeLessThan(30_000);
  rows.destroy(new Error('gone'));
  await expect(text(data)).rejects.toThrow('gone');
});

test('a carriage return survives XML', async () => {
  const rows = new ArrayIterator([BF.fromRecord({ n: DF.literal('a\r\n') })], { autoStart: false });
  const { data } = await actorOf(batched.ActorQueryResultSerializeSparqlXmlBatched).runHandle(select(['n'], rows));
  expect(await text(data)).toContain('<literal>a&#13;\n</literal>');
});
