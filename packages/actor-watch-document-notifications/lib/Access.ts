import type { IActionWatchDocument } from '@mapless/bus-watch-document';
import type { IAgent, IAnswer, IHttpRequest, IReferrer } from '@mapless/model';
import { messageOf } from '@mapless/model';
import { NoChannelError } from './protocol';
import type { ISocket, ISocketListener, ISocketRequest } from './sockets';
import { openSocket, PINS_ADDRESSES } from './webSocket';

/** The 4xx statuses that are worth another try. */
const PASSING = new Set([408, 425, 429]);

/**
 * The requests and sockets of channels. Each address is treated as a link from the document that has named it. The
 * agents are its own, since a channel can outlive the query that has opened it.
 */
export class Access {
  private readonly agents = new Set<{ close(): void }>();
  private isClosed = false;

  public constructor(
    private readonly newAgent: IActionWatchDocument['newAgent'],
    public readonly timeoutMs: number,
  ) {}

  /** Lends an agent for one task. A new one resolves host names anew, which an agent does once in its life. */
  public async withAgent<T>(task: (agent: IAgent) => Promise<T>): Promise<T> {
    const agent = await this.newAgent();
    this.agents.add(agent);
    try {
      if (this.isClosed) {
        throw new Error('The query has ended');
      }
      return await task(agent);
    } finally {
      this.agents.delete(agent);
      agent.close();
    }
  }

  public async request(agent: IAgent, referrer: IReferrer, request: IHttpRequest): Promise<IAnswer> {
    await checked(agent, referrer, request.url);
    return agent
      .from(referrer)
      .request(request)
      .catch((error: Error & { status?: number }) => {
        const { status = 0 } = error;
        const isFinal = status === 501 || (status >= 300 && status < 500 && !PASSING.has(status));
        throw isFinal ? new NoChannelError(`${request.url} answers ${error.message}`, { cause: error }) : error;
      });
  }

  public async socket(
    agent: IAgent,
    referrer: IReferrer,
    request: Pick<ISocketRequest, 'url' | 'subprotocol' | 'signal'>,
    listener: ISocketListener,
  ): Promise<ISocket> {
    if (!/^wss?:\/\//iu.test(request.url) || !URL.canParse(request.url)) {
      throw new NoChannelError(`${JSON.stringify(request.url)} is not the address of a WebSocket`);
    }
    const url = new URL(request.url);
    url.username = url.password = url.hash = '';
    let addresses = await checked(agent, referrer, url.href);
    if (PINS_ADDRESSES && addresses?.length === 0) {
      // A client over the caller's `fetch` resolves no name until it has seen that `fetch` uses the network.
      await this.request(agent, referrer, { url: referrer.url, headers: {}, reuse: 'confirm' }).catch(() => undefined);
      addresses = await checked(agent, referrer, url.href);
      if (addresses?.length === 0) {
        throw new Error(`The address of ${url.hostname} is not known`);
      }
    }
    return openSocket({ ...request, url: url.href, addresses, timeoutMs: this.timeoutMs }, listener);
  }

  /** Ends the requests that are under way. */
  public close(): void {
    this.isClosed = true;
    this.agents.forEach(agent => agent.close());
  }
}

function checked(agent: IAgent, referrer: IReferrer, url: string): Promise<readonly string[] | undefined> {
  return agent
    .from(referrer)
    .check(url)
    .catch((cause: unknown) => {
      throw new NoChannelError(messageOf(cause), { cause });
    });
}
