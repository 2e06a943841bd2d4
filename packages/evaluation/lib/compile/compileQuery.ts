import type { IQuery } from '@mapless/model';
import { NestingError } from '@mapless/model';
import { anywhere, childrenOf, nodesOf } from '@mapless/model/internal';
import type { IJoinInput } from '../join/Operand';
import { union } from '../operators/streams';
import type { IRewriting } from '../plan/optimize';
import { optimize } from '../plan/optimize';
import type { Of, Plan, PlanNode } from '../plan/Plan';
import { planOf } from '../plan/planOf';
import { Runtime } from '../Runtime';
import type { Solutions } from '../solutions';
import { compileMinus, compileOptional } from './correlated';
import type { IEnvironment } from './environment';
import { extended, filtered, withExists } from './expressions';
import { compileJoin } from './joins';
import { compileModifier } from './modifiers';
import type { Compile, IRelation, IScope } from './scope';
import { intersect, slotOf, Slots, unite, withSlot } from './scope';

/** The operators of a query with more operations than this may use up the call stack. */
const LARGE = 200;

export interface ICompiledQuery {
  solutions: Solutions;
  /** The slot of each of the query's variables. */
  slots: number[];
  /** Whether every row binds it, for each of the query's variables. */
  certain: boolean[];
  /** The inputs of each join, in the order of the query. */
  joins: (readonly IJoinInput[])[];
  rewrites: IRewriting[];
  runtime: Runtime;
  /** How long it took to plan the query and to build its operators. */
  planningMs: number;
  /** Present if the query groups or sorts. It ends the graph pattern, so that these give what they have. */
  cutShort?: () => void;
}

/** Builds the operators of a query, and asks the dataset for their tables. Nothing is evaluated yet. */
export function compileQuery(query: IQuery, environment: IEnvironment): ICompiledQuery {
  try {
    const compiled = operatorsOf(query, environment);
    const isLarge = nodesOf(query.operation, childrenOf).length > LARGE;
    return isLarge ? { ...compiled, solutions: withDepthNamed(compiled.solutions) } : compiled;
  } catch (error) {
    throw NestingError.inPlaceOf(error);
  }
}

function* withDepthNamed(solutions: Solutions): Solutions {
  try {
    yield* solutions;
  } catch (error) {
    throw NestingError.inPlaceOf(error);
  }
}

function operatorsOf(query: IQuery, environment: IEnvironment): ICompiledQuery {
  const { dataset, joiner, onSolution } = environment;
  const start = performance.now();
  const written = planOf(query.operation);
  const liberties = {
    reorder: !joiner.looksUp,
    dropDuplicates: !environment.countsSolutions,
    deadline: start + environment.maxPlanningMs,
  };
  const { plan, rewrites } = environment.optimize ? optimize(written, liberties) : { plan: written, rewrites: [] };
  const slots = new Slots();
  const runtime = new Runtime(slots.blank, dataset.clock, environment.rest);
  const scope: IScope = {
    environment,
    runtime,
    slots,
    joins: [],
    variables: new Map(),
    given: [],
    optimized: environment.optimize && liberties.reorder,
    isOver: joiner.looksUp ? undefined : () => dataset.ended,
  };

  const pattern = graphPatternOf(plan);
  const waits = groupsOrSorts(plan);
  let isCut = false;
  function* watched(solutions: Solutions): Solutions {
    for (const solution of solutions) {
      if (solution) {
        onSolution?.(solution.provenance);
      }
      yield solution;
      if (isCut) {
        return;
      }
    }
  }
  const watchedIfPattern = (part: Plan, relation: IRelation): IRelation =>
    part === pattern && (onSolution || waits) ? { ...relation, solutions: watched(relation.solutions) } : relation;
  function compile(top: Plan, inner: IScope): IRelation {
    // A loop, since a chain of these nests deeper than calls can.
    const chain: Chained[] = [];
    let bottom = top;
    for (; isChained(bottom); bottom = bottom.input) {
      chain.push(bottom);
    }
    return chain.reduceRight(
      (input, link) => watchedIfPattern(link, compileOnTop(link, input, inner, compile)),
      watchedIfPattern(bottom, compileStart(bottom, inner, compile)),
    );
  }

  const { solutions, certain } = compile(plan, scope);
  const columns = query.variables.map(name => slotOf(scope, name));
  return {
    solutions,
    slots: columns,
    certain: columns.map(slot => certain.includes(slot)),
    joins: scope.joins,
    rewrites,
    runtime,
    planningMs: performance.now() - start,
    cutShort: waits ? () => (isCut = true) : undefined,
  };
}

/** What stands below the solution modifiers. Its solutions come during the walk even if the rows do not. */
function graphPatternOf(plan: Plan): Plan {
  let pattern = plan;
  for (let part = plan; 'input' in part && !('right' in part); part = part.input) {
    // A filter or a BIND belongs to the pattern, unless there is a modifier below it.
    pattern = part.type === 'filter' || part.type === 'extend' ? pattern : part.input;
  }
  return pattern;
}

const groupsOrSorts = anywhere<PlanNode>(({ type }) => type === 'group' || type === 'order');

/** The operations that a group writes one after the other. Each works on the solutions of those before it. */
type Chained = Of<'optional' | 'minus' | 'filter' | 'extend'>;

function isChained(plan: Plan): plan is Chained {
  return plan.type === 'optional' || plan.type === 'minus' || plan.type === 'filter' || plan.type === 'extend';
}

function compileStart(plan: Exclude<Plan, Chained>, scope: IScope, compile: Compile): IRelation {
  if (plan.type === 'union') {
    const inputs = plan.inputs.map(input => compile(input, scope));
    const slots = unite(inputs.flatMap(input => input.slots));
    const certain = inputs.reduce((all, input) => intersect(all, input.certain), slots);
    return { solutions: union(inputs.map(input => input.solutions)), slots, certain };
  }
  return plan.type === 'join' ? compileJoin(plan, scope, compile) : compileModifier(plan, scope, compile);
}

function compileOnTop(plan: Chained, input: IRelation, scope: IScope, compile: Compile): IRelation {
  switch (plan.type) {
    case 'optional':
      return compileOptional(plan, input, scope, compile);
    case 'minus':
      return compileMinus(plan, input, scope, compile);
    case 'filter':
      return filtered(input, plan.condition, scope, compile);
    case 'extend': {
      const slot = slotOf(scope, plan.variable);
      const withVerdicts = withExists(input, plan.expression, scope, compile);
      const { solutions } = extended(withVerdicts, slot, plan.expression.tree, scope);
      return { ...input, solutions, slots: withSlot(input.slots, slot) };
    }
  }
}
