import type { ITermFactory } from '@mapless/model';
import { asBareDatatype, resolveIri, tagAsSpelt, withTagSpelt, XSD } from '@mapless/model';
import { isLegalIri, plainResolver } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import type { Literal } from 'rdf-data-factory';
import { NamedNode } from 'rdf-data-factory';
import { DocumentFactory } from './DocumentFactory';

const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const NEEDS_TAG = new Set([`${RDF_NS}langString`, `${RDF_NS}dirLangString`]);

const bare = (name: string): RDF.NamedNode => asBareDatatype(new NamedNode(XSD + name));
const BARE_TYPES = {
  integer: bare('integer'),
  decimal: bare('decimal'),
  double: bare('double'),
  boolean: bare('boolean'),
};

/** A well-formed tag by RFC 5646, section 2.1, in lower case. The last two lines are the irregular ones. */
const LANGUAGE_TAG = new RegExp(
  String.raw`^(?:(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?` +
    String.raw`(?:-(?:[a-z\d]{5,8}|\d[a-z\d]{3}))*(?:-[a-wyz\d](?:-[a-z\d]{2,8})+)*(?:-x(?:-[a-z\d]{1,8})+)?` +
    String.raw`|x(?:-[a-z\d]{1,8})+|en-gb-oed|sgn-(?:be-fr|be-nl|ch-de)|zh-min-nan` +
    '|i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu))$',
  'u',
);

/** Stands where a term could not be made. No triple that holds one is kept. */
class BadTerm extends NamedNode {
  public isCounted = false;

  public constructor(
    public readonly fault: string,
    public readonly line?: () => number,
  ) {
    super('urn:mapless:bad');
  }
}

/** Makes the terms of a document, whatever its format, and lets no illegal one through. */
export class Terms extends DocumentFactory implements ITermFactory {
  /** While a part of the document is read, such as a script: how many lines come before that part. */
  public linesBefore = 0;
  private locate?: () => () => number;
  private hasBad = false;
  private first?: BadTerm;
  private faults = 0;
  private resolver?: { base: string; resolve: ReturnType<typeof plainResolver> };

  /** The warning about the triples that `keeps` has refused. */
  public get problem(): string | undefined {
    const { first, faults } = this;
    const others = faults > 1 ? `, and ${faults - 1} more; their` : '; its';
    return first && `${first.fault}${first.line ? ` on line ${first.line()}` : ''}${others} triples are left out`;
  }

  public locateBy(locate: (() => () => number) | undefined): void {
    this.locate = locate;
  }

  /** Forgets the bad terms so far, before the text is read as another format. */
  public reset(): void {
    this.locate = this.first = undefined;
    this.faults = 0;
  }

  public bad(fault: string, text: string): never {
    const { linesBefore } = this;
    const line = this.locate?.();
    this.hasBad = true;
    return new BadTerm(`${fault} ${JSON.stringify(text.slice(0, 120))}`, line && (() => linesBefore + line())) as never;
  }

  public isBad(term: RDF.Term): boolean {
    return term instanceof BadTerm;
  }

  public override namedNode<Iri extends string = string>(iri: Iri): NamedNode<Iri> {
    return isLegalIri(iri) ? new NamedNode(iri) : this.bad('Malformed IRI', iri);
  }

  public iri(reference: string, base: string | undefined): RDF.NamedNode {
    if (isLegalIri(reference)) {
      return new NamedNode(reference);
    }
    if (base && this.resolver?.base !== base) {
      this.resolver = { base, resolve: plainResolver(base) };
    }
    const plain = base && this.resolver!.resolve(reference);
    if (plain) {
      return new NamedNode(plain);
    }
    // Before the first slash, a colon can only end a scheme.
    const iri = /^[^/?#]*:/u.test(reference) ? undefined : resolveIri(reference, base);
    return iri !== undefined && isLegalIri(iri) ? new NamedNode(iri) : this.bad('Malformed IRI', reference);
  }

  /** An empty language is none, and so is a direction without a language. `en_US` is taken for `en-US`. */
  public override literal(value: string, kind?: string | RDF.NamedNode | RDF.DirectionalLanguage): Literal {
    if (!value.isWellFormed()) {
      return this.bad('Half a character in', value);
    }
    if (typeof kind === 'object' && 'termType' in kind) {
      if (kind instanceof BadTerm) {
        return kind as never;
      }
      return NEEDS_TAG.has(kind.value) ? this.bad('No language tag for', value) : super.literal(value, kind);
    }
    const written = (typeof kind === 'object' ? kind.language : kind)?.trim();
    if (!written) {
      return super.literal(value);
    }
    const tag = written.replaceAll('_', '-');
    const language = tag.toLowerCase();
    const direction = typeof kind === 'object' ? kind.direction : undefined;
    if (!LANGUAGE_TAG.test(language) || (direction && direction !== 'ltr' && direction !== 'rtl')) {
      return this.bad('Malformed language tag', direction ? `${written}--${direction}` : written);
    }
    return withTagSpelt(super.literal(value, direction ? { language, direction } : language), tag);
  }

  public bareLiteral(text: string, type: keyof typeof BARE_TYPES): Literal {
    return super.literal(text, BARE_TYPES[type]);
  }

  public adopt({ subject, predicate, object, graph }: RDF.Quad): RDF.Quad {
    const own = <T extends RDF.Term>(term: T): T => this.adoptTerm(term) as T;
    return this.quad(own(subject), own(predicate), own(object), own(graph));
  }

  /** Whether a term is good, or all terms of a triple. A bad term is counted for the warning. */
  public keeps(term: RDF.Term): boolean {
    const bad = this.hasBad ? badIn(term) : undefined;
    if (bad) {
      this.first ??= bad;
      this.faults += Number(!bad.isCounted);
      bad.isCounted = true;
    }
    return !bad;
  }

  private adoptTerm(term: RDF.Term): RDF.Term {
    switch (term.termType) {
      case 'NamedNode':
        return this.isBad(term) ? term : this.namedNode(term.value);
      case 'BlankNode':
        return this.blankNode(term.value);
      case 'Literal': {
        const { value, language, direction, datatype } = term;
        return this.literal(
          value,
          language ? { language: tagAsSpelt(term), direction } : (this.adoptTerm(datatype) as RDF.NamedNode),
        );
      }
      case 'Quad':
        return this.adopt(term as RDF.Quad);
      default:
        return term;
    }
  }
}

export function isLegalLanguage(tag: string): boolean {
  return LANGUAGE_TAG.test(tag.toLowerCase());
}

function badIn(term: RDF.Term): BadTerm | undefined {
  if (term.termType === 'Quad') {
    return badIn(term.subject) ?? badIn(term.predicate) ?? badIn(term.object) ?? badIn(term.graph);
  }
  return term instanceof BadTerm ? term : undefined;
}
