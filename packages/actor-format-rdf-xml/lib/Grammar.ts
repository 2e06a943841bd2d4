import { DepthError, MAX_DEPTH, MAX_TRIPLE_TERM_DEPTH } from '@mapless/look-up';
import type { ITermFactory, OnQuad } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { SaxesTagNS } from '@rubensworks/saxes';
import { NamedNode } from 'rdf-data-factory';
import type { IAttributes } from './attributes';
import { attributesOf, RDF_NS } from './attributes';
import { XmlLiteral } from './XmlLiteral';

type Resource = RDF.NamedNode | RDF.BlankNode;

const rdf = (name: string): RDF.NamedNode => new NamedNode(RDF_NS + name);
const [TYPE, FIRST, REST, NIL] = ['type', 'first', 'rest', 'nil'].map(rdf);

/** What an element passes on to those inside it. */
interface IScope {
  base: string;
  language?: string;
  direction?: string;
  /** RDF 1.2 has been announced. */
  hasVersion: boolean;
  emit: OnQuad;
}

/** An open element, by what it does with its content. */
interface IFrame {
  scope: IScope;
  open(tag: SaxesTagNS, attributes: IAttributes, scope: IScope): IFrame;
  text?: string;
  xml?: XmlLiteral;
  close?(): void;
}

/** The grammar of RDF 1.2 XML Syntax, section 7.2, over the events of an XML tokenizer. */
export class Grammar {
  private readonly frames: IFrame[];
  private depth = 0;
  private tripleDepth = 0;

  public constructor(
    base: string,
    private readonly terms: ITermFactory,
    emit: OnQuad,
  ) {
    // The root is `rdf:RDF`, or else the only node.
    const open: IFrame['open'] = (tag, attributes, scope) =>
      tag.uri === RDF_NS && tag.local === 'RDF' ? this.nodes(scope) : this.node(tag, attributes, scope);
    this.frames = [{ scope: { base, hasVersion: false, emit }, open }];
  }

  public get isInLiteral(): boolean {
    return this.top.xml !== undefined;
  }

  private get top(): IFrame {
    return this.frames[this.frames.length - 1];
  }

  public open(tag: SaxesTagNS): void {
    const { top } = this;
    if (++this.depth > MAX_DEPTH) {
      throw new DepthError();
    }
    if (top.xml) {
      return top.xml.open(tag);
    }
    const attributes = attributesOf(tag);
    const { base, lang, dir, version } = attributes;
    let { scope } = top;
    if ((base ?? lang ?? dir ?? version) !== undefined) {
      const iri = base === undefined ? undefined : this.terms.iri(base, scope.base);
      scope = {
        base: iri ? (this.terms.isBad(iri) ? '' : iri.value) : scope.base,
        language: lang ?? scope.language,
        direction: dir ?? scope.direction,
        hasVersion: scope.hasVersion || version !== undefined,
        emit: scope.emit,
      };
    }
    this.frames.push(top.open(tag, attributes, scope));
  }

  public text(text: string): void {
    const { top } = this;
    top.xml?.addText(text);
    if (top.text !== undefined) {
      top.text += text;
    }
  }

  /** A comment or a processing instruction. */
  public markup(text: string): void {
    if (this.top.xml) {
      this.top.xml.text += text;
    }
  }

  public close(tag: SaxesTagNS): void {
    this.depth--;
    return this.top.xml?.isInside ? this.top.xml.close(tag) : this.frames.pop()!.close?.();
  }

  private say({ emit }: IScope, subject: Resource, predicate: RDF.NamedNode, object: RDF.Quad_Object): void {
    emit(this.terms.quad(subject, predicate, object));
  }

  private literal(text: string, { language = '', direction, hasVersion }: IScope): RDF.Literal {
    return this.terms.literal(text, { language, direction: hasVersion ? (direction as 'ltr') : undefined });
  }

  /** Spaces around an IRI in an attribute are no part of it. */
  private resource(iri: string | undefined, label: string | undefined, { base }: IScope): Resource {
    return iri === undefined ? this.terms.blankNode(label) : this.terms.iri(iri.trim(), base);
  }

  private describe(subject: Resource, { properties }: IAttributes, scope: IScope): void {
    for (const [iri, value] of properties) {
      const object = iri === TYPE.value ? this.resource(value, undefined, scope) : this.literal(value, scope);
      this.say(scope, subject, this.terms.namedNode(iri), object);
    }
  }

  /** An element whose children are nodes. */
  private nodes(scope: IScope, onNode?: (node: Resource) => void): IFrame {
    return { scope, open: (tag, attributes, inner) => this.node(tag, attributes, inner, onNode) };
  }

  private node(tag: SaxesTagNS, attributes: IAttributes, scope: IScope, onNode?: (node: Resource) => void): IFrame {
    const { about, ID, nodeID } = attributes;
    const subject = this.resource(about ?? (ID === undefined ? undefined : `#${ID}`), nodeID, scope);
    onNode?.(subject);
    if (tag.uri !== RDF_NS || tag.local !== 'Description') {
      this.say(scope, subject, TYPE, this.terms.namedNode(tag.uri + tag.local));
    }
    this.describe(subject, attributes, scope);
    return this.properties(subject, scope);
  }

  /** An element whose children are properties. */
  private properties(subject: Resource, scope: IScope): IFrame {
    let items = 0;
    const open: IFrame['open'] = (tag, attributes, inner) => {
      const isItem = tag.uri === RDF_NS && tag.local === 'li';
      const predicate = isItem ? rdf(`_${++items}`) : this.terms.namedNode(tag.uri + tag.local);
      return this.property(attributes, inner, object => this.state(subject, predicate, object, attributes, inner));
    };
    return { scope, open };
  }

  private state(
    subject: Resource,
    predicate: RDF.NamedNode,
    object: RDF.Quad_Object,
    attributes: IAttributes,
    scope: IScope,
  ): void {
    const { ID, annotation, annotationNodeID } = attributes;
    this.say(scope, subject, predicate, object);
    if (ID !== undefined) {
      const statement = this.terms.iri(`#${ID}`, scope.base);
      const parts = Object.entries({ type: rdf('Statement'), subject, predicate, object });
      parts.forEach(([name, term]) => this.say(scope, statement, rdf(name), term));
    }
    if ((annotation ?? annotationNodeID) !== undefined) {
      const reifier = this.resource(annotation, annotationNodeID, scope);
      this.say(scope, reifier, rdf('reifies'), this.terms.quad(subject, predicate, object));
    }
  }

  private property(attributes: IAttributes, scope: IScope, state: (object: RDF.Quad_Object) => void): IFrame {
    const { terms } = this;
    const { parseType, resource, nodeID, datatype, properties } = attributes;
    switch (parseType) {
      case undefined:
        break;
      case 'Resource': {
        const node = terms.blankNode();
        state(node);
        return this.properties(node, scope);
      }
      case 'Collection':
        return this.collection(scope, state);
      case 'Triple':
        return this.tripleTerm(scope, state);
      default: {
        const xml = new XmlLiteral();
        return { ...this.nodes(scope), xml, close: () => state(terms.literal(xml.text, rdf('XMLLiteral'))) };
      }
    }
    const frame = this.nodes(scope, node => {
      frame.text = undefined;
      state(node);
    });
    const close = (): void => {
      const { text } = frame;
      const isNode =
        (resource ?? nodeID) !== undefined || (properties.length > 0 && !text?.trim() && datatype === undefined);
      if (isNode && (text !== undefined || (resource ?? nodeID) !== undefined)) {
        const node = this.resource(resource, nodeID, scope);
        state(node);
        this.describe(node, attributes, scope);
      } else if (text !== undefined) {
        state(datatype ? terms.literal(text, terms.iri(datatype.trim(), scope.base)) : this.literal(text, scope));
      }
    };
    frame.text = '';
    frame.close = close;
    return frame;
  }

  private collection(scope: IScope, state: (object: Resource) => void): IFrame {
    let link = state;
    const frame = this.nodes(scope, item => {
      const node = this.terms.blankNode();
      link(node);
      this.say(scope, node, FIRST, item);
      link = next => this.say(scope, node, REST, next);
    });
    return { ...frame, close: () => link(NIL) };
  }

  /** Without `rdf:version`, the standard has it ignored. */
  private tripleTerm(scope: IScope, state: (object: RDF.Quad_Object) => void): IFrame {
    const triples: RDF.Quad[] = [];
    if (++this.tripleDepth > MAX_TRIPLE_TERM_DEPTH) {
      throw new DepthError(MAX_TRIPLE_TERM_DEPTH);
    }
    const close = (): void => {
      this.tripleDepth--;
      if (scope.hasVersion) {
        state(triples.length === 1 ? triples[0] : this.terms.bad('Not one triple in', 'parseType="Triple"'));
      }
    };
    return { ...this.nodes({ ...scope, emit: triple => triples.push(triple) }), close };
  }
}
