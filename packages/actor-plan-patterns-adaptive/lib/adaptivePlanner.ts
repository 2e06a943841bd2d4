import type { IPlanner } from '@mapless/model';

/**
 * Sends each partial solution to the operand that has the fewest partners for it. The counts are those of the
 * solution's own values, which the hash tables hold anyway, so a skewed key cannot hide behind an average.
 * @param start Gives the order that breaks ties.
 */
export function adaptivePlanner(start: IPlanner): IPlanner {
  return {
    plan(operands, sizes) {
      const { steps } = start.plan(operands);
      if (!sizes) {
        return { steps, choose: fewest };
      }
      const first = fewest(
        steps.map(step => step.operand),
        operand => sizes[operand],
      );
      const others = steps.filter(step => step.operand !== first);
      return { steps: [{ operand: first, rule: 'the fewest solutions' }, ...others], choose: fewest };
    },
  };
}

function fewest(candidates: readonly number[], count: (operand: number) => number): number {
  let best = candidates[0];
  let least = Infinity;
  for (let position = 0; position < candidates.length && least > 0; position++) {
    const partners = count(candidates[position]);
    if (partners < least) {
      best = candidates[position];
      least = partners;
    }
  }
  return best;
}
