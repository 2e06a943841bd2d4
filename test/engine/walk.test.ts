import { ActorExtractLinksAll } from '@mapless/actor-extract-links-all';
import { BASE, engine, settled, short, TinyWeb } from '../support/tinyWeb';

const ANY = 'SELECT ?o { ?s <p> ?o }';
const from = (...sources) => ({ sources });

describe('seeds', () => {
  test('are the HTTP IRIs in subject and object position and in VALUES, unless some are given', async () => {
    const web = new TinyWeb({ a: '', given: '' });
    const query = `SELECT * { <a#it> <p> <urn:x> . ?s <q>* <b> VALUES ?v { <c> } FILTER(?s != <no>)
      OPTIONAL { <d> <p> ?o } FILTER NOT EXISTS { ?s <p> <e> } }`;
    await web.select(query);
    expect(web.requests.splice(0).sort()).toEqual(['a', 'b', 'c', 'd', 'e']);
    await web.select(query, from('given'));
    expect(web.requests).toEqual(['given']);
  });

  test('must exist', async () => {
    await expect(new TinyWeb({}).select(ANY)).rejects.toThrow(/no seed to start from.*Give the URL of a document/u);
  });
});

describe('link rules', () => {
  const DOCUMENTS = {
    seed: `<s> <p> <o> . <s2> <q> <o2> .
      <> <http://www.w3.org/ns/ldp#contains> <member> . <other/> <http://www.w3.org/ns/ldp#contains> <foreign> .`,
  };

  test.each([
    ['none', ''],
    ['match', 'o s'],
    ['predicates', 'p'],
    ['containers', 'member'],
    ['match,containers', 'member o s'],
    ['all', 'foreign member o o2 other/ p q s s2'],
  ])('%s follows %j', async (follow, links) => {
    const web = new TinyWeb(DOCUMENTS);
    await web.select(ANY, { ...from('seed'), follow: follow.split(','), within: [BASE] });
    expect(web.requests.slice(1).sort().join(' ')).toBe(links);
  });

  test('an unknown one is refused with the list', async () => {
    await expect(new TinyWeb({}).select(ANY, { follow: ['mtach'] })).rejects.toThrow(
      /--follow has no "mtach"\. This engine has: .*all, .*match/u,
    );
  });
});

describe('redirects', () => {
  test('many IRIs lead to one document, which is fetched once and named by its final URL', async () => {
    const web = new TinyWeb({
      seed: '<seed> <p> <one>, <two>, <dir/doc#x>, <HTTP://WEB.TEST:80/dir/./doc> .',
      one: { redirect: 'two', status: 301 },
      two: { redirect: 'dir/doc#it', status: 303 },
      'dir/doc': '<> <../q> <here> .',
    });
    expect(
      await web.select('SELECT ?g ?o { { GRAPH ?g { ?s <q> ?o } } UNION { ?s <p> 0, ?x } }', from('seed')),
    ).toEqual([{ g: 'dir/doc', o: 'dir/here' }]);
    expect(web.requests.sort()).toEqual(['dir/doc', 'dir/here', 'one', 'seed', 'two']);
    expect(web.report).toMatchObject({ documents: 2, requests: 5 });
  });

  test('a fetch that follows them itself still gives the document its final URL', async () => {
    const fetch = async () =>
      Object.defineProperties(new Response('<> <p> 1 .', { headers: { 'content-type': 'text/turtle' } }), {
        redirected: { value: true },
        url: { value: `${BASE}final` },
      });
    const web = new TinyWeb({});
    expect(await web.select('SELECT ?s { ?s <p> ?o }', { ...from('one', 'two'), fetch })).toEqual([{ s: 'final' }]);
    expect(web.report).toMatchObject({ documents: 1, requests: 2 });
  });
});

describe('--within', () => {
  const DOCUMENTS = {
    seed: '<in/a> <p> <out>, <in/moved>, <http://web.test.evil/in/> .',
    'in/a': '',
    'in/moved': { redirect: '../elsewhere' },
  };

  test('keeps links and redirects inside, but not seeds', async () => {
    const web = new TinyWeb(DOCUMENTS);
    await web.select(ANY, { ...from('seed'), within: [`${BASE}in/`] });
    expect(web.requests.sort()).toEqual(['in/a', 'in/moved', 'seed']);
    expect(web.report).toMatchObject({ complete: true, failures: [] });
  });

  test('takes a bare origin as that origin', async () => {
    const web = new TinyWeb(DOCUMENTS);
    await web.select(ANY, { ...from('seed'), within: ['http://web.test'] });
    expect(web.requests.sort()).toEqual(['elsewhere', 'in/a', 'in/moved', 'out', 'seed']);
  });

  test('names a seed that redirects out of it', async () => {
    await expect(new TinyWeb(DOCUMENTS).select(ANY, { ...from('in/moved'), within: [`${BASE}in/`] })).rejects.toThrow(
      `Redirects to ${BASE}elsewhere, which is outside --within`,
    );
  });
});

describe('bounds', () => {
  const CHAIN = { d0: '<d0> <p> <d1> .', d1: '<d1> <p> <d2> .', d2: '<d2> <p> "end" .' };

  test.each([
    [{ maxDocuments: 2 }, 2, 'max-documents'],
    [{ maxDocuments: 3 }, 3, 'exhausted'],
    [{ maxDepth: 0 }, 1, 'max-depth'],
    [{ maxDepth: 2 }, 3, 'exhausted'],
  ])('%j gives the rows of %i documents and ends with %s', async (bound, documents, ended) => {
    const web = new TinyWeb(CHAIN);
    expect(await web.select(ANY, { ...from('d0'), ...bound })).toHaveLength(documents);
    expect(web.report).toMatchObject({ ended, complete: ended === 'exhausted', documents });
  });

  test('a timeout answers from what has arrived, blocking operators included', async () => {
    const web = new TinyWeb(CHAIN, ['d0']);
    expect(await web.select('SELECT (COUNT(*) AS ?n) { ?s <p> ?o }', { ...from('d0'), timeout: 0.01 })).toEqual([
      { n: '0' },
    ]);
    expect(web.report).toMatchObject({ ended: 'timeout', complete: false });
  });

  test('a caller who takes no report is warned', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
    await new TinyWeb(CHAIN).select(ANY, { ...from('d0'), maxDocuments: 1, onReport: undefined });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('incomplete; the walk ended with max-documents')]]);
    warn.mockRestore();
  });

  test('open requests are bounded in all and for each host, and a busy host holds up no other', async () => {
    const urls = ['a', 'b', 'c'].flatMap(host => [1, 2, 3].map(number => `http://${host}.test/${number}`));
    const web = new TinyWeb(Object.fromEntries(urls.map(url => [url, ''])), urls);
    const rows = web.select(ANY, { sources: urls, concurrency: 5, hostConcurrency: 2 });
    await settled();
    expect(web.requests).toEqual([0, 1, 3, 4, 6].map(at => urls[at]));
    urls.forEach(url => web.release(url));
    await rows;
    expect(web.report.documents).toBe(9);
  });
});

describe('failures', () => {
  const DOCUMENTS = { seed: '<seed> <p> <gone>, <broken> .', broken: '<broken> <p> "kept" .\n<oops' };

  test('are listed, and the triples before a syntax error count', async () => {
    const web = new TinyWeb(DOCUMENTS);
    expect(await web.select(ANY, from('seed'))).toContainEqual({ o: 'kept' });
    expect(web.report).toMatchObject({ ended: 'exhausted', complete: true, documents: 2 });
    expect(web.report.failures).toHaveLength(2);
    expect(web.report.failures).toContainEqual({
      url: `${BASE}gone`,
      reason: '404 Not Found',
      status: 404,
      from: `${BASE}seed`,
    });
    expect(web.report.failures).toContainEqual({
      url: `${BASE}broken`,
      reason: expect.stringContaining('line 2'),
      from: `${BASE}seed`,
    });
  });

  test.each([{ strict: true }, { lenient: false }])('fail the query under %j', async context => {
    const web = new TinyWeb(DOCUMENTS);
    await expect(web.select(ANY, { ...from('seed'), concurrency: 1, ...context })).rejects.toThrow(
      `${BASE}gone failed: 404 Not Found`,
    );
    expect(web.report).toMatchObject({ ended: 'failed', complete: false });
  });

  test.each(['symmetric-hash', 'iterator'])('of every seed fail the query, with %s', async join => {
    const web = new TinyWeb(DOCUMENTS);
    await expect(web.select(ANY, { ...from('x', 'y'), join })).rejects.toThrow('All 2 seeds failed');
    await expect(web.ask('ASK { <x> ?p ?o }', { join })).rejects.toThrow('The only seed failed');
    await expect(web.triples('DESCRIBE <x>', { join })).rejects.toThrow('The only seed failed');
    expect(await web.select(ANY, { ...from('x', 'broken'), join })).toEqual([{ o: 'kept' }]);
  });
});

describe('watching a run', () => {
  const DOCUMENTS = { a: '<a> <knows> <b>, <gone> .', b: { redirect: 'c' }, c: '<b> <name> "B" .' };
  const QUERY = 'SELECT ?n { <a> <knows>/<name> ?n }';

  test('tells of links, documents, failures, rows and the end', async () => {
    const events = [];
    const log = text => events.push(short(text));
    await new TinyWeb(DOCUMENTS).select(QUERY, {
      concurrency: 1,
      onLink: ({ url, rule, from, depth }) => log(`link ${url} by ${rule} from ${from} at ${depth}`),
      onDocument: ({ url, triples }) => log(`document ${url} with ${triples}`),
      onFailure: ({ url }) => log(`failure ${url}`),
      onRow: (row, documents) => log(`row ${row.get('n').value} on ${documents}`),
      onReport: ({ rows, triples }) => log(`report of ${rows} and ${triples}`),
    });
    expect(events.filter(event => !event.startsWith('row'))).toEqual([
      'link a by seed from undefined at 0',
      'link b by match from a at 1',
      'link gone by match from a at 1',
      'document a with 2',
      'link c by redirect from b at 1',
      'document c with 1',
      'failure gone',
      'report of 1 and 3',
    ]);
    expect(events).toContain('row B on a,c');
  });

  test.each(['onLink', 'onDocument', 'onFailure', 'onRow', 'onReport'])(
    '%s fails the run by throwing',
    async listener => {
      const fail = () => {
        throw new Error('from the listener');
      };
      await expect(new TinyWeb(DOCUMENTS).select(QUERY, { [listener]: fail })).rejects.toThrow('from the listener');
    },
  );

  test.each(['signal', 'httpAbortSignal'])('%s stops it, before or during the walk', async key => {
    const web = new TinyWeb(DOCUMENTS, ['b']);
    await expect(web.select(QUERY, { [key]: AbortSignal.abort(new Error('early')) })).rejects.toThrow('early');
    expect(web.requests).toEqual([]);
    const controller = new AbortController();
    const onDocument = () => controller.abort(new Error('enough'));
    await expect(web.select(QUERY, { [key]: controller.signal, onDocument })).rejects.toThrow('enough');
    expect(web.report).toMatchObject({ ended: 'aborted', complete: false, documents: 1 });
    expect(web.reports).toHaveLength(2);
  });

  test('explain makes no request, and gives the rule behind each step', async () => {
    const web = new TinyWeb(DOCUMENTS);
    const query = 'ASK { ?f <name> ?n . ?f a <Person> . <a> <knows>+ ?f }';
    const { data } = await engine.explain(query, web.context({ follow: ['match'] }), 'physical-json');
    expect(data).toMatchObject({ seeds: [`${BASE}Person`, `${BASE}a`], follow: ['match'], plan: 'adaptive' });
    expect(
      data.joins[0].map(({ step, rule }) => `${short(step).replace(/<http.*#type>/u, 'a')}: ${rule.split(':')[0]}`),
    ).toEqual([
      '<a> <knows>+ ?f: seed pattern, no vocabulary seed',
      '?f a <Person>: filtering pattern',
      '?f <name> ?n: dependency respect',
    ]);
    expect(web.requests).toEqual([]);
  });
});

test('a link rule hears of a redirect', async () => {
  const extractor = {
    cumulative: true,
    extract: () => undefined,
    extractFromRedirect: (from, to, follow) => follow(`${from.url}-to-${short(to.url)}`),
  };
  jest.spyOn(ActorExtractLinksAll.prototype, 'run').mockResolvedValueOnce({ extractor });
  const web = new TinyWeb({ a: { redirect: 'b' }, b: '', 'a-to-b': '<x> <p> "found" .' });
  expect(await web.select('SELECT ?o { ?s <p> ?o }', { sources: ['a'], follow: ['all'] })).toEqual([{ o: 'found' }]);
});
