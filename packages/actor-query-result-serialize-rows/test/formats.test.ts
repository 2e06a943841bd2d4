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
import { ArrayIterator } from 'asynciterator';
import fc from 'fast-check';
import { text } from 'node:stream/consumers';
import { DataFactory } from 'rdf-data-factory';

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
  unit: fc.constantFrom('a', '"', '\\', '\n', '<', '&', ',', '\t', 'é', '😀'),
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

test.each(PAIRS)("%s writes rows as Comunica's actor does", (name, ...actors) =>
  fc.assert(
    fc.asyncProperty(
      fc.subarray(['a', 'b', 'é'], { minLength: 1 }),
      fc.array(term, { minLength: 3, maxLength: 3 }),
      fc.array(fc.array(fc.nat(3), { minLength: 3 })),
      async (names, terms, picks) => {
        const rows = picks.map(row =>
          BF.bindings(names.map((each, at) => [DF.variable(each), terms[row[at]]]).filter(([, bound]) => bound)),
        );
        const [own, theirs] = await textsOf(actors, () => select(names, new ArrayIterator(rows, { autoStart: false })));
        // Comunica's TSV has the older brackets around a triple term.
        expect(name.includes('Tsv') ? own.replaceAll('<<( ', '<<').replaceAll(' )>>', '>>') : own).toBe(theirs);
      },
    ),
    { seed: 1, numRuns: 200 },
  ),
);

test.each([true, false])('SPARQL JSON writes %s as it does', async answer => {
  const [own, theirs] = await textsOf(PAIRS[0].slice(1), () => ({ type: 'boolean', execute: async () => answer }));
  expect(own).toBe(theirs);
});

test('SPARQL JSON lists its variables even if there are none', async () => {
  const [own] = await textsOf([PAIRS[0][1]], () =>
    select([], new ArrayIterator([BF.bindings()], { autoStart: false })),
  );
  expect(JSON.parse(own)).toEqual({ head: { vars: [] }, results: { bindings: [{}] } });
});
