// Preloaded into the server and its threads, to answer a signal with what they all hold after a garbage collection.
import { BroadcastChannel, isMainThread } from 'node:worker_threads';

const channel = new BroadcastChannel('memory probe');
channel.unref();

function held(): number {
  gc!();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

if (isMainThread) {
  let threads = 0;
  const sizes: number[] = [];
  process.on('worker', worker => {
    threads++;
    worker.on('exit', () => threads--);
  });
  process.on('SIGUSR2', () => channel.postMessage('measure'));
  channel.onmessage = message => {
    if (sizes.push(message.data) === threads) {
      const total = sizes.splice(0).reduce((sum, size) => sum + size, held());
      process.stdout.write(`${JSON.stringify({ held: total, resident: process.memoryUsage.rss() })}\n`);
    }
  };
} else {
  channel.onmessage = message => message.data === 'measure' && channel.postMessage(held());
}
