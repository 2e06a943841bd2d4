import { SecondTries } from '@mapless/look-up/internal';
import type {
  IAgent,
  IContent,
  IOptions,
  IPage,
  IPageContent,
  IPattern,
  IQuery,
  ISeed,
  ISeedResponse,
  ISourceType,
} from '@mapless/model';
import { documentUrl, PatternIndex, urlOfSeed } from '@mapless/model';
import type { Endpoint } from './Endpoint';

const SD = 'http://www.w3.org/ns/sparql-service-description#';
/** What endpoints answer to a request without a query. */
const NO_QUERY = new Set([400, 405, 406, 411, 415, 422, 500, 501]);
/** The paths of endpoints. Some of them, such as Fuseki's, answer 404 as any missing document does. */
const USUAL_PATH = /sparql|query|endpoint|repositor/iu;

export interface IEndpointSourcesSetup {
  /** The triples that the query can use. */
  patterns: readonly IPattern[];
  /** With it, the endpoint is asked in the graphs that the query reads, and for the constants that the query has. */
  query?: IQuery;
  options: Pick<IOptions, 'focus'> & Partial<Pick<IOptions, 'prune' | 'entailment'>>;
  notify(message: string): void;
}

/** SPARQL endpoints as a type of source, for one query. */
export function endpointSources(setup: IEndpointSourcesSetup): ISourceType {
  return new EndpointSources(setup);
}

class EndpointSources implements ISourceType {
  /** A host that has no endpoint is soon spared the question. */
  private readonly tries = { usual: new SecondTries(), other: new SecondTries(2) };

  public constructor(private readonly setup: IEndpointSourcesSetup) {}

  public open(seed: ISeed, agent: IAgent): IPage[] {
    const url = urlOfSeed(seed);
    // As in any link, a `user:password@` that a document has written is dropped.
    const address = agent.referrer ? documentUrl(url)! : url;
    const load = async (): Promise<IPageContent> => {
      const endpoint = await endpointAt(address, agent);
      // Under focus no question need follow, and a dead endpoint would pass for an empty one.
      await (this.setup.options.focus && endpoint.check());
      return this.contentOf(endpoint);
    };
    return [{ url: documentUrl(url), load }];
  }

  /** Finds out whether a seed that gives nothing as a document is an endpoint. */
  public async recognize(
    { url, content, status = 0 }: ISeedResponse,
    agent: IAgent,
  ): Promise<IPageContent | undefined> {
    const mayBe = content
      ? this.mayBeEndpoint(url, content)
      : NO_QUERY.has(status) || (status === 404 && hasUsualPath(url));
    if (!mayBe || new URL(url).searchParams.has('query')) {
      return undefined;
    }
    const endpoint = await endpointAt(url, agent);
    const check = (): Promise<true | undefined> =>
      endpoint.check().then(
        () => true,
        () => undefined,
      );
    if (!(await this.tries[hasUsualPath(url) ? 'usual' : 'other'].run(url, check))) {
      return undefined;
    }
    this.setup.notify(`${url} is a SPARQL endpoint, and is used as one. Write sparql@ before it to say so.`);
    return this.contentOf(endpoint);
  }

  private mayBeEndpoint(url: string, { quads, alternates }: IContent): boolean {
    const { patterns, notify } = this.setup;
    const isDescription = quads.some(
      ({ subject, predicate, object }) =>
        (predicate.value === `${SD}endpoint` && object.value === url) ||
        (object.value === `${SD}Service` && (subject.value === url || hasUsualPath(url))),
    );
    const index = isDescription && new PatternIndex(patterns);
    if (index && quads.some(quad => index.matchesAny(quad))) {
      notify(`${url} describes a SPARQL endpoint, and is read as a document. For its data, write sparql@${url}`);
      return false;
    }
    return isDescription || alternates !== undefined || (quads.length === 0 && hasUsualPath(url));
  }

  private async contentOf(endpoint: Endpoint): Promise<IPageContent> {
    const { EndpointSource, needsOf } = await import('./code');
    const { patterns, query, options } = this.setup;
    return { quads: [], source: new EndpointSource(endpoint, patterns, needsOf(patterns, query, options)) };
  }
}

async function endpointAt(url: string, agent: IAgent): Promise<Endpoint> {
  return new (await import('./code')).Endpoint(url, agent);
}

function hasUsualPath(url: string): boolean {
  return USUAL_PATH.test(new URL(url).pathname);
}
