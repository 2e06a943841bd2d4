import { logIn, QueryEngine } from '@mapless/query-sparql-solid';
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { INSTALLED, SolidServer } from './SolidServer';

const CONTAINERS = ['a/', 'b/', 'c/', 'd/', 'e/'];
const MEMBERS = CONTAINERS.flatMap(container => Array.from({ length: 40 }, (_, at) => `${container}${at}.ttl`));

(INSTALLED || process.env.MAPLESS_REQUIRE_SOLID ? describe : describe.skip)('on a Community Solid Server', () => {
  const server = new SolidServer();
  const engine = new QueryEngine();
  let login, notes;

  beforeAll(async () => {
    await server.start();
    login = await logIn(await server.createPod('alice'));
    notes = `${server.url}alice/notes/`;
    // The server keeps its documents as files. These are private, as all of a new pod is, and were written an hour ago.
    const anHourAgo = new Date(Date.now() - 3_600_000);
    for (const member of MEMBERS) {
      const file = path.join(server.folder, 'alice/notes', member);
      mkdirSync(path.dirname(file), { recursive: true });
      writeFileSync(file, `<#it> <urn:text> "${member}" .`);
      utimesSync(file, anHourAgo, anHourAgo);
    }
  }, 300_000);

  afterAll(() => server.stop());

  async function ask(revalidate) {
    let report;
    const context = { sources: CONTAINERS.map(name => notes + name), follow: ['containers'], login, revalidate };
    const stream = await engine.queryBindings('SELECT ?text { ?note <urn:text> ?text }', {
      ...context,
      onReport: final => (report = final),
    });
    const texts = (await stream.toArray()).map(row => row.get('text').value).sort();
    return { texts, requests: report.requests, ...report.copies };
  }

  async function write(member, text) {
    const request = { method: 'PUT', headers: { 'content-type': 'text/turtle' }, body: `<#it> <urn:text> "${text}" .` };
    expect((await login.fetch(notes + member, request)).ok).toBe(true);
  }

  const textsWith = text => MEMBERS.map(member => (member === 'c/7.ttl' ? text : member)).sort();

  test('logged in, a second query over 200 documents requests no member under listed, and one after one edit', async () => {
    expect((await fetch(notes + MEMBERS[0])).status).toBe(401);
    const texts = MEMBERS.toSorted();
    expect(await ask('listed')).toEqual({ texts, requests: 205, fetched: 205, confirmed: 0, unasked: 0 });
    expect(await ask('listed')).toEqual({ texts, requests: 5, fetched: 5, confirmed: 0, unasked: 200 });

    // The second edit follows the read at once.
    for (const text of ['edited', 'again']) {
      await write('c/7.ttl', text);
      expect(await ask('listed')).toMatchObject({ texts: textsWith(text), requests: 6, unasked: 199 });
    }

    await write('c/7.ttl', 'last');
    expect(await ask('rows')).toEqual({
      texts: textsWith('last'),
      requests: 200,
      fetched: 1,
      confirmed: 199,
      unasked: 5,
    });
  }, 300_000);
});
