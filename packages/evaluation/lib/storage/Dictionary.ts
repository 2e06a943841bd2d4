import type { Result } from '@mapless/expressions/internal';
import { compareStrings, termOf, valueOf } from '@mapless/expressions/internal';
import type { ITermIds } from '@mapless/model';
import { detached, formatTerm, tagAsSpelt, withTagSpelt, XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { UNBOUND } from '../solutions';

const TERM_BYTES = 150;

/** Gives the terms of one query integer ids, from 1 up. Joins compare nothing but these. */
export class Dictionary implements ITermIds {
  private readonly iris = new Map<string, number>();
  /** By datatype or language tag, and then by lexical form, so that no key has to be built. */
  private readonly literals = new Map<string, Map<string, number>>();
  private readonly others = new Map<string, number>();
  /** An IRI is a string until its term is asked for, which for most is never. */
  private readonly terms: (RDF.Term | string | undefined)[] = [undefined];
  /** The values of the terms that an expression has asked for. */
  private readonly values: Result[] = [];
  private characters = 0;
  /** The last two IRIs, since a subject comes many times in a row, between its objects. */
  private readonly recent = { terms: [undefined, undefined] as (RDF.Term | undefined)[], ids: [0, 0], older: 0 };

  public constructor(private readonly factory: RDF.DataFactory<RDF.BaseQuad>) {}

  /** The highest id. */
  public get size(): number {
    return this.terms.length - 1;
  }

  /** About how much memory it takes. */
  public get bytes(): number {
    return this.size * TERM_BYTES + this.characters;
  }

  public intern(term: RDF.Term): number {
    if (term.termType === 'NamedNode') {
      const { recent } = this;
      const known = term === recent.terms[0] ? 0 : term === recent.terms[1] ? 1 : -1;
      const at = known < 0 ? recent.older : known;
      if (known < 0) {
        recent.ids[at] = this.iri(term.value);
        recent.terms[at] = term;
      }
      recent.older = 1 - at;
      return recent.ids[at];
    }
    if (term.termType === 'Literal') {
      const ids = this.literalsLike(term);
      return ids.get(term.value) ?? this.add(ids, this.copy(term));
    }
    const key = formatTerm(term);
    return this.others.get(key) ?? this.add(this.others, this.copy(term), key);
  }

  public iri(value: string): number {
    return this.iris.get(value) ?? this.add(this.iris, detached(value));
  }

  /** Its own copy of an IRI, if it has one. */
  public held(iri: string): string | undefined {
    const term = this.terms[this.iris.get(iri) ?? UNBOUND];
    return typeof term === 'object' ? term.value : term;
  }

  /** The id of a literal of an XML Schema datatype. */
  public literal(value: number | boolean, datatype: 'integer' | 'boolean'): number {
    const iri = this.factory.namedNode(XSD + datatype);
    return this.intern(this.factory.literal(String(value), iri));
  }

  /** The term of an id; nothing for `UNBOUND`. */
  public term(id: number): RDF.Term | undefined {
    const term = this.terms[id];
    return typeof term === 'string' ? (this.terms[id] = this.factory.namedNode(term)) : term;
  }

  /** The value of a term, which is parsed once; nothing for `UNBOUND`. */
  public value(id: number): Result {
    const { values } = this;
    // An array with gaps would turn into a slow map.
    while (values.length <= id) {
      values.push(undefined);
    }
    return id === UNBOUND ? undefined : (values[id] ??= valueOf(this.term(id)!));
  }

  /** The id of an expression's result; `UNBOUND` for an error. */
  public idOf(value: Result): number {
    return value ? this.intern(termOf(value)) : UNBOUND;
  }

  /** An order on terms that is the same in every run, unlike that of their ids. */
  public compare(left: number, right: number): number {
    if (left === right) {
      return 0;
    }
    const a = this.term(left);
    const b = this.term(right);
    if (!a || !b) {
      return a ? 1 : -1;
    }
    return compareStrings(a.value, b.value) || compareStrings(formatTerm(a), formatTerm(b));
  }

  private literalsLike({ language, direction, datatype }: RDF.Literal): Map<string, number> {
    // No IRI holds a space.
    const kind = language ? `${language.toLowerCase()} ${direction ?? ''}` : datatype.value;
    return this.literals.get(kind) ?? this.literals.set(detached(kind), new Map()).get(kind)!;
  }

  private add(
    ids: Map<string, number>,
    term: RDF.Term | string,
    key = typeof term === 'string' ? term : term.value,
  ): number {
    ids.set(key, this.terms.length);
    this.characters += key.length;
    return this.terms.push(term) - 1;
  }

  private copy(term: RDF.Term): RDF.Term {
    const own = (part: RDF.Term): RDF.Term => this.term(this.intern(part))!;
    switch (term.termType) {
      case 'Literal': {
        const { language, direction, datatype } = term;
        const tag = language ? { language: language.toLowerCase(), direction } : (own(datatype) as RDF.NamedNode);
        const literal = this.factory.literal(detached(term.value), tag);
        return language ? withTagSpelt(literal, detached(tagAsSpelt(term))) : literal;
      }
      case 'Quad':
        return this.factory.quad(own(term.subject), own(term.predicate), own(term.object));
      default:
        return this.factory.blankNode(term.value);
    }
  }
}
