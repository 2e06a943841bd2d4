import { documentsWeb, webFetch } from '@mapless/web';
import { BASE, engine, TinyWeb } from '../support/tinyWeb';

const AS = 'https://www.w3.org/ns/activitystreams';
const CONTEXT = {
  '@vocab': `${AS}#`,
  id: '@id',
  ...Object.fromEntries(['first', 'last', 'next', 'prev', 'partOf'].map(key => [key, { '@type': '@id' }])),
  orderedItems: { '@id': 'items', '@container': '@list' },
};
const CONTENTS = `SELECT ?text { ?note <${AS}#content> ?text }`;
const activity = body => ({
  type: 'application/activity+json',
  body: JSON.stringify({ '@context': CONTEXT, ...body }),
});
const page = (id, links) => activity({ id, partOf: 'outbox', ...links, orderedItems: [{ content: id }] });

const OUTBOX = {
  outbox: activity({ id: 'outbox', first: '1', last: 'oldest' }),
  1: page('1', { next: '2' }),
  2: page('2'),
};
const CHANGES = { outbox: activity({ id: 'outbox', last: '2' }), 2: page('2', { prev: '1' }), 1: page('1') };

describe.each([{}, { focus: true }, { join: 'iterator' }])('under %j', context => {
  test.each([
    ['an outbox forwards', OUTBOX, 'outbox'],
    ['a change stream backwards', CHANGES, 'outbox'],
    ['a change stream from its last page', CHANGES, '2'],
  ])('the rule reads %s', async (_, documents, seed) => {
    const web = new TinyWeb(documents);
    const rows = await web.select(CONTENTS, { sources: [seed], follow: ['+activities'], ...context });
    expect([rows, web.report.failures]).toEqual([[{ text: '1' }, { text: '2' }], []]);
  });
});

test.each([
  [[], OUTBOX, 1],
  [['+activities'], OUTBOX, 0],
  [[], { outbox: activity({ id: 'outbox', first: { id: '1', orderedItems: [{ content: '1' }] } }) }, 0],
])('with the further rules %j, a collection with further pages gets a hint', async (more, documents, count) => {
  const notices = [];
  const follow = ['match', 'paging', ...more.map(rule => rule.slice(1))];
  await new TinyWeb(documents).select(CONTENTS, { sources: ['outbox'], follow, onNotice: text => notices.push(text) });
  expect(notices.filter(text => text.endsWith('add --follow +activities'))).toHaveLength(count);
});

test('its media type is asked for', async () => {
  const lookUp = ({ headers }) =>
    headers.accept.includes('application/activity+json') ? activity({ content: 'Hi' }) : { status: 406 };
  const context = { sources: [`${BASE}ann`], fetch: webFetch({ lookUp }) };
  expect(await (await engine.queryBindings(CONTENTS, context)).toArray()).toHaveLength(1);
});

test("it is followed as a page's other form", async () => {
  const body = '<link rel="alternate" type="application/activity+json" href="/actor"><h1>Ann</h1>';
  const web = new TinyWeb({ ann: { type: 'text/html', body }, actor: activity({ content: 'Hi' }) });
  expect(await web.select(CONTENTS, { sources: ['ann'] })).toEqual([{ text: 'Hi' }]);
});

test('its media type implies its context', async () => {
  const fetch = webFetch(
    documentsWeb({
      [`${BASE}note`]: { type: 'application/activity+json', body: '{"content":"Hi"}' },
      [AS]: { type: 'application/ld+json', body: JSON.stringify({ '@context': CONTEXT }) },
    }),
  );
  expect(await (await engine.queryBindings(CONTENTS, { sources: [`${BASE}note`], fetch })).toArray()).toHaveLength(1);
});
