import { PrivateAddressError } from '@mapless/look-up/internal';
import { BASE, TinyWalk } from '../../../test/support/TinyWalk';

test('each URL is looked up once, and no more at a time than the concurrency', async () => {
  const web = new TinyWalk({ concurrency: 2 });
  web.start('seed');
  await web.answer('seed', 'a b#it b c seed');
  expect(web.lookUps).toEqual(['a', 'b']);
  await web.answer('a', 'b c');
  await web.answer('b');
  expect([web.lookUps, web.walk.idle]).toEqual([['c'], false]);
  await web.answer('c', 'a');
  expect(web.walk).toMatchObject({ documents: 4, isExhausted: true, bound: undefined });
});

test('the target of a redirect goes before the other links, and is no deeper', async () => {
  const web = new TinyWalk({ concurrency: 1, maxDepth: 1 });
  web.start('seed');
  await web.answer('seed', 'a b');
  await web.answer('a', { redirect: `${BASE}target` });
  expect([web.lookUps, web.events]).toEqual([['target'], ['document seed', 'redirect a']]);
});

test('a redirect loop and an endless chain are failures', async () => {
  const web = new TinyWalk();
  web.start('x', 'r0', 'other');
  await web.answer('x', { redirect: `${BASE}y` });
  await web.answer('y', { redirect: `${BASE}x` });
  for (let at = 0; at <= 20; at++) {
    await web.answer(`r${at}`, { redirect: `${BASE}r${at + 1}` });
  }
  expect(web.events.filter(event => event.startsWith('failure'))).toEqual([
    'failure y: Redirect loop',
    'failure r20: More than 20 redirects',
  ]);
});

test('depth is that of the shortest way, even when a longer one is found first', async () => {
  const web = new TinyWalk({ maxDepth: 3 });
  web.start('seed');
  await web.answer('seed', 'long short');
  await web.answer('long', 'longer');
  await web.answer('longer', 'x');
  await web.answer('x', 'y');
  expect([web.lookUps, web.walk.bound]).toEqual([['short'], 'max-depth']);
  await web.answer('short', 'x');
  expect([web.lookUps, web.walk.bound]).toEqual([['y'], undefined]);
});

test('a failed look-up gives its place under the bound on documents to another link', async () => {
  const web = new TinyWalk({ maxDocuments: 2 });
  web.start('seed');
  await web.answer('seed', 'a b c');
  await web.answer('a', new Error('Gone'));
  await web.answer('b');
  expect([web.lookUps, web.walk.bound]).toEqual([[], 'max-documents']);
});

test('a refused private address is tried again for a private document, and otherwise fails at the end', async () => {
  const web = new TinyWalk();
  web.start('public', 'private');
  await web.answer('public', 'a b');
  await web.answer('a', new PrivateAddressError('Refused'));
  await web.answer('b', new PrivateAddressError('Refused'));
  await web.answer('private', { quads: [], headers: { links: 'a' }, private: true });
  expect([web.lookUps, web.failures.all]).toEqual([['a!'], []]);
  await web.answer('a');
  expect(web.events.slice(2)).toEqual(['document a', 'failure b: Refused']);
});

test('no listener hears of a look-up that ends after a halt', async () => {
  const web = new TinyWalk();
  web.start('seed');
  web.walk.halt('timeout');
  await web.answer('seed', 'a');
  expect([web.events, web.lookUps, web.walk.bound]).toEqual([[], [], 'timeout']);
});
