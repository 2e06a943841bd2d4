import { wantsBody } from '@mapless/look-up';
import { HttpCache } from '../lib/HttpCache';
import { MemoryResponses } from '../lib/MemoryResponses';

test('a binary file that was passed over is fetched again once its type is asked for, and is then kept', async () => {
  const head = { status: 200, headers: { 'content-type': 'application/pdf', 'cache-control': 'max-age=3600' } };
  const send = jest.fn(async request => ({
    ...head,
    body: wantsBody(head, request) ? Uint8Array.of(1) : new Uint8Array(),
  }));
  const part = { store: new MemoryResponses(), prefix: '' };
  const cache = new HttpCache({ partFor: () => part }, { maxDocumentBytes: 10 });
  const lengths = [];
  for (const accept of ['*/*', '*/*', 'application/pdf', 'application/pdf']) {
    lengths.push((await cache.request({ url: 'http://web.test/', headers: { accept } }, send)).body.length);
  }
  expect([lengths, send.mock.calls.length]).toEqual([[0, 0, 1, 1], 2]);
});
