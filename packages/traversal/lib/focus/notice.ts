import type { Demands } from '@mapless/demand/internal';
import type { IAnswered, INotice, IReport } from '@mapless/model';
import type { IRunContext } from '../run/setup';
import { followsValues } from './traceDemands';

const NAMED_PATTERNS = 3;
/** The link rule that asks a resource's publisher for its backlinks. */
const PUBLISHERS = 'void';

/** Says that rows may be missing, and what can find them. There has to be an open pattern. */
export function noticeOfOpenPatterns(run: IRunContext, demands: Demands, { cache, answered = [] }: IReport): INotice {
  const named = demands.firstOpenPatterns.slice(0, NAMED_PATTERNS);
  const more = demands.openPatterns.length - named.length;
  const patterns = `${named.map(pattern => `{ ${pattern} }`).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
  const { lacksBacklinks, lacksOthers } = demands.gaps;
  const since = cache?.oldest ? `, or that have changed since ${cache.oldest}` : '';
  const where =
    cache && !lacksOthers
      ? `that the cache has not seen${since}`
      : `that no demand leads to${unknownTo(answered.filter(({ pattern }) => named.includes(pattern)))}`;
  const { options } = run;
  const useCache = cache
    ? 'run mapless cache fill'
    : `add ${options.cache ? '' : '--cache WHERE '}--cache-seeds after a mapless cache fill`;
  // With `cacheSeeds` that walk would take less from the cache than this one, since it has a cap.
  const helpsToUnfocus = followsValues(run) && !cache;
  const rule = lacksBacklinks && demands.wantsWebBacklinks && !run.rules.has(PUBLISHERS) ? PUBLISHERS : undefined;
  const remedies = [
    rule && `add --follow +${rule} if the publisher names an index or an endpoint`,
    // The cache is asked about IRIs only, so it finds no literal and no pattern without values.
    lacksBacklinks && useCache,
    lacksOthers && 'give those documents or an endpoint as seeds',
    helpsToUnfocus &&
      `run without --focus${lacksOthers || run.seeds.length > 0 ? '' : ', from a seed that leads to them'}`,
  ].filter(Boolean);
  return {
    message: `Rows may be missing: ${patterns} can have matches in documents ${where}. To find them, ${remedies.join(', or ')}.`,
    facts: { kind: 'open-patterns', patterns: named, more, helpsToUnfocus, ...(rule && { rule }) },
  };
}

/** The end of a sentence about documents, which names the endpoints and indexes that were asked. */
function unknownTo(answered: readonly IAnswered[]): string {
  const [first, ...others] = new Set(answered.map(({ by, date }) => (date ? `${by} (of ${date})` : by)));
  const more = others.length > 0 ? ` and ${others.length} more` : '';
  return first ? `, and that are unknown to ${first}${more}` : '';
}
