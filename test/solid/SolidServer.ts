import type { IClientCredentials } from '@mapless/query-sparql-solid';
import type { ChildProcess } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { freePort } from '../support/ports';

export const INSTALLED = existsSync(path.join(__dirname, 'node_modules/@solid/community-server'));

interface IControls {
  password: { create: string };
  account: { pod: string; clientCredentials: string };
}

/** A Community Solid Server in a process of its own, which keeps its pods in a temporary folder. */
export class SolidServer {
  public url = '';
  public readonly folder = mkdtempSync(path.join(tmpdir(), 'mapless-solid-'));
  private child?: ChildProcess;

  /** After `halt`, it starts at the same URL and with the same pods. */
  public async start(): Promise<void> {
    const port = this.url ? new URL(this.url).port : await freePort();
    // Its token verifier takes plain HTTP only under this name.
    this.url = `http://localhost:${port}/`;
    const child = (this.child = spawn(
      process.execPath,
      [require.resolve('./serve'), String(port), this.url, this.folder],
      {
        // With Jest's variables it would expect to run inside Jest.
        env: { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined },
      },
    ));
    let output = '';
    await new Promise<void>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', chunk => /^ready$/mu.test((output += chunk)) && resolve());
      }
      child.on('error', reject).on('close', () => reject(new Error(`The Solid server did not start:\n${output}`)));
    });
  }

  /** Ends the process as a crash would. */
  public async halt(): Promise<void> {
    if (this.child?.kill('SIGKILL')) {
      await once(this.child, 'close');
    }
  }

  public async stop(): Promise<void> {
    await this.halt();
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Makes an account with the pod `NAME/`, through the server's account API. */
  public async createPod(name: string): Promise<IClientCredentials> {
    const { authorization } = await call<{ authorization: string }>(`${this.url}.account/account/`, undefined, {});
    const { controls } = await call<{ controls: IControls }>(`${this.url}.account/`, authorization);
    await call(controls.password.create, authorization, { email: `${name}@mapless.test`, password: name });
    const { webId } = await call<{ webId: string }>(controls.account.pod, authorization, { name });
    const { id, secret } = await call<{ id: string; secret: string }>(
      controls.account.clientCredentials,
      authorization,
      { name, webId },
    );
    return { issuer: this.url, clientId: id, clientSecret: secret };
  }
}

async function call<T>(url: string, token?: string, body?: object): Promise<T> {
  const response = await fetch(url, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(body && { 'content-type': 'application/json' }),
      ...(token && { authorization: `CSS-Account-Token ${token}` }),
    },
    body: body && JSON.stringify(body),
  });
  if (!response.ok) {
    throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  }
  return (await response.json()) as T;
}
