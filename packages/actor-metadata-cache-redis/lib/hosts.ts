// The limit on the open requests to each origin, for all processes that fill one cache.
import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Connection } from './Connection';
import { PREFIX } from './scripts';

/** What a process holds is a lease, which it keeps renewing. If it is killed, its leases run out after this long. */
export const LEASE_MS = 6000;
const MAX_POLL_MS = 100;

/**
 * The keys are an origin's leases and its pause. The arguments are a lease's name, the limit, and `take` or `renew`.
 * The script gives -1 if the lease is held, and otherwise the milliseconds that the pause still lasts.
 */
const LEASE = `
local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
if ARGV[3] == 'take' then
  local pause = redis.call('PTTL', KEYS[2])
  if pause > 0 then return pause end
  if redis.call('ZCARD', KEYS[1]) >= tonumber(ARGV[2]) then return 0 end
end
redis.call('ZADD', KEYS[1], now + ${LEASE_MS}, ARGV[1])
redis.call('PEXPIRE', KEYS[1], ${LEASE_MS})
return -1`;

const PAUSE = `if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], '', 'PX', ARGV[1]) end`;

const pauseKey = (origin: string): string => `${PREFIX}:pause:${origin}`;

/** Waits for a lease on one request to the origin, and gives the function that returns the lease. */
export async function leaseHost(
  connection: Connection,
  origin: string,
  limit: number,
  signal: AbortSignal,
): Promise<() => Promise<void>> {
  const leases = `${PREFIX}:host:${origin}`;
  const name = randomUUID();
  const lease = async (mode: 'take' | 'renew'): Promise<number> =>
    Number(await connection.call(redis => redis.eval(LEASE, 2, leases, pauseKey(origin), name, limit, mode)));
  for (let tries = 0, pause; (pause = await lease('take')) >= 0; tries++) {
    await setTimeout(pause + Math.random() * Math.min(4 * 2 ** tries, MAX_POLL_MS), undefined, { signal });
  }
  // If Redis has failed, returning the lease says so.
  const renewing = setInterval(() => void lease('renew').catch(() => undefined), LEASE_MS / 4);
  return async () => {
    clearInterval(renewing);
    await connection.call(redis => redis.zrem(leases, name));
  };
}

export async function pauseHost(connection: Connection, origin: string, ms: number): Promise<void> {
  await connection.call(redis => redis.eval(PAUSE, 1, pauseKey(origin), Math.max(Math.ceil(ms), 1)));
}
