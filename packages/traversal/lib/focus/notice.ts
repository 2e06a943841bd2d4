import type { Demands } from '@mapless/demand/internal';
import type { IReport } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import { followsValues } from './traceDemands';

const NAMED_PATTERNS = 3;

/** Says that rows may be missing, and what can find them. There has to be an open pattern. */
export function noticeOfOpenPatterns(run: IRunContext, demands: Demands, cache: IReport['cache']): string {
  const named = demands.firstOpenPatterns.slice(0, NAMED_PATTERNS).map(pattern => `{ ${pattern} }`);
  const more = demands.openPatterns.length - named.length;
  const patterns = `${named.join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  const { lacksBacklinks, lacksOthers } = demands.gaps;
  const since = cache?.oldest ? `, or that have changed since ${cache.oldest}` : '';
  const where = cache && !lacksOthers ? `that the cache has not seen${since}` : 'that no demand leads to';
  const { options } = run;
  const useCache = cache
    ? 'run mapless cache fill'
    : `add ${options.cache ? '' : '--cache WHERE '}--cache-seeds after a mapless cache fill`;
  const remedies = [
    // The cache is asked about IRIs only, so it finds no literal and no pattern without values.
    lacksBacklinks && useCache,
    lacksOthers && 'give those documents or an endpoint as seeds',
    // With `cacheSeeds` that walk would take less from the cache than this one, since it has a cap.
    followsValues(run) && !cache && 'run without --focus',
  ].filter(Boolean);
  return `Rows may be missing: ${patterns} can have matches in documents ${where}. To find them, ${remedies.join(', or ')}.`;
}
