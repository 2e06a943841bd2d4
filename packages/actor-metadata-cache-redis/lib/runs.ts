// Which runs of crawls are under way, and the keys that each has.
import type { Connection } from './Connection';
import { PREFIX } from './scripts';

/** For each crawl with a run that has not ended, the time at which that run began. */
const RUNS = `${PREFIX}:runs`;
/** For this long, the other processes of a run can see that it is complete. */
const COMPLETE_SECONDS = 3600;
const SCAN_COUNT = 1000;

const JOIN = `redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2]) return redis.call('HGET', KEYS[1], ARGV[1])`;

// The keys of these scripts are RUNS and the mark of a complete run. The arguments are the crawl and the run.
const STATE = `
if redis.call('HGET', KEYS[1], ARGV[1]) == ARGV[2] then return 'open' end
return redis.call('EXISTS', KEYS[2]) == 1 and 'complete' or 'lost'`;
const DROP = `if redis.call('HGET', KEYS[1], ARGV[1]) == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end`;
const COMPLETE = `${DROP} redis.call('SET', KEYS[2], '', 'EX', ${COMPLETE_SECONDS})`;

/** One run of a crawl, as Redis records it. */
export class RunRecord {
  /** The name of its queue. Its keys begin with `PREFIX:name:`. */
  public readonly name: string;

  /** The run of this crawl that has not ended, or else a new one. */
  public static async join(connection: Connection, crawl: string): Promise<RunRecord> {
    const began = await connection.call(redis => redis.eval(JOIN, 1, RUNS, crawl, Date.now()));
    return new RunRecord(connection, crawl, Number(began));
  }

  public static async all(connection: Connection): Promise<RunRecord[]> {
    const runs = await connection.call(redis => redis.hgetall(RUNS));
    return Object.entries(runs).map(([crawl, began]) => new RunRecord(connection, crawl, Number(began)));
  }

  private constructor(
    private readonly connection: Connection,
    private readonly crawl: string,
    public readonly began: number,
  ) {
    this.name = `fill-${crawl}-${began}`;
  }

  /** A run is lost if its record is gone and no process has completed it. */
  public async state(): Promise<'open' | 'complete' | 'lost'> {
    return (await this.run(STATE)) as 'open' | 'complete' | 'lost';
  }

  public async complete(): Promise<void> {
    await this.run(COMPLETE);
  }

  /** Removes the run and its queue. BullMQ's own removal writes first, which a server that is full refuses. */
  public async remove(): Promise<void> {
    const { connection, name } = this;
    await this.run(DROP);
    let cursor = '0';
    do {
      const [next, keys] = await connection.call(redis =>
        redis.scan(cursor, 'MATCH', `${PREFIX}:${name}:*`, 'COUNT', SCAN_COUNT),
      );
      if (keys.length > 0) {
        await connection.call(redis => redis.unlink(keys));
      }
      cursor = next;
    } while (cursor !== '0');
  }

  private run(script: string): Promise<unknown> {
    const { crawl, began } = this;
    return this.connection.call(redis =>
      redis.eval(script, 2, RUNS, `${PREFIX}:complete:${crawl}-${began}`, crawl, began),
    );
  }
}
