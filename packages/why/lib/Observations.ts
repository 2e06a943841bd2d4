import type { IPattern } from '@mapless/model';
import { detached, formatPattern } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { brief, nearMiss, sentenceOn, shown } from './likeness';
import { Watch } from './Watch';

const DF = new DataFactory();
const MAX_PREDICATES = 2000;
const MAX_WATCHES = 16;
/** So many triples are looked at in any case, and after those one in `SHARE`. */
const FIRST = 20_000;
const SHARE = 32;

function listed(terms: readonly RDF.Term[]): string {
  return brief(terms.slice(0, 3).map(shown).join(', ')) + (terms.length > 3 ? ' and more' : '');
}

/** What a run keeps of its documents in order to explain itself. */
export class Observations {
  public readonly predicates = new Set<string>();
  private readonly watches = new Map<string, Watch>();
  private open: Watch[];
  private credit: number;

  /** @param isThorough Looks at every triple. */
  public constructor(patterns: readonly IPattern[], isThorough: boolean) {
    for (const pattern of patterns.slice(0, MAX_WATCHES)) {
      this.watches.set(formatPattern(pattern), new Watch(pattern));
    }
    this.open = [...this.watches.values()];
    this.credit = isThorough ? Infinity : FIRST;
  }

  public see(triples: readonly RDF.Quad[]): void {
    this.credit += triples.length / SHARE;
    // A document is looked at whole or not at all, unless it is larger than any credit could be.
    const count = this.credit > 0 ? Math.min(triples.length, this.credit + FIRST) : 0;
    this.credit -= count;
    const { predicates, open } = this;
    for (let at = 0; at < count; at++) {
      const triple = triples[at];
      if (!predicates.has(triple.predicate.value) && predicates.size < MAX_PREDICATES) {
        predicates.add(detached(triple.predicate.value));
      }
      for (const watch of open) {
        watch.see(triple);
      }
    }
    if (count > 0 && open.some(watch => watch.isMatched)) {
      this.open = open.filter(watch => !watch.isMatched);
    }
  }

  /** What the documents have in place of a match, as sentences. */
  public insteadOf(pattern: IPattern): string {
    const { subject, predicate, object } = pattern;
    const watch = this.watches.get(formatPattern(pattern));
    if (watch?.isMatched) {
      // The match is in another graph, or has two terms for one variable. Neither is mended by another term or direction.
      return '';
    }
    const [subjects, objects] = [watch?.others.subject, watch?.others.object].map(terms => [
      ...(terms?.values() ?? []),
    ]);
    const verbs = [...(watch?.verbs ?? [])].map(iri => DF.namedNode(iri));
    const isUnknown = predicate.termType === 'NamedNode' && !this.predicates.has(predicate.value);
    const miss =
      nearMiss([object], objects) ??
      nearMiss([subject], subjects) ??
      nearMiss([predicate], isUnknown ? [...this.predicates].map(iri => DF.namedNode(iri)) : verbs);
    if (watch?.isReversed && !isUnknown) {
      return `The documents have it in the other direction: try { ${brief([object, predicate, subject].map(shown).join(' '))} }.${subject.termType === 'Variable' ? ' Or give a seed that leads to the documents of the subjects.' : ''}`;
    }
    if (miss) {
      return sentenceOn(miss);
    }
    if (objects.length > 0) {
      return `In its place the documents have ${listed(objects)}.`;
    }
    if (verbs.length > 0) {
      return `Its subject has ${listed(verbs)}.`;
    }
    return subject.termType === 'NamedNode' && watch ? 'No document that was read describes its subject.' : '';
  }
}
