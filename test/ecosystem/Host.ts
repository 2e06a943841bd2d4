import type { ChildProcess } from 'node:child_process';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { ENV, LOOPBACK_ONLY } from './projects';

/** A Comunica engine with Mapless in it, in a process of its own. */
export class Host {
  private readonly child: ChildProcess;
  private readonly ended = new AbortController();
  /** The version of Node.js, once the engine is built. */
  public readonly ready: Promise<string>;

  public constructor(cwd: string, config: string, execPath = process.execPath) {
    this.child = fork('host.mjs', [config], { cwd, env: ENV, execPath, execArgv: ['-r', LOOPBACK_ONLY] });
    this.child.on('exit', () => this.ended.abort());
    this.ready = this.reply().then(([version]) => version);
  }

  /**
   * The sorted rows, each as its values in the order of the variables' names. IRIs are relative to `baseIRI`.
   * @param stock Asks the engine as it ships, without Mapless.
   */
  public async rows(query: string, context: { baseIRI: string }, stock = false): Promise<string[]> {
    this.child.send({ query, context, stock });
    return (await this.reply()).map(row => row.replaceAll(context.baseIRI, '')).sort();
  }

  public stop(): void {
    this.child.kill();
  }

  private async reply(): Promise<string[]> {
    const [{ rows, error }] = await once(this.child, 'message', { signal: this.ended.signal });
    if (error) {
      throw new Error(error);
    }
    return rows;
  }
}
