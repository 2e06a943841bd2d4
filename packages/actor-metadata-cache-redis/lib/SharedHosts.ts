import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { IHosts } from '@mapless/crawl/lib/internal';
import { LocalHosts } from '@mapless/crawl/lib/internal';
import type { Connection } from './Connection';
import { PREFIX } from './scripts';

/** The places of a process that has been killed are free again after this long. */
export const LEASE_MS = 6000;
const MAX_POLL_MS = 100;

/** The keys are the host's leases and its pause. It takes or renews a lease, or else tells how long a pause lasts. */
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

/** The limit for each host, for all processes that fill one cache. */
export class SharedHosts implements IHosts {
  /** So that no more ask Redis than could get a place. */
  private readonly local: LocalHosts;

  /** @param onError Hears that Redis has failed, which is no failure of the document that was to be requested. */
  public constructor(
    private readonly connection: Connection,
    private readonly limit: number,
    private readonly onError: (error: Error) => void,
  ) {
    this.local = new LocalHosts(limit);
  }

  public within<T>(host: string, signal: AbortSignal, request: () => Promise<T>): Promise<T> {
    const keys = [`${PREFIX}:host:${host}`, `${PREFIX}:pause:${host}`];
    const token = randomUUID();
    const lease = (mode: string): Promise<unknown> => this.call(['eval', LEASE, 2, ...keys, token, this.limit, mode]);
    return this.local.within(host, signal, async () => {
      for (let tries = 0, pause; (pause = (await lease('take')) as number) >= 0; tries++) {
        await setTimeout(pause + Math.random() * Math.min(4 * 2 ** tries, MAX_POLL_MS), undefined, { signal });
      }
      const renewing = setInterval(() => void lease('renew').catch(() => undefined), LEASE_MS / 4);
      try {
        return await request();
      } finally {
        clearInterval(renewing);
        await this.call(['zrem', keys[0], token]);
      }
    });
  }

  public async pause(host: string, ms: number): Promise<void> {
    await this.call(['eval', PAUSE, 1, `${PREFIX}:pause:${host}`, Math.max(Math.ceil(ms), 1)]);
  }

  private async call([name, ...args]: [string, ...(string | number)[]]): Promise<unknown> {
    try {
      return await this.connection.call(redis => redis.call(name, args));
    } catch (error) {
      this.onError(error as Error);
      throw error;
    }
  }
}
