import { headerLinks, Statements } from '@mapless/hypermedia';
import type { IAgent, IAnswer, IReferrer } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { Access } from './Access';
import type { IConnection, IConnectionListener, IProtocol, ITopic } from './protocol';
import { NoChannelError } from './protocol';

const NOTIFY = 'http://www.w3.org/ns/solid/notifications#';
const CHANNEL_TYPE = `${NOTIFY}WebSocketChannel2023`;
const CONTEXT = 'https://www.w3.org/ns/solid/notification/v1';
const JSON_LD = 'application/ld+json';
/** A page that is closed cannot unsubscribe, so a subscription is asked to end by itself, and is renewed before that. */
const LIFE_MS = 3_600_000;

/** Where a storage takes subscriptions. */
interface IService {
  url: string;
  /** The description that names it. */
  referrer: IReferrer;
  features: string[];
}

/** The Solid Notifications Protocol with `WebSocketChannel2023`: a subscription and a socket for each document. */
export class SolidNotifications implements IProtocol {
  /** By the URL of the storage description. */
  private readonly services = new Map<string, Promise<IService>>();

  public constructor(private readonly access: Access) {}

  public offerOf(topic: ITopic): string | undefined {
    const [link] = headerLinks(topic, 'http://www.w3.org/ns/solid/terms#storageDescription');
    return link && documentUrl(link.uri);
  }

  public async connect(
    topic: ITopic,
    state: string | undefined,
    listener: IConnectionListener,
    signal: AbortSignal,
  ): Promise<IConnection> {
    const service = await this.serviceOf(topic);
    signal.throwIfAborted();
    const comparesState = service.features.includes(`${NOTIFY}state`);
    const wanted = {
      '@context': [CONTEXT],
      type: CHANNEL_TYPE,
      topic: topic.url,
      // A state that the document is not in brings a message as soon as the server is ready to send one.
      ...(comparesState && { state: state ?? '"unknown"' }),
      ...(service.features.includes(`${NOTIFY}endAt`) && { endAt: new Date(Date.now() + LIFE_MS).toISOString() }),
    };
    return this.access.withAgent(async agent => {
      // An abort does not end this request, since only its answer tells how to unsubscribe.
      const answer = await this.access.request(agent, service.referrer, {
        url: service.url,
        method: 'POST',
        headers: { 'content-type': JSON_LD, accept: JSON_LD },
        body: JSON.stringify(wanted),
      });
      const { id, receiveFrom = '', endAt } = fieldsOf(agent.decode(answer.response).text);
      const referrer = { url: answer.url, private: answer.private };
      const unsubscribe = (): Promise<boolean> => this.unsubscribe(id, referrer);
      const onMessage = (text: string): void => listener.onChange(fieldsOf(text).state);
      try {
        const socket = await this.access.socket(
          agent,
          referrer,
          { url: receiveFrom, signal },
          { ...listener, onMessage },
        );
        const close = (): Promise<boolean> => {
          socket.close();
          return unsubscribe();
        };
        return { comparesState, lifeMs: lifeOf(endAt, answer), close };
      } catch (error) {
        await unsubscribe();
        throw error;
      }
    });
  }

  private async unsubscribe(id: string | undefined, service: IReferrer): Promise<boolean> {
    const url = id && documentUrl(id);
    // The request carries the login, so a service must not be able to aim it at a document on another server.
    if (!url || originOf(url) !== originOf(service.url)) {
      return true;
    }
    return this.access
      .withAgent(agent => this.access.request(agent, service, { url, method: 'DELETE', headers: {} }))
      .then(
        () => true,
        error => error instanceof NoChannelError,
      );
  }

  private serviceOf(topic: ITopic): Promise<IService> {
    const url = this.offerOf(topic)!;
    let service = this.services.get(url);
    if (!service) {
      service = this.access.withAgent(agent => this.discover(agent, url, topic));
      this.services.set(url, service);
      service.catch(error => error instanceof NoChannelError || this.services.delete(url));
    }
    return service;
  }

  private async discover(agent: IAgent, url: string, topic: ITopic): Promise<IService> {
    const answer = await this.access.request(agent, topic, { url, headers: { accept: 'text/turtle' } });
    const { quads } = await agent.read(answer);
    const statements = new Statements(quads);
    const found = quads
      .filter(({ predicate }) => predicate.value === `${NOTIFY}subscription`)
      .map(({ object }) => object)
      .find(term => statements.objects(term, `${NOTIFY}channelType`).some(({ value }) => value === CHANNEL_TYPE));
    const serviceUrl = found && documentUrl(found.value);
    if (!serviceUrl) {
      throw new NoChannelError(`${url} offers no WebSocketChannel2023`);
    }
    const referrer = { url: answer.url, private: answer.private };
    if ([answer.url, serviceUrl].some(each => originOf(each) !== originOf(topic.url))) {
      await this.confirm(agent, serviceUrl, referrer);
    }
    return {
      url: serviceUrl,
      referrer,
      features: statements.objects(found, `${NOTIFY}feature`).map(term => term.value),
    };
  }

  /** A stranger could name a container of the user's as a service, in which a subscription would make a new document. */
  private async confirm(agent: IAgent, url: string, referrer: IReferrer): Promise<void> {
    const answer = await this.access.request(agent, referrer, { url, headers: { accept: JSON_LD } });
    const { channelType } = fieldsOf(agent.decode(answer.response).text);
    if (answer.url !== url || !channelType?.endsWith('WebSocketChannel2023')) {
      throw new NoChannelError(`${url} does not describe itself as a subscription service`);
    }
  }
}

function originOf(url: string): string {
  return new URL(url).origin;
}

/** The members of a JSON object that are strings. The protocol fixes the context, so its JSON-LD needs no expanding. */
function fieldsOf(text: string): Partial<Record<string, string>> {
  try {
    const strings = Object.entries(JSON.parse(text)).filter(([, value]) => typeof value === 'string');
    return Object.fromEntries(strings) as Record<string, string>;
  } catch {
    return {};
  }
}

/** By the server's clock, where it tells the time. */
function lifeOf(endAt: string | undefined, { response }: IAnswer): number | undefined {
  const ms = Date.parse(endAt ?? '') - (Date.parse(response.headers.date ?? '') || Date.now());
  return ms > 0 ? ms : undefined;
}
