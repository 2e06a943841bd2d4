import { Focus } from '../lib/internal';
import { traced } from '../../../test/support/traced';

/** Plays the walk. Each document arrives as soon as it is wanted, and `further` has its pages and members. */
async function wantedBy(further, start, redirects = {}) {
  const { demands } = await traced({}, '');
  const links = new Map();
  const linkOf = name => links.get(name) ?? links.set(name, { id: links.size, url: name }).get(name);
  const listing = kind => (document, follow) => further[document.url]?.[kind]?.forEach(follow);
  const answerer = { pages: listing('pages'), members: listing('members') };
  const focus = new Focus(demands, new Map([['rule', answerer]]), { linkOf, want: () => undefined });
  const arrived = new Set();
  start(focus, linkOf);
  do {
    focus.work();
    for (const link of [...links.values()].filter(each => focus.wants(each) && !arrived.has(each))) {
      arrived.add(link);
      if (redirects[link.url]) {
        link.redirect = linkOf(redirects[link.url]);
        focus.onEnd(link);
      } else {
        focus.onDocument(link, { ...link, quads: [] });
      }
    }
  } while (focus.isBehind);
  return [...arrived].map(({ url }) => url).sort();
}

const FOLDER = { all: { pages: ['more'], members: ['one'] }, more: { members: ['two'] } };

test('a seed of the user is read with its pages and all their members', async () => {
  const wanted = await wantedBy(FOLDER, (focus, linkOf) => focus.addSeed(linkOf('all'), true));
  expect(wanted).toEqual(['all', 'more', 'one', 'two']);
});

test("a value's document is read with its pages, but without its members", async () => {
  const demand = { end: 'subject', value: { termType: 'NamedNode', value: 'all' } };
  expect(await wantedBy(FOLDER, focus => focus.demands.fresh.push(demand))).toEqual(['all', 'more']);
});

test('the target of a redirect is read as its source would have been', async () => {
  const wanted = await wantedBy(FOLDER, (focus, linkOf) => focus.addSeed(linkOf('old'), true), { old: 'more' });
  expect(wanted).toEqual(['more', 'old', 'two']);
});
