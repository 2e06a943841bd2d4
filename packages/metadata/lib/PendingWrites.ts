import type { IDocument, ISummary } from '@mapless/model';
import { fingerprintOf } from '@mapless/model';
import { Delayed } from './Delayed';
import { formatSummary, summaryKey } from './entries';
import type { Entry } from './store';
import { summarize } from './summarize';

/** A document is summarized this soon: after its rows and links have gone out, but before its triples cost the garbage collector much. */
const SUMMARY_DELAY_MS = 2;

/** What a query has learnt and not yet written. */
export class PendingWrites {
  private readonly fresh: (IDocument | ISummary)[] = [];
  private readonly formatted: [fingerprint: number, value: string][] = [];
  private readonly gone: string[] = [];
  private readonly formatting = new Delayed(SUMMARY_DELAY_MS, () => this.format());

  public add(note: IDocument | ISummary): void {
    this.fresh.push(note);
    this.formatting.plan();
  }

  public addGone(url: string): void {
    this.gone.push(url);
  }

  /** The entries to write and the keys to delete. Each is given once. */
  public take(partition: string): { entries: Entry[]; gone: string[] } {
    this.formatting.hurry();
    return {
      entries: this.formatted.splice(0).map(([fingerprint, value]) => [summaryKey(partition, fingerprint), value]),
      gone: this.gone.splice(0).map(url => summaryKey(partition, fingerprintOf(url))),
    };
  }

  private format(): void {
    const seen = Date.now();
    for (const note of this.fresh.splice(0)) {
      this.formatted.push([fingerprintOf(note.url), formatSummary('quads' in note ? summarize(note, seen) : note)]);
    }
  }
}
