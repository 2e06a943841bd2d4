import type { IDocumentEvent, IFailure, IReport } from '@mapless/model';
import { printable } from '@mapless/model';
import { counted } from '@mapless/model/internal';

const REDRAW_MS = 100;
/** How many failures are named: of one kind, and in all. */
const NAMED_ALIKE = 3;
const NAMED = 20;

const BOUNDS: Partial<Record<IReport['ended'], string>> = {
  'max-documents': '--max-documents',
  'max-depth': '--max-depth',
  timeout: '--timeout',
};

const ADVICE = {
  'max-time': 'For the answer over the documents that arrive in time, use --timeout.',
  'max-memory': "That bound stays under the heap's limit, which NODE_OPTIONS=--max-old-space-size=MIB raises.",
};

interface IManner {
  /** Only the end of an incomplete answer is told. */
  quiet?: boolean;
  /** For work without rows: how often to write the progress where it cannot be redrawn. */
  logMs?: number;
  /** A log goes to the same place, and would run into a progress line. */
  isLogging?: boolean;
}

/** What the command tells on standard error: a progress line on a terminal, warnings, and how the run ended. */
export class Status {
  public rows = 0;
  private documents = 0;
  private queued = 0;
  private failures = 0;
  private named = 0;
  private readonly alike = new Map<string, { count: number; unnamed: number; reason: string }>();
  private readonly timer?: NodeJS.Timeout;
  private drawn = false;
  private inDemand?: () => number | undefined;
  /** Present if there is a progress line. */
  public readonly onGauge?: (inDemand: () => number | undefined) => void;

  private readonly logMs?: number;

  public constructor(
    private readonly out: NodeJS.WriteStream,
    private readonly manner: IManner = {},
  ) {
    const logMs = (this.logMs = manner.quiet ? undefined : manner.logMs);
    if (out.isTTY && process.env.TERM !== 'dumb' && !manner.quiet && !manner.isLogging) {
      this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
      this.onGauge = inDemand => (this.inDemand = inDemand);
    } else if (logMs) {
      this.timer = setInterval(() => this.say(this.progress()), logMs).unref();
    }
  }

  /** Set while the cursor may be in the middle of a line of the answer, which a progress line would overwrite. */
  public midLine = false;

  public get hasProgressLine(): boolean {
    return this.onGauge !== undefined;
  }

  public onDocument({ queued }: IDocumentEvent): void {
    this.onProgress(this.documents + 1, queued);
  }

  public onProgress(documents: number, queued: number): void {
    this.documents = documents;
    this.queued = queued;
  }

  public onFailure({ url, reason, from }: IFailure): void {
    this.failures++;
    if (this.manner.quiet) {
      return;
    }
    // Reasons are alike if they differ only in what they quote or count, the HTTP status aside.
    const kind = reason.replaceAll(/".*"|'.*'|https?:\S+|(?<!^\d*)\d+/gu, '');
    const group = this.alike.get(kind) ?? { count: 0, unnamed: 0, reason };
    this.alike.set(kind, group);
    if (++group.count <= NAMED_ALIKE && this.named++ < NAMED) {
      this.say(`warning: ${url}: ${reason}${from ? ` (linked from ${from})` : ''}`);
    } else {
      group.unnamed++;
    }
  }

  /** Takes the progress line off the screen until its next redraw. */
  public clear(): void {
    if (this.drawn) {
      this.out.write('\r\u001B[K');
      this.drawn = false;
    }
  }

  public stopProgress(): void {
    clearInterval(this.timer);
    this.clear();
  }

  public end(report?: IReport): void {
    this.stopProgress();
    const summed = [...this.alike.values()].filter(group => group.unnamed > 0).sort((a, b) => b.unnamed - a.unnamed);
    for (const { unnamed, reason } of summed.slice(0, NAMED)) {
      this.say(`warning: ${unnamed} more failed like this: ${reason}`);
    }
    if (summed.length > 0) {
      this.say(
        `warning: ${counted(this.failures, 'document')} failed in all.${this.logMs ? '' : ' --report FILE lists them.'}`,
      );
    }
    if (report && BOUNDS[report.ended]) {
      this.say(
        `incomplete: ${BOUNDS[report.ended]} stopped the walk after ${counted(report.documents, 'document')}. ` +
          'The answer is that of the documents reached.',
      );
    } else if (report?.ended === 'max-time' || report?.ended === 'max-memory') {
      this.say(
        `incomplete: --${report.ended} ended the query after ${counted(report.documents, 'document')} and ` +
          `${counted(this.rows, 'row')}. ${ADVICE[report.ended]}`,
      );
    } else if (report?.complete && this.timer) {
      this.say(`${counted(report.rows, 'row')} from ${counted(report.documents, 'document')} in ${report.totalMs} ms`);
    }
  }

  /** @param isAsked The user has given `--why`. */
  public explain({ why = [], rows, complete }: IReport, isAsked: boolean): void {
    const findings = isAsked || rows === 0 || !complete ? why : [];
    if (isAsked || (findings.length > 0 && !this.manner.quiet)) {
      const head =
        rows === 0
          ? 'no rows, and this is why:'
          : findings.length > 0
            ? 'about this answer:'
            : 'every part of the query has solutions, and no link was left out.';
      this.say(head);
      findings.forEach(({ message }) => this.out.write(`  - ${printable(message)}\n`));
    }
  }

  public say(message: string): void {
    this.clear();
    this.out.write(`mapless: ${printable(message)}\n`);
  }

  private progress(): string {
    const { documents, queued, rows, failures } = this;
    const inDemand = queued > 0 ? this.inDemand?.() : undefined;
    return [
      counted(documents, 'document'),
      `${queued} queued${inDemand === undefined ? '' : ` (${Math.min(inDemand, queued)} in demand)`}`,
      ...(this.logMs ? [] : [counted(rows, 'row')]),
      `${failures} failed`,
    ].join(', ');
  }

  private draw(): void {
    if (!this.midLine) {
      this.out.write(`\r\u001B[K${this.progress().slice(0, (this.out.columns || 80) - 1)}`);
      this.drawn = true;
    }
  }
}
