// The more patterns one join has, the better it can choose its way through them.
import { certainVariables, Names, possibleVariables } from '@mapless/model/internal';
import { isTest, shown } from '../formulas';
import type { IJoin, Of, Plan, PlanNode } from '../Plan';
import { callsOut, isLeaf } from '../Plan';
import { Siblings } from '../Siblings';
import { mentioned, read, tested } from '../variables';
import type { Rewrite } from './Rewrite';
import { listed } from './Rewrite';

/** Each tells whether the rest of a join has a variable. */
interface IOtherInputs {
  binds(name: string): boolean;
  mentions(name: string): boolean;
  tests(name: string): boolean;
}

/** A rewrite of a join, which is tried on each of its inputs of some types. */
function onInput<Type extends PlanNode['type']>(
  types: Type[],
  rewrite: (part: Of<Type>, others: IOtherInputs, join: IJoin) => ReturnType<Rewrite>,
): Rewrite {
  const isTried = (part: PlanNode): part is Of<Type> => types.includes(part.type as Type);
  return plan => {
    if (plan.type !== 'join' || !plan.inputs.some(isTried) || callsOut(plan)) {
      return undefined;
    }
    const [binding, mentioning] = [possibleVariables, mentioned].map(names => new Siblings(plan.inputs, names));
    const testedNames = new Set(tested(plan));
    for (const part of plan.inputs.filter(isTried)) {
      const others: IOtherInputs = {
        binds: name => binding.haveBeside(part, name),
        mentions: name => mentioning.haveBeside(part, name),
        tests: name => testedNames.has(name),
      };
      const result = rewrite(part, others, plan);
      if (result) {
        return result;
      }
    }
    return undefined;
  };
}

/** Whether these variables have the same values in a solution of `part` as after its join with the others. */
function decidesAlone(part: PlanNode, names: readonly string[], othersBind: (name: string) => boolean): boolean {
  return names.every(name => certainVariables(part).has(name) || !othersBind(name));
}

function replacing(join: IJoin, part: PlanNode, by: PlanNode): IJoin {
  return { ...join, inputs: join.inputs.map(input => (input === part ? by : input)) };
}

export const mergeJoins: Rewrite = plan => {
  if (plan.type !== 'join' || !plan.inputs.some(({ type }) => type === 'join') || callsOut(plan)) {
    return undefined;
  }
  const binding = new Siblings(plan.inputs, possibleVariables);
  const isMerged = (part: PlanNode): part is IJoin =>
    part.type === 'join' && decidesAlone(part, tested(part), name => binding.haveBeside(part, name));
  const merged = plan.inputs.filter(isMerged);
  if (merged.length === 0) {
    return undefined;
  }
  return {
    plan: {
      ...plan,
      inputs: plan.inputs.flatMap(part => (isMerged(part) ? part.inputs : [part])),
      conditions: [...merged, plan].flatMap(join => join.conditions),
      equalities: [...merged, plan].flatMap(join => join.equalities),
    },
    about: listed(Names.union(merged.map(possibleVariables))),
  };
};

/** What is written after an `OPTIONAL` or a `MINUS` is joined before it, if it needs nothing from its right side. */
export const joinBeforeOptional = onInput(['optional', 'minus'], (part, others, join) => {
  const { input, right } = part;
  const isFixed = part.type === 'optional' && part.condition !== undefined && !isTest(part.condition);
  const inside = Names.of(mentioned(right), part.type === 'optional' ? [...tested(part), ...read(part.condition)] : []);
  const isShared = (name: string): boolean => others.mentions(name) || others.tests(name);
  if (isFixed || [...inside].some(name => isShared(name) && !certainVariables(input).has(name))) {
    return undefined;
  }
  return { plan: { ...part, input: replacing(join, part, input) } as Plan, about: listed(possibleVariables(right)) };
});

export const joinBeforeBind = onInput(['extend'], (part, others, join) => {
  if (!isTest(part.expression) || !decidesAlone(part.input, read(part.expression), others.binds)) {
    return undefined;
  }
  if (others.binds(part.variable) || others.tests(part.variable)) {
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
  const binding = new Siblings(takers.length > 0 ? plan.inputs : [], certainVariables);
  const names = takers.flatMap(part => [...possibleVariables(part)].filter(name => binding.haveBeside(part, name)));
  return names.length > 0 ? { plan: { ...plan, passesValues: true }, about: listed(Names.of(names)) } : undefined;
};
