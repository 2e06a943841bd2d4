// An issuer and a pod in one server, which checks each proof as RFC 9449 says.
import { logIn } from '@mapless/solid-login';
import { createHash } from 'node:crypto';
import { EmbeddedJWK, jwtVerify, UnsecuredJWT } from 'jose';
import { closeServers, listen, TURTLE } from '../support/servers';
import { engine } from '../support/tinyWeb';

async function pod() {
  const state = { tokens: 0, valid: () => true, issues: true, nonce: 'first', used: [] };
  const { url } = await listen(async (request, response) => {
    const json = (status, value) =>
      response.writeHead(status, { 'dpop-nonce': state.nonce }).end(JSON.stringify(value));
    const refuse = error =>
      response.writeHead(401, { 'dpop-nonce': state.nonce, 'www-authenticate': `DPoP error="${error}"` }).end();
    if (request.url.startsWith('/.well-known')) {
      return json(200, { issuer: url, token_endpoint: `${url}token` });
    }
    const { payload } = await jwtVerify(request.headers.dpop, EmbeddedJWK, { typ: 'dpop+jwt' });
    const token = request.headers.authorization.split(' ')[1];
    if (payload.htu !== url + request.url.slice(1).split('?')[0] || payload.htm !== request.method) {
      return refuse('invalid_dpop_proof');
    }
    if (request.url === '/token') {
      const access = () => new UnsecuredJWT({ webid: `${url}me#i`, count: ++state.tokens }).encode();
      const error = payload.nonce === state.nonce ? !state.issues && 'invalid_client' : 'use_dpop_nonce';
      return error ? json(400, { error }) : json(200, { access_token: access(), expires_in: 600 });
    }
    const { count } = UnsecuredJWT.decode(token).payload;
    if (payload.nonce !== state.nonce || payload.ath !== createHash('sha256').update(token).digest('base64url')) {
      return refuse('use_dpop_nonce');
    }
    state.used.push(count);
    return state.valid(count)
      ? response.writeHead(200, TURTLE).end('<#i> <urn:says> "secret" .')
      : refuse('invalid_token');
  });
  const login = await logIn({ issuer: url, clientId: 'id', clientSecret: 'secret' });
  const ask = async (sources = []) =>
    (await (await engine.queryBindings('SELECT * { ?s <urn:says> ?o }', { login, sources })).toArray()).length;
  return { url, state, ask };
}

const later = seconds => jest.spyOn(Date, 'now').mockReturnValue(new Date().getTime() + seconds * 1000);

afterEach(closeServers);
afterEach(() => jest.restoreAllMocks());

test("proofs have the token's hash and the server's nonce, and the plain engine starts at the WebID", async () => {
  const { url, state, ask } = await pod();
  expect(await ask()).toBe(1);
  state.nonce = 'second';
  expect(await ask([`${url}doc?page=2`])).toBe(1);
});

test('a renewal that fails keeps the old token while it holds, and then fails the query', async () => {
  const { url, state, ask } = await pod();
  state.issues = false;
  later(590);
  expect(await ask()).toBe(1);
  later(601);
  const open = await listen((_, response) => response.writeHead(200, TURTLE).end(`<> <urn:says> <${url}me> .`));
  await expect(ask([open.url])).rejects.toThrow(/login has expired.*invalid_client/u);
  state.issues = true;
  expect([await ask(), state.used]).toEqual([1, [1, 2]]);
});

test('invalid_token leads to one new login', async () => {
  const { url, state, ask } = await pod();
  const many = ['a', 'b', 'c'].map(name => url + name);
  state.valid = count => count > 1;
  expect([await ask(many), state.tokens]).toEqual([3, 2]);
  state.valid = () => false;
  await expect(ask(many)).rejects.toThrow('401');
  await expect(ask(many)).rejects.toThrow('401');
  expect(state.tokens).toBe(3);
});

test("a session is kept to its WebID's origin and its storages, and its end fails the query", async () => {
  const stranger = await listen((_, response) => response.writeHead(401).end());
  const storage = await listen((_, response) =>
    response.writeHead(200, TURTLE).end(`<> <urn:says> <${stranger.url}> .`),
  );
  const profile = await listen((_, response) =>
    response.writeHead(200, TURTLE).end(`<#i> <http://www.w3.org/ns/pim/space#storage> <${storage.url}> .`),
  );
  const [signed, notices] = [new Set(), []];
  const session = {
    info: { isLoggedIn: true, webId: `${profile.url}#i` },
    fetch: (url, init) => (signed.add(url), fetch(url, init)),
  };
  const context = {
    '@comunica/actor-http-inrupt-solid-client-authn:session': session,
    follow: ['match', 'solid'],
    onNotice: notice => notices.push(notice),
  };
  const ask = async more =>
    (await engine.queryBindings('SELECT * { ?s <urn:says> ?o }', { ...context, ...more })).toArray();
  expect(await ask()).toHaveLength(1);
  expect([...signed]).toEqual([profile.url, storage.url]);
  expect(notices).toEqual([
    expect.stringContaining(`Refused for want of a login: 1 document, such as ${stranger.url}`),
  ]);
  await expect(ask({ onDocument: () => (session.info.isLoggedIn = false) })).rejects.toThrow('has ended');
});

test.each([
  ['https://id.test/#i', [], ['https://id.test/', 'https://safe.test/']],
  ['https://id.test/#i', ['http://plain.test'], ['http://plain.test/', 'https://id.test/', 'https://safe.test/']],
  ['http://id.test/#i', [], []],
  ['http://id.test/#i', ['http://id.test'], ['http://id.test/', 'https://safe.test/']],
])('the session of %s with the named origins %j sends its token to %j', async (webId, origins, expected) => {
  const signed = new Set();
  const profile = `<${webId}> <http://www.w3.org/ns/pim/space#storage> <http://plain.test/>, <https://safe.test/> .`;
  const anonymous = async url => new Response(webId.startsWith(url) ? profile : '', { headers: TURTLE });
  const login = { info: { isLoggedIn: true, webId }, origins, fetch: url => (signed.add(url), anonymous(url)) };
  await (await engine.queryBindings('SELECT * { ?s ?p ?o }', { login, fetch: anonymous, follow: ['solid'] })).toArray();
  expect([...signed].sort()).toEqual(expected);
});
