import type { ILink, ILinkQueue, IPrioritizer } from '@mapless/model';

type MutableLink = { -readonly [K in keyof ILink]: ILink[K] };

/** Plays the walk for a prioritizer, on a graph whose vertices are names. */
export class SmallGraph {
  public readonly prioritizer: IPrioritizer;
  public reranks = 0;
  private readonly links = new Map<string, MutableLink>();
  private readonly waiting = new Set<ILink>();
  private readonly groups = new Map<ILink, { bonus: number }>();
  private readonly priorities = new Map<ILink, number>();

  public constructor(create: (queue: ILinkQueue) => IPrioritizer) {
    const { waiting, groups } = this;
    this.prioritizer = create({
      get size() {
        return waiting.size;
      },
      createGroup() {
        const group = { bonus: 0 };
        return { add: link => groups.set(link, group), setBonus: bonus => (group.bonus = bonus) };
      },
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
    this.waiting.delete(this.link(name));
    targets.forEach(target => this.reach(this.link(name), this.link(target)));
    return this;
  }

  public redirect(name: string, target: string): this {
    Object.assign(this.link(name), { state: 'redirected', redirect: this.link(target) });
    this.waiting.delete(this.link(name));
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
    const priorityOf = (link: ILink): number => this.priorities.get(link)! + (this.groups.get(link)?.bonus ?? 0);
    return Object.fromEntries([...this.waiting].map(link => [link.url, priorityOf(link)]));
  }

  private reach(from: ILink, to: MutableLink): void {
    this.prioritizer.onEdge?.(from, to);
    if (to.state === 'found') {
      to.depth = from.depth + 1;
      this.priorities.set(to, this.prioritizer.rank(to));
      to.state = 'queued';
      this.waiting.add(to);
    }
  }
}
