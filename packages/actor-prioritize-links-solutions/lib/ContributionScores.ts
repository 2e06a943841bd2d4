import type { ILink } from '@mapless/model';
import { LinkGraph } from '@mapless/model';

/** A document that some solution rests on. */
interface IContributor {
  /** The result contribution counter. */
  count: number;
  /** What it has added to the score of each of `near`. */
  weight: number;
  /** The waiting links that have it in their in-neighborhood. */
  readonly near: Set<ILink>;
}

/**
 * rccScore and relScore (Hartig and Özsu 2016, section 4.2) of the links that wait. For relScore a document counts
 * when its counter is above 0, as in the formula; the prose says 1. Only the scores that change are touched.
 */
export class ContributionScores {
  public readonly graph = new LinkGraph((from, to) => this.onEdge(from, to));
  private readonly scores: number[] = [];
  private readonly contributors = new Map<ILink, IContributor>();
  /** By id: the contributors that link to it. */
  private readonly sources: IContributor[][] = [];
  private readonly counted = new Set<IContributor>();

  public constructor(
    private readonly kind: 'rcc' | 'rel',
    private readonly twoSteps: boolean,
    private readonly onChange: (link: ILink) => void,
  ) {}

  public of(link: ILink): number {
    return this.scores[link.id] ?? 0;
  }

  /** Takes the provenance of one solution. The scores follow in `update`. */
  public count(documents: readonly ILink[]): void {
    for (const link of documents) {
      const contributor = this.contributors.get(link) ?? this.enlist(link);
      if (++contributor.count === 1 || this.kind === 'rcc') {
        this.counted.add(contributor);
      }
    }
  }

  public update(): void {
    for (const contributor of this.counted) {
      const change = (this.kind === 'rcc' ? contributor.count : 1) - contributor.weight;
      contributor.weight += change;
      for (const link of contributor.near) {
        if (waits(link)) {
          this.raise(link, change);
        } else {
          contributor.near.delete(link);
        }
      }
    }
    this.counted.clear();
  }

  private enlist(link: ILink): IContributor {
    const contributor = { count: 0, weight: 0, near: new Set<ILink>() };
    this.contributors.set(link, contributor);
    this.graph.targetsOf(link).forEach(target => this.connect(contributor, target));
    return contributor;
  }

  private onEdge(from: ILink, to: ILink): void {
    const contributor = this.contributors.get(from);
    if (contributor) {
      this.connect(contributor, to);
    }
    this.sources[from.id]?.forEach(source => this.include(source, to));
  }

  private connect(contributor: IContributor, target: ILink): void {
    this.include(contributor, target);
    if (this.twoSteps) {
      (this.sources[target.id] ??= []).push(contributor);
      this.graph.targetsOf(target).forEach(next => this.include(contributor, next));
    }
  }

  private include({ near, weight }: IContributor, link: ILink): void {
    if (waits(link) && !near.has(link)) {
      near.add(link);
      this.raise(link, weight);
    }
  }

  private raise(link: ILink, change: number): void {
    this.scores[link.id] = this.of(link) + change;
    this.onChange(link);
  }
}

function waits({ state }: ILink): boolean {
  return state === 'found' || state === 'queued';
}
