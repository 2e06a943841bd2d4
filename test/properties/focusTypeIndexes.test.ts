import fc from 'fast-check';
import { BASE } from '../support/tinyWeb';
import { arrivalOrder } from './arbitraries';
import { observed, parameters } from './compare';

const SOLID = 'http://www.w3.org/ns/solid/terms#';
const CLASSES = ['<A>', '<B>', '<C>'];
const COUNT = 8;

const thing = fc.record({
  types: fc.subarray(CLASSES, { minLength: 1 }),
  next: fc.nat(COUNT - 1),
  /** Whether its registration names the document itself, or a container of it. */
  isInContainer: fc.boolean(),
});
const pod = fc.record({
  things: fc.array(thing, { minLength: COUNT, maxLength: COUNT }),
  /** For each class, the index that registers all its instances. */
  indexes: fc.tuple(...CLASSES.map(() => fc.constantFrom('public', 'private', 'none'))),
});
const where = fc.constantFrom(
  '?x a <A>',
  '?x a <A>, <B> ; <next> ?y',
  '?x a <A> ; <next> ?y . ?y a <B> ; <next> ?z',
  '?x a <A> OPTIONAL { ?x <next>/<next> ?y }',
  '?x <next> ?y { ?x a <A> } UNION { ?x a <B> }',
  '{ ?x a <A> } UNION { ?y a <B> ; <next>+ ?x }',
  'VALUES ?c { <A> <B> } ?x a ?c ; <next>/<next> ?y',
  '?x a <A> ; <next> <t0>',
  '?x a <A> FILTER NOT EXISTS { ?x <next> ?y . ?y a <B> }',
  '?x a <A> MINUS { ?x a <B> }',
);
const options = fc.record({
  priority: fc.constantFrom('guided', 'dfs', 'random'),
  join: fc.constantFrom('symmetric-hash', 'separated', 'iterator'),
  concurrency: fc.constantFrom(1, 64),
});

function documentsOf({ things, indexes }) {
  const contains = at => `<> <http://www.w3.org/ns/ldp#contains> <${BASE}t${at}> .`;
  const documents = {
    card: `<#me> <http://www.w3.org/ns/pim/space#storage> <pod/> ; <${SOLID}publicTypeIndex> <public> ;
      <http://www.w3.org/ns/pim/space#preferencesFile> <prefs> .`,
    prefs: `<card#me> <${SOLID}privateTypeIndex> <private> .`,
    'pod/': things.map((_, at) => contains(at)).join('\n'),
    public: '',
    private: '',
  };
  for (const [at, { types, next, isInContainer }] of things.entries()) {
    documents[`t${at}`] = `<t${at}> a ${types} ; <next> <t${next}> .`;
    documents[`c${at}/`] = contains(at);
    const place = isInContainer ? `<${SOLID}instanceContainer> <c${at}/>` : `<${SOLID}instance> <t${at}>`;
    for (const type of types.filter(each => indexes[CLASSES.indexOf(each)] !== 'none')) {
      documents[indexes[CLASSES.indexOf(type)]] += `[] <${SOLID}forClass> ${type} ; ${place} .`;
    }
  }
  return documents;
}

test('where a registered class has all its instances registered, focus gives the rows of the whole pod, in any order', async () => {
  let spared = 0;
  await fc.assert(
    fc.asyncProperty(pod, where, arrivalOrder, options, async (shape, pattern, delays, context) => {
      const [documents, query] = [documentsOf(shape), `SELECT * { ${pattern} }`];
      const solid = { sources: [`${BASE}card#me`], follow: ['match', 'solid'] };
      const actual = await observed(documents, query, delays, { ...solid, ...context, focus: true });
      expect(await observed(documents, query, [0], { ...solid, focus: true, priority: 'bfs' })).toEqual(actual);
      expect((await observed(documents, query, [0], { ...solid, prune: false })).rows).toEqual(actual.rows);
      spared += Number(actual.rows.length > 0 && !actual.requests.includes(`${BASE}pod/`));
    }),
    parameters(80),
  );
  expect(spared).toBeGreaterThan(15);
});
