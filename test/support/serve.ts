import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { IOutcome } from './command';
import { start } from './command';

export interface IServer {
  /** The root, with a slash at its end. */
  url: string;
  child: ChildProcess;
  stop(signal?: NodeJS.Signals): Promise<IOutcome>;
}

/** Starts `mapless serve` on a free port. */
export async function serve(args: string[], env = {}): Promise<IServer> {
  const { child, ended } = start(['serve', '--port', '0', ...args], env);
  const [text] = await Promise.race([once(child.stdout, 'data'), ended.then(({ stderr }) => [stderr])]);
  const url = /^Endpoint: (\S+)sparql/u.exec(text)?.[1];
  if (!url) {
    throw new Error(`mapless serve did not start: ${text}`);
  }
  return {
    url,
    child,
    stop(signal) {
      child.kill(signal);
      return ended;
    },
  };
}
