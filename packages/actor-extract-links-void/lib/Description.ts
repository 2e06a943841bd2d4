import { Statements } from '@mapless/hypermedia';
import type { IReferrer } from '@mapless/model';
import { documentUrl } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import {
  BACKLINKS,
  IN_DATASET,
  OBJECTS_TARGET,
  PRIMARY_TOPIC,
  SPARQL_ENDPOINT,
  SUBSET,
  tellsOfDatasets,
  TOPIC,
  URI_SPACE,
} from './vocabulary';

/** What one document says about datasets. It is the referrer of what it names, and passes on no credentials. */
export class Description implements IReferrer {
  public readonly url: string;
  public readonly private: boolean;
  public readonly anonymous = true;
  public readonly quads: readonly RDF.Quad[];
  private readonly statements: Statements;
  private readonly byPredicate = new Map<string, RDF.Quad[]>();

  public constructor(document: IReferrer & { quads: readonly RDF.Quad[] }) {
    this.url = document.url;
    this.private = document.private ?? false;
    this.quads = document.quads;
    const triples = document.quads.filter(tellsOfDatasets);
    this.statements = new Statements(triples);
    for (const triple of triples) {
      const { value } = triple.predicate;
      (this.byPredicate.get(value) ?? this.byPredicate.set(value, []).get(value)!).push(triple);
    }
  }

  /** For the document of a resource: the `void:inDataset` of the resource, or failing that of the document. */
  public datasetsOf(resource: RDF.Term): RDF.Term[] {
    const own = this.statements.objects(resource, IN_DATASET);
    // A document can go by the URL that was asked for, by the one that it came from, or by its topic.
    const isDocument = (subject: RDF.Term): boolean =>
      [this.url, documentUrl(resource.value)].includes(subject.value) ||
      this.statements.objects(subject, PRIMARY_TOPIC).some(topic => topic.equals(resource));
    return own.length > 0
      ? own
      : this.triples(IN_DATASET).flatMap(({ subject, object }) => (isDocument(subject) ? object : []));
  }

  /**
   * The datasets that the description is about, as far as they can hold a resource. A description also tells of the
   * datasets of others that its own links to, and those are left out.
   */
  public datasetsFor(resource: RDF.Term): RDF.Term[] {
    const spacesOf = (dataset: RDF.Term): string[] =>
      this.statements.objects(dataset, URI_SPACE).map(({ value }) => value);
    const covers = (dataset: RDF.Term): boolean => spacesOf(dataset).some(space => resource.value.startsWith(space));
    const isOnOtherHost = (dataset: RDF.Term): boolean =>
      spacesOf(dataset).length > 0 && spacesOf(dataset).every(space => hostOf(space) !== hostOf(resource.value));
    const topics = this.triples(PRIMARY_TOPIC, TOPIC)
      .map(({ object }) => object)
      .filter(topic => this.answering(topic).length > 0 || this.isElsewhere(topic));
    const targets = this.triples(OBJECTS_TARGET).map(({ object }) => object);
    const all = this.triples(SPARQL_ENDPOINT, BACKLINKS).map(({ subject }) => subject);
    const own = topics.length > 0 ? topics : all.filter(dataset => !targets.some(target => target.equals(dataset)));
    const covering = [...own, ...all].filter(covers);
    return [
      ...covering,
      ...own.filter(dataset => (covering.length > 0 ? spacesOf(dataset).length === 0 : !isOnOtherHost(dataset))),
    ];
  }

  /** The dataset if it has an endpoint or an index here. If not, the nearest that do among its supersets, or else among its subsets. */
  public answering(dataset: RDF.Term): RDF.Term[] {
    const supersetsOf = (part: RDF.Term): RDF.Term[] =>
      this.triples(SUBSET).flatMap(({ subject, object }) => (object.equals(part) ? subject : []));
    const above = this.nearest(dataset, supersetsOf);
    return above.length > 0 ? above : this.nearest(dataset, whole => this.statements.objects(whole, SUBSET));
  }

  public endpointsOf(dataset: RDF.Term): string[] {
    return this.statements.objects(dataset, SPARQL_ENDPOINT).map(({ value }) => value);
  }

  /** Whether another document describes a dataset. */
  public isElsewhere({ termType, value }: RDF.Term): boolean {
    return termType === 'NamedNode' && (documentUrl(value) ?? this.url) !== this.url;
  }

  private nearest(start: RDF.Term, next: (dataset: RDF.Term) => RDF.Term[]): RDF.Term[] {
    const found: RDF.Term[] = [];
    const reached = new Map([[Statements.keyOf(start), start]]);
    for (const dataset of reached.values()) {
      if ([SPARQL_ENDPOINT, BACKLINKS].some(predicate => this.statements.objects(dataset, predicate).length > 0)) {
        found.push(dataset);
      } else {
        next(dataset).forEach(other => reached.set(Statements.keyOf(other), other));
      }
    }
    return found;
  }

  private triples(...predicates: string[]): RDF.Quad[] {
    return predicates.flatMap(predicate => this.byPredicate.get(predicate) ?? []);
  }
}

function hostOf(iri: string): string | undefined {
  return documentUrl(iri)?.split('/')[2];
}
