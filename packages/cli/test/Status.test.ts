import { Status } from '../lib/Status';

const CLEAR = '\r\u001B[K';

function run(isTTY) {
  jest.useFakeTimers();
  jest.replaceProperty(process, 'env', { ...process.env, TERM: 'xterm' });
  let text = '';
  const status = new Status({ isTTY, write: chunk => (text += chunk) });
  status.onDocument({ queued: 7 });
  status.rows = 2;
  jest.advanceTimersToNextTimer();
  status.onFailure({ url: 'http://a.test/\u001B[2J', reason: '404 Not Found' });
  status.end({ ended: 'exhausted', complete: true, rows: 2, documents: 1, totalMs: 5 });
  jest.useRealTimers();
  return text;
}

const WARNING = 'mapless: warning: http://a.test/\\u001b[2J: 404 Not Found\n';

test('a terminal gets a progress line, which makes way for warnings', () => {
  expect(run(true)).toBe(
    `${CLEAR}1 document, 7 queued, 2 rows, 0 failed${CLEAR}${WARNING}mapless: 2 rows from 1 document in 5 ms\n`,
  );
});

test('a file gets the warnings alone', () => {
  expect(run(false)).toBe(WARNING);
});
