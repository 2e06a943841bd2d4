import type { IDocument, IFailure, INotice, IReport } from '@mapless/model';
import type * as RDF from '@rdfjs/types';
import type { Link } from './Link';

/** Whoever hears of a walk. The listeners of a run are in one list, and are told in its order. */
export interface IWalkListener {
  /** What it needs of a large document: all triples at the end, or even that the query sees none before. */
  readonly needs?: 'all triples' | 'no pieces';
  /** About how much memory it holds. */
  readonly bytes?: number;

  /** Called before the first look-up. There may be no seed, if the query needs no data. */
  start?(seeds: readonly Link[]): void;
  /** Reads what the first look-up and the first row have to wait for. The listeners do this one after the other. */
  prepare?(): Promise<void>;
  /** The operators have used up all that has arrived, and the next links are about to be taken. */
  beforeLookUps?(): void;
  /** Whether those links have to wait. The listener then sees to it that the run takes another step. */
  holdsLookUps?(): boolean;

  onQueued?(link: Link): void;
  /** Triples of a large document, which `onDocument` will not get. */
  onPiece?(link: Link, piece: IDocument): void;
  /** @param triples How many it has, those of its pieces included. */
  onDocument?(link: Link, document: IDocument, triples: number): void;
  /** A binary file has no triples, but its headers may link to what describes it. */
  onBinary?(link: Link, document: IDocument): void;
  /** The link has got its `redirect`. */
  onRedirect?(link: Link): void;
  /** @param isDoubt No triple is missing, so it does not fail a strict query. */
  onFailure?(failure: IFailure, isDoubt: boolean): void;
  /** A look-up has ended, in whichever way. */
  onEnd?(link: Link): void;

  /** A document, or else a link's redirect, counts for the answer from now on. Under the iterator that is after its arrival. */
  onAdmitted?(link: Link, document?: IDocument): void;
  /** These triples follow from the documents so far. */
  onEntailed?(triples: readonly RDF.Quad[]): void;
  /** A triple with this predicate can follow from a chain of triples. */
  onTransitive?(predicate: string): void;

  /** The run has ended. It may be called more than once. */
  stop?(): void;
  /** Adds its part to the report, and gives its last notices. */
  conclude?(report: IReport): (INotice | string)[];
}

/** Whether the query would have had a use for more rows. */
export function wantedMoreRows({ ended }: IReport): boolean {
  return !['limit', 'proved', 'aborted', 'failed'].includes(ended);
}
