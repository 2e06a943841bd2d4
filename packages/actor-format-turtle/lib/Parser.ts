import { DepthError, MAX_DEPTH, MAX_TRIPLE_TERM_DEPTH } from '@mapless/look-up';
import type { ITermFactory, OnQuad } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { NamedNode } from 'rdf-data-factory';
import type { Scanner } from './Scanner';

const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const [TYPE, FIRST, REST, NIL, REIFIES] = ['type', 'first', 'rest', 'nil', 'reifies'].map(
  name => new NamedNode(RDF_NS + name),
);

type Resource = RDF.NamedNode | RDF.BlankNode;

/** Where a parser is between two steps. */
export interface IPosition {
  at: number;
  base: string;
  graph?: Resource;
  isInBlock: boolean;
  subject?: Resource;
  predicate?: RDF.NamedNode;
}

/**
 * The grammar of Turtle, TriG, N-Triples and N-Quads, of RDF 1.2. Servers confuse the four, and one can hold them all.
 * N3.js ends a document at its first bad term, and puts nested reified triples in the wrong graph.
 */
export class Parser {
  private graph?: Resource;
  private isInBlock = false;
  /** Those of the next object, in the middle of a statement. */
  private subject?: Resource;
  private predicate?: RDF.NamedNode;
  private depth = 0;

  public constructor(
    private readonly scanner: Scanner,
    private readonly terms: ITermFactory,
    private readonly onQuad: OnQuad,
  ) {}

  public get position(): IPosition {
    const { scanner, graph, isInBlock, subject, predicate } = this;
    return { at: scanner.at, base: scanner.base, graph, isInBlock, subject, predicate };
  }

  public set position({ at, base, ...own }: IPosition) {
    Object.assign(this.scanner, { at, base });
    Object.assign(this, own, { depth: 0 });
  }

  /** Reads as far as the next object of a statement, since one can have millions. False at the end. */
  public step(): boolean {
    const { scanner } = this;
    if (this.subject) {
      this.predicate = this.objectAndNextVerb(this.subject, this.predicate!, true);
      if (!this.predicate) {
        this.endStatement();
      }
    } else if (this.isInBlock && scanner.takes('}')) {
      this.isInBlock = false;
      this.graph = undefined;
    } else if (scanner.peek() === '') {
      return this.isInBlock && scanner.fail();
    } else if (!this.directive()) {
      this.beginStatement();
    }
    return true;
  }

  private directive(): boolean {
    const { scanner } = this;
    const keyword = scanner.keyword('@prefix', 'PREFIX', '@base', 'BASE', '@version', 'VERSION');
    const name = keyword?.replace('@', '').toLowerCase();
    if (name === 'prefix') {
      scanner.declarePrefix();
    } else if (name === 'base') {
      scanner.declareBase();
    } else if (name === 'version') {
      scanner.declareVersion();
    }
    if (keyword?.startsWith('@')) {
      scanner.expect('.');
    } else if (keyword) {
      scanner.takes('.');
    }
    return keyword !== undefined;
  }

  private beginStatement(): void {
    const { scanner } = this;
    const isGraph = !this.isInBlock && scanner.keyword('GRAPH') !== undefined;
    const first = scanner.peek();
    const canStandAlone = first === '[' || scanner.sees('<<');
    const isReference = first === '<' && !canStandAlone;
    const subject = isReference ? scanner.subjectReference() : first === '{' ? undefined : this.node();
    if (!this.isInBlock && scanner.takes('{')) {
      this.isInBlock = true;
      this.graph = subject;
    } else if (isGraph || !subject) {
      scanner.fail();
    } else if (canStandAlone && (scanner.peek() === '.' || scanner.peek() === '}')) {
      this.endStatement();
    } else {
      this.subject = subject;
      this.predicate = this.verb();
    }
  }

  private endStatement(): void {
    this.subject = undefined;
    if (!this.isInBlock || this.scanner.peek() !== '}') {
      this.scanner.expect('.');
    }
  }

  private emit(subject: Resource, predicate: RDF.NamedNode, object: RDF.Quad_Object, graph = this.graph): void {
    this.onQuad(this.terms.quad(subject, predicate, object, graph));
  }

  private verb(): RDF.NamedNode {
    const { scanner } = this;
    const verb = scanner.peek() === 'a' && scanner.keyword('a') ? TYPE : scanner.vocabularyTerm();
    return verb.termType === 'NamedNode' ? verb : this.terms.bad('A blank node as a predicate', '_:');
  }

  /** A triple counts only once the sign after it has come, since a number or a name may have been cut short. */
  private objectAndNextVerb(
    subject: Resource,
    predicate: RDF.NamedNode,
    isOutermost: boolean,
  ): RDF.NamedNode | undefined {
    const { scanner } = this;
    const object = this.object();
    const sign = scanner.peek();
    if (isOutermost && !this.isInBlock && (sign === '<' || sign === '_')) {
      const graph = scanner.resource();
      this.emit(subject, predicate, object, scanner.peek() === '.' ? graph : scanner.fail());
      return undefined;
    }
    if (sign === '' || !'.,;]}|~{'.includes(sign)) {
      scanner.fail();
    }
    this.emit(subject, predicate, object);
    if (sign === '~' || sign === '{') {
      this.annotations(this.terms.quad(subject, predicate, object));
    }
    if (scanner.takes(',')) {
      return predicate;
    }
    let hasMore = false;
    while (scanner.takes(';')) {
      hasMore = !'.]}|'.includes(scanner.peek());
    }
    return hasMore ? this.verb() : undefined;
  }

  private properties(subject: Resource, closer: string): void {
    this.descend(MAX_DEPTH);
    for (let verb: RDF.NamedNode | undefined = this.verb(); verb;) {
      verb = this.objectAndNextVerb(subject, verb, false);
    }
    this.scanner.expect(closer);
    this.depth--;
  }

  private annotations(triple: RDF.Quad): void {
    const { scanner } = this;
    for (let reifier: Resource | undefined; scanner.peek() === '~' || scanner.sees('{|');) {
      if (scanner.takes('{|')) {
        this.properties(reifier ?? this.reify(triple), '|}');
        reifier = undefined;
      } else {
        reifier = this.reify(triple, this.reifier());
      }
    }
  }

  /** What follows a `~`, if anything does. */
  private reifier(): Resource | undefined {
    const { scanner } = this;
    return scanner.takes('~') && !'.,;]}|~{>'.includes(scanner.peek()) ? this.node() : undefined;
  }

  private reify(triple: RDF.Quad, reifier: Resource = this.terms.blankNode()): Resource {
    this.emit(reifier, REIFIES, triple);
    return reifier;
  }

  private object(): RDF.Quad_Object {
    const { scanner } = this;
    if (scanner.peek() !== '<') {
      return scanner.literal() ?? this.node();
    }
    if (!scanner.takes('<<(')) {
      return this.node();
    }
    const triple = this.triple();
    scanner.expect(')>>');
    return triple;
  }

  private node(): Resource {
    const { scanner } = this;
    if (scanner.takes('[')) {
      const node = this.terms.blankNode();
      if (!scanner.takes(']')) {
        this.properties(node, ']');
      }
      return node;
    }
    if (scanner.takes('<<')) {
      const reifier = this.reify(this.triple(), this.reifier());
      scanner.expect('>>');
      return reifier;
    }
    return scanner.takes('(') ? this.list() : scanner.resource();
  }

  private triple(): RDF.Quad {
    const { depth } = this;
    // Triple terms may nest less deeply than brackets, so each counts for several.
    this.depth += MAX_DEPTH / MAX_TRIPLE_TERM_DEPTH - 1;
    this.descend(MAX_TRIPLE_TERM_DEPTH);
    const triple = this.terms.quad(this.node(), this.verb(), this.object());
    this.depth = depth;
    return triple;
  }

  private list(): Resource {
    const { scanner, terms } = this;
    this.descend(MAX_DEPTH);
    const head = scanner.takes(')') ? NIL : terms.blankNode();
    for (let node = head; node !== NIL;) {
      const item = this.object();
      const next = scanner.takes(')') ? NIL : scanner.peek() === '' ? scanner.fail() : terms.blankNode();
      this.emit(node, FIRST, item);
      this.emit(node, REST, next);
      node = next;
    }
    this.depth--;
    return head;
  }

  private descend(limitToName: number): void {
    if (++this.depth > MAX_DEPTH) {
      throw new DepthError(limitToName);
    }
  }
}
