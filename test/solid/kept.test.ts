import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import { inFolder } from '../support/command';
import { INSTALLED, SolidServer } from './SolidServer';

(INSTALLED || process.env.MAPLESS_REQUIRE_SOLID ? describe : describe.skip)('on a Community Solid Server', () => {
  const server = new SolidServer();
  beforeAll(() => server.start(), 300_000);
  afterAll(() => server.stop());

  test('a private document is confirmed for its owner, is there offline under her name, and is hidden from others', () =>
    inFolder(async httpCacheDir => {
      const alice = await logIn(await server.createPod('alice'));
      const bob = await logIn(await server.createPod('bob'));
      const note = `${server.url}alice/note.ttl`;
      await alice.fetch(note, { method: 'PUT', headers: { 'content-type': 'text/turtle' }, body: '<> <a:p> 1 .' });
      const read = async context => {
        let copies;
        const onReport = report => (copies = report.copies);
        const own = { sources: [note], follow: ['none'], httpCacheDir, quiet: true, onReport, ...context };
        await (await new QueryEngine().queryBindings('SELECT * { ?s ?p ?o }', own)).toArray();
        return copies;
      };
      expect(await read({ login: alice, cacheIdentity: 'alice' })).toMatchObject({ fetched: 1 });
      expect(await read({ login: alice, cacheIdentity: 'alice' })).toMatchObject({ confirmed: 1 });
      await expect(read({ login: bob, cacheIdentity: 'bob' })).rejects.toThrow('403');
      await expect(read({ offline: true })).rejects.toThrow('Not kept');
      expect(await read({ offline: true, cacheIdentity: 'alice' })).toMatchObject({ unasked: 1 });
    }));
});
