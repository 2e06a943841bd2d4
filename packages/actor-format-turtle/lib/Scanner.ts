import { lineAt } from '@mapless/look-up';
import type { ITermFactory } from '@mapless/model';
import { detached } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { NamedNode } from 'rdf-data-factory';
import { unescaped } from './unescaped';

/** Beyond the grammar, every character outside ASCII counts as a letter, as the en dash in DBpedia's names needs. */
const LETTER = String.raw`\w\u0080-\uFFFF\-`;
const NAME = new RegExp(String.raw`[${LETTER}.]*:[${LETTER}:%.]*(?:\\[^\s][${LETTER}:%.]*)*`, 'y');
const LABEL = new RegExp(String.raw`_:[${LETTER}.]+`, 'y');
const NUMBER = /[+-]?(?:(?:\d+\.\d*|\.?\d+)([eE][+-]?\d+)|\d*(\.)\d+|\d+)/y;
const WORD = new RegExp(String.raw`@?[A-Za-z]+(?![${LETTER}:])(?!\.[${LETTER}.]*[${LETTER}]:)`, 'y');
const VERSION = /"[^"\n]*"|'[^'\n]*'/y;
const DIRECTIVE = /@[A-Za-z]+/y;
const TAG = /@([\w-]+?)(?:--([A-Za-z]+))?(?![\w-])/y;
const COMMENT = /[^\r\n]*/y;

/** Absolute predicates and datatypes, by their text from the bracket on. Documents share a few, and those are then checked once. */
const VOCABULARY = new Map<string, RDF.NamedNode>();
const MAX_VOCABULARY = 2000;

/** Thrown at the end of a piece, if the next piece is needed to read on. */
export const NEEDS_MORE = new Error('More text is needed');

/** Reads the terms and the signs of the Turtle family. */
export class Scanner {
  public at = 0;
  private isLast = true;
  /** How many lines have come before the text. */
  private lines = 0;
  private readonly prefixes = new Map<string, RDF.NamedNode>();
  /** The prefixed names and relative predicates so far, since most come many times. */
  private readonly names = new Map<string, RDF.NamedNode>();
  private lastSubject?: { written: string; base: string; term: RDF.NamedNode };

  public constructor(
    private text: string,
    public base: string,
    private readonly terms: ITermFactory,
  ) {
    terms.locateBy(() => {
      const { text, at, lines } = this;
      return () => lines + lineAt(text, at);
    });
  }

  public get unread(): number {
    return this.text.length - this.at;
  }

  /** Drops what has been read. Any piece but the last ends in a space, so only a string or a comment can be cut. */
  public extend(piece: string, isLast: boolean): void {
    this.lines += lineAt(this.text, this.at) - 1;
    this.text = [this.text.slice(this.at), piece].join('');
    this.at = 0;
    this.isLast = isLast;
    this.names.clear();
  }

  /** The next character after spaces and comments; empty at the end. */
  public peek(): string {
    const { text } = this;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code === 32 || code === 10 || code === 9 || code === 13 || code === 0xfeff) {
        this.at++;
      } else if (code === 35) {
        this.match(COMMENT);
      } else if (this.at >= text.length && !this.isLast) {
        throw NEEDS_MORE;
      } else {
        return text.charAt(this.at);
      }
    }
  }

  public sees(sign: string): boolean {
    return this.peek() === sign[0] && (sign.length === 1 || this.text.startsWith(sign, this.at));
  }

  public takes(sign: string): boolean {
    const isThere = this.sees(sign);
    this.at += isThere ? sign.length : 0;
    return isThere;
  }

  public expect(sign: string): void {
    if (!this.takes(sign)) {
      this.fail();
    }
  }

  public fail(): never {
    const found = this.peek() ? JSON.stringify(this.text.slice(this.at, this.at + 30).split(/\s/u, 1)[0]) : 'end';
    throw new Error(`Unexpected ${found} on line ${this.lines + lineAt(this.text, this.at)}`);
  }

  /** Takes the next word if it is one of these keywords, and gives it. Only those in capitals can be in any case. */
  public keyword(...keywords: string[]): string | undefined {
    const first = this.peek();
    const start = this.at;
    const word = first === '<' || first === '_' ? undefined : this.match(first === '@' ? DIRECTIVE : WORD)?.[0];
    const found = word && keywords.find(keyword => keyword === word || keyword === word.toUpperCase());
    this.at = found ? this.at : start;
    return found;
  }

  public declarePrefix(): void {
    this.peek();
    const name = this.match(NAME)?.[0] ?? this.fail();
    const iri = this.iriReference();
    this.prefixes.set(detached(name), this.terms.isBad(iri) ? iri : this.terms.namedNode(detached(iri.value)));
    this.names.clear();
  }

  public declareBase(): void {
    const base = this.iriReference();
    this.base = this.terms.isBad(base) ? '' : detached(base.value);
    this.names.clear();
  }

  public declareVersion(): void {
    this.peek();
    if (!this.match(VERSION)) {
      this.unclosed(false);
    }
  }

  /** An IRI, or a blank node with a label. */
  public resource(): RDF.NamedNode | RDF.BlankNode {
    if (this.peek() === '<') {
      return this.iriReference();
    }
    let name = this.match(this.text[this.at] === '_' ? LABEL : NAME)?.[0] ?? this.fail();
    while (name.endsWith('.') && !name.endsWith('\\.')) {
      name = name.slice(0, -1);
      this.at--;
    }
    if (name.startsWith('_:')) {
      return this.terms.blankNode(name);
    }
    let term = this.names.get(name);
    if (!term) {
      term = this.expand(name);
      this.names.set(name, term);
    }
    return term;
  }

  /** An IRI in brackets at the start of a statement. N-Triples repeats it on each line, and gets the same term each time. */
  public subjectReference(): RDF.NamedNode {
    const { text, at, base, lastSubject } = this;
    const written = text.slice(at, text.indexOf('>', at) + 1);
    if (lastSubject?.written === written && lastSubject.base === base) {
      this.at += written.length;
      return lastSubject.term;
    }
    const term = this.iriReference();
    this.lastSubject = this.terms.isBad(term) ? undefined : { written, base, term };
    return term;
  }

  /** A resource in the place of a predicate or a datatype. */
  public vocabularyTerm(): RDF.NamedNode | RDF.BlankNode {
    const end = this.peek() === '<' ? this.text.indexOf('>', this.at) : -1;
    if (end < 0) {
      return this.resource();
    }
    const written = this.text.slice(this.at, end);
    let term = VOCABULARY.get(written) ?? this.names.get(written);
    if (term) {
      this.at = end + 1;
    } else if (!this.terms.isBad((term = this.iriReference()))) {
      const isShared = term.value === written.slice(1) && written.length < 200;
      if (VOCABULARY.size >= MAX_VOCABULARY) {
        VOCABULARY.clear();
      }
      (isShared ? VOCABULARY : this.names).set(detached(written), (term = new NamedNode(detached(term.value))));
    }
    return term;
  }

  /** Nothing if no literal comes next. */
  public literal(): RDF.Literal | undefined {
    const { terms } = this;
    const first = this.peek();
    if (first === '"' || first === "'") {
      return this.string(first);
    }
    const number = first <= '9' ? this.match(NUMBER) : undefined;
    if (number) {
      return terms.bareLiteral(number[0], number[1] ? 'double' : number[2] ? 'decimal' : 'integer');
    }
    const truth = first === 't' || first === 'f' ? this.keyword('true', 'false') : undefined;
    return truth === undefined ? undefined : terms.bareLiteral(truth, 'boolean');
  }

  private unclosed(spansLines: boolean): never {
    if (!this.isLast && (spansLines || !this.text.includes('\n', this.at))) {
      throw NEEDS_MORE;
    }
    this.fail();
  }

  private match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const found = expression.exec(this.text);
    this.at = found ? expression.lastIndex : this.at;
    return found;
  }

  private iriReference(): RDF.NamedNode {
    const { text, terms } = this;
    const end = this.peek() === '<' ? text.indexOf('>', this.at) : this.fail();
    const written = end < 0 ? this.unclosed(false) : text.slice(this.at + 1, end);
    const iri = terms.iri(written.includes('\\') ? (unescaped(written) ?? written) : written, this.base);
    // Then the closing bracket is that of a later IRI.
    if (this.terms.isBad(iri) && /[\n<]/u.test(written)) {
      this.fail();
    }
    this.at = end + 1;
    return iri;
  }

  private expand(name: string): RDF.NamedNode {
    const colon = name.indexOf(':') + 1;
    const namespace = this.prefixes.get(name.slice(0, colon));
    if (!namespace || this.terms.isBad(namespace)) {
      return namespace ?? this.terms.bad('Undefined prefix', name.slice(0, colon));
    }
    return this.terms.namedNode(namespace.value + name.slice(colon).replaceAll(/\\(.)/gu, '$1'));
  }

  private string(quote: string): RDF.Literal {
    const { text, terms } = this;
    const mark = text[this.at + 1] === quote && text[this.at + 2] === quote ? quote.repeat(3) : quote;
    const start = this.at + mark.length;
    let end = text.indexOf(mark, start);
    while (end >= 0 && this.isEscaped(end)) {
      end = text.indexOf(mark, end + 1);
    }
    const written = text.slice(start, end);
    if (end < 0) {
      this.unclosed(mark !== quote);
    } else if (mark === quote && written.includes('\n')) {
      this.fail();
    }
    const value = written.includes('\\') ? unescaped(written) : written;
    const bad = value === undefined ? terms.bad('Malformed escape in', written) : undefined;
    this.at = end + mark.length;
    let kind: RDF.NamedNode | RDF.DirectionalLanguage | undefined;
    if (this.peek() === '@') {
      const [, language, direction] = this.match(TAG) ?? this.fail();
      kind = { language, direction: direction as 'ltr' | undefined };
    } else if (this.takes('^^')) {
      const datatype = this.vocabularyTerm();
      kind = datatype.termType === 'NamedNode' ? datatype : this.fail();
    }
    return bad ?? terms.literal(value!, kind);
  }

  private isEscaped(position: number): boolean {
    let before = position;
    while (this.text[before - 1] === '\\') {
      before--;
    }
    return (position - before) % 2 === 1;
  }
}
