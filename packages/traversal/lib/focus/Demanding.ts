import type { IChartLine } from '@mapless/demand/lib/internal';
import type { IDocument, ILinkExtractor, IQuery, IReport, IRunListeners } from '@mapless/model';
import type { IRunSetup } from '../run/setup';
import type { SourceAnswerer } from '../sources/SourceAnswerer';
import type { Link } from '../walk/Link';
import type { Walk } from '../walk/Walk';
import type { Backlinks } from './Backlinks';
import type * as Code from './code';
import type { IDemandSetup } from './traceDemands';
import type { FocusedWalk } from './FocusedWalk';
import type { Savings } from './Savings';

export type DemandCode = typeof Code;

export async function demandCodeFor({ focus }: { focus?: boolean }): Promise<DemandCode | undefined> {
  return focus || globalThis.process?.versions?.node ? import('./code') : undefined;
}

/** Joins demands to a run: they steer its walk under the option `focus`, and otherwise only watch it. */
export class Demanding {
  private readonly steering?: FocusedWalk;
  private watching?: Savings;

  public constructor(
    private readonly setup: IDemandSetup &
      Pick<IRunSetup<unknown>, 'joiner' | 'hooks'> & {
        listeners: Pick<IRunListeners<unknown>, 'onNotice'>;
      },
    code: DemandCode | undefined,
    walk: Walk,
    private readonly backlinks?: Backlinks,
    private readonly sources?: SourceAnswerer,
  ) {
    if (setup.options.focus) {
      this.steering = new code!.FocusedWalk(setup, walk, sources!, backlinks);
    } else if (!setup.joiner.looksUp && !setup.options.quiet) {
      this.watching = code?.Savings.of(setup, walk.links, message => this.notify(message));
    }
  }

  /** The rules that see every document. */
  public get rules(): Map<string, ILinkExtractor> {
    return new Map(this.steering ? [['demand', this.steering.mentions]] : this.setup.rules);
  }

  /** The query, with the IRIs to start from if the user gives no seed. */
  public get query(): IQuery {
    return { ...this.setup.query, ...(this.steering && { iris: this.steering.firstIris() }) };
  }

  public get explanation(): { demands?: IChartLine[] } {
    return this.steering ? { demands: this.steering.focus.demands.explain() } : {};
  }

  public get bytes(): number {
    return (this.steering ?? this.watching)?.focus.demands.network.bytes ?? 0;
  }

  /** Whether `work` can lead to further links. */
  public get isBehind(): boolean {
    return this.steering?.focus.isBehind ?? false;
  }

  /** The same for an answer that is still to come. */
  public get isAsking(): boolean {
    return this.backlinks?.isAsking ?? false;
  }

  public work(): void {
    this.steering?.focus.work();
  }

  public start(seeds: readonly Link[]): void {
    const { steering, watching, setup } = this;
    const { query } = setup;
    const { onGauge } = setup.hooks;
    seeds.forEach(seed =>
      (steering ?? watching)?.focus.addSeed(seed, setup.seeds.length > 0 || Boolean(query.dataset)),
    );
    this.sources?.start(setup.seeds.length > 0 ? seeds : [], steering!.focus.demands.starts);
    steering?.warnings.forEach(message => this.notify(message));
    if (watching && onGauge) {
      onGauge(watching.watch());
    }
  }

  /** A source is about to answer in this part. */
  public onPart(link: Link, isSeed: boolean): void {
    if (isSeed) {
      this.steering?.focus.addSeed(link, false);
    }
  }

  public onPiece(link: Link, piece: IDocument): void {
    (this.steering ?? this.watching)?.focus.onPiece(link, piece);
  }

  public onDocument(link: Link, document: IDocument, triples: number): void {
    (this.steering ?? this.watching)?.focus.onDocument(link, document);
    if (this.watching?.count(link, triples) === false) {
      this.watching = undefined;
    }
  }

  public onEnd(link: Link): void {
    (this.steering ?? this.watching)?.focus.onEnd(link);
  }

  public onTransitive(predicate: string): void {
    (this.steering ?? this.watching)?.focus.demands.addTransitive(predicate);
  }

  /** @param isShort Whether the query would have had a use for more rows. */
  public conclude(isShort: boolean): Pick<IReport, 'openPatterns' | 'cache'> {
    const { steering, backlinks } = this;
    const report = {
      ...(steering && { openPatterns: steering.openPatterns }),
      ...(backlinks && { cache: backlinks.report }),
    };
    if (report.openPatterns?.length && isShort) {
      this.notify(steering!.notice(report.cache));
    }
    return report;
  }

  private notify(message: string): void {
    this.setup.listeners.onNotice?.(message, 'query');
  }
}
