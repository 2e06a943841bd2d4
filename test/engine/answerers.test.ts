// Asynchronous answerers under the option `focus`.
import { ActorExtractLinksAll } from '@mapless/actor-extract-links-all';
import { HOOKS } from '@mapless/model/internal';
import { MockEndpoint } from '../support/mockEndpoint';
import { INNER, StubbedWeb } from '../support/StubbedWeb';
import { BASE, settled, short, TinyWeb } from '../support/tinyWeb';

const FANS = 'SELECT ?fan { ?fan <likes> <tea> }';
const WEB = { tea: '', ann: '<ann> <likes> <tea> .', bob: '<bob> <likes> <tea> .' };
const ENDPOINT = { type: 'sparql', value: `${BASE}sparql` };

const rule = answerer => ({ name: 'index', extract() {}, answerer });
const asking = (ask, context = {}) => ({ focus: true, follow: [rule({ ask })], ...context });

/** A promise, and the function that resolves it. */
function gate() {
  let open;
  return [new Promise(resolve => (open = resolve)), open];
}

afterEach(() => jest.restoreAllMocks());

test('a batch has all demands that came up during the one before', async () => {
  const web = new TinyWeb({ ann: '<ann> <knows> <bob> .', bob: '<bob> <knows> <cy> .', cy: '' });
  const [opened, open] = gate();
  const batches = [];
  const rows = web.select(
    'SELECT ?x { <ann> <knows>+ ?x }',
    asking(async demands => {
      batches.push(demands.map(({ end, value }) => `${end} ${short(value.value)}`));
      await opened;
    }),
  );
  while (!web.requests.includes('cy')) {
    await settled();
  }
  expect(batches).toEqual([['subject ann']]);
  open();
  expect(await rows).toHaveLength(2);
  expect(batches).toEqual([['subject ann'], ['subject bob', 'subject cy']]);
});

test('what it reads gives rows at once, and the walk does not end before its promise has settled', async () => {
  const web = new TinyWeb(WEB);
  const [first, openFirst] = gate();
  const [second, openSecond] = gate();
  const next = await web.stream(
    FANS,
    asking(async (_, reply) => {
      await first;
      reply.read(`${BASE}ann`);
      await second;
      reply.read(`${BASE}bob`);
    }),
  );
  const row = next();
  await settled();
  openFirst();
  expect(await row).toEqual({ fan: 'ann' });
  await settled();
  expect(web.reports).toEqual([]);
  openSecond();
  expect([await next(), await next()]).toEqual([{ fan: 'bob' }, undefined]);
  expect(web.report).toMatchObject({ ended: 'exhausted', documents: 3 });
});

describe('a rejection fails the query with the name of the rule', () => {
  const ask = () => Promise.reject(new Error('The index is down'));

  test('that is given as an object', async () => {
    await expect(new TinyWeb(WEB).select(FANS, asking(ask))).rejects.toThrow(
      /^The link rule index failed in ask, at \S+answerers\.test\.ts:\d+: The index is down$/u,
    );
  });

  test('that is an actor', async () => {
    jest.spyOn(ActorExtractLinksAll.prototype, 'run').mockResolvedValue({ extractor: rule({ ask }) });
    await expect(new TinyWeb(WEB).select(FANS, { focus: true, follow: ['all'] })).rejects.toThrow(
      /^The link rule all failed in ask: The index is down$/u,
    );
  });
});

test('a timeout does not wait for the promise', async () => {
  const web = new TinyWeb(WEB);
  const never = () => new Promise(() => undefined);
  expect(await web.select(FANS, asking(never, { timeout: 0.01 }))).toEqual([]);
  expect(web.report).toMatchObject({ ended: 'timeout', complete: false });
});

test('a warning is a failure of the report, and fails a strict query even if the answerer catches errors', async () => {
  const failure = { url: `${BASE}index`, reason: 'Too old' };
  async function ask(_, reply) {
    reply.read(`${BASE}ann`);
    try {
      reply.warn(failure);
    } catch {
      // A careless answerer.
    }
  }
  const web = new TinyWeb(WEB);
  expect(await web.select(FANS, asking(ask))).toEqual([{ fan: 'ann' }]);
  expect(web.report.failures).toEqual([failure]);
  await expect(web.select(FANS, asking(ask, { strict: true }))).rejects.toThrow(`${BASE}index failed: Too old`);
});

test('calls after the promise has settled are ignored', async () => {
  const web = new TinyWeb(WEB, ['tea']);
  const [asked, onAsked] = gate();
  const rows = web.select(
    FANS,
    asking(async (_, reply) => void onAsked(reply)),
  );
  const reply = await asked;
  await settled();
  reply.read(`${BASE}ann`);
  reply.addSource(ENDPOINT);
  reply.warn({ url: BASE, reason: 'Late' });
  await settled();
  web.release('tea');
  expect([await rows, web.requests, web.report.failures]).toEqual([[], ['tea'], []]);
});

describe('a source that it brings', () => {
  const QUERY = 'SELECT ?age { <ann> <knows>/<age> ?age }';
  const server = () => new MockEndpoint('<ann> <knows> <cy> . <cy> <age> 3 .', { ann: '<ann> <knows> <bob> .' });

  test('gets the earlier demands, and the later ones', async () => {
    async function ask(demands, reply) {
      if (demands.some(({ value }) => value.value === `${BASE}bob`)) {
        reply.addSource(ENDPOINT);
      }
    }
    expect(await server().select(QUERY, asking(ask))).toEqual([{ age: '3' }]);
  });

  test.each([[[]], [[ENDPOINT]], [['sparql']]])(
    'is asked each question once, however often it is brought, beside the seeds %j',
    async seeds => {
      const endpoint = server();
      async function ask(_, reply) {
        reply.addSource(ENDPOINT);
        reply.addSource(ENDPOINT, { url: `${BASE}index` });
      }
      expect(await endpoint.select(QUERY, asking(ask, { sources: ['ann', ...seeds] }))).toEqual([{ age: '3' }]);
      expect(endpoint.queries.filter(query => query.includes('knows'))).toHaveLength(1);
    },
  );

  test.each([
    [{ type: 'csv', value: `${BASE}table` }, `The source csv@${BASE}table has an unknown type`],
    [{ value: `${BASE}ann` }, 'addSource needs a source with a type, such as sparql. For a document, call read.'],
    [{ type: 'sparql', value: 'nowhere' }, 'The seed "nowhere" is not a URL'],
  ])('%j is refused with the reason', async (seed, reason) => {
    const ask = async (_, reply) => reply.addSource(seed);
    await expect(new TinyWeb(WEB).select(FANS, asking(ask))).rejects.toThrow(reason);
  });
});

test('screen rules out members of a container, and ask can still name one of those', async () => {
  const web = new TinyWeb({
    ...WEB,
    tea: '<tea> <http://www.w3.org/2000/01/rdf-schema#seeAlso> <all/> .',
    'all/': '<> <http://www.w3.org/ns/ldp#contains> <../ann>, <../bob>, <../cy> .',
  });
  const answerer = {
    ask: async (_, reply) => reply.read(`${BASE}ann`),
    screen: async members => members.filter(url => url !== `${BASE}bob`),
  };
  const context = { focus: true, follow: ['see-also', 'containers', rule(answerer)] };
  expect(await web.select(FANS, context)).toEqual([{ fan: 'ann' }, { fan: 'bob' }]);
  expect(web.requests.sort()).toEqual(['all/', 'ann', 'bob', 'tea']);
});

describe('trust', () => {
  const [PUBLIC, PRIVATE] = [{ url: `${BASE}index` }, { url: `${INNER}index`, private: true }];
  const REFUSED = expect.stringContaining('A private address');
  const NO_ROWS = { headers: { 'content-type': 'application/json' }, body: '{ "results": { "bindings": [] } }' };

  /** The requests that one reply leads to, and the reasons of the failures. */
  async function outcomeOf(act, context = {}) {
    const { client, requests } = new StubbedWeb(({ url }) => (url.includes('sparql') ? NO_ROWS : ''));
    const web = new TinyWeb({});
    const ask = async (_, reply) => void (await act(reply));
    await web.select(FANS, asking(ask, { [HOOKS]: { wrapClient: () => client }, ...context }));
    return { requests, reasons: web.report.failures.map(({ reason }) => reason) };
  }

  const WAYS = {
    read: (url, from) => reply => reply.read(`${url}secret`, from),
    addSource: (url, from) => reply => reply.addSource({ type: 'sparql', value: `${url}sparql` }, from),
    agent: (url, from) => reply =>
      (from ? reply.agent.from(from) : reply.agent)
        .document(`${url}secret`)
        .catch(({ message }) => reply.warn({ url, reason: message })),
  };

  test.each([
    ['read', PUBLIC, false],
    ['read', PRIVATE, true],
    ['read', undefined, false],
    ['addSource', PUBLIC, false],
    ['addSource', PRIVATE, true],
    ['addSource', undefined, true],
    ['agent', PUBLIC, false],
    ['agent', PRIVATE, true],
    ['agent', undefined, true],
  ])('%s from %j reaches a private address: %s', async (way, from, isReached) => {
    const { requests, reasons } = await outcomeOf(WAYS[way](INNER, from));
    expect(requests.some(({ url }) => url.startsWith(INNER))).toBe(isReached);
    expect(reasons).toEqual(isReached ? [] : [REFUSED]);
  });

  test('without from, read reaches the private host of a seed', async () => {
    const { requests } = await outcomeOf(WAYS.read(INNER), { sources: [`${INNER}start`] });
    expect(requests.map(({ url }) => url)).toContain(`${INNER}secret`);
  });

  test('a source that was refused is used once a private document names it', async () => {
    const both = reply => [PUBLIC, PRIVATE].forEach(from => WAYS.addSource(INNER, from)(reply));
    expect((await outcomeOf(both)).requests.some(({ url }) => url.startsWith(INNER))).toBe(true);
  });

  test.each(Object.keys(WAYS))('%s sends no credentials to the host that a document names', async way => {
    const { requests } = await outcomeOf(WAYS[way]('http://you:word@other.test/', PUBLIC), { httpAuth: 'me:secret' });
    const sent = requests.map(({ url, headers }) => `${new URL(url).host} ${'authorization' in headers}`);
    expect([...new Set(sent)].sort()).toEqual(['other.test false', 'web.test true']);
  });

  test.each(Object.keys(WAYS))('%s keeps to the option within', async way => {
    const { requests } = await outcomeOf(WAYS[way]('http://other.test/', PUBLIC), { within: [BASE] });
    expect(requests.map(({ url }) => url)).toEqual([`${BASE}tea`]);
  });

  test.each([PUBLIC, PRIVATE])('%j cannot name a file', async from => {
    await expect(outcomeOf(reply => reply.addSource({ type: 'local', value: __filename }, from))).rejects.toThrow(
      `${from.url} names a local source. Only the user can name a file.`,
    );
  });
});
