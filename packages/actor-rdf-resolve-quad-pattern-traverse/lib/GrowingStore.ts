import type * as RDF from '@rdfjs/types';
import { AsyncIterator } from 'asynciterator';
import { Store, termToId } from 'n3';
import type { Term } from 'n3';

const POSITIONS = ['subject', 'predicate', 'object', 'graph'] as const;

/** Nobody knows the number of matches before the walk ends, and for 0 Comunica would not read them at all. */
const CARDINALITY = 1000;

/** The quads of one pattern: those that are there, and then those that arrive. */
class Matches extends AsyncIterator<RDF.Quad> {
  private position = 0;

  public constructor(
    private quads: RDF.Quad[],
    private readonly onEmpty: () => void,
    private readonly onDone: () => void,
  ) {
    super();
    this.readable = true;
  }

  public add(quad: RDF.Quad): void {
    this.quads.push(quad);
    this.readable = true;
  }

  public override read(): RDF.Quad | null {
    if (this.position < this.quads.length) {
      return this.quads[this.position++];
    }
    [this.quads, this.position, this.readable] = [[], 0, false];
    if (!this.closed) {
      this.onEmpty();
    }
    return null;
  }

  protected override _end(destroy?: boolean): void {
    this.onDone();
    super._end(destroy);
  }
}

/** A store that fills from a stream while it is queried. The stream is read only while a reader waits for a match. */
export class GrowingStore {
  private readonly store = new Store();
  /** By the positions that a pattern fixes, as bits, and then by their terms. */
  private readonly open = new Map<number, Map<string, Set<Matches>>>();
  private readonly waiting = new Set<Matches>();
  private error?: Error;

  public constructor(private readonly source: AsyncIterator<RDF.Quad>) {
    source.on('readable', () => this.fill());
    source.on('end', () => this.waiting.forEach(matches => matches.close()));
    source.on('error', error => {
      this.error = error;
      this.waiting.forEach(matches => matches.destroy(error));
    });
  }

  public match(pattern: RDF.BaseQuad): AsyncIterator<RDF.Quad> {
    const [subject, predicate, object, graph] = POSITIONS.map(position =>
      pattern[position].termType === 'Variable' ? null : (pattern[position] as Term),
    );
    const fixed = [subject, predicate, object, graph].reduce((bits, term, at) => (term ? bits | (1 << at) : bits), 0);
    const key = keyOf(pattern, fixed);
    const byTerms = this.open.get(fixed) ?? new Map<string, Set<Matches>>();
    const alike = byTerms.get(key) ?? new Set();
    const matches: Matches = new Matches(
      this.store.getQuads(subject, predicate, object, graph),
      () => this.wait(matches),
      () => [alike, this.waiting].forEach(set => set.delete(matches)),
    );
    this.open.set(fixed, byTerms.set(key, alike.add(matches)));
    matches.setProperty('metadata', {
      state: { valid: true, invalidate: () => undefined, addInvalidateListener: () => undefined },
      cardinality: { type: 'estimate', value: CARDINALITY },
      canContainUndefs: false,
    });
    return matches;
  }

  private wait(matches: Matches): void {
    if (this.error) {
      matches.destroy(this.error);
    } else if (this.source.done) {
      matches.close();
    } else {
      this.waiting.add(matches);
      queueMicrotask(() => this.fill());
    }
  }

  private fill(): void {
    for (let quad; this.waiting.size > 0 && (quad = this.source.read());) {
      this.store.addQuad(quad);
      for (const [fixed, byTerms] of this.open) {
        for (const matches of byTerms.get(keyOf(quad, fixed)) ?? []) {
          this.waiting.delete(matches);
          matches.add(quad);
        }
      }
    }
  }
}

function keyOf(quad: RDF.BaseQuad, fixed: number): string {
  return POSITIONS.map((position, at) => (fixed & (1 << at) ? termToId(quad[position] as Term) : '')).join('\n');
}
