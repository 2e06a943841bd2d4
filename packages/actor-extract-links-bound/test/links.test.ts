import { ActorExtractLinksBound } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

test("a match gives links only once it is connected to the query's constant, by whichever later document", async () => {
  const rule = await runActor(ActorExtractLinksBound, {}, { where: '<ann> <knows> ?x . ?x <livesIn> ?city' });
  expect(linksOf(rule, documentOf('people', '<bob> <livesIn> <rome> . <cy> <livesIn> <oslo> .'))).toBe('');
  expect(linksOf(rule, documentOf('ann', '<ann> <knows> <bob> .')).replace('ann ', '')).toBe('bob rome');
});
