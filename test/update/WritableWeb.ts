// A Web of Turtle documents that takes conditional writes, as a Solid server does. A name that ends in a slash is a container.
import type * as RDF from '@rdfjs/types';
import type { IChange, IQueryContext, IReport } from '@mapless/query-sparql';
import { Parser, Writer } from 'n3';
import { Store } from 'oxigraph';
import { BASE, engine, short } from '../support/tinyWeb';

const LDP = 'http://www.w3.org/ns/ldp#';

export interface IRequest {
  method: string;
  headers: Record<string, string>;
  body?: string;
}

type Instead = Response | Promise<Response> | false | undefined | void;

export interface IHabits {
  /** Its `Accept-Patch`. */
  takes?: string;
  /** Like Node Solid Server, it deletes a literal only if the patch spells it as the document does. */
  comparesSpellings?: boolean;
  /** Takes the place of the answer to a read. */
  onRead?(name: string, request: IRequest): Instead;
  /** Takes the place of the answer to a write. */
  onWrite?(name: string, request: IRequest): Instead;
}

export class WritableWeb {
  /** The method and the name of each write. */
  public readonly writes: string[] = [];
  /** The body of each write. */
  public readonly bodies: string[] = [];
  public readonly notices: string[] = [];
  public report!: IReport;
  private readonly versions = new Map<string, number>();

  public constructor(
    public readonly documents: Record<string, string>,
    private readonly habits: IHabits = {},
  ) {}

  /** Seeds may be relative. */
  public context({ sources, ...context }: IQueryContext = {}): IQueryContext {
    return {
      baseIRI: BASE,
      fetch: this.fetch,
      write: true,
      sources: sources?.map(seed => (typeof seed === 'string' ? new URL(seed, BASE).href : seed)),
      onReport: report => (this.report = report),
      onNotice: notice => this.notices.push(short(notice)),
      ...context,
    };
  }

  public update(text: string, context?: IQueryContext): Promise<IReport & { changes: IChange[] }> {
    return engine.update(text, this.context(context));
  }

  public edit(name: string, turtle: string): void {
    this.documents[name] = turtle;
    this.versions.set(name, (this.versions.get(name) ?? 0) + 1);
  }

  /** The triples of each document, with `_` for every blank node. */
  public get state(): Record<string, string> {
    const line = ({ subject, predicate, object }: RDF.Quad): string =>
      [subject, predicate, object].map(term => (term.termType === 'BlankNode' ? '_' : short(term.value))).join(' ');
    return Object.fromEntries(
      Object.keys(this.documents).map(name => [name, this.triplesOf(name).map(line).sort().join(', ')]),
    );
  }

  private triplesOf(name: string): RDF.Quad[] {
    return new Parser({ baseIRI: BASE + name }).parse(this.documents[name] ?? '');
  }

  private readonly fetch: typeof fetch = async (url, init) => {
    const [name, request] = [short(String(url)), init as IRequest];
    if (request.method === 'GET') {
      return (await this.habits.onRead?.(name, request)) || this.read(name);
    }
    this.writes.push(`${request.method} ${name}`);
    this.bodies.push(request.body ?? '');
    return (await this.habits.onWrite?.(name, request)) || this.write(name, request);
  };

  private get takes(): string {
    return this.habits.takes ?? 'text/n3, application/sparql-update';
  }

  private etagOf(name: string): string {
    return `"${this.versions.get(name) ?? 0}"`;
  }

  private read(name: string): Response {
    if (!(name in this.documents)) {
      return status(404);
    }
    const headers = { 'content-type': 'text/turtle', etag: this.etagOf(name), 'accept-patch': this.takes };
    if (!name.endsWith('/')) {
      return new Response(this.documents[name], { headers });
    }
    const listing = Object.keys(this.documents)
      .filter(other => other.startsWith(name) && /^[^/.]+\/?$/u.test(other.slice(name.length)))
      .map(member => `<> <${LDP}contains> <${BASE}${member}> .`);
    const link = `<${LDP}BasicContainer>; rel="type", <.meta>; rel="describedby"`;
    return new Response([this.documents[`${name}.meta`], ...listing].join('\n'), { headers: { ...headers, link } });
  }

  private write(name: string, { method, headers, body = '' }: IRequest): Response {
    const { 'content-type': type, 'if-match': version, 'if-none-match': none } = headers;
    if (method === 'POST') {
      this.edit(`${name}member`, body);
      return new Response(null, { status: 201, headers: { location: 'member' } });
    }
    if (method === 'PATCH' && (name.endsWith('/') || !this.takes.includes(type))) {
      return status(name.endsWith('/') ? 409 : 415);
    }
    if (name in this.documents ? version !== this.etagOf(name) : none !== '*') {
      return status(412);
    }
    if (method === 'PATCH' && this.habits.comparesSpellings && !this.hasSpellingsOf(name, body)) {
      return status(409);
    }
    if (method === 'DELETE') {
      delete this.documents[name];
    } else {
      this.edit(name, method === 'PUT' ? body : this.patched(name, type === 'text/n3' ? asSparql(body) : body));
    }
    return status(205);
  }

  private hasSpellingsOf(name: string, patch: string): boolean {
    const words = new Set(this.documents[name]?.split(/\s+/u));
    return literalsIn(patch.split(/inserts|INSERT/u)[0]).every(literal => words.has(literal));
  }

  private patched(name: string, update: string): string {
    const store = new Store();
    store.load(this.documents[name] ?? '', { format: 'text/turtle', base_iri: BASE + name });
    store.update(update);
    return store.dump({ format: 'application/n-quads' });
  }
}

/** The literals without spaces in a text that has one triple to a line, as they are spelt there. */
export function literalsIn(text: string): string[] {
  return [...text.matchAll(/^ *[<_]\S+ <\S+ ([^<_\s]\S*) \.$/gmu)].map(([, literal]) => literal);
}

export function status(code: number, headers?: Record<string, string>): Response {
  return new Response(null, { status: code, headers });
}

function asSparql(patch: string): string {
  const quads = new Parser({ format: 'text/n3' }).parse(patch);
  const formula = (name: string): string => {
    const graph = quads.find(({ predicate }) => predicate.value === `http://www.w3.org/ns/solid/terms#${name}`)?.object;
    const triples = quads.filter(quad => graph?.equals(quad.graph));
    return triples
      .map(({ subject, predicate, object }) => new Writer().quadToString(subject, predicate, object))
      .join('');
  };
  return `DELETE { ${formula('deletes')} } INSERT { ${formula('inserts')} } WHERE { ${formula('where')} }`;
}
