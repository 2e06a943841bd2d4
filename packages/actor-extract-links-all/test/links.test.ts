import { ActorExtractLinksAll } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

test('every IRI of a triple is a link, and no literal or blank node is', async () => {
  const document = documentOf('doc', '<s> <p> <o>, "http://web.test/text", [] .');
  expect(linksOf(await runActor(ActorExtractLinksAll), document)).toBe('o p s');
});
