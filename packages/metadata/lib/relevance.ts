import type { IMetadata, IPattern, ISummary } from '@mapless/model';
import { fingerprintOf, LITERAL_FINGERPRINT, RDF_TYPE } from '@mapless/model';
import type * as RDF from '@rdfjs/types';

type Narrower = IMetadata['narrower'];

/** Bounds the memory that a common predicate takes. */
const MAX_MATCHES = 100_000;

interface IMatch {
  url: string;
  triples: number;
  /** The fingerprints of the subjects, and of the objects. */
  ends: readonly number[][];
}

function isAboutClass({ predicate, object }: IPattern): boolean {
  return predicate.value === RDF_TYPE && object.termType === 'NamedNode';
}

/** The class or the predicate that a pattern asks for, if it names one. */
export function termOf(pattern: IPattern): string | undefined {
  const term = isAboutClass(pattern) ? pattern.object : pattern.predicate;
  return term.termType === 'NamedNode' ? term.value : undefined;
}

export function countOf({ classes, predicates }: ISummary, pattern: IPattern, narrower: Narrower): number {
  const term = termOf(pattern);
  let count = 0;
  for (const iri of term === undefined ? predicates.keys() : narrower(term)) {
    count += (isAboutClass(pattern) ? classes.get(iri) : predicates.get(iri)?.triples) ?? 0;
  }
  return count;
}

/** Finds the documents that had a triple for a pattern, about a constant or about what other patterns lead to. */
export class RelevantDocuments {
  private readonly matches: Map<IPattern, IMatch[]>;

  public constructor(
    patterns: readonly IPattern[],
    private readonly narrower: Narrower,
  ) {
    this.matches = new Map(patterns.map(pattern => [pattern, []]));
  }

  /** A relevant entry holds one of these words. There are none if any entry may be relevant. */
  public get words(): string[] {
    const terms = [...this.matches.keys()].map(termOf);
    return terms.includes(undefined)
      ? []
      : terms.flatMap(term => [...this.narrower(term!)].map(iri => JSON.stringify(iri)));
  }

  public add(summary: ISummary): void {
    for (const [pattern, matches] of this.matches) {
      const triples = matches.length < MAX_MATCHES ? countOf(summary, pattern, this.narrower) : 0;
      if (triples > 0) {
        const { subject, predicate, object } = pattern;
        const iris = predicate.termType === 'NamedNode' ? this.narrower(predicate.value) : summary.predicates.keys();
        const parts = [...iris].flatMap(iri => summary.predicates.get(iri) ?? []);
        const ends = [parts.flatMap(part => part.subjects), parts.flatMap(part => part.objects)];
        if (mentions(ends[0], subject) && (isAboutClass(pattern) || mentions(ends[1], object))) {
          matches.push({ url: summary.url, triples, ends });
        }
      }
    }
  }

  /** The relevant URLs, the best first. It goes through the patterns outwards from the constants, as a semi-join. */
  public urls(): string[] {
    const values = new Map<string, Set<number>>();
    const scores = new Map<string, number>();
    const valuesOf = (term: RDF.Term): Set<number> | undefined =>
      term.termType === 'Variable' ? values.get(term.value) : undefined;
    const open = new Set(this.matches.keys());
    while (open.size > 0) {
      const patterns = [...open];
      const pattern =
        patterns.find(
          it => it.subject.termType === 'NamedNode' || (it.object.termType === 'NamedNode' && !isAboutClass(it)),
        ) ??
        patterns.find(it => valuesOf(it.subject) ?? valuesOf(it.object)) ??
        patterns.find(isAboutClass) ??
        patterns[0];
      open.delete(pattern);
      const terms = [pattern.subject, pattern.object];
      const wanted = terms.map(valuesOf);
      const kept = this.matches
        .get(pattern)!
        .filter(({ ends }) => wanted.every((set, side) => !set || isAmong(ends[side], value => set.has(value))));
      kept.forEach(({ url, triples }) => scores.set(url, (scores.get(url) ?? 0) + triples));
      for (const [side, { termType, value }] of terms.entries()) {
        const found = kept.flatMap(({ ends }) => ends[side]);
        if (termType === 'Variable' && found.length > 0 && !values.has(value)) {
          values.set(value, new Set(found));
        }
      }
    }
    return [...scores].sort((left, right) => right[1] - left[1]).map(([url]) => url);
  }
}

/** Imported statistics may say nothing of what is mentioned, and then rule nothing out. */
function isAmong(fingerprints: readonly number[], isWanted: (fingerprint: number) => boolean): boolean {
  return fingerprints.length === 0 || fingerprints.some(isWanted);
}

function mentions(fingerprints: readonly number[], { termType, value }: RDF.Term): boolean {
  const wanted = termType === 'NamedNode' ? fingerprintOf(value) : LITERAL_FINGERPRINT;
  return termType === 'Variable' || isAmong(fingerprints, fingerprint => fingerprint === wanted);
}
