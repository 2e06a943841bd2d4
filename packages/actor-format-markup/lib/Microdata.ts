import type { IReadTask, ITermFactory, OnQuad } from '@mapless/model';
import { withLegalCharacters } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { Budget } from './Budget';
import type { IElement } from './elements';
import { textOf, wordsOf } from './elements';
import { RDF_NS, timeLiteral, XSD } from './values';

type Resource = RDF.NamedNode | RDF.BlankNode;

const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/iu;
const SCHEMA = 'http://schema.org/';
const HCARD = 'http://microformats.org/profile/hcard';

/** The attribute in which an element has a URL as its value. */
const URL_ATTRIBUTES = new Map([
  ...['a', 'area', 'link'].map(name => [name, 'href'] as const),
  ...['audio', 'embed', 'iframe', 'img', 'source', 'track', 'video'].map(name => [name, 'src'] as const),
  ['object', 'data'],
]);

const isItem = ({ attributes }: IElement): boolean => attributes.itemscope !== undefined;
const isProperty = ({ attributes }: IElement): boolean =>
  (attributes.itemprop ?? attributes['itemprop-reverse']) !== undefined;

/** The triples of a page's items, by "Microdata to RDF", second edition (W3C, 2014), section 6. */
export class Microdata {
  private readonly terms: ITermFactory;
  private readonly budget: Budget;
  private readonly byId = new Map<string, IElement>();
  /** The properties at and below the elements that an `itemref` has named. */
  private readonly referenced = new Map<IElement, IElement[]>();
  private readonly values = new Map<IElement, Resource | RDF.Literal>();
  /** An item without a type has the vocabulary of the item that holds it, and through `itemref` several can hold it. */
  private readonly vocabularies = new Map<IElement, Set<string | undefined>>();
  private readonly pending: [item: IElement, vocabulary: string | undefined][] = [];
  private line = 1;

  public constructor(
    task: IReadTask,
    private readonly onQuad: OnQuad,
  ) {
    this.terms = task.factory;
    this.budget = new Budget(task);
  }

  /** Yields after each property, so that the caller can pause. */
  public *read(elements: readonly IElement[]): Generator<void> {
    this.terms.locateBy(() => {
      const { line } = this;
      return () => line;
    });
    for (const element of elements) {
      const { id } = element.attributes;
      if (id !== undefined && !this.byId.has(id)) {
        this.byId.set(id, element);
      }
    }
    const items = elements.filter(isItem);
    // An item that is marked as a property, and that no item holds, still has properties of its own.
    for (const item of [...items.filter(each => !isProperty(each)), ...items.filter(isProperty)]) {
      if (!this.vocabularies.has(item)) {
        this.reach(item, undefined);
      }
      for (const [next, vocabulary] of this.pending) {
        yield* this.describe(next, vocabulary);
      }
      this.pending.length = 0;
    }
  }

  private reach(item: IElement, inherited: string | undefined): void {
    const [type] = typesOf(item);
    const vocabulary = type === undefined ? inherited : vocabularyOf(type);
    const known = this.vocabularies.get(item) ?? new Set();
    if (!known.has(vocabulary)) {
      this.vocabularies.set(item, known.add(vocabulary));
      this.pending.push([item, vocabulary]);
    }
  }

  private *describe(item: IElement, vocabulary: string | undefined): Generator<void> {
    const { terms } = this;
    const subject = this.valueOf(item) as Resource;
    const say = (from: Resource, predicate: RDF.NamedNode, to: RDF.Quad_Object): void =>
      this.onQuad(terms.quad(from, predicate, to));
    const predicateOf = (name: string): RDF.NamedNode =>
      HAS_SCHEME.test(name)
        ? terms.namedNode(name)
        : terms.iri((vocabulary ?? '#') + withLegalCharacters(name), item.base);
    const type = terms.namedNode(`${RDF_NS}type`);
    typesOf(item).forEach(iri => say(subject, type, terms.namedNode(iri)));
    for (const property of this.propertiesOf(item)) {
      const value = this.valueOf(property);
      for (const name of wordsOf(property.attributes.itemprop)) {
        say(subject, predicateOf(name), value);
        if (vocabulary === SCHEMA && name === 'additionalType') {
          say(subject, type, value);
        }
      }
      if (value.termType !== 'Literal') {
        wordsOf(property.attributes['itemprop-reverse']).forEach(name => say(value, predicateOf(name), subject));
      }
      if (isItem(property)) {
        this.reach(property, vocabulary);
      }
      yield;
    }
  }

  private propertiesOf(item: IElement): Set<IElement> {
    const own = propertiesIn(item.children);
    // An item that is described under a second vocabulary repeats its properties too.
    this.budget.countCopies(this.vocabularies.get(item)!.size > 1 ? own.length : 0);
    const properties = new Set(own);
    for (const target of wordsOf(item.attributes.itemref).flatMap(id => this.byId.get(id) ?? [])) {
      const found = this.referenced.get(target) ?? propertiesIn([target]);
      this.referenced.set(target, found);
      this.budget.countCopies(found.length);
      found.forEach(property => properties.add(property));
    }
    properties.delete(item);
    return properties;
  }

  private valueOf(element: IElement): Resource | RDF.Literal {
    this.line = element.line;
    const value = this.values.get(element) ?? this.newValueOf(element);
    this.values.set(element, value);
    return value;
  }

  private newValueOf(element: IElement): Resource | RDF.Literal {
    const { terms } = this;
    const { name, attributes, language, base } = element;
    const { itemid, content, value, datetime } = attributes;
    if (isItem(element)) {
      return itemid === undefined ? terms.blankNode() : terms.iri(itemid.trim(), base);
    }
    if (content !== undefined) {
      return terms.literal(content, language);
    }
    const url = attributes[URL_ATTRIBUTES.get(name) ?? ''];
    if (url !== undefined) {
      return terms.iri(url.trim(), base);
    }
    if ((name === 'data' || name === 'meter') && value !== undefined) {
      const datatype = numberTypeOf(value);
      return terms.literal(value, datatype === undefined ? undefined : terms.namedNode(XSD + datatype));
    }
    const text = (): string => this.budget.counted(textOf(element));
    return name === 'time' ? timeLiteral(datetime ?? text(), language, terms) : terms.literal(text(), language);
  }
}

/** The properties among some nodes and below them, but for those that belong to an item there. */
function propertiesIn(nodes: IElement['children'], found: IElement[] = []): IElement[] {
  for (const node of nodes) {
    if (typeof node === 'string') {
      continue;
    }
    if (isProperty(node)) {
      found.push(node);
    }
    if (!isItem(node)) {
      propertiesIn(node.children, found);
    }
  }
  return found;
}

function typesOf({ attributes }: IElement): string[] {
  return wordsOf(attributes.itemtype).filter(type => HAS_SCHEME.test(type));
}

/** The namespace of an item's properties. The standard's registry names two, and any other is that of the type. */
function vocabularyOf(type: string): string {
  if (type.startsWith(SCHEMA)) {
    return SCHEMA;
  }
  if (type.startsWith(HCARD)) {
    return `${HCARD}#`;
  }
  const end = type.includes('#') ? type.indexOf('#') : type.lastIndexOf('/');
  return end < 0 ? `${type}#` : type.slice(0, end + 1);
}

function numberTypeOf(value: string): 'integer' | 'double' | undefined {
  if (/^[+-]?\d+$/u.test(value)) {
    return 'integer';
  }
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/iu.test(value) ? 'double' : undefined;
}
