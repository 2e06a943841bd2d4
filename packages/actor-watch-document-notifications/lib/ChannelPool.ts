import type { IActionWatchDocument, IWatchedDocument, IWatcher } from '@mapless/bus-watch-document';
import type { IOptions } from '@mapless/model';
import { Access } from './Access';
import type { IProtocol } from './protocol';
import { Subscriber } from './Subscriber';
import { MAX_DELAY_MS } from './timers';
import { hasSystemProxy } from './webSocket';

const BY_IMPORTANCE = ['container', 'row', 'other'] as const;
/** No message tells of a change of access rights, so a document with a channel is still asked about at every tenth poll. */
const POLLS_PER_CHECK = 10;

export type IChannelTask = Pick<IActionWatchDocument, 'options' | 'identity' | 'newAgent' | 'notify'>;

/** A live query, as the pool sees it. */
interface IMember extends Pick<IChannelTask, 'identity' | 'notify'> {
  bounds: string;
  subscriber: Subscriber;
  documents: ReadonlySet<IWatchedDocument>;
}

/** Shares a bounded number of channels among the live queries of one engine. */
export class ChannelPool {
  private readonly members = new Set<IMember>();

  public constructor(
    private readonly protocolOver: (access: Access) => IProtocol,
    private readonly maxChannels: number,
  ) {}

  public watcherFor({ options, identity, newAgent, notify }: IChannelTask): IWatcher {
    // A socket would go straight to the host, past whatever stands in for it.
    if (options.proxy || options.offline || options.replay || options.record || hasSystemProxy()) {
      return { watch: () => undefined, close: () => undefined };
    }
    const bounds = boundsOf(options);
    const peer = [...this.members].find(each => each.identity === identity && each.bounds === bounds);
    const subscriber =
      peer?.subscriber ?? this.newSubscriber(new Access(newAgent, Math.min(options.httpTimeout, MAX_DELAY_MS)));
    const member: IMember = { identity, bounds, notify, subscriber, documents: new Set() };
    this.members.add(member);
    const checkMs = Math.min(options.poll! * 1000 * POLLS_PER_CHECK, MAX_DELAY_MS);
    // Whoever trusts listings has chosen to ask about containers alone.
    const checks = options.revalidate === 'listed' ? undefined : setInterval(() => check(member), checkMs);
    return {
      watch: documents => {
        member.documents = documents;
        this.share();
      },
      close: () => {
        clearInterval(checks);
        this.members.delete(member);
        this.share();
        return this.membersOf(subscriber).length > 0 ? subscriber.settled() : subscriber.close();
      },
    };
  }

  private newSubscriber(access: Access): Subscriber {
    const subscriber = new Subscriber(this.protocolOver(access), access, (origin, reason) => {
      for (const { notify } of this.membersOf(subscriber)) {
        notify(`Documents at ${origin} are polled, since their notifications cannot be had: ${reason}`);
      }
      this.share();
    });
    return subscriber;
  }

  private membersOf(subscriber: Subscriber): IMember[] {
    return [...this.members].filter(member => member.subscriber === subscriber);
  }

  /** Gives the channels to the most important documents. Among equals, a document keeps the channel that it has. */
  private share(): void {
    const wanted = new Map(
      [...this.members].map(({ subscriber }) => [subscriber, new Map<string, IWatchedDocument[]>()]),
    );
    let room = this.maxChannels;
    for (const importance of BY_IMPORTANCE) {
      for (const hasChannel of [true, false]) {
        for (const { subscriber, documents } of this.members) {
          const urls = wanted.get(subscriber)!;
          for (const document of room > 0 ? documents : []) {
            const isNext =
              room > 0 && document.importance === importance && subscriber.has(document.url) === hasChannel;
            if (isNext && !urls.has(document.url) && subscriber.canServe(document)) {
              urls.set(document.url, [document]);
              room--;
            }
          }
        }
      }
    }
    // Every query that has read such a URL hears of its changes, however little the document matters to that query.
    for (const { subscriber, documents } of this.members) {
      const urls = wanted.get(subscriber)!;
      for (const document of urls.size > 0 ? documents : []) {
        const hearers = document.kind === 'web' ? urls.get(document.url) : undefined;
        if (hearers && hearers[0] !== document) {
          hearers.push(document);
        }
      }
    }
    wanted.forEach((urls, subscriber) => subscriber.serve(urls));
  }
}

/** The options that decide which addresses a channel may have. Only queries that agree on them share channels. */
function boundsOf({ within, exclude, allowPrivate, untrustedSeeds }: IOptions): string {
  return JSON.stringify([within, exclude, allowPrivate, untrustedSeeds]);
}

function check({ documents, subscriber }: IMember): void {
  for (const document of documents) {
    if (document.state === 'read' && !document.needsPoll && subscriber.has(document.url)) {
      void document.ask();
    }
  }
}
