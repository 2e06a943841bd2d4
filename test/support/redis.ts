import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { freePort } from './ports';

export interface IRedisServer {
  url: string;
  /** Runs a command with `redis-cli`, and gives what that prints. */
  command(...args: string[]): string;
  /** From now on it keeps its connections open, and answers nothing. */
  freeze(): void;
  stop(): Promise<void>;
}

/** Why the tests that need Redis cannot run. Under CI they run regardless, and fail. */
export const withoutRedis =
  process.env.CI || !spawnSync('redis-server', ['--version']).error ? undefined : 'redis-server is not installed';

/** Starts a server of the test's own, on loopback, that keeps nothing on disk. */
export async function startRedis(...settings: string[]): Promise<IRedisServer> {
  const port = String(await freePort());

  const child = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', ...settings], {
    cwd: tmpdir(),
  });
  const exited = once(child, 'exit');
  let log = '';
  await new Promise((resolve, reject) => {
    child.stdout.on('data', text => (log += text).includes('Ready to accept connections') && resolve(undefined));
    exited.then(() => reject(new Error(`redis-server did not start:\n${log}`)), reject);
  });
  return {
    url: `redis://127.0.0.1:${port}`,
    command: (...args) => spawnSync('redis-cli', ['-p', port, ...args], { encoding: 'utf8' }).stdout.trim(),
    freeze: () => void child.kill('SIGSTOP'),
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}
