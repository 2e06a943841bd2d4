import type { IWatchedDocument } from '@mapless/bus-watch-document';
import type { Access } from './Access';
import { Channel } from './Channel';
import type { IProtocol, ITopic } from './protocol';
import { pause } from './timers';
import { Turns } from './Turns';

/** How long the servers get to hear that their subscriptions have ended, once the last query has closed. */
const GRACE_MS = 3000;

/** The channels of the queries that have the same login and the same bounds. */
export class Subscriber {
  private readonly channels = new Map<string, Channel>();
  private readonly closings = new Set<Promise<void>>();
  /** By origin. */
  private readonly turns = new Map<string, Turns>();
  /** Whether an offer has led to a channel, or has been refused at the first try. */
  private readonly offers = new Map<string, 'granted' | 'refused'>();

  /** @param onRefused An offer has turned out to be of no use, so its documents need no channels any more. */
  public constructor(
    private readonly protocol: IProtocol,
    private readonly access: Access,
    private readonly onRefused: (origin: string, reason: string) => void,
  ) {}

  public has(url: string): boolean {
    return this.channels.has(url);
  }

  public canServe(document: IWatchedDocument): boolean {
    if (document.kind !== 'web' || document.state === 'redirected') {
      return false;
    }
    // A deleted document keeps its channel, on which it may come back.
    if (this.channels.get(document.url)?.isRefused === false) {
      return true;
    }
    const offer = document.state === 'missing' ? undefined : this.offerOf(document);
    return offer !== undefined && this.offers.get(offer) !== 'refused';
  }

  /** Opens and closes channels, so that there is one for each of these URLs. */
  public serve(wanted: ReadonlyMap<string, readonly IWatchedDocument[]>): void {
    for (const [url, channel] of this.channels) {
      if (!wanted.has(url)) {
        this.channels.delete(url);
        const closing: Promise<void> = channel.close().finally(() => this.closings.delete(closing));
        this.closings.add(closing);
      }
    }
    for (const [url, documents] of wanted) {
      if (this.channels.has(url)) {
        this.channels.get(url)!.serve(documents);
      } else {
        this.channels.set(url, this.open(documents));
      }
    }
  }

  /** Resolves when the channels that are no longer wanted have ended, or have had their time. */
  public async settled(): Promise<void> {
    const done = new AbortController();
    void Promise.all(this.closings).then(() => done.abort());
    await pause(GRACE_MS, done.signal);
  }

  public async close(): Promise<void> {
    this.serve(new Map());
    await this.settled();
    this.access.close();
  }

  /** With its origin, since whether an address may be reached depends on who names it. */
  private offerOf(topic: ITopic): string | undefined {
    const offer = this.protocol.offerOf(topic);
    return offer && `${new URL(topic.url).origin} ${offer}`;
  }

  private open(documents: readonly IWatchedDocument[]): Channel {
    const [{ url, headers, private: isPrivate }] = documents;
    let topic: ITopic = { url, headers, private: isPrivate };
    const offer = this.offerOf(topic)!;
    const { origin } = new URL(url);
    const turns = this.turns.get(origin) ?? new Turns();
    this.turns.set(origin, turns);
    const connect: IProtocol['connect'] = (latest, state, listener, signal) =>
      turns.take(async () => {
        // The response for a missing document may have no offer.
        topic = this.offerOf(latest) ? { url, headers: latest.headers, private: latest.private } : topic;
        const connection = await this.protocol.connect(topic, state, listener, signal);
        this.offers.set(offer, 'granted');
        return connection;
      }, signal);
    return new Channel(connect, documents, ({ message }) => {
      // A document that is refused alone keeps its place, so that the number of tries is bounded too.
      if (!this.offers.has(offer)) {
        this.offers.set(offer, 'refused');
        this.onRefused(origin, message);
      }
    });
  }
}
