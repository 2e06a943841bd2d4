import type { Agent } from '@mapless/look-up/lib/internal';
import { BusyError, SecondTries, StatusError } from '@mapless/look-up/lib/internal';
import type { IContent, IPattern } from '@mapless/model';
import { PatternIndex } from '@mapless/model';
import { Endpoint } from './sparql/Endpoint';

const SD = 'http://www.w3.org/ns/sparql-service-description#';
/** What endpoints answer to a request without a query. */
const NO_QUERY = new Set([400, 405, 406, 411, 415, 422, 500, 501]);
/** The paths of endpoints. Some of them, such as Fuseki's, answer 404 as any missing document does. */
const USUAL_PATH = /sparql|query|endpoint|repositor/iu;

/** Finds out whether a seed that gives nothing as a document is a SPARQL endpoint. A host that has none is soon spared. */
export class Recognizer {
  private readonly tries = { usual: new SecondTries(), other: new SecondTries(2) };
  private readonly patterns: PatternIndex;

  public constructor(
    private readonly agent: Agent,
    patterns: IPattern[],
    private readonly notify: (message: string) => void,
  ) {
    this.patterns = new PatternIndex(patterns);
  }

  public async afterError(url: string, error: unknown): Promise<Endpoint | undefined> {
    const status = error instanceof StatusError && !(error instanceof BusyError) ? error.status : 0;
    return NO_QUERY.has(status) || (status === 404 && hasUsualPath(url)) ? this.probe(url) : undefined;
  }

  public async after(url: string, { quads, alternates }: IContent): Promise<Endpoint | undefined> {
    const isDescription = quads.some(
      ({ subject, predicate, object }) =>
        (predicate.value === `${SD}endpoint` && object.value === url) ||
        (object.value === `${SD}Service` && (subject.value === url || hasUsualPath(url))),
    );
    if (isDescription && quads.some(quad => this.patterns.matchesAny(quad))) {
      this.notify(`${url} describes a SPARQL endpoint, and is read as a document. For its data, write sparql@${url}`);
      return undefined;
    }
    return isDescription || alternates || (quads.length === 0 && hasUsualPath(url)) ? this.probe(url) : undefined;
  }

  private async probe(url: string): Promise<Endpoint | undefined> {
    const endpoint = new Endpoint(url, this.agent);
    const check = (): Promise<Endpoint | undefined> =>
      endpoint.check().then(
        () => endpoint,
        () => undefined,
      );
    const found = new URL(url).searchParams.has('query')
      ? undefined
      : await this.tries[hasUsualPath(url) ? 'usual' : 'other'].run(url, check);
    if (found) {
      this.notify(`${url} is a SPARQL endpoint, and is used as one. Write sparql@ before it to say so.`);
    }
    return found;
  }
}

function hasUsualPath(url: string): boolean {
  return USUAL_PATH.test(new URL(url).pathname);
}
