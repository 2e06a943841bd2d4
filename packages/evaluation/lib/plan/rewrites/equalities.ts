// An equality is a join, and a list of constants is a table.
import { variablesIn } from '@mapless/expressions/internal';
import { formatTerm } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { certainVariables, possibleVariables } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { argumentsOf, call, operandsOf, plain, shown } from '../formulas';
import type { Rewrite } from './Rewrite';

export const hashEquality: Rewrite = plan => {
  if (plan.type !== 'join' && plan.type !== 'optional') {
    return undefined;
  }
  const inputs = plan.type === 'join' ? plan.inputs : [plan.input, plan.right];
  // A variable that no input has can come from outside an EXISTS.
  const ownersOf = (side: Expression): number[] => {
    const names = variablesIn(side);
    const isOutside = !inputs.some(input => names.some(name => possibleVariables(input).has(name)));
    const owners = [...inputs.keys()].filter(at => names.every(name => possibleVariables(inputs[at]).has(name)));
    return names.length === 0 ? [] : isOutside ? [-1] : owners;
  };
  const equality = plan.conditions.find(condition => {
    const [left = [], right = []] = argumentsOf(condition, '=', 'sameterm')?.map(ownersOf) ?? [];
    return left.length > 0 && right.length > 0 && !left.some(owner => right.includes(owner));
  });
  return (
    equality && {
      plan: {
        ...plan,
        conditions: plan.conditions.filter(other => other !== equality),
        equalities: [...plan.equalities, equality],
      },
      about: shown(plain(equality)),
    }
  );
};

/** An IRI equals nothing but itself, so it can be joined. A list with literals is hashed by value inside `IN`. */
export const lookUpConstants: Rewrite = plan => {
  if (plan.type !== 'join') {
    return undefined;
  }
  for (const condition of plan.conditions) {
    const { name, terms } = choicesOf(condition) ?? {};
    if (name === undefined || !terms?.length) {
      continue;
    }
    const conditions = plan.conditions.filter(other => other !== condition);
    const about = shown(plain(condition));
    if (certainVariables(plan).has(name) && terms.every(term => term.termType === 'NamedNode')) {
      const rows = [...new Map(terms.map(term => [formatTerm(term), [term]])).values()];
      return {
        plan: { ...plan, conditions, inputs: [...plan.inputs, { type: 'values', variables: [name], rows }] },
        about,
      };
    }
    if (argumentsOf(condition, '||')) {
      const list = call(
        'in',
        { type: 'variable', name },
        ...terms.map((term): Expression => ({ type: 'constant', term })),
      );
      return { plan: { ...plan, conditions: [...conditions, list] }, about };
    }
  }
  return undefined;
};

/** For a condition that holds just if one variable equals one of some constants: those. */
export function choicesOf(condition: Expression): { name: string; terms: RDF.Term[] } | undefined {
  const names = variablesIn(condition);
  const terms: RDF.Term[] = [];
  for (const choice of names.length === 1 ? operandsOf(condition, '||') : []) {
    const args = argumentsOf(choice, '=', 'sameterm', 'in') ?? [];
    const [variable, ...others] = args[0]?.type === 'constant' && !argumentsOf(choice, 'in') ? args.toReversed() : args;
    for (const other of others) {
      if (other.type !== 'constant' || (argumentsOf(choice, 'sameterm') && other.term.termType !== 'NamedNode')) {
        return undefined;
      }
      terms.push(other.term);
    }
    if (variable?.type !== 'variable') {
      return undefined;
    }
  }
  return { name: names[0], terms };
}
