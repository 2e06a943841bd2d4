import { Poller } from '../lib/Poller';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

/** Polls documents that have just been read, every 10 seconds. Each request is noted as `name@second`. */
function polling(documents) {
  const [start, asked, poller] = [Date.now(), [], new Poller(10_000)];
  const watched = Object.entries(documents).map(([name, own]) => ({
    ...{ kind: 'web', url: `http://web.test/${name}`, headers: {}, needsPoll: true, seen: start - 10_000 },
    async ask() {
      asked.push(`${name}@${Math.round((Date.now() - start) / 100) / 10}`);
      this.seen = Date.now();
      await this.answer;
    },
    ...own,
  }));
  poller.watch(new Set(watched));
  const after = async seconds => (await jest.advanceTimersByTimeAsync(seconds * 1000 + 50), asked.splice(0).join(' '));
  return { poller, watched, after };
}

test('the requests are spread over the interval, and end with the watch', async () => {
  const { poller, watched, after } = polling({ a: {}, b: {}, c: {}, d: {} });
  expect(await after(15)).toBe('a@2.5 b@5 c@7.5 d@10 a@12.5 b@15');
  poller.watch(new Set(watched.slice(2, 3)));
  expect(await after(20)).toMatch(/^c@\S+ c@\S+$/u);
  poller.close();
  expect(jest.getTimerCount()).toBe(0);
});

test.each([
  [{ needsPoll: false }, ''],
  [{ headers: { 'cache-control': 'public, max-age=1, immutable' } }, ''],
  [{ headers: { 'cache-control': 'max-age=35' } }, 'a@30'],
  [{ headers: { 'cache-control': 'max-age=3600', age: '3600' } }, 'a@10 a@20 a@30'],
  [{ headers: { 'cache-control': 'max-age=3600, no-cache' } }, 'a@10 a@20 a@30'],
  [{ headers: { 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' } }, 'a@10 a@20 a@30'],
  [{ kind: 'request', headers: { 'cache-control': 'max-age=3600' } }, 'a@10 a@20 a@30'],
  [{ answer: new Promise(() => undefined) }, 'a@10'],
])('a document with %j is asked about at "%s"', async (document, times) => {
  expect(await polling({ a: document }).after(30)).toBe(times);
});
