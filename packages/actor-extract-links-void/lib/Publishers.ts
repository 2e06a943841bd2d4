import type { IWantedLinks } from '@mapless/metadata';
import type { IAnswerer, IDocument, ILinkExtractor, IOptions, IPatternDemand, IReply, Read } from '@mapless/model';
import { documentUrl, isHttpIri, messageOf, piecewise } from '@mapless/model';
import { Description } from './Description';
import type { Offer } from './Discovery';
import { Discovery } from './Discovery';
import { IN_DATASET, tellsOfDatasets } from './vocabulary';

type Options = Pick<IOptions, 'prune' | 'entailment' | 'exclude' | 'concurrency' | 'hostConcurrency'>;

/** The walk's limits on open requests do not count those of an answerer, so it keeps them few. */
const MAX_OPEN = 8;

export function publishersRule(options: Options): ILinkExtractor {
  return piecewise(
    () => undefined,
    () => tellsOfDatasets,
    new Publishers(options),
  );
}

/** Answers each demand for the backlinks of a resource through the publisher of that resource. */
class Publishers implements IAnswerer {
  /** The documents that have a `void:inDataset`, by their ids. */
  private readonly notes = new Map<number | undefined, Description>();
  /** The same, for the demands that are on their way to `ask`. */
  private readonly documents = new WeakMap<IPatternDemand, Description | undefined>();
  private readonly brought = new Set<Offer>();
  private discovery?: Discovery;
  /** That of the batch that is under way. */
  private reply!: IReply;

  public constructor(private readonly options: Options) {}

  public note(document: IDocument): void {
    if (document.quads.some(({ predicate }) => predicate.value === IN_DATASET)) {
      this.notes.set(document.id, new Description({ ...document, quads: document.quads.filter(tellsOfDatasets) }));
    }
  }

  /** The resource's own document comes first, since it may name the dataset. */
  public prepare(demand: IPatternDemand, read: Read, release: () => void): void {
    const { end, value } = demand;
    if (end === 'object' && value.termType === 'NamedNode' && isHttpIri(value.value)) {
      read(value.value, {
        then: id => {
          this.documents.set(demand, this.notes.get(id));
          release();
        },
      });
    }
  }

  public async ask(demands: readonly IPatternDemand[], reply: IReply): Promise<void> {
    this.reply = reply;
    this.discovery ??= new Discovery(reply.agent, failure => this.reply.warn(failure));
    const waiting = demands.values();
    const work = async (): Promise<void> => {
      for (const demand of waiting) {
        for (const offer of await this.offersFor(demand, this.discovery!)) {
          await this.use(offer, demand);
        }
      }
    };
    const { concurrency, hostConcurrency } = this.options;
    await Promise.all(Array.from({ length: Math.min(MAX_OPEN, concurrency, hostConcurrency) }, work));
  }

  private async offersFor(demand: IPatternDemand, discovery: Discovery): Promise<Offer[]> {
    const { value } = demand;
    const document = this.documents.get(demand);
    const named = document ? await discovery.byDataset(value, document) : [];
    const rights = named.length === 0 && this.reply.rightsOf(value.value);
    if (!rights) {
      return named;
    }
    const url = new URL('/.well-known/void', rights.url).href;
    const isExcluded = this.options.exclude?.some(prefix => url.startsWith(documentUrl(prefix)!));
    return isExcluded ? [] : discovery.byOrigin(value, url, rights);
  }

  private async use(offer: Offer, demand: IPatternDemand): Promise<void> {
    const { reply } = this;
    if ('index' in offer) {
      const found = await offer.index.find(this.linksFor(demand));
      found?.forEach(({ urls, from }) => urls.forEach(url => reply.read(url, from)));
      void (found && reply.credit(demand, { by: offer.from.url, date: offer.index.date }));
    } else if (!this.brought.has(offer)) {
      this.brought.add(offer);
      try {
        reply.addSource({ type: 'sparql', value: offer.endpoint }, offer.from, { mirrorsDocuments: true });
      } catch (error) {
        const reason = documentUrl(offer.endpoint) ? messageOf(error) : 'Its void:sparqlEndpoint is not an HTTP URL';
        reply.warn({ url: offer.from.url, reason });
      }
    }
  }

  private linksFor({ value, pattern: { predicate }, classes }: IPatternDemand): IWantedLinks {
    const { prune, entailment } = this.options;
    return {
      object: value.value,
      // An index knows the triples as they are written. Under entailment, a link with any predicate can give a match.
      predicate: predicate.termType === 'NamedNode' && entailment === 'none' ? predicate.value : undefined,
      classes: prune ? classes : [],
    };
  }
}
