import type { IAnswerer, IPattern, IPatternDemand } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import { RDF_TYPE } from '@mapless/model/lib/internal';
import type { ISource, Question } from '@mapless/sources/lib/internal';
import type * as RDF from '@rdfjs/types';
import type { Link } from '../walk/Link';
import type { Parts } from './Parts';

/** The values of one question to one source. */
interface IQueue {
  readonly seen: Set<string>;
  readonly waiting: RDF.Term[];
  /** A part is queued that will take the waiting values, or is under way. */
  isBusy: boolean;
}

/** Hands demands to endpoints and fragments interfaces. The values that come up during a request go in the next. */
export class SourceAnswerer implements IAnswerer {
  private readonly found = new Map<Link, ISource>();
  private readonly sources = new Map<ISource, { url: string; queues: Map<string, IQueue> }>();
  /** The seeds that may yet turn out to be sources, and the demands that those have missed. */
  private readonly open = new Set<Link>();
  private missed: IPatternDemand[] = [];
  private hasDocument = false;
  private starts: readonly IPattern[] = [];

  public constructor(private readonly parts: Parts) {}

  /** @param starts The patterns whose matches in the seeds give the first values. */
  public start(seeds: readonly Link[], starts: readonly IPattern[]): void {
    seeds.forEach(seed => this.open.add(seed));
    this.starts = starts;
  }

  /** The look-up of this seed is about to end. */
  public add(link: Link, source: ISource): void {
    this.found.set(link, source);
  }

  public answer(demand: IPatternDemand): void {
    if (this.open.size > 0) {
      this.missed.push(demand);
    }
    for (const source of this.sources.keys()) {
      this.ask(source, demand);
    }
  }

  public onEnd(link: Link): void {
    if (!this.open.delete(link)) {
      return;
    }
    const source = this.found.get(link);
    if (source) {
      this.sources.set(source, { url: link.url, queues: new Map() });
      this.missed.forEach(demand => this.ask(source, demand));
    } else if (link.redirect?.state === 'queued' || link.redirect?.state === 'open') {
      this.open.add(link.redirect);
    } else {
      this.hasDocument ||= link.state !== 'failed';
    }
    if (this.open.size === 0) {
      this.missed = [];
      for (const pattern of this.hasDocument ? [] : narrowest(this.starts)) {
        this.sources.forEach((_, each) =>
          this.parts.add(each.about({ pattern, end: 'object' }, [pattern.object]), true),
        );
      }
    }
  }

  private ask(source: ISource, demand: IPatternDemand): void {
    const { pattern, end, value } = demand;
    const others = [pattern.predicate, pattern[end === 'subject' ? 'object' : 'subject']];
    const key = `${end} ${others.map(term => (term.termType === 'Variable' ? '?' : formatTerm(term))).join(' ')}`;
    const { queues } = this.sources.get(source)!;
    const queue = queues.get(key) ?? queues.set(key, { seen: new Set(), waiting: [], isBusy: false }).get(key)!;
    if (queue.seen.size < queue.seen.add(formatTerm(value)).size) {
      queue.waiting.push(value);
      this.send(source, demand, queue);
    }
  }

  private send(source: ISource, question: Question, queue: IQueue): void {
    const take = (): RDF.Term[] => queue.waiting.splice(0, source.batch);
    if (queue.waiting.length >= source.batch + Number(queue.isBusy)) {
      this.parts.add(source.about(question, take()), false);
    } else if (!queue.isBusy && queue.waiting.length > 0) {
      queue.isBusy = true;
      const part = { url: this.sources.get(source)!.url, load: () => source.about(question, take()).load() };
      this.parts.add(part, false, () => {
        queue.isBusy = false;
        this.send(source, question, queue);
      });
    }
  }
}

/** With no document to start in, values start at the query's literals, or failing those at its classes. */
function narrowest(patterns: readonly IPattern[]): IPattern[] {
  const literals = patterns.filter(({ object }) => object.termType === 'Literal');
  return literals.length > 0
    ? literals
    : patterns.filter(({ predicate, object }) => predicate.value === RDF_TYPE && object.termType === 'NamedNode');
}
