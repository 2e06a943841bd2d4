import type { IQueryContext, IReport } from '@mapless/query-sparql';
import { QueryEngine } from '@mapless/query-sparql';
import type { IResource, IWebRequest } from '@mapless/web';
import { webFetch } from '@mapless/web';
import { createHash } from 'node:crypto';
import type { Documents, Row } from './tinyWeb';
import { BASE, rowOf, short, sorted } from './tinyWeb';

/**
 * A Web whose documents change between queries, and an engine that keeps them. The server has a clock of its own, and
 * lists a container as the Community Solid Server does: with each member's date, and under a tag that ignores those.
 */
export class ChangingWeb {
  public readonly engine = new QueryEngine();
  /** The server's time, in seconds. */
  public now = 1_000_000;
  /** Of the latest query: each request as `name status`, and the notices and reports. */
  public requests: string[] = [];
  public notices: string[] = [];
  public reports: IReport[] = [];
  /** A response waits for what this returns. */
  public hold?: (name: string) => Promise<unknown> | undefined;
  public readonly fetch = webFetch(
    { lookUp: request => this.answer(request) },
    {
      onRequest: ({ url, status }) => this.requests.push(`${short(url)} ${status}`),
      latency: url => this.hold?.(short(url)),
    },
  );

  private readonly documents = new Map<string, IResource & { modified: number }>();

  /** A name that ends in `/` is a container. The documents are a minute old. */
  public constructor(documents: Documents) {
    this.change(documents);
    this.now += 60;
  }

  public get report(): IReport {
    return this.reports.at(-1)!;
  }

  /** Writes documents, and deletes those that are `undefined`. */
  public change(documents: Partial<Documents>): void {
    for (const [name, document] of Object.entries(documents)) {
      if (document === undefined) {
        this.documents.delete(name);
      } else {
        this.documents.set(name, {
          ...(typeof document === 'string' ? { body: document } : document),
          modified: this.now,
        });
      }
    }
  }

  /** The context of the next query. */
  public context(context: IQueryContext): IQueryContext {
    [this.requests, this.notices, this.reports] = [[], [], []];
    return {
      fetch: this.fetch,
      baseIRI: BASE,
      onReport: report => this.reports.push(report),
      onNotice: notice => this.notices.push(notice),
      ...context,
    };
  }

  public async select(query: string, context: IQueryContext): Promise<Row[]> {
    return sorted((await (await this.engine.queryBindings(query, this.context(context))).toArray()).map(rowOf));
  }

  private answer({ url, headers: asked }: IWebRequest): IResource | undefined {
    const name = short(url);
    const document = this.documents.get(name);
    if (!document || document.redirect || document.status) {
      return document;
    }
    const members = [...this.documents].filter(([other]) => other !== name && other.replace(/[^/]+\/?$/u, '') === name);
    const etag = `"${createHash('sha1')
      .update(`${document.body} ${members.map(([member]) => member)}`)
      .digest('hex')}"`;
    const dates = { date: dateAt(this.now).toUTCString(), 'last-modified': dateAt(document.modified).toUTCString() };
    const headers: Record<string, string> = { etag, ...dates, ...document.headers };
    // An empty header is left out.
    Object.keys(headers).forEach(header => headers[header] || delete headers[header]);
    const [condition, validator] = headers.etag ? ['if-none-match', 'etag'] : ['if-modified-since', 'last-modified'];
    if (asked[condition] && asked[condition] === headers[validator]) {
      return { status: 304, headers };
    }
    const listing = members.map(
      ([member, { modified }]) => `<> <http://www.w3.org/ns/ldp#contains> </${member}> .
        </${member}> <http://purl.org/dc/terms/modified> "${dateAt(modified).toISOString()}" .`,
    );
    return { ...document, headers, body: [document.body, ...listing].join('\n') };
  }
}

function dateAt(seconds: number): Date {
  return new Date(Math.floor(seconds) * 1000);
}
