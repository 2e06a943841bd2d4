// The memory of this thread, where the platform tells of it. A browser does not.
const MIB = 2 ** 20;

const builtIn: typeof process.getBuiltinModule | undefined = globalThis.process?.getBuiltinModule;

export interface IUsage {
  /** JavaScript's objects, garbage included. */
  heap: number;
  /** Typed arrays and buffers. */
  outside: number;
}

export function usage(): IUsage | undefined {
  const statistics = builtIn?.('node:v8').getHeapStatistics();
  return statistics && { heap: statistics.used_heap_size, outside: statistics.external_memory };
}

/** The size at which V8 aborts. The limit that it reports includes the young generation, which holds nothing for long. */
export function heapLimit(): number {
  if (!builtIn) {
    return Infinity;
  }
  const reported = builtIn('node:v8').getHeapStatistics().heap_size_limit;
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv.join(' ')}`;
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/gu)].at(-1)?.[1];
  return Math.min(given ? Number(given) * MIB : Infinity, reported - Math.min(reported / 3, 192 * MIB));
}

let collector: (() => void) | undefined;

/** Collects the garbage, so that `usage` tells what is really held. */
export function collect(): void {
  if (builtIn && !collector) {
    const { setFlagsFromString } = builtIn('node:v8');
    const exposed = globalThis.gc;
    setFlagsFromString('--expose-gc');
    collector = builtIn('node:vm').runInNewContext('gc');
    if (!exposed) {
      setFlagsFromString('--no-expose-gc');
    }
  }
  collector?.();
}
