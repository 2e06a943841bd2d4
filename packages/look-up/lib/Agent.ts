import type {
  IAgent,
  IAnswer,
  IBytes,
  IContent,
  IHttpClient,
  IHttpRequest,
  IHttpResponse,
  IOptions,
  IReferrer,
  ISeed,
  OnPiece,
  ReuseRule,
} from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type { IHooks, KeptCopies, Outcome } from '@mapless/model/internal';
import { Scope } from '@mapless/model/internal';
import { Contexts } from './Contexts';
import type { ILookUp } from './Documents';
import { Documents } from './Documents';
import { rootOf } from './http/Guard';
import type { Logins } from './http/Logins';
import { httpUrl, MAX_REDIRECTS, Requester } from './http/Requester';
import { bodyOf } from './read/bodies';
import type { IDecoded } from './read/decoding';
import type { Formats } from './read/Formats';
import { Reader } from './read/Reader';
import type { Terms } from './read/Terms';

/** What may be requested, by who has named the URL. */
export interface IRights {
  /** The URL comes from the user or from a private document, so it may lead to a private address. */
  trusted: boolean;
  /** Throws for a URL that must not be requested. */
  allow?: (url: string) => void;
  /** The requests go without credentials. */
  anonymous?: boolean;
}

/** Makes all requests of one query, update or fill, and turns the answers into triples. */
export class Agent implements IAgent {
  public readonly scope: Scope;
  /** Who the requests are made as. */
  public readonly webId?: string;
  /** Every look-up asks these first. */
  public copies?: KeptCopies;
  /** The same for look-ups without the login, since the user may see more than a stranger does. */
  public anonymousCopies?: KeptCopies;
  /** Every `request` asks these first. */
  public answers?: (request: IHttpRequest, send: () => Promise<IAnswer>, rights: IRights) => Promise<IAnswer>;
  /** Throws if there is no room for this many more bytes. A run puts its bound on memory here. */
  public claim?: (bytes: number) => void;
  /** Ends the run that uses this agent, for an error that is more than the failure of one look-up. */
  public fail?: (error: Error) => void;
  public readonly referrer?: IReferrer;
  private readonly rights: IRights = { trusted: true };
  private readonly requester: Requester;
  private readonly reader: Reader;
  private readonly documents: Documents;

  public constructor(
    client: IHttpClient,
    public readonly formats: Formats,
    public readonly options: IOptions,
    { webId, copies }: Pick<IHooks, 'webId' | 'copies'> = {},
  ) {
    const claim = (bytes: number): void => this.claim?.(bytes);
    const rest = async (): Promise<void> => {
      claim(0);
      await this.requester.sleep(0);
    };
    this.scope = new Scope(options);
    this.webId = webId;
    this.copies = copies;
    this.requester = new Requester(client, options);
    this.reader = new Reader(new Contexts(this.requester), formats, options, claim, rest);
    this.documents = new Documents(this.requester, this.reader, formats, options);
  }

  public get requests(): number {
    return this.requester.requests;
  }

  /** The passwords that `logIn` has found. Another agent of the same query can share them. */
  public get logins(): Logins {
    return this.requester.logins;
  }

  public set logins(logins: Logins) {
    this.requester.logins = logins;
  }

  /** Sets the rule for requests that name none, such as those for contexts, robots.txt and the pages of sources. */
  public reuseByDefault(reuse: ReuseRule | undefined): void {
    this.requester.reuse = reuse;
  }

  /** Tells which origins the credentials are for, by the seeds that were given and those taken from the query. */
  public logIn(given: readonly ISeed[], inferred: readonly string[]): void {
    const urls = given.flatMap(({ type, value }) => (typeof value === 'string' && type !== 'serialized' ? value : []));
    this.requester.logins.add(urls.filter(documentUrl), inferred);
  }

  /** The same agent, with other rights for `follow`, `document` and `request`. */
  public limitedTo(rights: IRights): Agent {
    return Object.assign(Object.create(this), { rights });
  }

  public from({ url, private: trusted = false, anonymous }: IReferrer): Agent {
    // Like a seed, the referrer may lie outside the bounds. Other hosts that it names may not.
    const allow = (target: string): unknown => rootOf(target) === rootOf(url) || this.scope.check(target);
    return Object.assign(this.limitedTo({ trusted, allow, anonymous }), { referrer: { url, private: trusted } });
  }

  /**
   * The one way from a URL to a document. A redirect is for the caller to follow, since it may know the target already,
   * and so is the wait after a `BusyError`.
   */
  public lookUp(url: string, how: ILookUp): Promise<Outcome> {
    const { documents } = this;
    const copies = how.anonymous ? this.anonymousCopies : this.copies;
    return copies
      ? copies(url, () => documents.fetch(url, { ...how, onPiece: undefined }), how.trusted)
      : documents.fetch(url, how);
  }

  /** Looks up an IRI and each URL that it redirects to, and waits where a host is busy. */
  public async follow(iri: string): Promise<Exclude<Outcome, { redirect: string }> & { url: string }> {
    const { anonymous } = this.rights;
    let [url, trusted] = [httpUrl(iri), this.rights.trusted];
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      this.rights.allow?.(url);
      const outcome = await this.requester.patiently(() => this.lookUp(url, { trusted, anonymous }));
      if (!('redirect' in outcome)) {
        return { ...outcome, url };
      }
      [url, trusted] = [outcome.redirect, outcome.private ?? false];
    }
    throw new Error(`More than ${MAX_REDIRECTS} redirects`);
  }

  public async document(iri: string): Promise<IContent & IReferrer> {
    const outcome = await this.follow(iri);
    if ('binary' in outcome) {
      throw new Error(`Not RDF, but a binary file (${outcome.binary})`);
    }
    return outcome;
  }

  public async request(request: IHttpRequest): Promise<IAnswer> {
    const { trusted, allow, anonymous } = this.rights;
    const url = httpUrl(request.url);
    allow?.(url);
    const send = (): Promise<IAnswer> =>
      this.requester.follow({ ...request, url, ...(anonymous && { anonymous }) }, trusted, allow);
    return this.answers ? this.answers(request, send, this.rights) : send();
  }

  /** Rejects if the address guard would keep a public document from leading to this URL. */
  public checkUntrusted(url: string): Promise<void> {
    return this.requester.check(url, false);
  }

  public async check(iri: string): Promise<readonly string[] | undefined> {
    const url = httpUrl(iri.replace(/^ws/iu, 'http'));
    this.scope.check(url);
    const addresses = await this.requester.guard.addressesOf(url);
    await this.requester.check(url, this.rights.trusted);
    return addresses;
  }

  public read(answer: IAnswer): Promise<IContent> {
    return this.reader.whole(answer.response, answer);
  }

  public readText(text: string, mediaType: string, baseIRI: string): Promise<IContent> {
    return this.reader.text(text, mediaType, {}, { url: baseIRI, private: this.rights.trusted });
  }

  public async readBytes({ chunks, mediaType, url, contextOf }: IBytes, onPiece?: OnPiece): Promise<IContent> {
    try {
      const response = {
        status: 200,
        statusText: '',
        headers: { 'content-type': mediaType },
        ...(await bodyOf(chunks)),
      };
      const content = await this.reader.file(response, { url, contextOf, private: this.rights.trusted }, onPiece);
      if (!content) {
        throw new Error('Not RDF, but a binary file');
      }
      return content;
    } finally {
      void chunks.return(undefined);
    }
  }

  public decode(response: IHttpResponse): IDecoded {
    return this.reader.decode(response);
  }

  public terms(): Terms {
    return this.reader.terms();
  }

  public close(): void {
    this.requester.close();
  }
}
