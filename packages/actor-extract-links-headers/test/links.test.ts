import { ActorExtractLinksHeaders } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

const OF_SOLID = '<http://www.w3.org/ns/ldp#Resource>; rel=type, <doc.meta>; rel=describedby';

test.each([
  ['<about>; rel="describedby", <acl>; rel="acl"', {}, 'about'],
  [OF_SOLID, { where: '?s <name> ?o' }, ''],
  [OF_SOLID, { where: '?s <name> ?o', prune: false }, 'doc.meta'],
  [OF_SOLID, { where: '?s dc:modified ?o' }, 'doc.meta'],
  [OF_SOLID, { where: '<doc> <name> ?o' }, 'doc.meta'],
])('the header %s with %j leads to "%s"', async (link, setting, expected) => {
  const rule = await runActor(ActorExtractLinksHeaders, { relations: ['describedby'] }, setting);
  expect(linksOf(rule, documentOf('doc', '', link))).toBe(expected);
});
