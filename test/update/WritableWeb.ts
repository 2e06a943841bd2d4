// A Web of Turtle documents that takes conditional writes, as a Solid server does.
import type * as RDF from '@rdfjs/types';
import type { IQueryContext, IReport } from '@mapless/query-sparql';
import { Parser, Writer } from 'n3';
import { Store } from 'oxigraph';
import { BASE, engine, short } from '../support/tinyWeb';

export interface IHabits {
  /** Its `Accept-Patch`. */
  takes?: string;
  /** Takes the place of the answer to a write. */
  onWrite?(name: string): Response | false | undefined | void;
}

export class WritableWeb {
  /** The method and the name of each write. */
  public readonly writes: string[] = [];
  public report!: IReport;
  private readonly versions = new Map<string, number>();

  public constructor(
    public readonly documents: Record<string, string>,
    private readonly habits: IHabits = {},
  ) {}

  public update(text: string, context: IQueryContext = {}): Promise<void> {
    return engine.queryVoid(text, {
      baseIRI: BASE,
      fetch: this.fetch,
      write: true,
      onReport: report => (this.report = report),
      ...context,
    });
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

  private readonly fetch: typeof fetch = async (url, { method, headers, body } = {}) => {
    const name = short(String(url));
    const { takes = 'text/n3, application/sparql-update' } = this.habits;
    const etag = (): string => `"${this.versions.get(name) ?? 0}"`;
    const status = (code: number): Response => new Response(null, { status: code });
    if (method === 'GET') {
      const head = { 'content-type': 'text/turtle', etag: etag(), 'accept-patch': takes };
      return name in this.documents ? new Response(this.documents[name], { headers: head }) : status(404);
    }
    const { 'content-type': type, 'if-match': version, 'if-none-match': none } = headers as Record<string, string>;
    this.writes.push(`${method} ${name}`);
    const instead = this.habits.onWrite?.(name);
    if (instead || (method === 'PATCH' && !takes.includes(type))) {
      return instead || status(415);
    }
    if (name in this.documents ? version !== etag() : none !== '*') {
      return status(412);
    }
    const text =
      method === 'PUT' ? String(body) : this.patched(name, type === 'text/n3' ? asSparql(String(body)) : String(body));
    this.edit(name, text);
    return status(205);
  };

  private patched(name: string, update: string): string {
    const store = new Store();
    store.load(this.documents[name] ?? '', { format: 'text/turtle', base_iri: BASE + name });
    store.update(update);
    return store.dump({ format: 'application/n-quads' });
  }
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
