import { Statements } from '@mapless/hypermedia';
import type { IPublishedIndex } from '@mapless/metadata';
import { shardedIndexOf, singleFileIndexOf } from '@mapless/metadata';
import type { IAgent, IContent, IFailure, IReferrer } from '@mapless/model';
import { documentUrl, messageOf } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Description } from './Description';

/** How many descriptions in a row may refer to a further one. */
const MAX_HOPS = 2;

/** Somebody who knows backlinks, with the description that names them. */
export type Offer = { from: Description } & ({ endpoint: string } | { index: IPublishedIndex });

/** A description; or a response that is none; or no response, perhaps for want of rights. */
type Reading = Description | 'unreadable' | 'unreached';

/** Finds the endpoints and indexes for a resource, as sections 6.3 and 7 of the W3C's note on VoID describe it. */
export class Discovery {
  /** By URL, and by URL with the rights of a referrer. */
  private readonly readings = new Map<string, Promise<Reading>>();
  /** By description, and then by dataset. The empty key is for the description as a whole. */
  private readonly offers = new Map<Description, Map<string, Offer[]>>();

  /** @param warn Is told of what cannot be read or used. */
  public constructor(
    private readonly agent: IAgent,
    private readonly warn: (failure: IFailure) => void,
  ) {}

  /** @param document The resource's own. */
  public async byDataset(resource: RDF.Term, document: Description): Promise<Offer[]> {
    return this.offersOfAll(document.datasetsOf(resource), document, resource, MAX_HOPS);
  }

  /** @param url The `/.well-known/void` of the resource's origin. */
  public async byOrigin(resource: RDF.Term, url: string, rights: IReferrer): Promise<Offer[]> {
    const description = await this.read(url, rights, true);
    return description ? this.offersFor(resource, description, MAX_HOPS) : [];
  }

  private async offersOfAll(
    datasets: RDF.Term[],
    from: Description,
    resource: RDF.Term,
    hops: number,
  ): Promise<Offer[]> {
    const offers: Offer[] = [];
    for (const dataset of datasets) {
      const here = this.offersOf(dataset, from);
      const other =
        here.length === 0 &&
        hops > 0 &&
        from.isElsewhere(dataset) &&
        (await this.read(documentUrl(dataset.value)!, from));
      const there = other ? this.offersOf(dataset, other) : here;
      // The IRI may be that of the description, or one that the description spells in another way.
      offers.push(...(other && there.length === 0 ? await this.offersFor(resource, other, hops - 1) : there));
    }
    return offers;
  }

  /** The offers of a description that was reached without the name of a dataset. */
  private async offersFor(resource: RDF.Term, from: Description, hops: number): Promise<Offer[]> {
    const whole = this.once(from, '', () => this.indexOffers(from, () => singleFileIndexOf(from)));
    return [...whole, ...(await this.offersOfAll(from.datasetsFor(resource), from, resource, hops))];
  }

  private offersOf(dataset: RDF.Term, from: Description): Offer[] {
    return from
      .answering(dataset)
      .flatMap(each =>
        this.once(from, Statements.keyOf(each), () => [
          ...from.endpointsOf(each).map(endpoint => ({ from, endpoint })),
          ...this.indexOffers(from, () => shardedIndexOf(from, each, this.agent.from(from), this.warn)),
        ]),
      );
  }

  private indexOffers(from: Description, open: () => IPublishedIndex | undefined): Offer[] {
    try {
      const index = open();
      return index ? [{ from, index }] : [];
    } catch (error) {
      this.warn({ url: from.url, reason: messageOf(error) });
      return [];
    }
  }

  private once(from: Description, key: string, make: () => Offer[]): Offer[] {
    const known = this.offers.get(from) ?? this.offers.set(from, new Map()).get(from)!;
    return known.get(key) ?? known.set(key, make()).get(key)!;
  }

  /**
   * Reads a description once. Only where the rights of the referrer can make a difference is it tried again for another
   * one, so that the order of the demands does not matter.
   * @param isGuess Nobody has named the URL, so there may well be no description.
   */
  private async read(url: string, from: IReferrer, isGuess = false): Promise<Description | undefined> {
    const attempt = `${url} ${new URL(from.url).origin} ${from.private}`;
    const { readings } = this;
    if (!readings.has(attempt)) {
      const holds = (earlier: Reading): boolean =>
        earlier instanceof Description ? !earlier.private || from.private === true : earlier === 'unreadable';
      const reading = (readings.get(url) ?? Promise.resolve<Reading>('unreached')).then(earlier =>
        holds(earlier) ? earlier : this.fetch(url, from, isGuess),
      );
      readings.set(attempt, reading).set(url, reading);
    }
    const reading = await readings.get(attempt);
    return reading instanceof Description ? reading : undefined;
  }

  private async fetch(url: string, from: IReferrer, isGuess: boolean): Promise<Reading> {
    try {
      const document = await this.agent.from({ url: from.url, private: from.private, anonymous: true }).document(url);
      if (document.problem !== undefined) {
        this.warn({ url: document.url, reason: document.problem });
      }
      return new Description(document);
    } catch (error) {
      const { status, content } = error as { status?: number; content?: IContent };
      if (!isGuess || !isAbsence(status, content)) {
        this.warn({ url, reason: messageOf(error) });
      }
      return (status ?? content) ? 'unreadable' : 'unreached';
    }
  }
}

/** Most sites have no description. They say so with any status of 4xx, or with a page of HTML. */
function isAbsence(status = 0, content?: IContent): boolean {
  return (status >= 400 && status < 500 && status !== 429) || /html/iu.test(content?.headers['content-type'] ?? '');
}
