import type { IDocument, IFailure, IMetadataCache } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import type { Link } from '../walk/Link';
import type { IWalkListener } from '../walk/listener';

/** How long the walk waits for the cache, in one go. After that it never waits again. */
const PATIENCE_MS = 1000;

/** Tells the metadata cache what a walk finds, and lets the walk wait for what the cache knows. */
export class CacheUse implements IWalkListener {
  public readonly needs?: 'all triples';
  /** The cache, unless the walk may read copies of any age. Their summaries would be dated today. */
  private readonly learner?: IMetadataCache;
  private isPatient = true;
  private timer?: ReturnType<typeof setTimeout>;

  public constructor(
    private readonly run: IRunContext,
    private readonly cache: IMetadataCache,
  ) {
    const { offline, replay, revalidate } = run.options;
    this.learner = offline || replay !== undefined || revalidate === 'rows' ? undefined : cache;
    this.needs = this.learner && 'all triples';
  }

  public start(seeds: readonly Link[]): void {
    if (seeds.length > 0) {
      this.cache.start(() => this.run.step());
    }
  }

  public onDocument(_: Link, document: IDocument): void {
    this.learner?.noteDocument(document);
  }

  public onRedirect({ url, redirect }: Link): void {
    this.learner?.noteRedirect(url, redirect!.url);
  }

  public onFailure({ url, status }: IFailure): void {
    if (status === 404 || status === 410) {
      this.learner?.noteGone(url);
    }
  }

  /**
   * While look-ups are open, the ranks can follow in a moment. And where all links will be taken at once, their order
   * does not matter.
   */
  public holdsLookUps(): boolean {
    const { walk, options, step } = this.run;
    const { open, size } = walk.queue;
    if (open === 0) {
      this.cache.hurry();
    }
    const slots = Math.min(options.concurrency, options.hostConcurrency);
    if (!this.isPatient || !this.cache.reading || open > 0 || size <= slots) {
      this.stopWaiting();
      return false;
    }
    this.timer ??= setTimeout(() => step(() => (this.isPatient = false)), PATIENCE_MS);
    return true;
  }

  public stop(): void {
    this.stopWaiting();
    this.cache.close();
  }

  private stopWaiting(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
