import type { ILink, ILinkQueue, IPrioritizer } from '@mapless/model';

type MutableLink = { -readonly [K in keyof ILink]: ILink[K] };

/** Plays the walk for a prioritizer, on a graph whose vertices are names. */
export class SmallGraph {
  public readonly prioritizer: IPrioritizer;
  public reranks = 0;
  private readonly links = new Map<string, MutableLink>();
  private readonly priorities = new Map<ILink, number>();

  public constructor(create: (queue: ILinkQueue) => IPrioritizer) {
    this.prioritizer = create({
      rerank: (link, priority) => {
        this.reranks++;
        this.priorities.set(link, priority);
      },
    });
  }

  public link(url: string): MutableLink {
    if (!this.links.has(url)) {
      this.links.set(url, { id: this.links.size, url, depth: 0, state: 'found' });
    }
    return this.links.get(url)!;
  }

  /** The document arrives, with links to these. */
  public fetch(name: string, ...targets: string[]): this {
    this.link(name).state = 'fetched';
    targets.forEach(target => this.reach(this.link(name), this.link(target)));
    return this;
  }

  public redirect(name: string, target: string): this {
    Object.assign(this.link(name), { state: 'redirected', redirect: this.link(target) });
    this.reach(this.link(name), this.link(target));
    return this;
  }

  public solution(...documents: string[]): this {
    this.prioritizer.onSolution?.(documents.map(name => this.link(name)));
    return this;
  }

  public partial(operators: number, ...mentioned: string[]): this {
    this.prioritizer.onPartialSolution?.(
      mentioned.map(name => this.link(name)),
      operators,
    );
    return this;
  }

  /** The priority of each link that waits. */
  public queue(): Record<string, number> {
    this.prioritizer.beforeLookUps?.(0);
    const queued = [...this.priorities].filter(([link]) => link.state === 'queued');
    return Object.fromEntries(queued.map(([link, priority]) => [link.url, priority]));
  }

  private reach(from: ILink, to: MutableLink): void {
    this.prioritizer.onEdge?.(from, to);
    if (to.state === 'found') {
      to.depth = from.depth + 1;
      this.priorities.set(to, this.prioritizer.rank(to));
      to.state = 'queued';
    }
  }
}
