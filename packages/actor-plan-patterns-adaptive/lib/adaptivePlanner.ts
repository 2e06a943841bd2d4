import type { IMetadata, IPlan, IPlanner } from '@mapless/model';

/**
 * Sends each partial solution to the operand that has the fewest partners for it. The counts are those of the
 * solution's own values, which the hash tables hold anyway, so a skewed key cannot hide behind an average.
 * @param start Gives the order that breaks ties.
 * @param metadata Breaks them first: the pattern that the cache expects fewer triples for is likelier to rule out.
 */
export function adaptivePlanner(start: IPlanner, metadata?: Pick<IMetadata, 'estimate'>): IPlanner {
  return {
    plan(operands, sizes) {
      const { steps } = start.plan(operands);
      const estimate = (operand: number): number => {
        const { pattern } = operands[operand];
        // The cache may never have met a pattern's triples, so none says nothing.
        return (pattern && metadata!.estimate(pattern)) || Infinity;
      };
      const choose: IPlan['choose'] = metadata ? (candidates, count) => fewest(candidates, count, estimate) : fewest;
      if (!sizes) {
        return { steps, choose };
      }
      const first = fewest(
        steps.map(step => step.operand),
        operand => sizes[operand],
      );
      const others = steps.filter(step => step.operand !== first);
      return { steps: [{ operand: first, rule: 'the fewest solutions' }, ...others], choose };
    },
  };
}

function fewest(candidates: readonly number[], count: (operand: number) => number, estimate?: typeof count): number {
  let best = candidates[0];
  let least = Infinity;
  for (let position = 0; position < candidates.length && least > 0; position++) {
    const partners = count(candidates[position]);
    if (partners < least || (partners === least && estimate && estimate(candidates[position]) < estimate(best))) {
      best = candidates[position];
      least = partners;
    }
  }
  return best;
}
