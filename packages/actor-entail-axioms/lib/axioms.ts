import { documentUrl } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { AxiomKind } from './vocabulary';
import { CHARACTERISTICS, isBuiltIn, RELATIONS, TYPE } from './vocabulary';

export interface IAxiom {
  /** The local name of the RDFS or OWL term that states it. */
  readonly construct: string;
  readonly kind: AxiomKind;
  /** The term that it is about: the one whose triples it gives consequences. */
  readonly term: string;
  /** The term of those consequences. */
  readonly target: string;
  /** Where it was stated, unless in a schema. */
  readonly source?: { readonly id: number; readonly url: string };
}

const NONE: readonly IAxiom[] = [];

export function axiomsOf({ subject, predicate, object }: RDF.Quad, source?: IAxiom['source']): readonly IAxiom[] {
  const typed = predicate.value === TYPE;
  const construct = typed ? CHARACTERISTICS.get(object.value) : RELATIONS.get(predicate.value);
  if (!construct || subject.termType !== 'NamedNode' || object.termType !== 'NamedNode') {
    return NONE;
  }
  const ends = [subject.value, typed ? subject.value : object.value];
  return (construct.mutual ? [ends, ends.toReversed()] : [ends])
    .filter(([term]) => !isBuiltIn(term))
    .map(([term, target]) => ({ construct: construct.name, kind: construct.kind, term, target, source }));
}

/** Lets an axiom count once its document is known to be the one that its term leads to. */
export class Authority {
  private readonly redirects = new Map<string, string>();
  /** The axioms that wait, by the URL that their term leads to so far. */
  private readonly claims = new Map<string, IAxiom[]>();

  public constructor(private readonly accept: (axiom: IAxiom) => void) {}

  public claim(axiom: IAxiom): void {
    let url = documentUrl(axiom.term);
    while (url !== undefined && this.redirects.has(url)) {
      url = this.redirects.get(url);
    }
    if (url === axiom.source!.url) {
      this.accept(axiom);
    } else if (url !== undefined) {
      const waiting = this.claims.get(url) ?? [];
      waiting.push(axiom);
      this.claims.set(url, waiting);
    }
  }

  /** The redirects must not form a loop. */
  public redirect(from: string, to: string): void {
    this.redirects.set(from, to);
    const waiting = this.claims.get(from);
    this.claims.delete(from);
    waiting?.forEach(axiom => this.claim(axiom));
  }
}
