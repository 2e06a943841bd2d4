import type { IJoinInput } from '@mapless/evaluation';
import type { ICompiledQuery, IRewriting } from '@mapless/evaluation/internal';
import type { IPlanner } from '@mapless/model';
import { formatPattern, formatTerm } from '@mapless/model';
import { formatPath } from '@mapless/model/internal';

export interface IExplanation {
  seeds: string[];
  follow: string[];
  /** Under the option `focus`: those of `follow` that answer no demands, and so are not run. */
  unusedRules?: string[];
  priority: string;
  join: string;
  plan: string;
  /** Under the option `focus`: how values come to each part of the query. */
  demands?: IStep[];
  /** What the optimizer did, in its order. */
  rewrites: IRewriting[];
  /** The plan of each join of the query, inner ones first. */
  joins: IStep[][];
}

interface IStep {
  step: string;
  rule: string;
}

export function explainJoins(joins: ICompiledQuery['joins'], planner: IPlanner): IExplanation['joins'] {
  return joins
    .filter(inputs => inputs.length > 1 || inputs[0].pattern)
    .map(inputs => planner.plan(inputs).steps.map(({ operand, rule }) => ({ step: label(inputs[operand]), rule })));
}

export function formatExplanation(explanation: IExplanation): string {
  const { seeds, follow, priority, join, plan, demands, rewrites, joins } = explanation;
  return [
    `Seeds:      ${seeds.join('\n            ') || 'none'}`,
    `Link rules: ${follow.join(', ') || 'none'}`,
    `Link order: ${priority}`,
    `Join:       ${join}`,
    `Planner:    ${plan}`,
    ...(demands ? ['', 'Demands:', ...numbered(demands)] : []),
    ...(rewrites.length > 0
      ? ['', 'Rewrites:', ...rewrites.map(({ rewrite, about }) => `  ${rewrite}: ${about}`)]
      : []),
    ...joins.flatMap((steps, position) => [
      '',
      joins.length > 1 ? `Graph pattern ${position + 1}:` : 'Plan:',
      ...numbered(steps),
    ]),
  ].join('\n');
}

function numbered(steps: readonly IStep[]): string[] {
  return steps.map(({ step, rule }, at) => `${String(at + 1).padStart(3)}. ${step}\n       ${rule}`);
}

function label({ pattern, path, variables }: IJoinInput): string {
  if (!pattern) {
    const named = variables.filter(name => !name.startsWith('#')).map(name => ` ?${name}`);
    return `solutions${named.length > 0 ? ' for' : ''}${named.join('')}`;
  }
  return path
    ? `${formatTerm(pattern.subject)} ${formatPath(path)} ${formatTerm(pattern.object)}`
    : formatPattern(pattern);
}
