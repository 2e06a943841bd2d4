import { PassThrough } from 'node:stream';
import { Output } from '../lib/Output';

const turn = () => new Promise(setImmediate);

function copying() {
  const writes = [];
  const text = new PassThrough();
  const out = { write: bytes => writes.push(String(bytes)) };
  const done = new Output(out, { clear() {} }).copy(text, new AbortController().signal);
  const give = async (...pieces) => {
    for (const piece of pieces) {
      text.write(piece);
      await turn();
    }
  };
  return { writes, text, done, give };
}

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'queueMicrotask'] }));
afterEach(() => jest.useRealTimers());

test('text is written at once after a quiet spell, and gathered right after a write', async () => {
  const { writes, give } = copying();
  await give('a', 'b', 'c');
  expect(writes).toEqual(['a']);
  jest.runAllTimers();
  await give('d');
  expect(writes).toEqual(['a', 'bc', 'd']);
});

test('what was gathered before an error is written, and no timer is left', async () => {
  const { writes, text, done, give } = copying();
  await give('a', 'b');
  text.destroy(new Error('gone'));
  await expect(done).rejects.toThrow('gone');
  expect([writes, jest.getTimerCount()]).toEqual([['a', 'b'], 0]);
});
