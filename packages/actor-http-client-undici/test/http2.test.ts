import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import tls from 'node:tls';
import { inFolder } from '../../../test/support/command';
import { certificateIn } from '../../../test/support/secureServers';
import { UndiciClient } from '../lib/UndiciClient';

const TIMEOUT_MS = 60_000;
const PREFACE_BYTES = 24;
const [DATA, HEADERS, RST_STREAM, SETTINGS, GOAWAY] = [0, 1, 3, 4, 7];
const [END_STREAM, END_HEADERS, ACK] = [1, 4, 1];
const [NO_ERROR, INTERNAL_ERROR, REFUSED_STREAM] = [0, 2, 7];

function integers(...values) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32BE(value, 4 * at));
  return bytes;
}

const frame = (type, flags, id, payload = Buffer.alloc(0)) =>
  Buffer.concat([integers(payload.length * 256 + type), Buffer.of(flags), integers(id), payload]);
const literal = text => Buffer.concat([Buffer.of(text.length), Buffer.from(text)]);
const field = ([name, value]) => Buffer.concat([Buffer.of(0), literal(name), literal(value)]);
const head = (id, headers = {}, flags = 0) =>
  frame(HEADERS, END_HEADERS | flags, id, Buffer.concat(Object.entries({ ':status': '200', ...headers }).map(field)));
const data = (id, text, flags = 0) => frame(DATA, flags, id, Buffer.from(text));
const reset = (id, code) => frame(RST_STREAM, 0, id, integers(code));
const goAway = (lastId, code) => frame(GOAWAY, 0, 0, integers(lastId, code));

let certificate, client, server;
beforeAll(async () => (certificate = await inFolder(certificateIn)));
beforeEach(() => {
  const { connect } = tls;
  jest.spyOn(tls, 'connect').mockImplementation(options => connect({ ...options, ca: certificate.cert }));
});
afterEach(() => {
  client.close();
  server.close();
  jest.restoreAllMocks();
  jest.useRealTimers();
});

/** Starts a server and a client, and gives the function that sends a request. */
async function connectTo(given) {
  server = given.listen(0, '127.0.0.1');
  await once(server, 'listening');
  client = new UndiciClient({ httpTimeout: TIMEOUT_MS, maxDocumentBytes: 1000 });
  return async (more = {}) => {
    const response = await client.request({ url: `https://127.0.0.1:${server.address().port}/`, headers: {}, ...more });
    return { ...response, text: Buffer.from(response.body).toString() };
  };
}

/** A server that answers each request with the frames that `answer` gives for its stream's id. */
function framesServer(answer) {
  return tls.createServer({ ...certificate, ALPNProtocols: ['h2'] }, socket => {
    let [received, at] = [Buffer.alloc(0), PREFACE_BYTES];
    socket.unref().on('error', () => undefined);
    socket.write(frame(SETTINGS, 0, 0));
    socket.on('data', chunk => {
      received = Buffer.concat([received, chunk]);
      for (let end; at + 9 <= received.length && (end = at + 9 + received.readUIntBE(at, 3)) <= received.length;) {
        const [type, flags] = received.subarray(at + 3);
        if (type === HEADERS) {
          socket.write(Buffer.concat(answer(received.readUInt32BE(at + 5))));
        } else if (type === SETTINGS && flags !== ACK) {
          socket.write(frame(SETTINGS, ACK, 0));
        }
        at = end;
      }
    });
  });
}

test.each([
  ['END_STREAM', id => [head(id), data(id, 'ab', END_STREAM)], 'ab'],
  ['END_STREAM and then a reset', id => [head(id), data(id, 'ab', END_STREAM), reset(id, NO_ERROR)], 'ab'],
  ['END_STREAM on its headers', id => [head(id, {}, END_STREAM)], ''],
  ['its length and a reset', id => [head(id, { 'content-length': '2' }), data(id, 'ab'), reset(id, NO_ERROR)], 'ab'],
])('a response with %s is whole', async (_, answer, text) => {
  const request = await connectTo(framesServer(answer));
  expect(await request()).toMatchObject({ status: 200, text });
});

test.each([
  ['a reset without an error', id => [head(id), data(id, 'a'), reset(id, NO_ERROR)]],
  ['a reset with an error', id => [head(id), data(id, 'a'), reset(id, INTERNAL_ERROR)]],
  ['a reset before its headers', id => [reset(id, NO_ERROR)]],
  ['a GOAWAY with an error', id => [head(id), data(id, 'a'), goAway(id, INTERNAL_ERROR)]],
  ['an end before its length', id => [head(id, { 'content-length': '2' }), data(id, 'a', END_STREAM)]],
])('a response that is cut by %s is a lost connection', async (_, answer) => {
  const request = await connectTo(framesServer(answer));
  await expect(request()).rejects.toMatchObject({ code: 'ECONNRESET' });
});

test.each([
  [1, {}],
  [2, {}],
  [2, { method: 'PUT', body: 'new' }],
])('a server that takes %i requests on a connection processes each of many once: %j', async (count, more) => {
  const lastId = 2 * count - 1;
  let processed = 0;
  const request = await connectTo(
    framesServer(id => [
      ...(id === lastId ? [goAway(id, NO_ERROR)] : []),
      ...(id <= lastId ? [head(id), data(id, String(processed++), END_STREAM)] : []),
    ]),
  );
  const responses = await Promise.all(Array.from({ length: 30 }, () => request(more)));
  expect(responses.map(({ text }) => text).sort()).toEqual(Array.from({ length: 30 }, (_, at) => `${at}`).sort());
});

test.each([
  ['REFUSED_STREAM', id => [reset(id, REFUSED_STREAM)]],
  ['GOAWAY', () => [goAway(0, NO_ERROR)]],
])('a request that only ever gets %s is tried four times', async (_, answer) => {
  let tries = 0;
  const request = await connectTo(framesServer(id => (tries++, answer(id))));
  await expect(request()).rejects.toThrow('keeps refusing');
  expect(tries).toBe(4);
});

test('the wait for a free stream does not count towards the time-out, and the wait for the answer does', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask', 'setImmediate'] });
  const request = await connectTo(
    createSecureServer({ ...certificate, settings: { maxConcurrentStreams: 1 } }, ({ headers }, response) => {
      jest.advanceTimersByTime(Number(headers.takes) * TIMEOUT_MS);
      response.end('done');
    }),
  );
  const taking = share =>
    request({ headers: { takes: String(share) } }).then(
      ({ text }) => text,
      ({ message }) => message,
    );
  // The first answer brings the server's limit.
  await taking(0);
  expect(await Promise.all([0.6, 0.6, 0.6, 1.1].map(taking))).toEqual([
    ...Array(3).fill('done'),
    expect.stringContaining('No complete response'),
  ]);
});

describe('a header with white space around its value', () => {
  /** Node.js's own server, which codes a long value by Huffman. */
  const sending = link =>
    createSecureServer({ ...certificate, allowHTTP1: true }, (request, response) =>
      response.writeHead(200, { link }).end(request.httpVersion),
    );
  const LONG = '<https://example.test/page/two>; rel="next"';

  test.each(['<b> ', ' <b>', `${LONG} `, ` ${LONG}`, `${LONG.repeat(900)}\t`])('is read: case %#', async link => {
    const request = await connectTo(sending(link));
    const responses = await Promise.all([request(), request()]);
    expect(responses.map(({ headers }) => headers.link)).toEqual([link.trim(), link.trim()]);
  });

  test.each(['<b> <c>', LONG, `${LONG.repeat(900)}~`])('is not seen where there is none: case %#', async link => {
    const request = await connectTo(sending(link));
    expect([await request(), await request()]).toMatchObject([{ text: '2.0' }, { text: '2.0', headers: { link } }]);
  });
});
