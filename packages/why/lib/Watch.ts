import type { IPattern } from '@mapless/model';
import { detached, matches } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import { DataFactory } from 'rdf-data-factory';
import { reversalOf } from './advice';
import { folded } from './likeness';

const DF = new DataFactory();
/** How many terms are kept that only may be of interest, and how many in all. */
const SOME = 200;
const MOST = 250;

function isOpen({ termType }: RDF.Term): boolean {
  return termType === 'Variable' || termType === 'Quad';
}

/** Keeps what comes close to one pattern, for as long as nothing matches it. */
export class Watch {
  public isMatched = false;
  /** A triple would match if it ran the other way. */
  public isReversed = false;
  /** For each end, the terms that stand there in triples that match but for it. */
  public readonly others = { subject: new Map<string, RDF.Term>(), object: new Map<string, RDF.Term>() };
  /** Some of the predicates of the pattern's subject. */
  public readonly verbs = new Set<string>();
  private readonly reversed?: IPattern;
  private readonly keys: Record<'subject' | 'object', string>;

  public constructor(public readonly pattern: IPattern) {
    const { subject, object } = pattern;
    this.reversed = reversalOf(pattern);
    this.keys = { subject: folded(subject.value), object: folded(object.value) };
  }

  public see(triple: RDF.Quad): void {
    const { subject, predicate, object } = this.pattern;
    const hasSubject = isOpen(subject) || subject.equals(triple.subject);
    if (hasSubject && !isOpen(subject) && this.verbs.size < SOME && !this.verbs.has(triple.predicate.value)) {
      this.verbs.add(detached(triple.predicate.value));
    }
    if (!isOpen(predicate) && predicate.value !== triple.predicate.value) {
      return;
    }
    this.isMatched ||= matches(this.pattern, triple);
    this.isReversed ||= this.reversed !== undefined && matches(this.reversed, triple);
    const hasObject = isOpen(object) || object.equals(triple.object);
    if (hasSubject !== hasObject) {
      this.note(hasSubject ? 'object' : 'subject', triple);
    }
  }

  private note(end: 'subject' | 'object', triple: RDF.Quad): void {
    const [kept, term] = [this.others[end], triple[end]];
    const isClose = (): boolean =>
      Math.abs(term.value.length - this.pattern[end].value.length) < 8 && folded(term.value) === this.keys[end];
    if (kept.size < SOME || (kept.size < MOST && isClose())) {
      const key = term.termType === 'Literal' ? `${term.language} ${term.datatype.value} ${term.value}` : term.value;
      if (term.termType === 'NamedNode' && !kept.has(key)) {
        kept.set(detached(key), DF.namedNode(detached(key)));
      } else if (term.termType === 'Literal' && !kept.has(key)) {
        const kind = term.language ? detached(term.language) : DF.namedNode(detached(term.datatype.value));
        kept.set(detached(key), DF.literal(detached(term.value), kind));
      }
    }
  }
}
