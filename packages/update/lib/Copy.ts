import type { IContent } from '@mapless/model';
import { formatPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';

const DF = new DataFactory();

export function blankNodesOf(term: RDF.Term): string[] {
  return term.termType === 'Quad'
    ? [term.subject, term.object].flatMap(blankNodesOf)
    : term.termType === 'BlankNode'
      ? [term.value]
      : [];
}

export function mapTerms(term: RDF.Term, map: (term: RDF.Term) => RDF.Term): RDF.Term {
  if (term.termType !== 'Quad') {
    return map(term);
  }
  const parts = [term.subject, term.predicate, term.object, term.graph].map(part => mapTerms(part, map));
  return DF.quad(...(parts as Parameters<typeof DF.quad>));
}

/** A document as it was read, and as the update has left it so far. Triples go by their lines of N-Triples. */
export class Copy {
  public readonly before = new Map<string, RDF.Quad>();
  public readonly now: Map<string, RDF.Quad>;
  /** The quads in graphs that the document declares, which no patch can address. */
  public readonly declared: RDF.Quad[] = [];

  /**
   * @param label Starts the labels of its blank nodes. Each walk counts those anew, so they could clash.
   * @param state With `unread`, it can only be added to.
   */
  public constructor(
    public readonly url: string,
    private readonly content: IContent,
    label: string,
    public readonly state: 'read' | 'missing' | 'unread' = 'read',
  ) {
    const own = (term: RDF.Term): RDF.Term => (term.termType === 'BlankNode' ? DF.blankNode(label + term.value) : term);
    for (const quad of content.quads.map(each => mapTerms(each, own) as RDF.Quad)) {
      void (quad.graph.termType === 'DefaultGraph'
        ? this.before.set(formatPattern(quad), quad)
        : this.declared.push(quad));
    }
    this.now = new Map(this.before);
  }

  public get headers(): IContent['headers'] {
    return this.content.headers;
  }

  /** Whether `before` is all that the document holds. */
  public get isWhole(): boolean {
    return this.state !== 'unread' && this.content.problem === undefined && this.declared.length === 0;
  }

  public get deleted(): RDF.Quad[] {
    return [...this.before].filter(([line]) => !this.now.has(line)).map(([, triple]) => triple);
  }

  public get inserted(): RDF.Quad[] {
    return [...this.now].filter(([line]) => !this.before.has(line)).map(([, triple]) => triple);
  }

  /** For a walk. */
  public toContent(): IContent {
    return { ...this.content, quads: [...this.now.values(), ...this.declared] };
  }
}
