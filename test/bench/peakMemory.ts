// Preloaded into a measured process, because a parent cannot ask Node.js for the resource usage of its child.
import { existsSync, readFileSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

/** On Linux, `maxRSS` starts at the size of the parent, which holds the reference's answer. */
function peakKiB(): string {
  const status = '/proc/self/status';
  return existsSync(status)
    ? /^VmHWM:\s*(\d+)/mu.exec(readFileSync(status, 'utf8'))![1]
    : String(process.resourceUsage().maxRSS);
}

if (isMainThread) {
  process.on('exit', () => writeSync(3, peakKiB()));
}
