import type { IDocument, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { IIndexedSummary } from './entries';
import { MAX_FINGERPRINTS, recordsOf } from './records';

export function summarize({ url, quads }: Pick<IDocument, 'url' | 'quads'>, seen: number): IIndexedSummary {
  const own = fingerprintOf(url);
  const classes = new Map<string, number>();
  const predicates = new Map<string, { triples: number; subjects: number[]; objects: number[] }>();
  const of = ({ termType, value }: RDF.Term): number => {
    if (termType === 'NamedNode') {
      return value === url ? own : fingerprintOf(value);
    }
    return termType === 'BlankNode' ? own : LITERAL_FINGERPRINT;
  };
  for (const { subject, predicate, object } of quads) {
    const entry = predicates.get(predicate.value);
    if (entry) {
      entry.triples++;
      entry.subjects.push(of(subject));
      entry.objects.push(of(object));
    } else {
      predicates.set(predicate.value, { triples: 1, subjects: [of(subject)], objects: [of(object)] });
    }
    if (predicate.value === RDF_TYPE && object.termType === 'NamedNode') {
      classes.set(object.value, (classes.get(object.value) ?? 0) + 1);
    }
  }
  for (const entry of predicates.values()) {
    if (entry.triples > 1) {
      entry.subjects = [...new Set(entry.subjects)].slice(0, MAX_FINGERPRINTS);
      entry.objects = [...new Set(entry.objects)].slice(0, MAX_FINGERPRINTS);
    }
  }
  return { url, seen, classes, predicates, index: recordsOf({ url, quads }) };
}

export function summarizeRedirect(url: string, redirect: string, seen: number): ISummary {
  return { url, seen, redirect, classes: new Map(), predicates: new Map() };
}
