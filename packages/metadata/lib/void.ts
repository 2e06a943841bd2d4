// Summaries in the Vocabulary of Interlinked Datasets: one dataset for each document.
import type { IPredicateSummary } from '@mapless/model';
import { documentUrl, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import type { IIndexedSummary } from './entries';
import { isPacked, pack, unpack } from './fingerprints';
import { areRecords } from './records';

export const VOID_PREFIXES = {
  void: 'http://rdfs.org/ns/void#',
  dcterms: 'http://purl.org/dc/terms/',
  xsd: 'http://www.w3.org/2001/XMLSchema#',
  mapless: 'urn:mapless:void#',
};

const { void: VOID, dcterms: DCTERMS, xsd: XSD, mapless: MAPLESS } = VOID_PREFIXES;
const DF = new DataFactory();

// Documents and URLs may have characters in an IRI that Turtle forbids, and one would spoil the whole export.
const FORBIDDEN = /[\p{Cc} <>"{}|^`\\]/gu;
const isWritable = (iri: string): boolean => iri.search(FORBIDDEN) < 0;
const escaped = (url: string): string => url.replaceAll(FORBIDDEN, encodeURIComponent);

export function toVoid({ url, seen, redirect, classes, predicates, index }: IIndexedSummary): RDF.Quad[] {
  const triples: RDF.Quad[] = [];
  const parts: RDF.Quad[] = [];
  const say = (list: RDF.Quad[], subject: RDF.BlankNode, predicate: string, object: RDF.Quad_Object): unknown =>
    list.push(DF.quad(subject, DF.namedNode(predicate), object));
  const integer = (count: number): RDF.Literal => DF.literal(String(count), DF.namedNode(`${XSD}integer`));
  const dataset = DF.blankNode();
  say(triples, dataset, RDF_TYPE, DF.namedNode(`${VOID}Dataset`));
  say(triples, dataset, `${VOID}dataDump`, DF.namedNode(escaped(url)));
  say(triples, dataset, `${DCTERMS}date`, DF.literal(new Date(seen).toISOString(), DF.namedNode(`${XSD}dateTime`)));
  if (redirect === undefined) {
    say(triples, dataset, `${VOID}triples`, integer([...predicates.values()].reduce((sum, it) => sum + it.triples, 0)));
  } else {
    say(triples, dataset, `${MAPLESS}redirect`, DF.namedNode(escaped(redirect)));
  }
  if (index !== undefined && predicates.size > 0) {
    say(triples, dataset, `${MAPLESS}index`, DF.literal(index));
  }
  for (const [iri, instances] of [...classes].filter(([iri]) => isWritable(iri))) {
    const part = DF.blankNode();
    say(triples, dataset, `${VOID}classPartition`, part);
    say(parts, part, `${VOID}class`, DF.namedNode(iri));
    say(parts, part, `${VOID}entities`, integer(instances));
  }
  for (const [iri, summary] of [...predicates].filter(([iri]) => isWritable(iri))) {
    const part = DF.blankNode();
    say(triples, dataset, `${VOID}propertyPartition`, part);
    say(parts, part, `${VOID}property`, DF.namedNode(iri));
    say(parts, part, `${VOID}triples`, integer(summary.triples));
    for (const side of ['subjects', 'objects'] as const) {
      if (summary[side].length > 0) {
        say(parts, part, MAPLESS + side, DF.literal(pack(summary[side])));
      }
    }
  }
  return [...triples, ...parts];
}

/** Collects the triples of a VoID description, in any order, and gives the summaries that it holds. */
export class VoidReader {
  private readonly resources = new Map<string, Map<string, string[]>>();

  public add({ subject, predicate, object }: RDF.Quad): void {
    const key = (term: RDF.Term): string => (term.termType === 'BlankNode' ? `_:${term.value}` : term.value);
    const resource = this.resources.get(key(subject)) ?? new Map<string, string[]>();
    const values = resource.get(predicate.value) ?? [];
    values.push(key(object));
    this.resources.set(key(subject), resource.set(predicate.value, values));
  }

  /**
   * A dataset describes its `void:dataDump`, or else the document of its own IRI. Throws for a malformed figure.
   * @param now The time of a dataset without a date, and the latest that any can have.
   */
  public *summaries(now: number): Generator<IIndexedSummary> {
    const marks = [`${VOID}classPartition`, `${VOID}propertyPartition`, `${VOID}dataDump`, `${MAPLESS}redirect`];
    for (const [dataset, resource] of this.resources) {
      const urls = (resource.get(`${VOID}dataDump`) ?? [dataset]).flatMap(iri => documentUrl(iri) ?? []);
      for (const url of marks.some(mark => resource.has(mark)) ? urls : []) {
        const date = Date.parse(
          this.value(dataset, `${DCTERMS}date`) ?? this.value(dataset, `${DCTERMS}modified`) ?? '',
        );
        const index = this.value(dataset, `${MAPLESS}index`);
        if (index !== undefined && !areRecords(index)) {
          throw new Error(`mapless:index for ${url} is not a list of records`);
        }
        yield {
          url,
          seen: date >= 0 ? Math.min(date, now) : now,
          redirect: documentUrl(this.value(dataset, `${MAPLESS}redirect`) ?? ''),
          classes: this.partitions(dataset, 'class', part => this.count(part, 'entities', url)),
          predicates: this.partitions(dataset, 'property', part => this.predicate(part, url)),
          index,
        };
      }
    }
  }

  private value(subject: string, predicate: string): string | undefined {
    return this.resources.get(subject)?.get(predicate)?.[0];
  }

  private partitions<T>(dataset: string, kind: string, read: (part: string) => T): Map<string, T> {
    const parts = this.resources.get(dataset)!.get(`${VOID}${kind}Partition`) ?? [];
    return new Map(
      parts.flatMap(part => {
        const term = this.value(part, VOID + kind);
        return term === undefined ? [] : [[term, read(part)] as const];
      }),
    );
  }

  /** A partition without a figure says that there is at least one. */
  private count(part: string, property: string, url: string): number {
    const text = this.value(part, VOID + property) ?? '1';
    if (!/^\+?\d{1,15}$/u.test(text)) {
      throw new Error(`void:${property} for ${url} is ${JSON.stringify(text)}, which is not a count`);
    }
    return Number(text);
  }

  private predicate(part: string, url: string): IPredicateSummary {
    const [subjects, objects] = ['subjects', 'objects'].map(side => {
      const text = this.value(part, MAPLESS + side) ?? '';
      if (!isPacked(text)) {
        throw new Error(`mapless:${side} for ${url} is not a list of fingerprints`);
      }
      return unpack(text);
    });
    return { triples: this.count(part, 'triples', url), subjects, objects };
  }
}
