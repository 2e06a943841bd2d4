// A tiny Web with a SPARQL endpoint on Oxigraph at `sparql`, which can have the habits of real servers.
import type { IQueryContext } from '@mapless/query-sparql';
import { documentsWeb, webFetch } from '@mapless/web';
import { Store } from 'oxigraph';
import type { Documents, Row } from './tinyWeb';
import { BASE, TinyWeb } from './tinyWeb';

export interface IHabits {
  /** It cuts an answer at this many rows, and says so as Virtuoso does. */
  cap?: number;
  xml?: boolean;
  /** Takes the place of the answer. */
  answers?(query: string, request: Request): Response | false | undefined;
  /** Holds a document back. */
  latency?(url: string): Promise<void>;
}

export class MockEndpoint {
  public readonly queries: string[] = [];
  public readonly notices: string[] = [];
  public readonly web = new TinyWeb({});
  public readonly store = new Store();
  /** How many rows it has sent. */
  public rows = 0;
  private readonly documents: typeof fetch;

  public constructor(
    turtle: string,
    documents: Documents = {},
    private readonly habits: IHabits = {},
  ) {
    this.store.load(turtle, { format: 'application/trig', base_iri: BASE });
    this.documents = webFetch(documentsWeb(documents), { latency: habits.latency });
  }

  public context(context?: IQueryContext): IQueryContext {
    return this.web.context({ fetch: this.fetch, onNotice: notice => this.notices.push(notice), ...context });
  }

  public select(query: string, context?: IQueryContext): Promise<Row[]> {
    return this.web.select(query, this.context(context));
  }

  private readonly fetch: typeof fetch = async (input, init) => {
    const request = new Request(input, init);
    const { pathname, search } = new URL(request.url);
    if (!pathname.endsWith('/sparql')) {
      return this.documents(input, init);
    }
    const body = await request.text();
    const isDirect = request.headers.get('content-type') === 'application/sparql-query';
    const query = isDirect ? body : (new URLSearchParams(body || search).get('query') ?? '');
    this.queries.push(query);
    return (
      this.habits.answers?.(query, request) || (query ? this.answer(query) : new Response('No query', { status: 400 }))
    );
  };

  private answer(query: string): Response {
    const { cap = Infinity, xml } = this.habits;
    const type = `application/sparql-results+${xml ? 'xml' : 'json'}`;
    const text = this.store.query(query, { results_format: type }) as string;
    const json = xml ? {} : JSON.parse(text);
    const isCut = json.results?.bindings.splice(cap).length > 0;
    this.rows += json.results?.bindings.length ?? 0;
    const headers = { 'content-type': type, ...(isCut && { 'x-sparql-maxrows': String(cap) }) };
    return new Response(xml ? text : JSON.stringify(json), { headers });
  }
}

export function times(count: number, line: (at: number) => string): string {
  return Array.from({ length: count }, (_, at) => line(at)).join('\n');
}
