import type { IHttpClient, IHttpRequest, IHttpResponse, ILookUpOptions } from '@mapless/model';
import type { IExchange, IResolution } from './exchanges';
import { errorOf, recordedFailure, recordedRequest, recordedResponse } from './exchanges';
import { Recording } from './Recording';
import { replayed } from './replayed';
import type { WarcWriter } from './warc/WarcWriter';

export interface IRecorderSetup extends Pick<ILookUpOptions, 'record' | 'replay'> {
  /** Each request goes to the Web only once, so that several runs meet the same documents. */
  asksOnce?: boolean;
  /** The file of `record` cannot be written any more, so the run should end. */
  onError(error: Error): void;
  notify(message: string): void;
}

/** Stands before the HTTP clients of one run or several. It writes down what they are told, or answers in their place. */
export class Recorder {
  /** How many requests have gone to the Web. */
  public requests = 0;
  /** For each outcome that goes to the file, the promise that it is there. */
  private readonly written = new WeakMap<object, Promise<void>>();

  /** Rejects with a `UsageError` for a file that cannot be read or written. Nothing is written before the first request. */
  public static async open(setup: IRecorderSetup): Promise<Recorder> {
    const { record, replay } = setup;
    const writer = record === undefined ? undefined : await (await import('./warc/WarcWriter')).WarcWriter.to(record);
    const recording = replay === undefined ? new Recording() : await (await import('./warc/readWarc')).readWarc(replay);
    return new Recorder(setup, recording, writer);
  }

  private constructor(
    private readonly setup: IRecorderSetup,
    private readonly recording: Recording,
    private readonly writer?: WarcWriter,
  ) {}

  /** The client to use in the place of this one. Closing it leaves the recorder open. */
  public wrap(client: IHttpClient, options: ILookUpOptions): IHttpClient {
    const isReplay = this.setup.replay !== undefined;
    const run = { client, options, isClosed: false };
    return {
      request: request => (isReplay ? this.replay(request, options) : this.send(request, run)),
      addressesOf: hostname => (isReplay ? this.replayAddresses(hostname) : this.resolve(hostname, run)),
      close() {
        run.isClosed = true;
        client.close();
      },
    };
  }

  /** Puts the file in its place. Every response that a run has been given is in it. */
  public close(): void {
    const notice = this.writer?.close();
    if (notice) {
      this.setup.notify(notice);
    }
  }

  private async replay(given: IHttpRequest, options: ILookUpOptions): Promise<IHttpResponse> {
    const request = recordedRequest(given, options.proxy);
    const outcome = given.method ? undefined : this.recording.nearest(request);
    if (!outcome) {
      throw new Error('Not in the recording (--replay)');
    }
    await this.write({ request, outcome });
    return replayed(outcome, given, options);
  }

  private async replayAddresses(hostname: string): Promise<readonly string[]> {
    const outcome = this.recording.resolutions.get(hostname);
    if (outcome) {
      await this.write({ hostname, outcome });
    }
    if (outcome && 'failure' in outcome) {
      throw errorOf(outcome);
    }
    return outcome?.addresses ?? [];
  }

  private async send(given: IHttpRequest, run: IRun): Promise<IHttpResponse> {
    const { client, options } = run;
    const request = recordedRequest(given, options.proxy);
    const known = this.recording.exact(request);
    if (known) {
      return replayed(known, given, options);
    }
    // A 304 would be of no use to whoever replays the file.
    const headers = Object.fromEntries(Object.entries(given.headers).filter(([name]) => !name.startsWith('if-')));
    const keep = async (outcome: IExchange['outcome']): Promise<void> => {
      // The end of a run says nothing about a document.
      if (!run.isClosed) {
        // A request to wait is no answer yet, so the next try goes to the Web again.
        if (this.setup.asksOnce && !('headers' in outcome && outcome.headers['retry-after'])) {
          this.recording.add({ request, outcome });
        }
        await this.write({ request, outcome });
      }
    };
    this.requests++;
    const response = await client.request({ ...given, headers }).catch(async error => {
      await keep(recordedFailure(error));
      throw error;
    });
    await keep(recordedResponse(response, given, options.proxy));
    return response;
  }

  /** Always asks the client, since the guard has to check the very addresses that this client connects to. */
  private async resolve(hostname: string, run: IRun): Promise<readonly string[]> {
    const keep = async (outcome: IResolution['outcome']): Promise<void> => {
      const { resolutions } = this.recording;
      if (!run.isClosed && JSON.stringify(resolutions.get(hostname)) !== JSON.stringify(outcome)) {
        resolutions.set(hostname, outcome);
      }
      // Each look-up that waits for this host also waits until the host is in the file.
      await (resolutions.has(hostname) && this.write({ hostname, outcome: resolutions.get(hostname)! }));
    };
    const addresses = await run.client.addressesOf?.(hostname).catch(async error => {
      await keep(recordedFailure(error));
      throw error;
    });
    if (addresses?.length) {
      await keep({ addresses });
    }
    return addresses ?? [];
  }

  private async write(entry: IExchange | IResolution): Promise<void> {
    if (this.writer && !this.written.has(entry.outcome)) {
      this.written.set(
        entry.outcome,
        this.writer.write(entry).catch(error => {
          this.setup.onError(error);
          throw error;
        }),
      );
    }
    await this.written.get(entry.outcome);
  }
}

interface IRun {
  client: IHttpClient;
  options: ILookUpOptions;
  isClosed: boolean;
}
