import type { ITermFactory, OnQuad } from '@mapless/model';
import { XSD } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IJsonLdOptions } from './options';
import { NEST, PAUSE } from './standIns';

export const RDF_NS = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';

type Item = Record<string, unknown>;
type Resource = RDF.NamedNode | RDF.BlankNode;

function partsOf(node: Item): Item[] {
  return [node, ...((node[NEST] ?? []) as Item[]).flatMap(partsOf)];
}

/**
 * The triples of an expanded document, by JSON-LD 1.1 Processing Algorithms, section 8. It makes no node map, in which
 * jsonld.js takes quadratic time for the values of one property.
 */
export class Triples {
  /** Nodes that have their term, and whose properties are still to be read. */
  private readonly pending: [node: Item, subject: Resource, graph?: Resource][] = [];
  private next = 0;

  /** @param integers The digits of the integers that a double cannot hold, by the numbers that stand for them. */
  public constructor(
    private readonly terms: ITermFactory,
    private readonly onQuad: OnQuad,
    private readonly integers: ReadonlyMap<number, string>,
    private readonly options: IJsonLdOptions,
  ) {}

  public add(expanded: unknown): void {
    const isWrapper = expanded !== null && Object.keys(expanded as Item).join() === '@graph';
    for (const item of [(isWrapper ? (expanded as Item)['@graph'] : expanded) ?? []].flat()) {
      this.object(item as Item);
    }
  }

  /** Reads one node. False if none was left. */
  public step(): boolean {
    if (this.next === this.pending.length) {
      return false;
    }
    const [node, subject, graph] = this.pending[this.next++];
    for (const [key, values] of Object.entries(node) as [string, Item[]][]) {
      if (key === '@type') {
        [values as unknown as string]
          .flat()
          .forEach(type => this.say(subject, `${RDF_NS}type`, this.resource(type), graph));
      } else if (key === '@graph' || key === '@included') {
        values.forEach(item => this.object(item, key === '@graph' ? subject : graph));
      } else if (key === '@reverse') {
        for (const [property, items] of Object.entries(values as unknown as Record<string, Item[]>)) {
          items.forEach(item => this.say(this.object(item, graph) as Resource, property, subject, graph));
        }
      } else if (!key.startsWith('@') && key !== NEST) {
        values.forEach(item => this.say(subject, key, this.object(item, graph), graph));
      }
    }
    return true;
  }

  /** The standard leaves out a triple with a blank node as its predicate, or with one that has two fragments. */
  private say(subject: Resource, predicate: string, object: RDF.Quad_Object, graph?: Resource): void {
    if (!predicate.startsWith('_:')) {
      const isLegal = predicate.indexOf('#') === predicate.lastIndexOf('#');
      const verb = isLegal ? this.terms.namedNode(predicate) : this.terms.bad('Malformed IRI', predicate);
      this.onQuad(this.terms.quad(subject, verb, object, graph));
    }
  }

  private resource(id: string | null | undefined): Resource {
    if (id === null) {
      return this.terms.bad('Malformed IRI', '@');
    }
    return id === undefined || id.startsWith('_:') ? this.terms.blankNode(id) : this.terms.namedNode(id);
  }

  private object(item: Item, graph?: Resource): RDF.Quad_Object {
    if ('@value' in item) {
      return this.literal(item);
    }
    if ('@list' in item) {
      const items = item['@list'] as Item[];
      const nodes = [...items.map(() => this.terms.blankNode()), this.terms.namedNode(`${RDF_NS}nil`)];
      items.forEach((member, at) => {
        this.say(nodes[at], `${RDF_NS}first`, this.object(member, graph), graph);
        this.say(nodes[at], `${RDF_NS}rest`, nodes[at + 1], graph);
      });
      return nodes[0];
    }
    const parts = partsOf(item);
    const subject = this.resource(parts.find(part => '@id' in part)?.['@id'] as string | undefined);
    parts.forEach(part => this.pending.push([part, subject, graph]));
    return subject;
  }

  private literal(item: Item): RDF.Literal {
    const { terms } = this;
    const value = item['@value'];
    const {
      '@type': type,
      '@language': language = '',
      '@direction': direction,
    } = item as Partial<Record<string, string>>;
    const typed = (text: string, fallback: string): RDF.Literal =>
      terms.literal(text, terms.namedNode(type ?? XSD + fallback));
    if (type === '@json') {
      return terms.literal(this.canonical(value), terms.namedNode(`${RDF_NS}JSON`));
    }
    if (typeof value === 'number') {
      const digits = this.integers.get(value);
      const number = digits === undefined ? value : Number(digits);
      return Number.isInteger(number) && Math.abs(number) < 1e21 && type !== `${XSD}double`
        ? typed(digits ?? String(number), 'integer')
        : typed(
            number
              .toExponential()
              .replace(/^(-?\d)e/u, '$1.0e')
              .replace(/e\+?/u, 'E')
              .replace('Infinity', 'INF'),
            'double',
          );
    }
    if (typeof value === 'boolean' || type !== undefined) {
      return typed(String(value), 'boolean');
    }
    if (direction && this.options.rdfDirection === 'i18n-datatype') {
      return terms.literal(value as string, terms.namedNode(`https://www.w3.org/ns/i18n#${language}_${direction}`));
    }
    return terms.literal(value as string, { language, direction: direction as 'ltr' | undefined });
  }

  /** By RFC 8785. */
  private canonical(value: unknown): string {
    if (Array.isArray(value)) {
      return `[${value.filter(item => item !== PAUSE).map(item => this.canonical(item))}]`;
    }
    if (typeof value === 'object' && value !== null) {
      return `{${Object.keys(value)
        .sort()
        .map(key => `${JSON.stringify(key)}:${this.canonical((value as Item)[key])}`)}}`;
    }
    return JSON.stringify(typeof value === 'number' ? Number(this.integers.get(value) ?? value) : value);
  }
}
