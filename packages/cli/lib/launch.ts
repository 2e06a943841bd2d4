// Starts the bundled command from V8's code cache, which spares it the compiling of some megabytes of JavaScript.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { cacheFile, keep } from '@mapless/configure/internal/cacheFolder';
import { EXIT } from './exit';
import type { IFlavour } from './flavour';
import type { ThreadTasks } from './main';

/** V8 keeps only the functions that have run, so the first few runs each add theirs. */
const LEARNING_RUNS = 3;
/** What every query loads. Node.js has these compiled too, but only for as long as V8's flags are untouched. */
const BUILT_INS = ['assert', 'child_process', 'console', 'dns', 'http', 'http2', 'net', 'zlib'];

/** What an engine's bundle exports. */
interface ICommand {
  main(argv: readonly string[], flavour?: IFlavour): Promise<number>;
  threadTasks: ThreadTasks;
}

export function launchBundle(bundle: string, flavour?: IFlavour): void {
  const { main } = loadCommand(bundle);
  // A process that runs out of work before the command is through must not look successful.
  process.exitCode = EXIT.failed;
  void main(process.argv.slice(2), flavour).then(status => (process.exitCode = status));
}

export function loadCommand(bundle: string): ICommand {
  const load = createRequire(bundle);
  BUILT_INS.forEach(name => load(`node:${name}`));
  // Optimizing undici's WebAssembly parser takes a core for a quarter of a second, and a process waits for that even
  // at its exit.
  setFlagsFromString('--liftoff-only');
  // Most runs are over in seconds. With less inlining, V8's optimizer is done sooner, which saves them a tenth.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=250');

  const { size, mtimeMs } = statSync(bundle);
  // V8 itself checks its version and the length of the source, but not the source.
  const stamp = Buffer.from(JSON.stringify([bundle, size, mtimeMs, process.version]));
  const file = cacheFile('code', encodeURIComponent(bundle).slice(-200));
  const kept = read(file);
  const isCurrent = kept?.subarray(1, 1 + stamp.length).equals(stamp);

  // The bundle is one function expression, in ASCII.
  const script = new Script(readFileSync(bundle, 'latin1'), {
    filename: bundle,
    cachedData: isCurrent ? kept!.subarray(1 + stamp.length) : undefined,
  });
  const runs = isCurrent && !script.cachedDataRejected ? kept![0] : 0;
  if (
    isMainThread &&
    runs < LEARNING_RUNS &&
    !process.argv.some(argument => /^(?:-h|--help|--help-all|-v|--version)$/u.test(argument))
  ) {
    process.once(
      'exit',
      status => status === 0 && keep(file, Buffer.concat([Buffer.of(runs + 1), stamp, script.createCachedData()])),
    );
  }
  const module = { exports: {} as ICommand };
  script.runInThisContext()(module, module.exports, load, path.dirname(bundle), bundle);
  return module.exports;
}

function read(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}
