import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const MAPLESS = path.join(__dirname, '../../engines/query-sparql/launch.js');

export interface IOutcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Starts the command, unable to connect anywhere but loopback. */
export function start(args: string[], env = {}): { child: ChildProcessWithoutNullStreams; ended: Promise<IOutcome> } {
  const guard = ['--require', require.resolve('./loopbackOnly')];
  const child = spawn(process.execPath, [...guard, MAPLESS, ...args], { env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', text => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', text => (output.stderr += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

export function mapless(...args: string[]): Promise<IOutcome> {
  return start(args).ended;
}

/** Runs a test with an empty folder, which is removed afterwards. */
export async function inFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(path.join(tmpdir(), 'mapless-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
