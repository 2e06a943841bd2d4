import { Readable } from 'node:stream';
import type { IRest } from '@mapless/model';

/** How far a download may be ahead of its reader. */
const AHEAD_BYTES = 2 ** 18;

interface IDownload {
  pause(): void;
  resume(): void;
  /** The clock of the time-out runs only while the reader waits for the network. */
  startClock(): void;
  stopClock(): void;
  fail(error: Error): void;
}

/** The rest of a large body, which is downloaded as fast as it is read. */
export class BodyRest implements IRest {
  private readonly chunks: Readable;
  private failure?: Error;

  public constructor(private readonly download: IDownload) {
    this.chunks = new Readable({ highWaterMark: AHEAD_BYTES, read: () => download.resume() });
  }

  public write(chunk: Buffer): void {
    if (!this.failure && !this.chunks.push(chunk)) {
      this.download.pause();
    }
  }

  /** What has come before a failure is still read. */
  public end(failure?: Error): void {
    this.failure ??= failure;
    this.chunks.push(null);
  }

  public destroy(): void {
    this.download.fail(new Error('The body is not needed'));
  }

  public async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    this.download.startClock();
    for await (const chunk of this.chunks) {
      this.download.stopClock();
      yield chunk;
      this.download.startClock();
    }
    if (this.failure) {
      throw this.failure;
    }
  }
}
