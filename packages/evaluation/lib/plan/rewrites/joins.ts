// The more patterns one join has, the better it can choose its way through them.
import { certainVariables, Names, possibleVariables } from '@mapless/model/lib/internal';
import { isTest, shown } from '../formulas';
import type { IJoin, Part, Plan } from '../Plan';
import { callsOut, isLeaf } from '../Plan';
import { common, decides, mentioned, read, tested } from '../variables';
import type { Rewrite } from './Rewrite';
import { listed } from './Rewrite';

/** A rewrite of a join, which is tried on each of its inputs. */
function onInput(rewrite: (part: Part, others: Part[], join: IJoin) => ReturnType<Rewrite>): Rewrite {
  return plan => {
    if (plan.type !== 'join' || plan.inputs.every(isLeaf) || callsOut(plan)) {
      return undefined;
    }
    for (const part of plan.inputs) {
      const result = isLeaf(part)
        ? undefined
        : rewrite(
            part,
            plan.inputs.filter(other => other !== part),
            plan,
          );
      if (result) {
        return result;
      }
    }
    return undefined;
  };
}

function replacing(join: IJoin, part: Part, ...by: Part[]): IJoin {
  return { ...join, inputs: join.inputs.flatMap(input => (input === part ? by : [input])) };
}

export const mergeJoins = onInput((part, others, join) => {
  if (part.type !== 'join' || !decides(part, tested(part), others)) {
    return undefined;
  }
  const conditions = [...part.conditions, ...join.conditions];
  const equalities = [...part.equalities, ...join.equalities];
  return {
    plan: { ...replacing(join, part, ...part.inputs), conditions, equalities },
    about: listed(possibleVariables(part)),
  };
});

/** What is written after an `OPTIONAL` or a `MINUS` is joined before it, if it needs nothing from its right side. */
export const joinBeforeOptional = onInput((part, others, join) => {
  if (part.type !== 'optional' && part.type !== 'minus') {
    return undefined;
  }
  const { input, right } = part;
  const isFixed = part.type === 'optional' && part.condition !== undefined && !isTest(part.condition);
  const inside = Names.of(mentioned(right), part.type === 'optional' ? [...tested(part), ...read(part.condition)] : []);
  const outside = Names.of(...others.map(mentioned), tested(join));
  if (isFixed || common(inside, outside).some(name => !certainVariables(input).has(name))) {
    return undefined;
  }
  return { plan: { ...part, input: replacing(join, part, input) } as Plan, about: listed(possibleVariables(right)) };
});

export const joinBeforeBind = onInput((part, others, join) => {
  if (part.type !== 'extend' || !isTest(part.expression) || !decides(part.input, read(part.expression), others)) {
    return undefined;
  }
  if (Names.of(...others.map(possibleVariables), tested(join)).has(part.variable)) {
    return undefined;
  }
  return {
    plan: { ...part, input: replacing(join, part, part.input) },
    about: `${shown(part.expression)} AS ?${part.variable}`,
  };
});

export const passValues: Rewrite = plan => {
  if (plan.type !== 'join' || plan.passesValues || callsOut(plan)) {
    return undefined;
  }
  const takers = plan.inputs.filter(part => part.type === 'path' || !isLeaf(part));
  const names = takers.flatMap(part =>
    common(possibleVariables(part), Names.union(plan.inputs.filter(other => other !== part).map(certainVariables))),
  );
  return names.length > 0 ? { plan: { ...plan, passesValues: true }, about: listed(Names.of(names)) } : undefined;
};
