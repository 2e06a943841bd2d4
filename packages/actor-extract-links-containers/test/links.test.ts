import { ActorExtractLinksContainers } from '..';
import { documentOf, linksOf, runActor } from '../../../test/support/linkRules';

test.each([
  ['card', ['containers'], 1],
  ['card', ['containers', 'solid'], 0],
  ['other', ['containers'], 0],
])('members are followed, and a storage in %s under %j gives %i hints', async (name, follow, count) => {
  const notify = jest.fn();
  const setting = { where: '<card#me> <knows> ?x', follow, notify };
  const rule = await runActor(ActorExtractLinksContainers, { storageRule: 'solid' }, setting);
  const document = documentOf(name, '<#me> pim:storage <pod/> . <> ldp:contains <member> .');
  expect(linksOf(rule, document, document)).toBe('member');
  const hint = [
    expect.stringContaining('use --follow containers,solid'),
    'query',
    expect.objectContaining({ rule: 'solid' }),
  ];
  expect(notify.mock.calls).toEqual(Array(count).fill(hint));
});
