import { counted } from '@mapless/model/internal';
import type { IWalk } from './steps';

/** A reason why a walk may have missed matches. */
export interface IGap {
  /** A clause that can follow "since". */
  cause: string;
  /** The patterns that can have further matches, as a report writes them. Left out, any pattern can. */
  patterns?: readonly string[];
  /** The walk did not read what it set out to, so the update is held back whatever its patterns are. */
  isFailure?: boolean;
}

/** Every way in which a walk can miss matches. To make updates heed a further one, add it here. */
const CAUSES: ((walk: IWalk) => IGap | false | undefined)[] = [
  ({ report }) => !report.complete && { cause: `--${report.ended} cut the walk short`, isFailure: true },
  ({ unread: [first], unread }) =>
    first && {
      cause: `${counted(unread.length, 'document')} failed, first ${first.url} (${first.reason})`,
      isFailure: true,
    },
  ({ report: { openPatterns = [] }, joinLooksUp }) =>
    openPatterns.length > 0 && {
      cause: `${joinLooksUp ? 'this --join' : '--focus'} can miss matches`,
      patterns: openPatterns,
    },
  ({ report }) => report.cappedSeeds && { cause: 'the cap on --cache-seeds has left documents out' },
];

export function gapsOf(walk: IWalk): IGap[] {
  return CAUSES.flatMap(cause => cause(walk) || []);
}
