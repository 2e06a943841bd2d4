import { setImmediate } from 'node:timers/promises';
import { HostLimits } from '../lib/HostLimits';

test('an origin has only so many open requests, and holds up no other origin', async () => {
  const limits = new HostLimits(2);
  const { signal } = new AbortController();
  const open = new Map();
  for (const name of ['a1', 'a2', 'a3', 'b1']) {
    void limits.within(name[0], signal, () => new Promise(resolve => open.set(name, resolve)));
  }
  await setImmediate();
  expect([...open.keys()]).toEqual(['a1', 'a2', 'b1']);
  open.get('a2')();
  await setImmediate();
  expect([...open.keys()]).toEqual(['a1', 'a2', 'b1', 'a3']);
});

test('a pause holds a request back, until the fill is stopped', async () => {
  const limits = new HostLimits(2);
  const stop = new AbortController();
  const request = jest.fn(async () => undefined);
  await limits.pause('a', 3_600_000);
  const held = limits.within('a', stop.signal, request);
  await limits.within('b', stop.signal, request);
  stop.abort();
  await expect(held).rejects.toThrow('aborted');
  expect(request).toHaveBeenCalledTimes(1);
});
