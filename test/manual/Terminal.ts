import type { ChildProcess, ChildProcessWithoutNullStreams } from 'node:child_process';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './examples';

/** Runs the shell examples of a page in a folder of its own, as a reader would, but confined to loopback. */
export class Terminal {
  private readonly servers: ChildProcess[] = [];
  private readonly env: NodeJS.ProcessEnv;

  /**
   * @param addresses What stands in for each address that the examples name. A server that they start adds its own.
   * @param proxy Takes every request of `mapless`.
   */
  public constructor(
    private readonly folder: string,
    files: Record<string, string>,
    private readonly addresses: Map<string, string>,
    private readonly proxy?: string,
  ) {
    symlinkSync(path.join(ROOT, 'test'), path.join(folder, 'test'));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), text);
    }
    this.env = {
      PATH: [path.join(ROOT, 'node_modules', '.bin'), process.env.PATH].join(path.delimiter),
      HOME: folder,
      NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../support/loopbackOnly'))}`,
    };
  }

  /** Gives what the commands print, and rejects if one of them fails. */
  public async run(script: string): Promise<string> {
    let printed = '';
    // A command goes on for as long as its next line is indented.
    for (const written of script.trim().split(/\n(?=\S)/u)) {
      const command = [...this.addresses].reduce((text, [from, to]) => text.replaceAll(from, to), written);
      const port = /--port (\d+)/u.exec(command);
      if (port) {
        this.addresses.set(`http://127.0.0.1:${port[1]}/`, await this.serve(command.replace(port[0], '--port 0')));
      } else {
        printed += (
          await promisify(execFile)(
            'bash',
            [
              '-ec',
              this.proxy ? command.replace(/^mapless (?:cache fill |(?!cache))/u, `$&--proxy ${this.proxy} `) : command,
            ],
            { cwd: this.folder, env: this.env },
          )
        ).stdout;
      }
    }
    return printed;
  }

  /** Starts commands of which the last keeps running, until `close`. */
  public start(script: string): ChildProcessWithoutNullStreams {
    const child = spawn('bash', ['-ec', script.trim().replace(/.*$/u, 'exec $&')], { cwd: this.folder, env: this.env });
    this.servers.push(child);
    return child;
  }

  public close(): void {
    this.servers.forEach(server => server.kill('SIGKILL'));
  }

  private async serve(command: string): Promise<string> {
    const server = this.start(command);
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const url = /http:\/\/127\.0\.0\.1:\d+\//u.exec(String(greeting))?.[0];
    if (!url) {
      throw new Error(`${command} did not start`);
    }
    return url;
  }
}
