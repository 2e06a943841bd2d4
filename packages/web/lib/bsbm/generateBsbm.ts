import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'n3';
import { Random } from '../Random';
import { Values } from './Values';
import { bsbm, dc, foaf, instance, rdf, rdfs, rev, xsd } from './vocabulary';

const { literal, namedNode, quad } = DataFactory;

const PRODUCTS_PER_PRODUCER = 40;
const PRODUCTS_PER_VENDOR = 100;
const OFFERS_PER_PRODUCT = 20;
const REVIEWS_PER_PRODUCT = 10;
const REVIEWS_PER_REVIEWER = 20;
const REVIEWS_PER_SITE = 10_000;
const FEATURES_PER_TYPE = 50;
/** How likely a product is to have each feature of its type and of that type's parent. */
const FEATURE_CHANCE = 0.235;
/** How likely a product is to have the first to sixth numeric or textual property. */
const PROPERTY_CHANCES = [1, 1, 1, 0.5, 0.57, 0.19];
const RATING_CHANCE = 0.7;

export interface IBsbmOptions {
  /** The scale: each product brings about 375 triples. */
  products: number;
  /** Default: 1. */
  seed?: number;
}

interface IProductType {
  iri: RDF.NamedNode;
  /** Its own features and the inherited ones. */
  features: RDF.NamedNode[];
}

/** Data with the vocabulary, IRIs and proportions of the Berlin SPARQL Benchmark. A seed fixes every triple. */
export function generateBsbm({ products, seed = 1 }: IBsbmOptions): RDF.Quad[] {
  if (!Number.isInteger(products) || products < 1) {
    throw new RangeError(`The number of products must be a positive integer, not ${products}`);
  }
  return new Shop(new Random(seed)).generate(products);
}

class Shop {
  private readonly quads: RDF.Quad[] = [];
  private readonly counts = new Map<string, number>();
  private readonly values: Values;

  public constructor(private readonly random: Random) {
    this.values = new Values(random);
  }

  public generate(size: number): RDF.Quad[] {
    // Four branches at 200 products, and slowly more at larger scales, so that a type holds ever more products.
    const branches = Math.max(2, Math.round(4 * (size / 200) ** 0.25));
    const root = this.productType();
    const types = times(branches, () => this.productType(root)).flatMap(parent =>
      times(branches, () => this.productType(parent)),
    );

    const products = shares(size, PRODUCTS_PER_PRODUCER).flatMap(count => {
      const producer = this.company('Producer');
      return times(count, () => this.product(producer, this.random.pickCentral(types)));
    });
    for (const count of shares(size, PRODUCTS_PER_VENDOR)) {
      const vendor = this.company('Vendor');
      times(count * OFFERS_PER_PRODUCT, () => this.offer(vendor, this.random.pickCentral(products)));
    }
    for (const count of shares(size * REVIEWS_PER_PRODUCT, REVIEWS_PER_SITE)) {
      const site = this.publisher('RatingSite');
      for (const reviews of shares(count, REVIEWS_PER_REVIEWER)) {
        const reviewer = this.reviewer(site);
        times(reviews, () => this.review(site, reviewer, this.random.pickCentral(products)));
      }
    }
    return this.quads;
  }

  private productType(parent?: IProductType): IProductType {
    const iri = this.standard('ProductType');
    if (!parent) {
      return { iri, features: [] };
    }
    this.add(iri, rdfs('subClassOf'), parent.iri);
    return { iri, features: [...parent.features, ...times(FEATURES_PER_TYPE, () => this.standard('ProductFeature'))] };
  }

  private standard(kind: string): RDF.NamedNode {
    const iri = instance(this.nextName(kind));
    this.add(iri, rdf('type'), bsbm(kind));
    this.label(iri, 20, 50);
    this.stamp(iri, instance('StandardizationInstitution1'), this.values.date('2000-06-20', 33));
    return iri;
  }

  private company(kind: 'Producer' | 'Vendor'): RDF.NamedNode {
    const iri = this.publisher(kind);
    this.add(iri, rdf('type'), bsbm(kind));
    this.label(iri, 20, 50);
    const site = `${kind === 'Vendor' ? 'vendor' : kind}${this.counts.get(kind)}`;
    this.add(iri, foaf('homepage'), namedNode(`http://www.${site}.com/`));
    this.add(iri, bsbm('country'), this.values.country());
    this.stamp(iri, iri, this.values.date('2000-07-20', 2900));
    return iri;
  }

  private product(producer: RDF.NamedNode, type: IProductType): RDF.NamedNode {
    const iri = this.publishedBy(producer, 'Product');
    this.add(iri, rdf('type'), bsbm('Product'));
    this.add(iri, rdf('type'), type.iri);
    this.label(iri, 50, 150);
    this.add(iri, bsbm('producer'), producer);
    for (const [index, chance] of PROPERTY_CHANCES.entries()) {
      if (this.random.chance(chance)) {
        this.add(iri, bsbm(`productPropertyNumeric${index + 1}`), this.values.integer(1, 2000));
      }
      if (this.random.chance(chance)) {
        this.add(iri, bsbm(`productPropertyTextual${index + 1}`), literal(this.values.words(3, 15), xsd('string')));
      }
    }
    for (const feature of type.features.filter(() => this.random.chance(FEATURE_CHANCE))) {
      this.add(iri, bsbm('productFeature'), feature);
    }
    this.stamp(iri, producer, this.values.date('2000-09-20', 2300));
    return iri;
  }

  private offer(vendor: RDF.NamedNode, product: RDF.NamedNode): void {
    const iri = this.publishedBy(vendor, 'Offer');
    this.add(iri, rdf('type'), bsbm('Offer'));
    this.add(iri, bsbm('product'), product);
    this.add(iri, bsbm('vendor'), vendor);
    this.add(iri, bsbm('price'), this.values.price());
    this.add(iri, bsbm('validFrom'), this.values.dateTime('2007-12-01', 180));
    this.add(iri, bsbm('validTo'), this.values.dateTime('2008-06-01', 180));
    this.add(iri, bsbm('deliveryDays'), this.values.integer(1, 8));
    this.add(iri, bsbm('offerWebpage'), namedNode(`${iri.value}/`));
    this.stamp(iri, vendor, this.values.date('2008-03-15', 97));
  }

  private reviewer(site: RDF.NamedNode): RDF.NamedNode {
    const iri = this.publishedBy(site, 'Reviewer');
    this.add(iri, rdf('type'), foaf('Person'));
    this.add(iri, foaf('name'), this.values.text(1, 2));
    this.add(iri, foaf('mbox_sha1sum'), this.values.checksum());
    this.add(iri, bsbm('country'), this.values.country());
    this.stamp(iri, site, this.values.date('2008-06-20', 90));
    return iri;
  }

  private review(site: RDF.NamedNode, reviewer: RDF.NamedNode, product: RDF.NamedNode): void {
    const iri = this.publishedBy(site, 'Review');
    this.add(iri, rdf('type'), rev('Review'));
    this.add(iri, bsbm('reviewFor'), product);
    this.add(iri, rev('reviewer'), reviewer);
    this.add(iri, bsbm('reviewDate'), this.values.dateTime('2007-06-20', 365));
    this.add(iri, dc('title'), this.values.text(4, 15));
    this.add(iri, rev('text'), this.values.taggedText(50, 200));
    for (const number of [1, 2, 3, 4].filter(() => this.random.chance(RATING_CHANCE))) {
      this.add(iri, bsbm(`rating${number}`), this.values.integer(1, 10));
    }
    this.stamp(iri, site, this.values.date('2007-08-20', 305));
  }

  private label(iri: RDF.NamedNode, minCommentWords: number, maxCommentWords: number): void {
    this.add(iri, rdfs('label'), this.values.text(1, 3));
    this.add(iri, rdfs('comment'), this.values.text(minCommentWords, maxCommentWords));
  }

  private stamp(iri: RDF.NamedNode, publisher: RDF.NamedNode, date: RDF.Literal): void {
    this.add(iri, dc('publisher'), publisher);
    this.add(iri, dc('date'), date);
  }

  private publisher(kind: string): RDF.NamedNode {
    const name = this.nextName(kind);
    return instance(`dataFrom${name}/${name}`);
  }

  private publishedBy(publisher: RDF.NamedNode, kind: string): RDF.NamedNode {
    return namedNode(publisher.value.slice(0, publisher.value.lastIndexOf('/') + 1) + this.nextName(kind));
  }

  private nextName(kind: string): string {
    const number = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, number);
    return `${kind}${number}`;
  }

  private add(subject: RDF.NamedNode, predicate: RDF.NamedNode, object: RDF.Quad_Object): void {
    this.quads.push(quad(subject, predicate, object));
  }
}

function times<T>(count: number, create: () => T): T[] {
  return Array.from({ length: count }, create);
}

/** Splits a total into parts of one size, of which the last may be smaller. */
function shares(total: number, size: number): number[] {
  return Array.from({ length: Math.ceil(total / size) }, (_, index) => Math.min(size, total - index * size));
}
