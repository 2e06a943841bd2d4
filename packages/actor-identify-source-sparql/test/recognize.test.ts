import { ActorIdentifySourceSparql } from '..';
import { documentOf, runActor } from '../../../test/support/linkRules';
import { BASE, StubbedWeb } from '../../../test/support/StubbedWeb';

const TRUE = { headers: { 'content-type': 'application/sparql-results+json' }, body: '{ "boolean": true }' };
const DESCRIPTION = '<#it> <http://www.w3.org/ns/sparql-service-description#endpoint> <> .';

test.each([
  ['data', 400, true],
  ['sparql', 404, true],
  ['data', 404, false],
  ['sparql', 401, false],
  ['sparql?query=x', 400, false],
  ['data', DESCRIPTION, true],
  ['data', `${DESCRIPTION} <#it> <name> "Wanted" .`, false],
  ['sparql', '<a> <p> 1 .', false],
])('the seed %s that gives %j is asked whether it is an endpoint: %s', async (name, given, isAsked) => {
  const web = new StubbedWeb(() => TRUE);
  const response = typeof given === 'number' ? { status: given } : { content: documentOf(name, given) };
  const { sourceType } = await runActor(ActorIdentifySourceSparql, {}, { where: '?s <name> ?n' });
  const page = await sourceType.recognize({ url: BASE + name, isTyped: false, ...response }, web.agent);
  expect([web.requests.length > 0, page?.source !== undefined]).toEqual([isAsked, isAsked]);
});

test('a seed that does not answer the question stays a document', async () => {
  const { agent } = new StubbedWeb(() => '<a> <p> 1 .');
  const { sourceType } = await runActor(ActorIdentifySourceSparql);
  expect(await sourceType.recognize({ url: `${BASE}sparql`, status: 400, isTyped: false }, agent)).toBeUndefined();
});
