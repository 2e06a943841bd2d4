import type { Agent } from '@mapless/look-up/internal';
import { BusyError, StatusError, UnreadableError } from '@mapless/look-up/internal';
import type { IContent, ISeed, ISeedResponse, ISourceType, OnPiece } from '@mapless/model';
import { documentUrl, RDF_TYPE, urlOfSeed, UsageError } from '@mapless/model';
import type { Outcome } from '@mapless/model/internal';
import type { IRunContext } from '../run/setup';
import type { IWalkKind } from '../walk/kind';
import type { Link } from '../walk/Link';
import { DOCUMENT } from './Sources';

/** The types that are asked whether a seed is theirs. */
interface IRecognizers {
  types: ISourceType[];
  isTyped: boolean;
}

/** Makes the links of the seeds, and looks up those that may be more than documents. */
export class Seeding {
  public readonly links: readonly Link[];
  /** By the URL of a given seed, or one that it redirects to. */
  private readonly recognizers = new Map<string, IRecognizers>();
  /** The documents that are requested outside the option `within` because the query names them, until the user is told. */
  private readonly outside: Set<string>;

  /** Throws a `UsageError` for a wrong seed, and if there is none. */
  public constructor(
    private readonly run: IRunContext,
    kind: IWalkKind,
    private readonly documents: Pick<Agent, 'lookUp'>,
  ) {
    const { agent, walk, dataset, seeds } = run;
    const given = dataset.needed ? this.linksOf(seeds) : [];
    const inferred = dataset.needed ? inferredSeeds(run, kind) : [];
    agent.logIn(dataset.needed ? seeds : [], inferred);

    const urls = inferred.map(iri => documentUrl(iri)!);
    // A query can well name a resource whose document the user leaves out.
    const wanted = urls.filter(url => agent.scope.barOf(url) !== 'under --exclude');
    const further = (given.length + wanted.length > 0 ? wanted : urls).map(url => walk.links.to(url, true)!);
    this.links = [...new Set([...given, ...further])];
    const named = new Set(given.map(({ url }) => url));
    this.outside = new Set(urls.filter(url => !named.has(url) && agent.scope.barOf(url) === 'outside --within'));
  }

  /** Looks up any link of the walk. */
  public readonly lookUp = (link: Link, trusted: boolean, onPiece?: OnPiece): Promise<Outcome> => {
    if (link.load) {
      return link.load(onPiece);
    }
    if (this.outside.size > 0 && this.outside.has(link.url)) {
      this.tellOfOutside(link.url);
    }
    const recognizers = link.depth === 0 ? this.recognizers.get(link.url) : undefined;
    return recognizers
      ? this.identify(link, recognizers, trusted, onPiece)
      : this.documents.lookUp(link.url, { trusted, onPiece });
  };

  private linksOf(seeds: readonly ISeed[]): Link[] {
    const { sources, agent, walk } = this.run;
    const links = new Set<Link>();
    for (const seed of seeds) {
      const type = seed.type === undefined || seed.type === DOCUMENT ? undefined : sources.typeOf(seed);
      if (type?.open) {
        type.open(seed, agent).forEach(page => links.add(sources.firstLinkOf(seed, page)));
      } else {
        const link = walk.links.to(urlOfSeed(seed), true)!;
        links.add(link);
        if (seed.type !== DOCUMENT) {
          this.recognizers.set(link.url, {
            types: type ? [type] : [...sources.types.values()],
            isTyped: Boolean(type),
          });
        }
      }
    }
    return [...links];
  }

  /** Reads a seed as a document, and then asks whether it is more than that. */
  private async identify(link: Link, recognizers: IRecognizers, trusted: boolean, onPiece?: OnPiece): Promise<Outcome> {
    let outcome: Outcome;
    try {
      outcome = await this.documents.lookUp(link.url, { trusted, onPiece: recognizers.isTyped ? undefined : onPiece });
    } catch (error) {
      const content = error instanceof UnreadableError ? error.content : undefined;
      const status = error instanceof StatusError && !(error instanceof BusyError) ? error.status : undefined;
      return (await this.recognize(link, recognizers, { content, status })) ?? Promise.reject(error as Error);
    }
    if ('redirect' in outcome) {
      this.recognizers.set(outcome.redirect, recognizers);
    }
    const content = 'quads' in outcome && !link.inPieces ? outcome : undefined;
    return (await this.recognize(link, recognizers, { content })) ?? outcome;
  }

  private async recognize(
    link: Link,
    { types, isTyped }: IRecognizers,
    { content, status }: Partial<ISeedResponse>,
  ): Promise<IContent | undefined> {
    const { sources } = this.run;
    const page = (content ?? status) && (await sources.recognize(types, { url: link.url, content, status, isTyped }));
    return page ? sources.take(link, page, 'seed') : undefined;
  }

  private tellOfOutside(url: string): void {
    const count = this.outside.size;
    const more = count > 1 ? ` and ${count - 1} more` : '';
    this.outside.clear();
    this.run.notify(
      `Requesting ${url}${more} outside --within, since a seed that is taken from the query is not bound by it. ` +
        'To leave one out, add --exclude.',
      { kind: 'seeds-outside', count, example: url },
    );
  }
}

/** The seeds that the query gives: the graphs of its `FROM`, and its own IRIs if the user gave no seed. */
function inferredSeeds({ query, seeds, agent }: IRunContext, kind: IWalkKind): string[] {
  const { default: defaults = [], named = [] } = query.dataset ?? {};
  const graphs = [...defaults, ...named].map(graph => graph.value).filter(documentUrl);
  if (seeds.length > 0) {
    return graphs;
  }
  const own = kind.firstIris().filter(documentUrl);
  const isClass = (iri: string): boolean =>
    query.patterns.some(({ predicate, object }) => predicate.value === RDF_TYPE && object.value === iri);
  // A query that names no resource but classes is about whoever asks it.
  const webIds = agent.webId && !query.dataset && own.every(isClass) ? [agent.webId] : [];
  const ofRules = [...kind.rules.values()].flatMap(rule => rule.seeds ?? []);
  const iris = [...webIds, ...own, ...ofRules, ...graphs].filter(documentUrl);
  if (iris.length === 0) {
    throw new UsageError(
      'There is no seed to start from: the query has no HTTP IRI as a subject or object, or in ' +
        'VALUES. Give the URL of a document, or a file, before the query (in the library: as `sources`).',
    );
  }
  return iris;
}
