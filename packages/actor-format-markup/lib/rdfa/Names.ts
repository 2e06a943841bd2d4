import type { ITermFactory } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IElement } from '../elements';
import { wordsOf } from '../elements';
import { INITIAL_PREFIXES, XHV } from './initialContext';

export type Resource = RDF.NamedNode | RDF.BlankNode;

/** What terms and CURIEs stand for at one place in a page, by RDFa Core 1.1, section 7.4. */
export class Names {
  /**
   * @param known The IRIs of the terms that need no vocabulary.
   * @param prefixes Those that were declared at this place. `outer` has the others.
   */
  public constructor(
    private readonly terms: ITermFactory,
    private readonly known: ReadonlyMap<string, string>,
    public readonly vocabulary?: string,
    private readonly prefixes?: ReadonlyMap<string, string>,
    private readonly outer?: Names,
  ) {}

  /** The names inside an element, with its `vocab`, `prefix` and `xmlns:` attributes. */
  public inside({ attributes }: IElement): Names {
    let prefixes: Map<string, string> | undefined;
    for (const name in attributes) {
      if (name.startsWith('xmlns:')) {
        (prefixes ??= new Map()).set(name.slice('xmlns:'.length).toLowerCase(), attributes[name]!.trim());
      }
    }
    for (const [, name, iri] of attributes.prefix?.matchAll(/(?<!\S)([^\s:]+):\s*(\S+)/gu) ?? []) {
      (prefixes ??= new Map()).set(name.toLowerCase(), iri);
    }
    const vocabulary = attributes.vocab === undefined ? this.vocabulary : attributes.vocab.trim() || undefined;
    return prefixes || vocabulary !== this.vocabulary
      ? new Names(this.terms, this.known, vocabulary, prefixes, this)
      : this;
  }

  /** The prefixes that the page has declared around this place. */
  public declared(): Map<string, string> {
    return new Map([...(this.outer?.declared() ?? []), ...(this.prefixes ?? [])]);
  }

  /** The value of `about` or `resource`. Nothing for a CURIE in brackets whose prefix is unknown. */
  public resource(value: string | undefined, base: string): Resource | undefined {
    const text = value?.trim();
    if (text?.startsWith('[') && text.endsWith(']')) {
      return this.curie(text.slice(1, -1), base);
    }
    return text === undefined ? undefined : (this.curie(text, base) ?? this.terms.iri(text, base));
  }

  /** The terms, CURIEs and absolute IRIs of a list. An unknown term is left out. */
  public resources(list: string | undefined, base: string, vocabulary = this.vocabulary): Resource[] {
    return wordsOf(list).flatMap(word => {
      if (word.includes(':')) {
        return (
          (word.startsWith('[') ? this.resource(word, base) : (this.curie(word, base) ?? this.terms.namedNode(word))) ??
          []
        );
      }
      const iri = vocabulary === undefined ? this.known.get(word.toLowerCase()) : vocabulary + word;
      return iri === undefined ? [] : this.terms.iri(iri, base);
    });
  }

  /** Like `resources`, for a place where no blank node can stand. */
  public iris(list: string | undefined, base: string): RDF.NamedNode[] {
    return this.resources(list, base).filter(term => term.termType === 'NamedNode');
  }

  private curie(text: string, base: string): Resource | undefined {
    const colon = text.indexOf(':');
    if (colon < 0 || text.startsWith('//', colon + 1)) {
      return undefined;
    }
    const prefix = text.slice(0, colon).toLowerCase();
    if (prefix === '_') {
      return this.terms.blankNode(`rdfa${text}`);
    }
    const namespace = prefix === '' ? XHV : this.namespaceOf(prefix);
    return namespace ? this.terms.iri(namespace + text.slice(colon + 1), base) : undefined;
  }

  private namespaceOf(prefix: string): string | undefined {
    return this.prefixes?.get(prefix) ?? (this.outer ? this.outer.namespaceOf(prefix) : INITIAL_PREFIXES.get(prefix));
  }
}
