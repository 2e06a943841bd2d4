import { BusyError } from '../lib/internal';

const waits = retryAfter => {
  const headers = { 'retry-after': retryAfter, date: 'Sun, 06 Nov 1994 08:49:30 GMT' };
  const busy = new BusyError({ status: 429, statusText: '', headers, body: new Uint8Array() }, 30_000);
  return [0, 1, 2, 3].map(earlier => busy.waitMs(earlier));
};

test.each(['7', 'Sun, 06 Nov 1994 08:49:37 GMT', 'Sunday, 06-Nov-94 08:49:37 GMT', 'Sun Nov  6 08:49:37 1994'])(
  'Retry-After: %s is seven seconds, three times',
  value => {
    expect(waits(value)).toEqual([7000, 7000, 7000, undefined]);
  },
);

test.each([undefined, '', 'soon', '-1', 'May 5'])('Retry-After: %s leaves the wait to us', value => {
  expect(waits(value)).toEqual([250, 500, 1000, undefined]);
});

test('a wait beyond the time-out is not taken', () => {
  expect(waits('31')[0]).toBeUndefined();
});
