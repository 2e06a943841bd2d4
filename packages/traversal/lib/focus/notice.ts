import type { Demands } from '@mapless/demand/internal';
import type { INotice, IReport } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import { followsValues } from './traceDemands';

const NAMED_PATTERNS = 3;

/** Says that rows may be missing, and what can find them. There has to be an open pattern. */
export function noticeOfOpenPatterns(run: IRunContext, demands: Demands, cache: IReport['cache']): INotice {
  const named = demands.firstOpenPatterns.slice(0, NAMED_PATTERNS);
  const more = demands.openPatterns.length - named.length;
  const patterns = `${named.map(pattern => `{ ${pattern} }`).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  const { lacksBacklinks, lacksOthers } = demands.gaps;
  const since = cache?.oldest ? `, or that have changed since ${cache.oldest}` : '';
  const where = cache && !lacksOthers ? `that the cache has not seen${since}` : 'that no demand leads to';
  const { options } = run;
  const useCache = cache
    ? 'run mapless cache fill'
    : `add ${options.cache ? '' : '--cache WHERE '}--cache-seeds after a mapless cache fill`;
  // With `cacheSeeds` that walk would take less from the cache than this one, since it has a cap.
  const helpsToUnfocus = followsValues(run) && !cache;
  const remedies = [
    // The cache is asked about IRIs only, so it finds no literal and no pattern without values.
    lacksBacklinks && useCache,
    lacksOthers && 'give those documents or an endpoint as seeds',
    helpsToUnfocus && 'run without --focus',
  ].filter(Boolean);
  return {
    message: `Rows may be missing: ${patterns} can have matches in documents ${where}. To find them, ${remedies.join(', or ')}.`,
    facts: { kind: 'open-patterns', patterns: named, more, helpsToUnfocus },
  };
}
