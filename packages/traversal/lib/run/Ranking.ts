import type { Provenance } from '@mapless/evaluation';
import type { IEnvironment } from '@mapless/evaluation/lib/internal';
import { Dictionary, documentsOf } from '@mapless/evaluation/lib/internal';
import type { ILink, ILinkQueue, IPrioritizer, IReport } from '@mapless/model';
import { Scope } from '@mapless/model/lib/internal';
import { finalLink } from '@mapless/model';
import type { Link } from '../walk/Link';
import { LinkQueue } from '../walk/LinkQueue';
import { Links } from '../walk/Links';
import type { IRunSetup } from './setup';

/** A run's links, their queue and its order, and the feedback channel to those from the joins. */
export class Ranking {
  private solutions = 0;

  public static async create<Row>({ options, prioritize, factory }: IRunSetup<Row>): Promise<Ranking> {
    const terms = new Dictionary(factory);
    const links = new Links(new Scope(options), url => terms.held(url));
    const queue = new LinkQueue(options.hostConcurrency);
    const prioritizer = await prioritize({ queue: forPrioritizer(queue), linkOf: iri => links.find(iri), terms });
    return new Ranking(terms, links, queue, prioritizer, options.contributions ? new Map() : undefined);
  }

  private constructor(
    public readonly dictionary: Dictionary,
    public readonly links: Links,
    public readonly queue: LinkQueue,
    public readonly prioritizer: IPrioritizer,
    private readonly contributions?: Map<ILink, number>,
  ) {}

  public get needsProvenance(): boolean {
    return this.prioritizer.onSolution !== undefined || this.contributions !== undefined;
  }

  public beforeLookUps(): void {
    this.prioritizer.beforeLookUps?.(this.solutions);
    this.solutions = 0;
  }

  /** What the operators are to call. Whatever nobody listens to is left out, and then costs nothing. */
  public feedback(): Pick<IEnvironment, 'onPartial' | 'onSolution'> {
    const { prioritizer, contributions, needsProvenance } = this;
    const onPartial = (terms: readonly number[], operators: number): void =>
      prioritizer.onPartialSolution!(this.linksOf(terms), operators);
    const onSolution = (provenance: Provenance): void => {
      this.solutions++;
      if (needsProvenance) {
        const documents = this.documentsOf(provenance);
        prioritizer.onSolution?.(documents);
        documents.forEach(link => contributions?.set(link, (contributions.get(link) ?? 0) + 1));
      }
    };
    return {
      onPartial: prioritizer.onPartialSolution && onPartial,
      onSolution: needsProvenance || prioritizer.beforeLookUps ? onSolution : undefined,
    };
  }

  public documentsOf(provenance: Provenance): ILink[] {
    return [...documentsOf(provenance)].map(id => this.links.all[id]);
  }

  /** A URL that redirects has the count of its target, since that is what its look-up brings. */
  public report(): Pick<IReport, 'contributions'> {
    const { contributions } = this;
    if (!contributions) {
      return {};
    }
    // The parts of an endpoint share their URL.
    const counts = new Map<string, number>();
    for (const link of this.links.all) {
      counts.set(link.url, (counts.get(link.url) ?? 0) + (contributions.get(finalLink(link)) ?? 0));
    }
    return { contributions: Object.fromEntries([...counts].filter(([, count]) => count > 0)) };
  }

  private linksOf(terms: readonly number[]): ILink[] {
    const links: ILink[] = [];
    for (const id of terms) {
      const term = this.dictionary.term(id);
      const link = term?.termType === 'NamedNode' && this.links.find(term.value);
      if (link) {
        links.push(link);
      }
    }
    return links;
  }
}

function forPrioritizer(queue: LinkQueue): ILinkQueue {
  return {
    get size() {
      return queue.size;
    },
    rerank(link, priority) {
      // The walk puts first what a redirect or a join is waiting for, and no order may undo that.
      const current = (link as Link).priority;
      if (current !== Infinity && current !== priority) {
        queue.rerank(link, priority);
      }
    },
    createGroup: () => queue.createGroup(),
  };
}
