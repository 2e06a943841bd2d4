// The process that has a cache folder open. It answers its parent's calls in order, and ends with its parent.
import type { Database } from './Database';

export type Call =
  ['open', folder: string] | { [M in keyof Database]: [M, ...Parameters<Database[M]>] }[keyof Database];
export type Reply = { value: unknown } | { error: string };

/** LMDB reports a write that only partly fits as an input/output error. */
const FULL = /no space|quota|too large|input\/output|MAP_FULL/iu;
const DAMAGED = /MDB_(?:INVALID|CORRUPTED|PAGE_NOTFOUND|VERSION_MISMATCH|BAD_TXN|PANIC)/u;

// Imported here, so that a native module that does not load is reported as such.
const loaded = import('./Database');
loaded.catch(() => undefined);
let database: Database;

async function answer([method, ...args]: Call): Promise<Reply> {
  try {
    const module = await loaded;
    if (method === 'open') {
      database = new module.Database(args[0] as string);
      return { value: undefined };
    }
    return { value: Reflect.apply(database[method], database, args) };
  } catch (error) {
    const [message] = (error as Error).message.split('\n');
    const state = FULL.test(message) ? 'full, or its disk is failing' : DAMAGED.test(message) && 'damaged';
    return { error: state ? `it is ${state}: ${message}` : message };
  }
}

process.on('message', (call: Call) => void answer(call).then(reply => process.send!(reply, () => undefined)));
// Ctrl-C, systemd and timeout(1) signal this process too, while its parent still has the last documents to write.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => undefined);
}
