// What "Keep live" adds to the events of a run.
import type { JsonTerm, WalkEvent } from '@mapless/endpoint/internal/portable';
import type { IReport } from '@mapless/model';

export interface ILiveRow {
  /** Stays the same for as long as the row is in the answer. */
  id: number;
  values: (JsonTerm | null)[];
  documents: string[];
  /** What the latest change of the rows has done to it. A row that went is listed in its old place until the next. */
  mark?: 'came' | 'went';
}

/** The whole state of a live query. It is sent with the first answer, and after each change. */
export interface ILiveEvent {
  type: 'live';
  /** A document could not be asked about, and its last copy is used. */
  isStale: boolean;
  rows: ILiveRow[];
  /** The documents that the answer was made from. */
  read: string[];
  /** The latest change of the rows: when it was, by `Date.now()`, and the documents whose matching triples differed. */
  change?: { time: number; documents: string[] };
  report: IReport;
}

export type PageEvent = WalkEvent | ILiveEvent;
