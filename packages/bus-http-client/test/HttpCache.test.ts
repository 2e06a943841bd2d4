import { createHash } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inFolder } from '../../../test/support/command';
import { FolderStore } from '../lib/FolderStore';
import { HttpCache } from '../lib/HttpCache';
import { MemoryResponses } from '../lib/MemoryResponses';

const URL = 'http://web.test/a';
const NOON = 'Mon, 01 Jan 2024 12:00:00 GMT';
const FRESH = { etag: '"1"', 'cache-control': 'max-age=3600' };

/** A cache in front of a server that gives one response, or 304 to any condition. */
function cacheOf(response, store = new MemoryResponses(), options = {}) {
  const sent = [];
  const cache = new HttpCache({ partFor: () => ({ store, prefix: '' }) }, { maxDocumentBytes: 2 ** 30, ...options });
  const send = async ({ headers }) => {
    const condition = headers['if-none-match'] ?? headers['if-modified-since'];
    sent.push(condition ?? 'plain');
    return { status: 200, headers: {}, body: Buffer.from('body'), ...(condition ? { status: 304 } : response) };
  };
  const get = (reuse, headers) =>
    cache.request({ url: URL, headers: { accept: 'text/turtle', ...headers }, reuse }, send);
  return { sent, get };
}

test.each([
  [undefined, { headers: FRESH }, [], 'unasked'],
  ['confirm', { headers: FRESH }, ['"1"'], 'confirmed'],
  ['never', { headers: FRESH }, ['plain'], undefined],
  [({ headers }) => headers.etag && 'confirm', { headers: FRESH }, ['"1"'], 'confirmed'],
  ['always', {}, [], 'unasked'],
  ['always', { status: 404 }, [], 'unasked'],
  ['always', { status: 401 }, ['plain'], undefined],
  [undefined, { status: 404, headers: FRESH }, ['plain'], undefined],
  ['confirm', { headers: { 'last-modified': NOON, date: NOON } }, ['plain'], undefined],
  ['confirm', { headers: { 'last-modified': NOON, date: NOON.replace(':00 ', ':01 ') } }, [NOON], 'confirmed'],
])('with the rule %s, %j leads to the requests %j', async (reuse, response, requests, how) => {
  const { sent, get } = cacheOf(response);
  await get();
  const { kept, body } = await get(reuse);
  expect([sent.slice(1), kept?.how, Buffer.from(body).toString()]).toEqual([requests, how, 'body']);
});

test("a caller's own condition does not keep the body from the cache", async () => {
  const { get } = cacheOf({ headers: FRESH });
  const status = async etag => (await get('confirm', { 'if-none-match': etag })).status;
  expect([await status('"1"'), await status('"1"'), await status('"0"')]).toEqual([200, 304, 200]);
});

test('a large body passes in pieces, is kept only when it has ended, and comes back in pieces', () =>
  inFolder(async folder => {
    const piece = Buffer.alloc(2 ** 20 + 1, 'x');
    const rest = { destroy: jest.fn(), [Symbol.asyncIterator]: () => [piece, piece].values() };
    const { get } = cacheOf({ body: piece, rest }, new FolderStore(folder));
    const lengthsOf = async (response, most = Infinity) => {
      const lengths = [response.body.length];
      for await (const { length } of response.rest) {
        if (lengths.push(length) >= most) {
          break;
        }
      }
      return lengths;
    };
    await lengthsOf(await get('always'), 2);
    expect(readdirSync(folder)).toEqual([]);
    await lengthsOf(await get('always'));
    const copy = await get('always');
    const lengths = await lengthsOf(copy);
    expect([copy.kept.how, lengths.reduce((sum, length) => sum + length)]).toEqual(['unasked', 3 * piece.length]);
    expect(Math.max(...lengths)).toBeLessThan(1.5 * piece.length);
  }));

test('a file as the releases wrote it is confirmed, and offline it serves an engine that accepts other types', () =>
  inFolder(async folder => {
    const resh = { etag: '"1"', vary: 'accept', 'content-type': 'text/turtle' };
    const request = { m: 'GET', u: URL, a: true, reqh: { accept: 'text/turtle' }, reqcc: {} };
    const policy = { v: 1, t: 1000, sh: false, ch: 0.1, imm: 86_400_000, st: 200, resh, rescc: {}, ...request };
    const file = path.join(folder, `${createHash('sha256').update(URL).digest('hex')}.response`);
    writeFileSync(file, `${JSON.stringify({ status: 200, statusText: 'OK', policy, length: 3 })}\nold`);
    const offline = cacheOf({}, new FolderStore(folder), { offline: true });
    expect((await offline.get(undefined, { accept: 'text/n3,text/turtle' })).kept).toEqual({
      seen: 1000,
      how: 'unasked',
    });
    const { body, kept } = await cacheOf({}, new FolderStore(folder)).get();
    expect([String(body), kept.how]).toEqual(['old', 'confirmed']);
  }));

test.each([
  ['text/turtle;q=0.9,a/b;q=0.5,*/*;q=0.1', 'unasked'],
  ['a/b,text/turtle;q=0.9,*/*;q=0.1', undefined],
])('a copy that varies by Accept serves the later header %s only if no better type was added', async (accept, how) => {
  const headers = { vary: 'accept', 'content-type': 'text/turtle', 'cache-control': 'max-age=600' };
  const { get } = cacheOf({ headers });
  await get(undefined, { accept: 'text/turtle;q=0.9,*/*;q=0.1' });
  expect((await get(undefined, { accept })).kept?.how).toBe(how);
});
