import { BASE, INNER, redirectTo, StubbedWeb } from '../../../test/support/StubbedWeb';

const DOCUMENT = '<#it> <p> 1 .';
const PUBLIC = { url: `${BASE}index` };

test('a look-up leaves a redirect to its caller, and follow goes to its end', async () => {
  const web = new StubbedWeb({ a: redirectTo('b'), b: redirectTo('c#it'), c: DOCUMENT });
  expect(await web.agent.lookUp(`${BASE}a`, { trusted: true })).toMatchObject({ redirect: `${BASE}b` });
  const { url, quads } = await web.agent.follow(`${BASE}a#me`);
  expect([url, quads[0].subject.value]).toEqual([`${BASE}c`, `${BASE}c#it`]);
  expect(web.urls).toEqual(['a', 'a', 'b', 'c']);
});

test('a redirect that the client has followed itself costs no second request', async () => {
  const web = new StubbedWeb({ a: { body: DOCUMENT, redirectedTo: `${BASE}b` } });
  expect(await web.agent.lookUp(`${BASE}a`, { trusted: true })).toMatchObject({ redirect: `${BASE}b` });
  const { quads } = await web.agent.lookUp(`${BASE}b`, { trusted: false });
  expect([quads[0].subject.value, web.urls]).toEqual([`${BASE}b#it`, ['a']]);
});

test('what such a redirect has brought from a private address is not given to a public link', async () => {
  const { agent } = new StubbedWeb({ [`${INNER}a`]: { body: DOCUMENT, redirectedTo: `${INNER}b` } });
  await agent.lookUp(`${INNER}a`, { trusted: true });
  await expect(agent.lookUp(`${INNER}b`, { trusted: false })).rejects.toThrow('A private address');
});

test.each([
  ['missing', { status: 404 }],
  ['loop', { message: 'More than 20 redirects' }],
  ['photo', { message: 'Not RDF, but a binary file (image/png)' }],
  ['inwards', { message: expect.stringContaining('A private address') }],
])('the document %s is refused', async (name, error) => {
  const photo = { headers: { 'content-type': 'image/png' } };
  const { agent } = new StubbedWeb({ loop: redirectTo('loop'), photo, inwards: redirectTo(INNER) });
  await expect(agent.document(BASE + name)).rejects.toMatchObject(error);
});

describe.each([
  ['document', (agent, url) => agent.document(url)],
  ['request', (agent, url) => agent.request({ url, headers: {} })],
])('%s, for a URL that a document has named,', (_, get) => {
  test('reaches a private address only if that document is private', async () => {
    const web = new StubbedWeb(() => DOCUMENT);
    await expect(get(web.agent.from(PUBLIC), INNER)).rejects.toThrow('A private address');
    expect(web.urls).toEqual([]);
    expect(await get(web.agent.from(await web.agent.document(INNER)), `${INNER}a`)).toMatchObject({ private: true });
  });

  test("keeps to the option within, except on that document's host", async () => {
    const web = new StubbedWeb({ a: DOCUMENT, away: redirectTo('http://other.test/') }, { within: [INNER] });
    const agent = web.agent.from(PUBLIC);
    await get(agent, `${BASE}a`);
    await expect(get(agent, `${BASE}away`)).rejects.toThrow('http://other.test/ is outside --within');
    expect([web.urls, web.agent.requests]).toEqual([['a', 'away'], 2]);
  });
});

test('kept copies are asked first, at each hop, also by an agent with other rights', async () => {
  const web = new StubbedWeb({ a: redirectTo('b'), b: DOCUMENT });
  const kept = new Map();
  web.agent.copies = (url, fetch) => kept.get(url) ?? kept.set(url, fetch()).get(url);
  const first = await web.agent.document(`${BASE}a`);
  expect((await web.agent.from(PUBLIC).document(`${BASE}a`)).quads).toBe(first.quads);
  expect(web.urls).toEqual(['a', 'b']);
});

test('a closed agent sends nothing', async () => {
  const web = new StubbedWeb({ a: DOCUMENT });
  const limited = web.agent.from(PUBLIC);
  web.agent.close();
  await expect(limited.document(`${BASE}a`)).rejects.toThrow('The query has ended');
  expect(web.urls).toEqual([]);
});
