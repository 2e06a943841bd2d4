import type { ICost, ISample, WalkEvent } from '@mapless/endpoint/internal/portable';
import type { INotice } from '@mapless/model';
import type { IBackend } from './Backend';
import type { ILiveEvent, ILiveRow, PageEvent } from './live';
import { Prefixes } from './Prefixes';
import { reworded } from './wording';

/** More would not fit the memory of a tab, nor the height that a browser gives an element. */
const MAX_ROWS = 500_000;
/** How long events are taken before the page gets a turn. */
const TIME_SLICE_MS = 12;

export interface ILink {
  /** Its place in the order found. */
  index: number;
  url: string;
  rule: string;
  from?: ILink;
  depth: number;
  targets: ILink[];
  state: 'queued' | 'fetched' | 'redirected' | 'failed';
  triples: number;
  /** How many rows rest on it. */
  rows: number;
  reason?: string;
  sample?: Pick<ISample, 'matches' | 'matched'>;
}

export interface IRow extends Pick<ILiveRow, 'id' | 'values' | 'mark'> {
  /** Its place in the answer, from 1. */
  number: number;
  documents: ILink[];
}

/** One query, and all that is known of it so far. */
export class Run {
  public head?: WalkEvent & { type: 'head' };
  public report?: WalkEvent & { type: 'report' };
  public state: 'running' | 'ended' | 'stopped' | 'failed' = 'running';
  public documents = 0;
  public readonly links: ILink[] = [];
  public failures: ILink[] = [];
  public rows: IRow[] = [];
  /** What the table lists: the rows, and under "Keep live" those that have just gone. It only grows, or is replaced. */
  public listed = this.rows;
  /** Set from the first answer of a live query on, and replaced at each change. */
  public live?: Pick<ILiveEvent, 'isStale'> & { change?: { time: number; documents: ILink[] } };
  /** When each row was found, by the engine's clock. */
  public readonly times: number[] = [];
  /** How many look-ups had started by then. */
  public readonly lookUpsToRows: number[] = [];
  public cost: ICost = { lookUps: 0, requests: 0 };
  public readonly notices: INotice[] = [];
  /** Why the run broke off, unless the user stopped it. */
  public error?: string;
  public readonly prefixes: Prefixes;
  private readonly byUrl = new Map<string, ILink>();
  private readonly controller = new AbortController();
  private readonly startTime = performance.now();
  private endTime?: number;

  public constructor(
    public readonly parameters: URLSearchParams,
    private readonly onTerms: (terms: ISample['terms']) => void,
  ) {
    this.prefixes = new Prefixes(parameters.get('query') ?? '');
  }

  public get totalMs(): number {
    return this.report?.totalMs ?? (this.endTime ?? performance.now()) - this.startTime;
  }

  public stop(): void {
    this.end('stopped');
  }

  public async start(backend: IBackend): Promise<void> {
    try {
      await this.read(backend.run(this.parameters, this.controller.signal));
      this.end(this.report ? 'ended' : 'failed', this.report ? undefined : 'The answer broke off.');
    } catch (error) {
      this.end('failed', (error as Error).message);
    }
  }

  private async read(batches: AsyncIterable<PageEvent[]>): Promise<void> {
    let sliceStart = performance.now();
    for await (const events of batches) {
      for (const event of events) {
        if (this.controller.signal.aborted) {
          return;
        }
        this.take(event);
        // Timers are slowed in a hidden tab, where nothing has to be drawn anyway.
        if (performance.now() - sliceStart > TIME_SLICE_MS && !document.hidden) {
          await new Promise(resolve => setTimeout(resolve));
          sliceStart = performance.now();
        }
      }
    }
  }

  private take(event: PageEvent): void {
    switch (event.type) {
      case 'head':
        this.head = event;
        break;
      case 'link': {
        const { from } = this.link(event.url, event);
        if (from && event.rule === 'redirect') {
          from.state = 'redirected';
        }
        break;
      }
      case 'document': {
        const { url, triples, matches = 0, matched, terms = {} } = event;
        Object.assign(this.link(url), { state: 'fetched', triples, sample: matched && { matches, matched } });
        this.onTerms(terms);
        this.documents++;
        break;
      }
      case 'failure':
        this.failures.push(Object.assign(this.link(event.url), { state: 'failed', reason: reworded(event.reason) }));
        break;
      case 'row': {
        const documents = event.documents.map(url => this.link(url));
        documents.forEach(link => link.rows++);
        this.times.push(event.ms);
        this.lookUpsToRows.push(event.lookUps);
        const id = this.rows.length;
        if (this.rows.push({ id, number: id + 1, values: event.values, documents }) >= MAX_ROWS) {
          this.end(
            'stopped',
            `The page holds ${MAX_ROWS.toLocaleString('en')} rows. To see the rest, narrow the query, or use OFFSET.`,
          );
        }
        break;
      }
      case 'live':
        this.takeAnswer(event);
        break;
      case 'cost':
        this.cost = event;
        break;
      case 'report':
        this.report = event;
        this.cost = { ...this.cost, requests: event.requests };
        break;
      case 'notice':
        this.notices.push(event);
        break;
      case 'error':
        this.end('failed', event.message);
    }
  }

  /** An answer of a live query takes the place of all that the earlier events have said. */
  private takeAnswer({ isStale, rows, read, change, report }: ILiveEvent): void {
    const linksOf = (urls: readonly string[]): ILink[] => urls.map(url => this.link(url));
    for (const link of this.links) {
      Object.assign(link, { state: link.state === 'redirected' ? link.state : 'queued', rows: 0, reason: undefined });
    }
    linksOf(read).forEach(link => (link.state = 'fetched'));
    this.documents = read.length;
    this.failures = report.failures.map(({ url, reason }) =>
      Object.assign(this.link(url), { state: 'failed', reason: reworded(reason) }),
    );
    let number = 0;
    this.listed = rows.map(row => ({
      ...row,
      number: row.mark === 'went' ? 0 : ++number,
      documents: linksOf(row.documents),
    }));
    this.rows = this.listed.filter(({ mark }) => mark !== 'went');
    this.rows.forEach(({ documents }) => documents.forEach(link => link.rows++));
    this.report = { type: 'report', ...report };
    this.live = { isStale, change: change && { time: change.time, documents: linksOf(change.documents) } };
  }

  private link(url: string, found?: { rule: string; depth: number; from?: string }): ILink {
    let link = this.byUrl.get(url);
    if (!link) {
      const { rule, depth } = found ?? { rule: 'seed', depth: 0 };
      const from = found?.from === undefined ? undefined : this.byUrl.get(found.from);
      link = { index: this.links.length, url, rule, from, depth, targets: [], state: 'queued', triples: 0, rows: 0 };
      this.byUrl.set(url, link);
      this.links.push(link);
      from?.targets.push(link);
    }
    return link;
  }

  private end(state: Run['state'], error?: string): void {
    if (this.state === 'running') {
      this.state = state;
      this.endTime = performance.now();
      this.error = error;
      this.controller.abort();
    }
  }
}
