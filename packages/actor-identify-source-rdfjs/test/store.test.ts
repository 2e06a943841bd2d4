import { Store } from 'n3';
import { ActorIdentifySourceRdfjs } from '..';
import { documentOf, runActor } from '../../../test/support/linkRules';
import { StubbedWeb } from '../../../test/support/StubbedWeb';

const { agent } = new StubbedWeb({});
const store = new Store([...documentOf('', '_:a <name> "A" ; <age> 1 ; <city> "Gent" .').quads]);

async function quadsOf(value, options = {}) {
  const { sourceType } = await runActor(ActorIdentifySourceRdfjs, {}, { where: '?s <name> ?n ; <age> ?a', ...options });
  return (await sourceType.open({ value }, agent)[0].load()).quads;
}

test('a store gives what the patterns match, and under entailment all that it has', async () => {
  expect((await quadsOf(store)).map(({ object }) => object.value)).toEqual(['A', '1']);
  expect(await quadsOf(store, { entailment: 'rdfs' })).toHaveLength(3);
});

test('a blank node is the same for all patterns, and is that of no other source', async () => {
  const subjects = [...(await quadsOf(store)), ...(await quadsOf(store))].map(({ subject }) => subject.value);
  expect(subjects.map(label => subjects.indexOf(label))).toEqual([0, 0, 2, 2]);
});

test('anything else is refused', async () => {
  await expect(quadsOf('http://web.test/')).rejects.toThrow('must be an RDF/JS store or dataset');
});
