// What can be told of an expression without evaluating it.
import type { IExpression } from '@mapless/model';
import { formatTerm } from '@mapless/model';
import type { Expression } from '@mapless/model/internal';
import { FUNCTIONS } from './functions/all';
import { termOf } from './values/terms';
import { text, truth } from './values/Value';

function some(expression: Expression, holds: (node: Expression) => boolean): boolean {
  return holds(expression) || ('args' in expression && expression.args.some(arg => some(arg, holds)));
}

/** Whether this node can give another result for the same arguments. */
export function isFresh(node: Expression): boolean {
  return node.type === 'external' ? !node.pure : node.type === 'call' && FUNCTIONS.get(node.name)!.fresh === true;
}

/** Whether the same values always give the same result. */
export function isPure(expression: Expression): boolean {
  return !some(expression, isFresh);
}

/** Whether `compile` takes it. The others need `compileAsync`. */
export function isSynchronous(expression: Expression): boolean {
  return !some(expression, ({ type }) => type === 'external');
}

/** Whether one evaluation can take a noticeable time. */
export function isCostly(expression: Expression): boolean {
  return some(expression, node => node.type === 'call' && FUNCTIONS.get(node.name)!.costly === true);
}

/** Arithmetic that is nested to the left deeper than this goes on as a `chain`. */
const MAX_LEFT_DEPTH = 16;

/** The call of a function. Chains of one connective, or of arithmetic, get many arguments in place of many levels. */
export function flatCall(name: string, args: Expression[]): Expression {
  const [first, second] = args;
  if (name === '&&' || name === '||') {
    return {
      type: 'call',
      name,
      args: args.flatMap(arg => (arg.type === 'call' && arg.name === name ? arg.args : [arg])),
    };
  }
  if (!/^[-+*/]$/u.test(name) || first.type !== 'call') {
    return { type: 'call', name, args };
  }
  const link: Expression[] = [{ type: 'constant', term: termOf(text(name)) }, second];
  if (first.name === 'chain') {
    // The chain so far belongs to this call alone, and to copy it for each operand would take quadratic time.
    first.args.push(...link);
    return first;
  }
  return leftDepthOf(first) < MAX_LEFT_DEPTH
    ? { type: 'call', name, args }
    : { type: 'call', name: 'chain', args: [first, ...link] };
}

function leftDepthOf(expression: Expression | undefined): number {
  return expression?.type === 'call' ? 1 + leftDepthOf(expression.args[0]) : 0;
}

export function sizeOf(expression: Expression): number {
  return 'args' in expression ? expression.args.reduce((size, arg) => size + sizeOf(arg), 1) : 1;
}

export function substituted(expression: Expression, name: string, by: Expression): Expression {
  if ('args' in expression) {
    return { ...expression, args: expression.args.map(arg => substituted(arg, name, by)) };
  }
  return expression.type === 'variable' && expression.name === name ? by : expression;
}

/** The functions that can have a result though an argument has none. */
const FORGIVING = new Set(['bound', 'coalesce', 'if', '||', '&&', 'in', 'notin']);

/** Variables without which a condition is never true. It may miss some. */
export function neededBy(condition: Expression): string[] {
  const strictlyIn = (node: Expression): string[] =>
    node.type === 'variable'
      ? [node.name]
      : node.type === 'call' && !FORGIVING.has(node.name)
        ? node.args.flatMap(strictlyIn)
        : [];
  const isAboutFirst = condition.type === 'call' && (condition.name === 'bound' || condition.name === 'in');
  return strictlyIn(isAboutFirst ? condition.args[0] : condition);
}

/** In SPARQL's syntax, or near it. */
export function formatExpression(expression: Expression): string {
  if (!('args' in expression)) {
    return expression.type === 'variable' ? `?${expression.name}` : formatTerm(expression.term).replace(BARE, '$1');
  }
  const { name } = expression;
  const isOperator = (node: Expression): boolean =>
    'args' in node && /^\W\W?$|^(?:not)?in$/u.test(node.name) && node.name !== '!';
  const args = expression.args.map(arg =>
    isOperator(arg) && (isOperator(expression) || name === '!') ? `(${formatExpression(arg)})` : formatExpression(arg),
  );
  if (name === 'chain') {
    const signs = expression.args.map((arg, at) => at % 2 === 1 && arg.type === 'constant' && arg.term.value);
    return `(${args.map((operand, at) => signs[at] || `(${operand})`).join(' ')})`;
  }
  if (name === 'in' || name === 'notin') {
    return `${args[0]} ${name === 'in' ? 'IN' : 'NOT IN'} (${args.slice(1).join(', ')})`;
  }
  if (name === '!' || isOperator(expression)) {
    return name === '!' ? `!${args[0]}` : args.join(` ${name} `);
  }
  return `${name.includes(':') ? `<${name}>` : name.toUpperCase()}(${args.join(', ')})`;
}

const BARE = /^"([\w.+-]+)"\^\^<http:\/\/www\.w3\.org\/2001\/XMLSchema#(?:integer|decimal|boolean)>$/u;

export function variablesIn(expression: Expression): string[] {
  const names = new Set<string>();
  some(expression, node => node.type === 'variable' && !names.add(node.name));
  return [...names];
}

/** The tree of an operation's expression. One that has only a callback is an external function of its variables. */
export function treeOf(expression: IExpression<unknown>): Expression {
  return (
    expression.tree ?? {
      type: 'external',
      name: 'expression',
      args: expression.variables.map(name => ({ type: 'variable', name })),
      pure: expression.pure === true,
      async call(terms, solution) {
        const result = (await expression.evaluate(terms, solution)) as boolean | ReturnType<typeof termOf> | undefined;
        return typeof result === 'boolean' ? termOf(truth(result)!) : result;
      },
    }
  );
}
