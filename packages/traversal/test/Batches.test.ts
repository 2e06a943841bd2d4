import { Batches } from '../lib/focus/Batches';

const turn = () => new Promise(setImmediate);

function setUp() {
  const [sent, errors, walk] = [[], [], {}];
  const step = handle => {
    try {
      handle?.();
    } catch (error) {
      errors.push(error);
    }
  };
  const send = items => new Promise((resolve, reject) => sent.push({ items, resolve, reject }));
  return { sent, errors, walk, batches: new Batches({ walk, step }, send) };
}

test('one batch is under way at a time, and the next has all that came up meanwhile', async () => {
  const { sent, batches } = setUp();
  [1, 2].forEach(item => batches.add(item));
  await turn();
  [3, 4].forEach(item => batches.add(item));
  await turn();
  expect(sent.map(({ items }) => items)).toEqual([[1, 2]]);
  sent[0].resolve();
  await turn();
  expect([sent[1].items, batches.isBusy]).toEqual([[3, 4], true]);
  sent[1].resolve();
  await turn();
  expect(batches.isBusy).toBe(false);
});

test.each([
  [undefined, ['Down']],
  ['timeout', []],
])('a rejection fails the run unless the walk was halted (%s), and nothing more is sent', async (halted, expected) => {
  const { sent, errors, walk, batches } = setUp();
  batches.add(1);
  await turn();
  batches.add(2);
  walk.halted = halted;
  sent[0].reject('Down');
  await turn();
  expect([errors, sent.length]).toEqual([expected, 1]);
});
