import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

export interface ITiming {
  output: string;
  /** From the start of the process to the first term of a SPARQL JSON result. */
  firstRowMs?: number;
  totalMs: number;
  peakMiB: number;
}

/** Times a whole Node.js process, start-up included. */
export async function timeProcess(script: string, args: string[]): Promise<ITiming> {
  const start = performance.now();
  const child = spawn(process.execPath, ['--require', require.resolve('./peakMemory'), script, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const [, stdout, stderr, memory] = child.stdio as Readable[];
  let output = '';
  let firstRowMs: number | undefined;
  stdout.setEncoding('utf8').on('data', (chunk: string) => {
    output += chunk;
    if (firstRowMs === undefined && /"value"\s*:/u.test(output)) {
      firstRowMs = performance.now() - start;
    }
  });
  const [[status, signal], errors, peakKiB] = await Promise.all([once(child, 'close'), text(stderr), text(memory)]);
  const totalMs = performance.now() - start;
  if (status !== 0) {
    throw new Error(`${script} ended with ${status ?? signal}:\n${errors}`);
  }
  return { output, firstRowMs, totalMs, peakMiB: Number(peakKiB) / 1024 };
}
