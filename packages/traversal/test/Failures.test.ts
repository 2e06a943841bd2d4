import { TinyWalk } from '../../../test/support/TinyWalk';
import { Failures } from '../lib/listeners/Failures';

const thrown = ({ events }) => events.filter(event => event.startsWith('thrown'));

test.each([
  [new Error('Gone'), ['thrown: All 2 seeds failed, first a (Down)']],
  ['', []],
])('a run fails once its last seed has, and not if that gives a document', async (outcome, expected) => {
  const web = new TinyWalk();
  web.start('a', 'b');
  await web.answer('a', new Error('Down'));
  expect(thrown(web)).toEqual([]);
  await web.answer('b', outcome);
  expect(thrown(web)).toEqual(expected);
});

test.each([
  ['problem', ['thrown: a failed: Odd']],
  ['doubt', []],
])('a %s is reported, and fails a strict run only if triples may be missing', async (kind, expected) => {
  const web = new TinyWalk({ strict: true });
  web.start('a');
  await web.answer('a', { quads: [], headers: {}, [kind]: 'Odd' });
  expect([web.failures.all.length, thrown(web)]).toEqual([1, expected]);
});

test('one notice counts the documents that need a login, and names the same one in any order', () => {
  const { failures } = new TinyWalk();
  failures.add({ url: 'a', reason: '', status: 404 }, false);
  expect(failures.conclude()).toEqual([]);
  ['c', 'b'].forEach(url => failures.add({ url: `https://${url}.test/`, reason: '', status: 401 }, false));
  expect(failures.conclude()).toMatchObject([
    { message: expect.stringContaining('login: 2 documents, such as https://b.test/.') },
  ]);
});

test.each([
  [undefined, 'Log in with mapless-solid'],
  [['https://a.test'], 'set SOLID_ORIGINS=https://b.test '],
  [['https://a.test', 'https://b.test'], 'https://a.test gets your login, but has not accepted it'],
])('with a login for %j, the notice says %j', (loginOrigins, advice) => {
  const failures = new Failures(undefined, { options: {}, listeners: {}, hooks: { loginOrigins } });
  ['https://a.test/1', 'https://b.test/2'].forEach(url => failures.add({ url, reason: '', status: 401 }, false));
  expect(failures.conclude()[0].message).toContain(advice);
});
