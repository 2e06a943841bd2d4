import type { IWalkOptions } from '@mapless/model';

/** The names of the link rules that the options ask for. */
export function rulesOf({ follow, followPredicate }: Pick<IWalkOptions, 'follow' | 'followPredicate'>): string[] {
  const implied = followPredicate.length > 0 ? ['follow-predicate'] : [];
  return [...new Set([...follow, ...implied])].filter(name => name !== 'none');
}
