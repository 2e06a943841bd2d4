// How changes are learnt without notifications: by polling, by listings, and from the file system.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ChangingWeb } from '../support/ChangingWeb';
import { inFolder } from '../support/command';
import { changeOf, closedAfterTest, closeLiveQueries, nextAnswer, until, watching } from '../support/liveQueries';
import { BASE, engine } from '../support/tinyWeb';

afterEach(closeLiveQueries);

const NAMES = 'SELECT ?name { ?x <urn:name> ?name }';
const named = name => `<> <urn:name> "${name}" .`;

/** Resolves once the Web has been asked about a document so often. */
function asked(web, name, times) {
  let count = 0;
  return new Promise(resolve => (web.hold = each => void (each === name && ++count === times && resolve())));
}

test('a stream costs its open page, and a page that it gains is found', async () => {
  const page = (name, next) => `${named(name)} ${next ? `<> <http://www.w3.org/ns/hydra/core#next> <${next}> .` : ''}`;
  const closed = body => ({ body, headers: { 'cache-control': 'max-age=604800, immutable' } });
  const web = new ChangingWeb({ a: closed(page('A', 'b')), b: page('B') });
  const { live } = await watching(web, NAMES, { poll: 0.02 });
  web.requests = [];
  await asked(web, 'b', 3);
  expect(new Set(web.requests)).toEqual(new Set(['b 304']));
  web.change({ b: closed(page('B', 'c')), c: page('C') });
  expect(changeOf(await nextAnswer(live))).toBe('+C');
});

test('under listed, a poll asks for the containers alone, and then for an edited member', async () => {
  const web = new ChangingWeb({ 'pod/': '', 'pod/a': named('A'), 'pod/b': named('B') });
  const context = { sources: [`${BASE}pod/`], follow: ['containers'], revalidate: 'listed', poll: 0.02 };
  const { live } = await watching(web, NAMES, context);
  web.requests = [];
  await asked(web, 'pod/', 3);
  web.change({ 'pod/b': named('Bea') });
  web.now += 60;
  expect(changeOf(await nextAnswer(live))).toBe('+Bea -B');
  expect(web.requests.filter(request => request !== 'pod/ 200')).toEqual(['pod/b 200']);
});

test('the polls keep to the limit for a host', async () => {
  const names = [...'bcdefgh'];
  const web = new ChangingWeb({
    a: `<> <urn:name> ${names.map(name => `<${name}>`)} .`,
    ...Object.fromEntries(names.map(name => [name, ''])),
  });
  const { live } = await watching(web, NAMES, { hostConcurrency: 2 });
  let [open, most] = [0, 0];
  web.hold = async () => {
    most = Math.max(most, ++open);
    await new Promise(setImmediate);
    open--;
  };
  await live.refresh();
  expect(most).toBe(2);
});

test('a failure is tried again long before the next poll', async () => {
  const web = new ChangingWeb({ a: named('A') });
  const { live, after } = await watching(web, NAMES);
  expect(await after({ a: { status: 500 } })).toBe('stale');
  web.change({ a: named('Ann') });
  expect(changeOf(await nextAnswer(live))).toBe('+Ann -A');
});

describe('local data, with an hour between polls', () => {
  async function watch(value) {
    const live = closedAfterTest(engine.watch(NAMES, { sources: [{ type: 'local', value }], poll: 3600 }));
    const shows = names =>
      until(
        live,
        ({ rows, status }) => status === 'live' && `${rows.map(row => row.get('name').value).sort()}` === names,
      );
    await shows('A');
    return shows;
  }

  test('a file is edited, replaced as an editor does it, deleted, and made again', () =>
    inFolder(async folder => {
      const [file, draft] = ['a.ttl', 'a.ttl~'].map(name => path.join(folder, name));
      writeFileSync(file, named('A'));
      const shows = await watch(file);
      writeFileSync(file, named('B'));
      await shows('B');
      writeFileSync(draft, named('C'));
      renameSync(draft, file);
      await shows('C');
      rmSync(file);
      await shows('');
      writeFileSync(file, named('D'));
      expect((await shows('D')).report.failures).toEqual([]);
    }));

  test('a folder gains and loses files, also in a new folder', () =>
    inFolder(async folder => {
      writeFileSync(path.join(folder, 'a.ttl'), named('A'));
      const shows = await watch(folder);
      mkdirSync(path.join(folder, 'more'));
      writeFileSync(path.join(folder, 'more/b.ttl'), named('B'));
      await shows('A,B');
      writeFileSync(path.join(folder, 'more/b.ttl'), named('Bea'));
      await shows('A,Bea');
      rmSync(path.join(folder, 'more'), { recursive: true });
      expect((await shows('A')).rows).toHaveLength(1);
    }));
});
