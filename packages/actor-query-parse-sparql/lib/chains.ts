// Traqula nests `a + b + c` to the left, and goes through that by recursion, which a long chain does not survive.
// Here a long chain is one node of the syntax tree. It becomes Comunica's binary operators only in the algebra.
import * as steps from '@traqula/algebra-transformations-1-1';
import { gram } from '@traqula/rules-sparql-1-1';

/** A shorter chain is left as Traqula has it. */
const LONG = 16;

interface IOperation {
  operator?: string;
  args: IOperation[];
  /** Of a long chain: what stands between each two of `args`. */
  operators?: string[];
}

/** A rule of the grammar that gives one node for a long chain of its operators. */
function flattening<Rule extends typeof gram.additiveExpression>(
  rule: Pick<Rule, 'impl'>,
  ...names: string[]
): unknown {
  const impl: Rule['impl'] = rules => {
    const parse = rule.impl(rules);
    return context => {
      const parsed = parse(context);
      return rules.ACTION(() => flattened(parsed as IOperation, names) as typeof parsed);
    };
  };
  return { ...rule, impl };
}

function flattened(top: IOperation, names: readonly string[]): IOperation {
  const links: IOperation[] = [];
  let first = top;
  for (; names.includes(first.operator!) && !first.operators; first = first.args[0]) {
    links.push(first);
  }
  links.reverse();
  return links.length < LONG
    ? top
    : { ...top, args: [first, ...links.map(link => link.args[1])], operators: links.map(link => link.operator!) };
}

export const CHAIN_RULES = [
  flattening(gram.conditionalOrExpression, '||'),
  flattening(gram.conditionalAndExpression, '&&'),
  flattening(gram.additiveExpression, '+', '-'),
  flattening(gram.multiplicativeExpression, '*', '/'),
];

export const translateExpression: typeof steps.translateExpression = {
  name: 'translateExpression',
  fun: rules => (context, expression) => {
    const { args, operators } = expression as unknown as IOperation;
    if (!operators) {
      return steps.translateExpression.fun(rules)(context, expression);
    }
    const operands = args.map(arg => rules.SUBRULE(steps.translateExpression, arg as never));
    // `||` and `&&` may be bracketed in any way, so their tree is kept shallow.
    const isAssociative = operators[0] === '||' || operators[0] === '&&';
    const joined = (from: number, to: number): steps.Algebra.Expression => {
      const middle = (from + to) >> 1;
      return isAssociative && to - from > LONG
        ? context.algebraFactory.createOperatorExpression(operators[0], [joined(from, middle), joined(middle, to)])
        : operands
            .slice(from, to)
            .reduce((left, right, at) =>
              context.algebraFactory.createOperatorExpression(operators[from + at - 1], [left, right]),
            );
    };
    return joined(0, operands.length);
  },
};

/** The filters of a group are a chain of `&&`. */
export const translateGraphPattern: typeof steps.translateGraphPattern = {
  name: 'translateGraphPattern',
  fun: rules => (context, pattern) => {
    const { astFactory } = context;
    const parts = astFactory.isPatternGroup(pattern) ? pattern.patterns : [];
    const filters = parts.filter(part => astFactory.isPatternFilter(part));
    if (filters.length <= LONG) {
      return steps.translateGraphPattern.fun(rules)(context, pattern);
    }
    const conditions = filters.map(filter => filter.expression);
    const chain = {
      ...astFactory.expressionOperation('&&', conditions, pattern.loc),
      operators: filters.slice(1).map(() => '&&'),
    };
    const patterns = [
      ...parts.filter(part => !astFactory.isPatternFilter(part)),
      astFactory.patternFilter(chain, pattern.loc),
    ];
    return steps.translateGraphPattern.fun(rules)(context, astFactory.patternGroup(patterns, pattern.loc));
  },
};
