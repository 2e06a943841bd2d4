import { Sources } from '../lib/sources/Sources';
import { BASE, TinyWalk } from '../../../test/support/TinyWalk';

const page = (name, content = {}) => ({ url: BASE + name, load: async () => ({ quads: [], ...content }) });

/** What the listeners hear of the pages that `act` queues. */
async function eventsOf(act) {
  let sources;
  const web = new TinyWalk({}, walk => [(sources = new Sources(walk, new Map([['csv', {}]])))]);
  web.step(() => act(sources));
  await new Promise(setImmediate);
  return web.events;
}

test('further pages come after their page, and one with a problem and no triples is a failure', async () => {
  const first = page('1', { further: [page('2', { further: [page('3', { problem: 'Cut' })] })] });
  expect(await eventsOf(sources => sources.add(first, 'seed'))).toEqual(['document 1', 'document 2', 'failure 3: Cut']);
});

test.each([
  [['server'], ['document server']],
  [
    ['a', 'b'],
    ['document server', 'document a', 'document b'],
  ],
])('a server that answers in the pages %j gives %j', async (names, events) => {
  const source = { matches: () => names.map(name => page(name)) };
  expect(await eventsOf(sources => sources.add(page('server', { source }), 'seed'))).toEqual(events);
});

test('a source that is brought again is read again only if it has failed, and comes with other rights', async () => {
  const load = jest.fn().mockRejectedValueOnce(new Error('Refused')).mockResolvedValue({ quads: [] });
  const referrers = [{ url: `${BASE}a` }, { url: `${BASE}b` }, { url: BASE, private: true }, undefined];
  const bringAll = sources =>
    referrers.forEach(from => sources.bring({ type: 'csv' }, { url: `${BASE}table`, load }, 'rule', from));
  expect(await eventsOf(bringAll)).toEqual(['failure table: Refused', 'document table']);
});

test('an unknown type is refused with the known ones, and without the password', async () => {
  expect(await eventsOf(sources => sources.typeOf({ type: 'tsv', value: 'http://me:secret@web.test/' }))).toEqual([
    expect.stringMatching(/^thrown: The source tsv@(?!.*secret).* This engine has: csv, file\./u),
  ]);
});
