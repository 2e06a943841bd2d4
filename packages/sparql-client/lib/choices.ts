// The constants to which `VALUES`, `FILTER` and `BIND` confine a variable.
import type { IExpression, Operation } from '@mapless/model';
import { tagAsSpelt, XSD } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { bottomUp, nodesOf } from '@mapless/model/internal';
import type * as RDF from '@rdfjs/types';
import { isString } from './syntax';

/** A longer list of numbers would make a `FILTER` that some servers refuse. */
const MAX_NUMBERS = 20;
const NUMBER_TYPES = new Set([`${XSD}integer`, `${XSD}decimal`]);

export interface IChoices {
  readonly terms: readonly RDF.Term[];
  /** The terms are numbers, and any term that is equal to one of them will do. */
  readonly byValue?: boolean;
}

/** By the name of the variable. */
export type ChoicesByName = ReadonlyMap<string, IChoices>;

export const NO_CHOICES: ChoicesByName = new Map();

/** Choices that hold where all the given ones do. Of two lists for one variable, the shorter is kept. */
export function allOf(given: readonly ChoicesByName[]): ChoicesByName {
  const lists = given.filter(choices => choices.size > 0);
  if (lists.length < 2) {
    return lists[0] ?? NO_CHOICES;
  }
  return new Map(lists.flatMap(list => [...list]).sort(([, one], [, other]) => other.terms.length - one.terms.length));
}

/** What holds in every solution of an operation. */
export const choicesOf: (operation: Operation) => ChoicesByName = bottomUp((operation: Operation) => {
  switch (operation.type) {
    case 'values':
      return new Map(
        operation.variables.flatMap((name, column): [string, IChoices][] => {
          const terms = operation.rows.map(row => row[column]);
          return terms.every(term => term !== undefined && isFoundAsSpelt(term))
            ? [[name, { terms: terms as RDF.Term[] }]]
            : [];
        }),
      );
    case 'join':
      return allOf(operation.inputs.map(choicesOf));
    case 'filter':
      return allOf([choicesOf(operation.input), choicesIn(operation.condition)]);
    case 'extend': {
      const { tree } = operation.expression;
      const isConstant = tree?.type === 'constant' && isFoundAsSpelt(tree.term);
      const own = isConstant ? new Map([[operation.variable, { terms: [tree.term] }]]) : NO_CHOICES;
      return allOf([choicesOf(operation.input), own]);
    }
    case 'optional':
    case 'minus':
    case 'graph':
      return choicesOf(operation.input);
    default:
      return NO_CHOICES;
  }
});

/** What holds whenever a condition is true. */
export function choicesIn(condition?: IExpression<boolean>): ChoicesByName {
  return condition?.tree ? allOf(operandsOf(condition.tree, '&&').map(choicesInDisjunction)) : NO_CHOICES;
}

/** The choices of an expression such as `?x = <a> || ?x IN (<b>, <c>)`. */
function choicesInDisjunction(tree: Expression): ChoicesByName {
  const names = new Set<string>();
  const terms: RDF.Term[] = [];
  for (const choice of operandsOf(tree, '||')) {
    if (choice.type !== 'call' || !['=', 'sameterm', 'in'].includes(choice.name)) {
      return NO_CHOICES;
    }
    const isMirrored = choice.name !== 'in' && choice.args[0].type === 'constant';
    const [variable, ...others] = isMirrored ? choice.args.toReversed() : choice.args;
    if (variable.type !== 'variable' || !others.every(other => other.type === 'constant')) {
      return NO_CHOICES;
    }
    names.add(variable.name);
    others.forEach(({ term }) => terms.push(term));
  }
  const isExact = terms.every(term => term.termType === 'NamedNode' || isText(term));
  const byValue = !isExact && terms.length <= MAX_NUMBERS && terms.every(isNumber);
  return names.size === 1 && (isExact || byValue) ? new Map([[[...names][0], { terms, byValue }]]) : NO_CHOICES;
}

function operandsOf(tree: Expression, operator: string): Expression[] {
  const argumentsOf = (node: Expression): Expression[] =>
    node.type === 'call' && node.name === operator ? node.args : [];
  return nodesOf(tree, argumentsOf).filter(node => argumentsOf(node).length === 0);
}

/** Some servers tell `en-GB` from `en-gb`, and we cannot know which of the two they hold. */
function isFoundAsSpelt(term: RDF.Term): boolean {
  return term.termType === 'NamedNode' || (term.termType === 'Literal' && !/[^a-z]/u.test(tagAsSpelt(term)));
}

function isText(term: RDF.Term): boolean {
  return term.termType === 'Literal' && (isString(term) || term.language !== '') && isFoundAsSpelt(term);
}

function isNumber(term: RDF.Term): boolean {
  return (
    term.termType === 'Literal' &&
    NUMBER_TYPES.has(term.datatype.value) &&
    /^[+-]?\d+$|^[+-]?\d*\.\d+$/u.test(term.value)
  );
}
