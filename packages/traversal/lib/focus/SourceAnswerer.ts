import type { IAnswerer, IPage, IPatternDemand, ISource, Question } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Sources } from '../sources/Sources';
import type { Link } from '../walk/Link';
import type { Credits } from './Credits';

/** The values of one question. */
interface IQueue {
  readonly seen: Set<string>;
  readonly waiting: RDF.Term[];
  /** A page is queued that will take the waiting values, or is under way. */
  isBusy: boolean;
  /** Whether a page has come back. */
  hasAnswer: boolean;
}

/** Hands demands to one source, such as an endpoint. The values that come up during a request go in the next. */
export class SourceAnswerer implements IAnswerer {
  private readonly queues = new Map<string, IQueue>();

  public constructor(
    private readonly source: ISource,
    private readonly url: string,
    private readonly sources: Sources,
    private readonly credits: Credits,
  ) {}

  public answer(demand: IPatternDemand): void {
    const { pattern, end, isGraph, value } = demand;
    const others = [pattern.predicate, pattern[end === 'subject' ? 'object' : 'subject']];
    const key = `${isGraph ? 'graph' : end} ${others.map(term => (term.termType === 'Variable' ? '?' : formatTerm(term))).join(' ')}`;
    const queue = this.queues.get(key) ?? { seen: new Set(), waiting: [], isBusy: false, hasAnswer: false };
    this.queues.set(key, queue);
    this.credits.add(demand, { by: this.url }, queue);
    if (queue.seen.size < queue.seen.add(formatTerm(value)).size) {
      queue.waiting.push(value);
      this.send(demand, queue);
    }
  }

  private send(question: Question, queue: IQueue): void {
    const { source, url, sources } = this;
    const take = (): RDF.Term[] => queue.waiting.splice(0, source.batch);
    if (queue.waiting.length >= source.batch + Number(queue.isBusy)) {
      this.add(source.about(question, take()), queue);
    } else if (!queue.isBusy && queue.waiting.length > 0) {
      queue.isBusy = true;
      const link = this.add({ url, load: () => source.about(question, take()).load() }, queue);
      sources.after(link, () => {
        queue.isBusy = false;
        this.send(question, queue);
      });
    }
  }

  private add(page: IPage, queue: IQueue): Link {
    const link = this.sources.add(page, 'demand');
    this.sources.after(link, () => (queue.hasAnswer ||= link.state === 'fetched'));
    return link;
  }
}
