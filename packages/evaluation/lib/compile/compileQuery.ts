import type { IQuery } from '@mapless/model';
import { anywhere } from '@mapless/model/lib/internal';
import type { IJoinInput } from '../join/Operand';
import { union } from '../operators/streams';
import type { IRewriting } from '../plan/optimize';
import { optimize } from '../plan/optimize';
import type { Part, Plan } from '../plan/Plan';
import { planOf } from '../plan/planOf';
import { Runtime } from '../Runtime';
import type { Solutions } from '../solutions';
import { compileMinus, compileOptional } from './correlated';
import type { IEnvironment } from './environment';
import { extended, filtered, withExists } from './expressions';
import { compileJoin } from './joins';
import { compileModifier } from './modifiers';
import type { Compile, IRelation, IScope } from './scope';
import { intersect, slotOf, Slots, unite } from './scope';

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
  function compile(part: Plan, inner: IScope): IRelation {
    const relation = compilePlan(part, inner, compile);
    return part === pattern && (onSolution || waits)
      ? { ...relation, solutions: watched(relation.solutions) }
      : relation;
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
  switch (plan.type) {
    case 'project':
    case 'distinct':
    case 'slice':
    case 'order':
    case 'group':
      return graphPatternOf(plan.input);
    case 'filter':
    case 'extend': {
      const inner = graphPatternOf(plan.input);
      return inner === plan.input ? plan : inner;
    }
    default:
      return plan;
  }
}

const groupsOrSorts = anywhere<Part>(({ type }) => type === 'group' || type === 'order');

function compilePlan(plan: Plan, scope: IScope, compile: Compile): IRelation {
  switch (plan.type) {
    case 'join':
      return compileJoin(plan, scope, compile);
    case 'union': {
      const inputs = plan.inputs.map(input => compile(input, scope));
      const slots = unite(...inputs.map(input => input.slots));
      const certain = intersect(slots, ...inputs.map(input => input.certain));
      return { solutions: union(inputs.map(input => input.solutions)), slots, certain };
    }
    case 'optional':
      return compileOptional(plan, scope, compile);
    case 'minus':
      return compileMinus(plan, scope, compile);
    case 'filter':
      return filtered(compile(plan.input, scope), plan.condition, scope, compile);
    case 'extend': {
      const input = compile(plan.input, scope);
      const slot = slotOf(scope, plan.variable);
      const { solutions } = extended(
        withExists(input, plan.expression, scope, compile),
        slot,
        plan.expression.tree,
        scope,
      );
      return { ...input, solutions, slots: unite(input.slots, [slot]) };
    }
    default:
      return compileModifier(plan, scope, compile);
  }
}
