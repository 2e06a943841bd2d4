import { once } from 'node:events';
import { StringDecoder } from 'node:string_decoder';
import { printable } from '@mapless/model';
import type { TextOutput } from './standardOutput';
import type { Status } from './Status';

const NEWLINE = 10;
/** Runs of anything but printable ASCII, tabs and line ends. */
const UNSAFE = /[^ -~\t\r\n]+|\r(?!\n)/gu;
/** Each write wakes the reading process, which costs more than a row does. So text that follows a write waits. */
const GATHER_MS = 10;
const GATHER_BYTES = 2 ** 16;

/**
 * Standard output, for the text of an answer. The reader of a pipe may write to the terminal at any time, so the progress
 * line ends with the first text that goes into one, and the head of the format waits for the first row.
 */
export class Output {
  private readonly decoder = new StringDecoder();
  private gathered: Buffer[] = [];
  private bytes = 0;
  private timer?: NodeJS.Timeout;

  public constructor(
    private readonly out: TextOutput,
    private readonly status: Status,
    private readonly isPiped = false,
  ) {}

  /** Writes all of the text, or all that came before its error. */
  public async copy(text: NodeJS.ReadableStream, signal: AbortSignal): Promise<void> {
    try {
      for await (const chunk of text) {
        this.add(chunk);
        if (this.out.writableNeedDrain) {
          await once(this.out, 'drain', { signal });
        }
      }
    } finally {
      this.flush();
      clearTimeout(this.timer);
    }
  }

  private add(chunk: string | Buffer): void {
    // A file or a pipe gets the data as it is. A terminal would act on the control codes that CSV and others let by.
    const safe = this.out.isTTY ? this.decoder.write(chunk).replaceAll(UNSAFE, printable) : chunk;
    const bytes = typeof safe === 'string' ? Buffer.from(safe) : safe;
    this.gathered.push(bytes);
    const waits = this.isPiped && this.status.hasProgressLine && this.status.rows === 0;
    if ((this.bytes += bytes.length) >= GATHER_BYTES || !(this.timer || waits)) {
      this.flush();
    }
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.bytes > 0) {
      const bytes = Buffer.concat(this.gathered);
      this.gathered = [];
      this.bytes = 0;
      this.status.clear();
      this.status.midLine = this.isPiped || (this.out.isTTY === true && bytes.at(-1) !== NEWLINE);
      this.out.write(bytes);
      this.timer = setTimeout(() => this.flush(), GATHER_MS);
    }
  }
}
