import { documentsWeb, serveWeb, webFetch } from '..';
import type { IHostOptions, IServedWeb, IWeb } from '..';

const web = documentsWeb({
  alice: '<#me> <knows> <bob#me> .',
  old: { redirect: 'alice', status: 303 },
  loop: { redirect: 'loop' },
  'http://example.org/café?x=1': { body: new Uint8Array([1, 2]), type: 'a/b', status: 203, headers: { ETag: '"1"' } },
  'http://example.org/old': { redirect: 'new' },
});

const servers: IServedWeb[] = [];
afterEach(() => Promise.all(servers.splice(0).map(server => server.close())));

async function overSockets(served: IWeb, options?: IHostOptions) {
  const server = await serveWeb(served, options);
  servers.push(server);
  return { ...server, fetch };
}

async function inProcess(served: IWeb, options?: IHostOptions) {
  const fetch = webFetch(served, options);
  return { url: fetch.url, proxy: fetch.proxy, requests: fetch.requests, fetch };
}

describe.each([
  ['serveWeb', overSockets],
  ['webFetch', inProcess],
])('%s', (_name, start) => {
  it('answers a string as Turtle and logs the request', async () => {
    const { url, fetch, requests } = await start(web);
    const response = await fetch(`${url}alice#me`, { headers: { Accept: 'text/turtle' } });
    expect(response.headers.get('content-type')).toBe('text/turtle');
    expect(await response.text()).toBe('<#me> <knows> <bob#me> .');
    expect(requests).toMatchObject([{ url: `${url}alice`, status: 200, headers: { accept: 'text/turtle' } }]);
  });

  it('answers absolute URLs through the proxy prefix', async () => {
    const { proxy, fetch, requests } = await start(web);
    const response = await fetch(`${proxy}http://example.org/café?x=1`);
    expect([response.status, response.headers.get('content-type'), response.headers.get('etag')]).toEqual([
      203,
      'a/b',
      '"1"',
    ]);
    expect([...new Uint8Array(await response.arrayBuffer())]).toEqual([1, 2]);
    expect(requests[0].url).toBe('http://example.org/caf%C3%A9?x=1');
  });

  it('redirects to logical URLs', async () => {
    const { url, proxy, fetch, requests } = await start(web);
    expect((await fetch(`${url}old`)).url).toBe(`${url}alice`);
    expect(requests.map(request => request.status)).toEqual([303, 200]);
    const response = await fetch(`${proxy}http://example.org/old`, { redirect: 'manual' });
    expect([response.status, response.headers.get('location')]).toEqual([302, 'http://example.org/new']);
    await expect(fetch(`${url}loop`)).rejects.toMatchObject({ name: 'TypeError' });
  });

  it('answers 404 for an unknown URL and 500 when the Web throws', async () => {
    const known = await start(web);
    expect((await known.fetch(`${known.proxy}http://example.org/alice`)).statusText).toBe('Not Found');
    const broken = await start({ lookUp: () => Promise.reject(new Error('broken')) });
    expect((await broken.fetch(broken.url)).status).toBe(500);
  });

  it('passes the method and body to the Web', async () => {
    const { url, fetch } = await start({ lookUp: ({ method, body }) => ({ body: `${method} ${body}` }) });
    expect(await (await fetch(url, { method: 'POST', body: 'ASK {}' })).text()).toBe('POST ASK {}');
  });

  it('holds a response until its latency resolves', async () => {
    let release!: (value?: unknown) => void;
    const held = new Promise(resolve => (release = resolve));
    const { url, fetch } = await start(web, { latency: target => (target.endsWith('alice') ? held : 1) });
    const order: string[] = [];
    const first = fetch(`${url}alice`).then(() => order.push('alice'));
    await fetch(`${url}bob`).then(() => order.push('bob'));
    release();
    await first;
    expect(order).toEqual(['bob', 'alice']);
  });

  it('lets the client abort a held response', async () => {
    const controller = new AbortController();
    const latency = () => new Promise(() => {});
    const { url, fetch } = await start(web, { latency, onRequest: () => controller.abort() });
    await expect(fetch(`${url}alice`, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
  });
});
