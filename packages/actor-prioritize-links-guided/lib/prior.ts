import type { ICandidate } from '@mapless/evaluation';
import { CONFIRMED, CONNECTED, countPatterns } from '@mapless/evaluation';

/** The prior of a link that no pattern accounts for, such as a container's member. */
export const UNEXPLAINED = 0.25;

/** That of a link whose partial solution is confirmed, and lacks only an optional pattern. The rest are factors. */
const BEST = 4;
const UNCONFIRMED = 0.1;
const UNCONNECTED = 0.02;
/** Every pattern on its variable has a match. Its document may still hold further ones. */
const CLOSED = 0.1;
/** Its variable is in one pattern only. */
const LEAF = 0.01;
const MISSING_PATTERN = 0.5;
/** Most terms fail a test against a constant, all the more if the constant's own document has not named them. */
const MISSING_TEST = 0.1;

/** What the look-up of a candidate is expected to gain, before any of its kind has been tried. */
export function priorOf({ place, cover }: ICandidate): number {
  const standing = cover & CONFIRMED ? 1 : cover & CONNECTED ? UNCONFIRMED : UNCONNECTED;
  const need = place.onPath || place.patterns & ~cover ? 1 : countPatterns(place.patterns) > 1 ? CLOSED : LEAF;
  const distance =
    MISSING_PATTERN ** countPatterns(place.goal & ~cover) * MISSING_TEST ** countPatterns(place.tests & ~cover);
  return BEST * standing * need * distance;
}
