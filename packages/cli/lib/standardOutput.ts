import { fstatSync, writeSync } from 'node:fs';
import { Writable } from 'node:stream';
import { isatty } from 'node:tty';

export type TextOutput = Writable & { isTTY?: boolean };

let output: TextOutput | undefined;
let failure: NodeJS.ErrnoException | undefined;

/** Whether standard output goes to another process. */
export function isPiped(): boolean {
  const stats = fstatSync(1);
  return stats.isFIFO() || stats.isSocket();
}

/** Where the commands write what they were asked for. A command ends with `outputWritten`. */
export function standardOutput(): TextOutput {
  return (output ??= (isatty(1) || isPiped() ? process.stdout : fileOutput()).on(
    'error',
    error => (failure ??= error),
  ));
}

/** Node.js's own stream for a file does not notice when a write takes only part of its bytes, as on a disk that fills. */
function fileOutput(): Writable {
  return new Writable({
    write(bytes: Buffer, _, done) {
      try {
        for (let written = 0; written < bytes.length;) {
          written += writeSync(1, bytes, written);
        }
      } catch (error) {
        return done(error as Error);
      }
      return done();
    },
  });
}

/** Waits until all the text has left the process, and throws if some could not be written. */
export async function outputWritten(): Promise<void> {
  const last = output && (await new Promise<Error | null | undefined>(resolve => output!.write('', resolve)));
  const error: NodeJS.ErrnoException | null | undefined = failure ?? output?.errored ?? last;
  // A reader that has seen enough, such as `head`, closes the pipe. That is no error.
  if (error && error.code !== 'EPIPE') {
    throw new Error(`the output is incomplete, since it could not be written: ${error.message}`, { cause: error });
  }
}
