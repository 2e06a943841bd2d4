import { UnsecuredJWT } from 'jose';
import { closeServers, listen } from '../../../test/support/servers';
import { logIn, scopedFetch } from '../lib';
import { loginOf } from '../lib/internal';

afterEach(closeServers);

/** An issuer that is a pod too. The pod answers with the scheme of the credentials, and whether a proof came along. */
async function issuer({ settings = url => ({ issuer: url }), claims = {}, answer = {} } = {}) {
  const { url, paths } = await listen(({ url: path, headers }, response) => {
    const token = new UnsecuredJWT({ webid: `${url}me#i`, ...claims }).encode();
    const bodies = {
      '/.well-known/openid-configuration': { ...settings(url), token_endpoint: `${url}token` },
      '/token': { access_token: token, ...answer },
      '/note': [headers.authorization?.split(' ')[0], 'dpop' in headers],
    };
    response.end(JSON.stringify(bodies[path]));
  });
  return { url, paths, logIn: more => logIn({ issuer: url, clientId: 'id', clientSecret: 'secret', ...more }) };
}

describe('the discovery document', () => {
  test.each([
    [{ issuer: 'https://other.test/' }, 'names another issuer, "https://other.test/"'],
    [{}, 'names no issuer'],
  ])('%j gets no secret', async (settings, reason) => {
    const { logIn, paths } = await issuer({ settings: () => settings });
    await expect(logIn()).rejects.toThrow(reason);
    expect(paths).toEqual(['/.well-known/openid-configuration']);
  });

  test('may differ by a final slash', async () => {
    const { url, logIn } = await issuer({ settings: url => ({ issuer: url.slice(0, -1) }) });
    expect((await logIn()).webId).toBe(`${url}me#i`);
  });
});

describe('token_type', () => {
  test.each([
    ['DPoP', {}, ['DPoP', true]],
    ['dpop', {}, ['DPoP', true]],
    [undefined, {}, ['DPoP', true]],
    ['Bearer', {}, ['Bearer', false]],
    ['Bearer', { cnf: { jkt: 'thumbprint' } }, ['DPoP', true]],
  ])('%s with the claims %j is sent as %j', async (type, claims, sent) => {
    const { url, logIn } = await issuer({ claims, answer: { token_type: type } });
    const response = await (await logIn()).fetch(`${url}note`);
    expect(await response.json()).toEqual(sent);
  });

  test('an unknown one fails the login', async () => {
    const { logIn } = await issuer({ answer: { token_type: 'mac' } });
    await expect(logIn()).rejects.toThrow('a token of the type "mac"');
  });
});

describe('plain HTTP', () => {
  test.each([
    ['http://pod.test/me#i', [], []],
    ['http://pod.test/me#i', ['http://pod.test'], ['http://pod.test']],
    ['https://pod.test/me#i', [], ['https://pod.test']],
    ['http://localhost:3000/me#i', [], ['http://localhost:3000']],
  ])('the WebID %s with the named origins %j lets the token go to %j', async (webid, origins, others) => {
    const { url, logIn } = await issuer({ claims: { webid } });
    expect((await logIn({ origins })).origins).toEqual([new URL(url).origin, ...others]);
  });

  test("a session's WebID is requested anonymously", async () => {
    const webId = 'http://pod.test/me#i';
    const login = loginOf({ info: { isLoggedIn: true, webId }, fetch: async () => new Response('logged in') });
    const response = await scopedFetch(login, async () => new Response('anonymous'))(webId);
    expect(await response.text()).toBe('anonymous');
  });
});
