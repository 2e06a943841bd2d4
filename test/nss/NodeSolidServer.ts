import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { freePort } from '../support/ports';

export const INSTALLED = existsSync(path.join(__dirname, 'node_modules/solid-server'));

/** A Node Solid Server in a process of its own, which lets anyone write. */
export class NodeSolidServer {
  public url = '';
  private readonly home = mkdtempSync(path.join(tmpdir(), 'mapless-nss-'));
  /** Where it stores its documents. */
  public readonly folder = path.join(this.home, 'data');
  private child?: ChildProcess;

  public async start(): Promise<void> {
    const port = await freePort();
    this.url = `http://127.0.0.1:${port}/`;
    mkdirSync(this.folder);
    const child = (this.child = spawn(process.execPath, [require.resolve('./serve'), String(port), this.home]));
    let output = '';
    await new Promise<void>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', chunk => /^ready$/mu.test((output += chunk)) && resolve());
      }
      child.on('error', reject).on('close', () => reject(new Error(`Node Solid Server did not start:\n${output}`)));
    });
  }

  public async stop(): Promise<void> {
    if (this.child?.kill('SIGKILL')) {
      await once(this.child, 'close');
    }
    rmSync(this.home, { recursive: true, force: true });
  }
}
