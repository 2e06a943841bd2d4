import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as path from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

export const MAPLESS = path.join(__dirname, '../../engines/query-sparql/launch.js');

export interface ITiming {
  output: string;
  /** From the start of the process to the first term of a SPARQL JSON result. */
  firstRowMs?: number;
  totalMs: number;
  peakMiB: number;
}

export interface ITimingOptions {
  /** The process is killed after this time, and the promise rejects with an `AbortError`. */
  timeoutMs?: number;
  /** Makes a slow reader, who rests this long after each chunk of output. */
  pauseMs?: number;
  nodeArgs?: string[];
  env?: object;
  /** The one that it has to end with. */
  status?: number;
}

/** Times a whole Node.js process, start-up included. */
export async function timeProcess(script: string, args: string[], options: ITimingOptions = {}): Promise<ITiming> {
  const { timeoutMs, pauseMs, nodeArgs = [], env } = options;
  const start = performance.now();
  const child = spawn(process.execPath, [...nodeArgs, '--require', require.resolve('./peakMemory'), script, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    signal: timeoutMs === undefined ? undefined : AbortSignal.timeout(timeoutMs),
    env: { ...process.env, ...env },
    killSignal: 'SIGKILL',
  });
  const [, stdout, stderr, memory] = child.stdio as Readable[];
  let firstRowMs: number | undefined;
  // Decoding waits for the end, so that it takes no time from the process.
  const chunks: Buffer[] = [];
  async function read(): Promise<void> {
    for await (const chunk of stdout as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      firstRowMs ??= chunk.includes('"value"') ? performance.now() - start : undefined;
      if (pauseMs) {
        await sleep(pauseMs);
      }
    }
  }
  const [[status, signal], errors, peakKiB] = await Promise.all([
    once(child, 'close'),
    text(stderr),
    text(memory),
    read(),
  ]);
  const totalMs = performance.now() - start;
  if (status !== (options.status ?? 0)) {
    throw new Error(`${script} ended with ${status ?? signal}:\n${errors}`);
  }
  return { output: Buffer.concat(chunks).toString(), firstRowMs, totalMs, peakMiB: Number(peakKiB) / 1024 };
}
