import { ChangingWeb } from '../support/ChangingWeb';
import { inFolder, start } from '../support/command';
import { closeServers, listen, TURTLE } from '../support/servers';
import { BASE, settled, short } from '../support/tinyWeb';

afterAll(closeServers);

describe('under revalidate: listed', () => {
  const QUERY = 'SELECT ?text { ?note <text> ?text }';
  const LISTED = { revalidate: 'listed', follow: ['containers'], sources: [`${BASE}pod/`] };
  const note = (text, headers = {}) => ({ body: `<> </text> "${text}" .`, headers });
  const texts = async (web, context = {}) => (await web.select(QUERY, { ...LISTED, ...context })).map(row => row.text);

  async function readPod(more = {}) {
    const web = new ChangingWeb({ 'pod/': '', 'pod/a': note('a'), 'pod/in/': '', 'pod/in/b': note('b'), ...more });
    await texts(web);
    return web;
  }

  test('an unchanged pod costs its containers alone', async () => {
    const web = await readPod();
    expect(await texts(web)).toEqual(['a', 'b']);
    expect(web.requests).toEqual(['pod/ 200', 'pod/in/ 200']);
    expect(web.notices).toEqual([]);
  });

  test('an edited, a new and a deleted member are noticed, even where HTTP calls the copy fresh', async () => {
    const web = await readPod({ 'pod/in/b': note('b', { 'cache-control': 'max-age=999999999' }) });
    web.change({ 'pod/a': undefined, 'pod/in/b': note('B'), 'pod/in/c': note('c') });
    expect(await texts(web)).toEqual(['B', 'c']);
  });

  test.each([
    ['an entity tag', {}],
    ['only a date', { etag: '' }],
    ['no validator', { etag: '', 'last-modified': '' }],
  ])('an edit in the same second as the read is not missed, where a member has %s', async (_, headers) => {
    const web = await readPod();
    web.change({ 'pod/a': note('first', headers) });
    await texts(web);
    web.change({ 'pod/a': note('second', headers) });
    web.now += 60;
    expect(await texts(web)).toEqual(['b', 'second']);
    await texts(web);
    expect(web.requests).toEqual(['pod/ 200', 'pod/in/ 200']);
  });

  test('a copy that was read just after its edit is confirmed once, and then vouched for', async () => {
    const web = await readPod();
    web.change({ 'pod/a': note('A') });
    await texts(web);
    web.now += 60;
    await texts(web);
    expect(web.requests).toContain('pod/a 304');
    await texts(web);
    expect(web.requests).toEqual(['pod/ 200', 'pod/in/ 200']);
  });

  test('an older version that is put back with its date is noticed', async () => {
    const web = await readPod();
    web.now -= 3600;
    web.change({ 'pod/a': note('restored') });
    expect(await texts(web)).toEqual(['b', 'restored']);
  });

  test('a container cannot vouch for a document outside it', async () => {
    const claim = `<> <http://www.w3.org/ns/ldp#contains> </other> .
      </other> <http://purl.org/dc/terms/modified> "1970-01-01T00:00:00Z" .`;
    const web = await readPod({ 'pod/': claim, other: note('old', { 'last-modified': '' }) });
    web.change({ other: note('new') });
    expect(await texts(web)).toEqual(['a', 'b', 'new']);
  });
});

describe('under revalidate: rows', () => {
  const ROWS = { revalidate: 'rows' };
  const NAMES = 'SELECT ?name { <me> <knows> ?friend . ?friend <name> ?name }';
  const FRIENDS = { me: '<me> <knows> <ann>, <bob>, <gone>, <moved> .', ann: '<ann> <name> "Ann" .', bob: '' };
  const names = async (web, context = {}, query = NAMES) =>
    (await web.select(query, { ...ROWS, ...context })).map(row => row.name);

  async function readFriends(more = {}) {
    const web = new ChangingWeb({ ...FRIENDS, moved: { redirect: 'bob' }, ...more });
    await names(web);
    return web;
  }

  test('a first run asks for each document once, and has nothing to warn of', async () => {
    const web = await readFriends();
    expect(web.requests.sort()).toEqual(['ann 200', 'bob 200', 'gone 404', 'me 200', 'moved 302']);
    expect(web.notices.join()).not.toMatch(/Newer rows/u);
  });

  test('only the documents of the rows are confirmed, and one notice says what that leaves open', async () => {
    const web = await readFriends();
    web.change({ bob: '<bob> <name> "Bob" .' });
    const clock = jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 3.5 * 3_600_000);
    expect(await names(web).finally(() => clock.mockRestore())).toEqual(['Ann']);
    expect(web.requests.sort()).toEqual(['ann 304', 'me 304']);
    expect(web.report).toMatchObject({ requests: 2, copies: { fetched: 0, confirmed: 2, unasked: 1 } });
    expect(web.notices.filter(notice => notice.includes('Newer rows'))).toEqual([
      expect.stringContaining('3 kept responses without asking, up to 3 hours old'),
    ]);
  });

  test('after a change the query is answered again, with one answer, one report and each event once', async () => {
    const web = await readFriends();
    web.change({ me: '<me> <knows> <ann>, <cy>, <gone> .', ann: '<ann> <name> "Anna" .', cy: '<cy> <name> "Cy" .' });
    const [documents, failures, rows] = [[], [], []];
    const listeners = {
      onDocument: ({ url }) => documents.push(short(url)),
      onFailure: ({ url }) => failures.push(short(url)),
      onRow: row => rows.push(row),
    };
    expect(await names(web, listeners)).toEqual(['Anna', 'Cy']);
    expect(web.requests.sort()).toEqual(['ann 200', 'cy 200', 'me 200']);
    expect([documents.sort(), failures, rows.length]).toEqual([['ann', 'bob', 'cy', 'me'], ['gone'], 2]);
    expect(web.reports).toMatchObject([
      { ended: 'exhausted', rows: 2, requests: 3, documents: 3, copies: { fetched: 3, confirmed: 0, unasked: 0 } },
    ]);
  });

  test('no row is read before its documents are confirmed', async () => {
    const web = await readFriends();
    let release;
    const asked = new Promise(resolve => {
      web.hold = name => (name === 'ann' ? new Promise(open => resolve((release = open))) : undefined);
    });
    const onRow = jest.fn();
    const answer = names(web, { onRow });
    await asked;
    await settled();
    expect(onRow).not.toHaveBeenCalled();
    release();
    expect(await answer).toEqual(['Ann']);
  });

  test.each([404, 403, 500])('a row goes if its document now answers %i', async status => {
    const web = await readFriends();
    web.change({ ann: { status } });
    expect(await names(web)).toEqual([]);
    expect(web.report.failures).toContainEqual(expect.objectContaining({ url: `${BASE}ann`, status }));
  });

  test('a row that takes the place of an outdated one is confirmed in its turn, however many are outdated', async () => {
    const people = Array.from({ length: 30 }, (_, at) => `p${at + 10}`);
    const named = prefix => Object.fromEntries(people.map(id => [id, `<${id}> <name> "${prefix}${id}" .`]));
    const web = await readFriends({ me: `<me> <knows> ${people.map(id => `<${id}>`)} .`, ...named('a') });
    web.change(named('z'));
    expect(await names(web, {}, `${NAMES} ORDER BY ?name LIMIT 1`)).toEqual(['zp10']);
    expect(web.requests).toHaveLength(31);
  });

  test('a LIMIT and an ASK end the walk as they do otherwise', async () => {
    const web = await readFriends();
    expect(await names(web, {}, 'SELECT ?name { <me> <knows> ?name . ?name <name>? ?any } LIMIT 1')).toHaveLength(1);
    expect([web.report.ended, web.requests]).toEqual(['limit', ['me 304']]);
    web.change({ ann: '' });
    expect(await web.engine.queryBoolean('ASK { <ann> <name> "Ann" }', web.context(ROWS))).toBe(false);
  });

  test('a LIMIT that the copies meet requests no document that the first run left unread', async () => {
    const web = await readFriends();
    await web.engine.invalidateHttpCache(`${BASE}bob`);
    expect(await names(web, {}, `${NAMES} LIMIT 1`)).toEqual(['Ann']);
    expect([web.report.requests, web.requests.sort()]).toEqual([2, ['ann 304', 'me 304']]);

    web.change({ bob: '<bob> <name> "Bob" .' });
    expect((await names(web, {}, `${NAMES} LIMIT 2`)).sort()).toEqual(['Ann', 'Bob']);
    expect(web.requests.sort()).toEqual(['ann 304', 'bob 200', 'me 304']);
  });

  test('a row from the first piece of a large document is confirmed, though the rest is never read', async () => {
    const large = name => `<ann> <name> "${name}" .\n${`<a> <b> "${'c'.repeat(1000)}" .\n`.repeat(6000)}`;
    const web = await readFriends({ ann: large('Ann') });
    web.change({ ann: large('Anna') });
    expect(await names(web, {}, 'SELECT * { <ann> <name> ?name } LIMIT 1')).toEqual(['Anna']);
  });

  test('a copy that another query replaces meanwhile does not confirm the rows of the older one', async () => {
    const web = await readFriends();
    web.change({ ann: '<ann> <name> "Anna" .' });
    let other;
    // With one request at a time, `ann` waits for `me`.
    web.hold = name => (name === 'me' ? (other ??= names(web, {}, 'SELECT * { <ann> <name> ?name }')) : undefined);
    expect(await names(web, { concurrency: 1 })).toEqual(['Anna']);
    expect(await other).toEqual(['Anna']);
  });

  test('a failure that was only kept does not fail the query', async () => {
    const web = await readFriends();
    web.change({ gone: '<gone> <name> "Back" .' });
    expect(await names(web, {}, 'SELECT * { <gone> <name> ?name }')).toEqual(['Back']);

    const strict = await readFriends();
    await expect(names(strict, { strict: true })).rejects.toThrow('gone failed: 404');
    strict.change({ gone: '<gone> <name> "Back" .' });
    expect(await names(strict, { strict: true })).toEqual(['Ann', 'Back']);
  });

  test('an abort or a bound on time during the confirmation gives no row', async () => {
    const web = await readFriends();
    const abort = new AbortController();
    web.hold = () => new Promise(() => abort.abort(new Error('Enough')));
    await expect(names(web, { signal: abort.signal })).rejects.toThrow('Enough');
    expect(web.reports).toMatchObject([{ ended: 'aborted', rows: 0 }]);
    expect(await names(web, { maxTime: 0.05 })).toEqual([]);
    expect(web.reports).toMatchObject([{ ended: 'max-time' }]);
  });

  test('the command answers again from what standard input held', () =>
    inFolder(async folder => {
      let name = 'Ann';
      const { url } = await listen((_, response) => response.writeHead(200, TURTLE).end(`<> <a:name> "${name}" .`));
      async function ask() {
        const query = 'SELECT ?name { ?me <a:knows> ?friend . ?friend <a:name> ?name }';
        const { child, ended } = start([
          '-',
          '-q',
          query,
          '-t',
          'csv',
          '--revalidate',
          'rows',
          '--http-cache-dir',
          folder,
        ]);
        child.stdin.end(`<a:me> <a:knows> <${url}ann> .`);
        return (await ended).stdout;
      }
      expect(await ask()).toBe('name\r\nAnn\r\n');
      name = 'Anna';
      expect(await ask()).toBe('name\r\nAnna\r\n');
    }));
});
