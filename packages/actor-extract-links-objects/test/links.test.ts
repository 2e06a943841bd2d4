import { ActorExtractLinksObjects } from '..';
import { BASE, documentOf, linksOf, runActor, short } from '../../../test/support/linkRules';

const DOCUMENT = documentOf('doc', '<s> <p> <x>, "http://web.test/text" ; <q> <y> . <other> <p> <z> .');

test.each([
  [{ predicates: [`${BASE}p`] }, 'x z'],
  [{}, 'y'],
])('with %j, the objects are "%s"', async (parameters, expected) => {
  const rule = await runActor(ActorExtractLinksObjects, parameters, { followPredicate: [`${BASE}q`] });
  expect(linksOf(rule, DOCUMENT)).toBe(expected);
});

test.each(['before', 'after'])('a demand that comes %s the document reads the objects of its value', async when => {
  const { answerer } = (await runActor(ActorExtractLinksObjects, { predicates: [`${BASE}p`] })).extractor;
  const links = [];
  const read = (iri, { from }) => links.push([short(iri), from]);
  const calls = [
    () => answerer.answer({ end: 'object', value: DOCUMENT.quads[0].subject }, read),
    () => answerer.note(DOCUMENT, read),
  ];
  (when === 'before' ? calls : calls.reverse()).forEach(call => call());
  expect(links).toEqual([['x', DOCUMENT.id]]);
});
